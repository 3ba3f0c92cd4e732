//! Colours, and the frame around a chart.

use super::Mark;
use crate::Language;
use crate::html::{Text, element, put};

/// After Okabe and Ito's palette, which readers with any common colour blindness can tell apart.
const PALETTE: [&str; 10] = [
    "#0072b2", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9", "#3d4852", "#c9bb1f",
    "#7b4173", "#a0a8b0",
];

/// The colour of the series of rank `rank`.
pub(super) fn colour(rank: usize) -> &'static str {
    PALETTE[rank % PALETTE.len()]
}

/// The attributes of a line. Once the colours run out, dots tell lines apart.
pub(super) fn stroke(mark: Mark, rank: usize) -> String {
    let dashes = match mark {
        Mark::Dashed => " stroke-dasharray=\"6 4\"",
        _ if rank >= PALETTE.len() => " stroke-dasharray=\"2 2\"",
        _ => "",
    };
    format!(
        "fill=\"none\" stroke=\"{}\" stroke-width=\"2\"{dashes}",
        colour(rank)
    )
}

/// Writes a legend of (name, mark, rank of the colour).
pub(super) fn write(out: &mut String, entries: &[(&str, Mark, usize)]) {
    if entries.is_empty() {
        return;
    }
    out.push_str("<ul class=\"legend\">");
    for &(name, mark, rank) in entries {
        let fill = colour(rank);
        let swatch = match mark {
            Mark::Line | Mark::Dashed | Mark::Whiskers => {
                format!("<path d=\"M0 5H18\" {}/>", stroke(mark, rank))
            }
            Mark::Points => format!("<circle cx=\"9\" cy=\"5\" r=\"3.5\" fill=\"{fill}\"/>"),
            Mark::Band(opacity) => {
                format!("<path d=\"M0 0H18V10H0\" fill=\"{fill}\" opacity=\"{opacity}\"/>")
            }
            _ => format!("<path d=\"M2 0H16V10H2\" fill=\"{fill}\"/>"),
        };
        put!(
            out,
            "<li><svg aria-hidden=\"true\">{swatch}</svg>{}</li>",
            Text(name)
        );
    }
    out.push_str("</ul>");
}

/// A chart's markup between its title and its note. With no `body`, it says that there is nothing to draw.
pub(super) fn figure(title: &str, body: Option<String>, note: &str, language: Language) -> String {
    let mut out = String::from("<figure class=\"chart\">");
    element(&mut out, "figcaption", title);
    match body {
        Some(body) => out.push_str(&body),
        None => element(
            &mut out,
            "p class=\"empty\"",
            language.pick("No data", "Aucune donnée"),
        ),
    }
    element(&mut out, "p class=\"note\"", note.trim());
    out + "</figure>"
}
