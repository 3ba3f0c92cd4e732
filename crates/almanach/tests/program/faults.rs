//! Whatever befalls a run, no half-written folder is left under its name, and no earlier run is harmed.

use std::process::{Child, Stdio};
use std::thread::sleep;
use std::time::Duration;

use crate::common::Scratch;
use crate::{closed, small, tiny, tiny_closed};

fn start(scratch: &Scratch, line: &str) -> Child {
    let mut command = scratch.command(&line.split(' ').collect::<Vec<_>>());
    command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

fn hidden(scratch: &Scratch) -> Vec<String> {
    scratch
        .list("")
        .into_iter()
        .filter(|name| name.starts_with('.'))
        .collect()
}

/// Starts a long run over `q4`, and waits until it has begun to write this file.
fn caught_writing(scratch: &Scratch, file: &str) -> Child {
    let earlier = hidden(scratch);
    let mut child = start(
        scratch,
        "run small.yaml --out q4 --force --set scenarios.count=100000",
    );
    let begun = |name: &String| {
        !earlier.contains(name) && scratch.path(name).join("new").join(file).exists()
    };
    while !hidden(scratch).iter().any(begun) {
        assert!(child.try_wait().unwrap().is_none(), "the run ended first");
        sleep(Duration::from_millis(2));
    }
    child
}

#[test]
fn a_second_run_is_refused_until_it_is_forced() {
    let scratch = closed();
    let first = scratch.hashes("q4");
    scratch
        .run("run small.yaml --out q4 --set scenarios.seed=2")
        .exits(2)
        .says("--force");
    assert_eq!(scratch.hashes("q4"), first);
    scratch
        .run("run small.yaml --out q4 --set scenarios.seed=2 --force")
        .ok();
    assert_ne!(
        scratch.hashes("q4")["values.parquet"],
        first["values.parquet"]
    );
}

#[test]
fn force_replaces_no_other_folder_and_never_the_inputs() {
    let scratch = closed();
    let before = scratch.hashes(".");
    for out in [".", "assumptions", "small.yaml", "q4/inputs"] {
        scratch
            .run(&format!("run small.yaml --force --out {out}"))
            .exits(2);
    }
    scratch
        .run("run small.yaml --force --out q4 --set scenarios.file=q4/scenarios.parquet")
        .exits(2)
        .says("input");
    scratch
        .run("run small.yaml --force --out q4 --set horizon=0")
        .exits(2);
    assert_eq!(scratch.hashes("."), before);
}

#[test]
fn a_killed_run_harms_nothing_and_the_next_one_clears_its_remains() {
    let scratch = closed();
    let before = scratch.hashes("q4");
    for file in ["inputs", "ledger.parquet"] {
        let mut child = caught_writing(&scratch, file);
        child.kill().unwrap();
        child.wait().unwrap();
        assert_eq!(scratch.hashes("q4"), before);
    }
    scratch.run("run small.yaml --out q4 --force").ok();
    assert_eq!((scratch.hashes("q4"), hidden(&scratch)), (before, vec![]));
}

#[cfg(unix)]
#[test]
fn a_terminated_run_takes_its_remains_with_it() {
    let scratch = small();
    let hangup = cfg!(target_os = "linux").then_some("HUP");
    for signal in ["TERM"].into_iter().chain(hangup) {
        let mut child = caught_writing(&scratch, "inputs");
        // A test run under `nohup` hands its deafness on, and then only the second signal counts.
        scratch.shell(&format!("kill -{signal} {0}; kill -TERM {0}", child.id()));
        assert_eq!(child.wait().unwrap().code(), None);
        assert!(hidden(&scratch).is_empty() && !scratch.path("q4").exists());
    }
}

#[cfg(unix)]
#[test]
fn a_run_that_is_told_to_ignore_hangups_outlives_its_terminal() {
    let scratch = tiny();
    let line = "trap '' HUP; \"$0\" run run.yaml --out q4 & run=$!
        until [ -e q4 ] || ! kill -HUP $run; do sleep 0.01; done; wait $run";
    scratch.shell(line).ok().says("Written to q4");
}

#[cfg(target_os = "linux")]
#[test]
fn status_2_means_that_nothing_changed_even_if_the_result_cannot_be_printed() {
    let scratch = tiny_closed();
    let before = scratch.hashes("q4");
    scratch
        .shell("\"$0\" run run.yaml --out q4 --force --set scenarios.seed=2 >/dev/full")
        .ok()
        .says("the files were written, but standard output cannot be");
    assert_ne!(scratch.hashes("q4"), before);
    scratch
        .shell("\"$0\" solvency q4 >/dev/full")
        .exits(2)
        .says("standard output cannot be written");
}

#[cfg(unix)]
#[test]
fn a_disk_that_fills_up_is_an_error_and_keeps_the_earlier_run() {
    let scratch = closed();
    let before = scratch.hashes("q4");
    for blocks in [1, 100] {
        let limited = format!(
            "ulimit -f {blocks} && exec \"$0\" run small.yaml --out q4 --force --set scenarios.seed=2"
        );
        scratch.shell(&limited).exits(2).says("cannot be written");
        assert_eq!(
            (scratch.hashes("q4"), hidden(&scratch)),
            (before.clone(), vec![])
        );
    }
}

#[test]
fn of_runs_aimed_at_one_folder_one_wins_whole() {
    let scratch = small();
    for (force, winners) in [("--quiet", 1), ("--force", 3)] {
        let line = |seed| format!("run small.yaml --out q4 {force} --set scenarios.seed={seed}");
        let children = [1, 2, 3].map(|seed| start(&scratch, &line(seed)));
        let statuses =
            children.map(|child| child.wait_with_output().unwrap().status.code().unwrap());
        assert_eq!(
            statuses.iter().sum::<i32>(),
            2 * (3 - winners),
            "{statuses:?}"
        );
        scratch.run("verify q4").ok();
        assert_eq!(hidden(&scratch), [""; 0]);
    }
}

#[test]
fn a_closed_pipe_is_no_panic() {
    let scratch = small();
    for line in [
        "run small.yaml --out q4 --timings",
        "solvency q4 --json",
        "check small.yaml",
        "schema",
        "--help",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = scratch.command(&line.split(' ').collect::<Vec<_>>());
        let status = command
            .stdout(writer.try_clone().unwrap())
            .stderr(writer)
            .status()
            .unwrap();
        assert_eq!(status.code(), Some(0), "{line}");
    }
}
