//! The library gives what the program gives.

use almanach::Options;

use crate::{closed, figure};

#[test]
fn the_library_writes_the_program_s_folder_and_reads_it_back() {
    let scratch = closed();
    let (file, out) = (scratch.path("small.yaml"), scratch.path("library"));
    let summary = almanach::run(&file, &out, &Options::new()).unwrap();
    assert_eq!(scratch.hashes("library"), scratch.hashes("q4"));
    assert_eq!(
        summary.figure("scr.total"),
        Some(figure(&scratch.json("q4/summary.json")["scr"], "total"))
    );
    assert_eq!(almanach::summary(&out).unwrap(), summary);
    assert!(almanach::verify(&out).unwrap().passed());

    assert!(
        almanach::run(&file, &out, &Options::new())
            .unwrap_err()
            .to_string()
            .contains("already exists")
    );
    let options = Options::new().force(true).shocks(false).set("horizon", "5");
    let base = almanach::run(&file, &out, &options).unwrap();
    assert_eq!(
        (base.figure("horizon"), base.figure("scr.total")),
        (Some(5.0), None)
    );
}
