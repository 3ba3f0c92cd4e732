//! Opens a page in headless Chromium, at the width of a phone.

use std::process::Command;

use serde::Deserialize;

use crate::common::Scratch;

const FLAGS: [&str; 9] = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--allow-file-access-from-files",
    "--enable-logging=stderr",
];

/// Frames the page, untouched, and writes down what it shows. Its own error proves that the console is heard.
const FRAME: &str = r#"<!DOCTYPE html><meta charset="utf-8"><iframe src="PAGE" width="375" height="800"></iframe><script>
console.error("heard");
onload = () => {
  const page = frames[0].document, all = selector => [...page.querySelectorAll(selector)];
  const view = {
    figures: all("[data-key]").map(figure => [figure.dataset.key, figure.innerText]),
    text: page.body.innerText + all("svg text").map(label => "\n" + label.textContent).join(""),
    active: all("script, img, iframe, link, object").length,
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    smallest_type: Math.min(...all("svg text").map(label => label.getBoundingClientRect().height || 99)),
  };
  document.body.textContent = "VIEW " + encodeURIComponent(JSON.stringify(view));
};
</script>"#;

/// What a reader sees.
#[derive(Debug, Deserialize)]
pub struct View {
    /// The key and text of each marked figure.
    pub figures: Vec<(String, String)>,
    pub text: String,
    /// How many elements could run or fetch something.
    pub active: usize,
    /// By how many pixels the page is wider than the screen.
    pub overflow: i64,
    /// The height of the smallest label of a chart, in pixels.
    pub smallest_type: f64,
}

/// The page, which must write nothing to the console.
pub fn open(scratch: &Scratch, page: &str) -> View {
    let browser = crate::program(&["chromium", "chromium-browser", "google-chrome"]);
    scratch.write("frame.html", FRAME.replace("PAGE", page));
    let is_root = Command::new("id")
        .arg("-u")
        .output()
        .is_ok_and(|id| id.stdout.trim_ascii() == b"0");
    let output = Command::new(browser)
        .args(FLAGS)
        .args(is_root.then_some("--no-sandbox"))
        .arg(format!(
            "--user-data-dir={}",
            scratch.path("profile").display()
        ))
        .args([
            "--dump-dom",
            &format!("file://{}", scratch.path("frame.html").display()),
        ])
        .output()
        .unwrap();
    let (dom, log) = (
        String::from_utf8_lossy(&output.stdout),
        String::from_utf8_lossy(&output.stderr),
    );
    let console: Vec<&str> = log
        .lines()
        .filter(|line| line.contains(":CONSOLE"))
        .collect();
    assert!(
        console.len() == 1 && console[0].contains("\"heard\""),
        "{log}"
    );
    let encoded = dom
        .split_once("VIEW ")
        .and_then(|(_, rest)| rest.split('<').next())
        .expect(&dom);
    serde_json::from_slice(&decode(encoded.trim())).unwrap()
}

fn decode(encoded: &str) -> Vec<u8> {
    let mut parts = encoded.split('%');
    let start = parts.next().unwrap().bytes();
    start
        .chain(parts.flat_map(|part| {
            [u8::from_str_radix(&part[..2], 16).unwrap()]
                .into_iter()
                .chain(part[2..].bytes())
        }))
        .collect()
}
