//! A figure of a run's summary: its name for people, and its unit.

use crate::{Language, Unit};

/// A figure, by its dotted key in a run's summary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Figure<'a>(pub &'a str);

impl<'a> Figure<'a> {
    /// The figures that every study shows. The last has no standard error.
    pub const MAIN: [Figure<'static>; 7] = [
        Figure("solvency_ratio"),
        Figure("own_funds"),
        Figure("scr"),
        Figure("best_estimate"),
        Figure("vif"),
        Figure("rorac"),
        Figure("served_rate"),
    ];

    /// Its name for people.
    pub fn label(self, language: Language) -> &'a str {
        match self.0 {
            "best_estimate" => language.pick("Best estimate", "Meilleure estimation"),
            "vif" => "VIF",
            "own_funds" => language.pick("Own funds", "Fonds propres"),
            "scr" | "scr.total" => "SCR",
            "solvency_ratio" => language.pick("Solvency ratio", "Ratio de solvabilité"),
            "rorac" => "RoRAC",
            "served_rate" => language.pick("Rate served", "Taux servi"),
            key => key,
        }
    }

    /// The unit of its level, where `money` is that of amounts.
    pub fn unit(self, money: Unit) -> Unit {
        match self.0 {
            key if key.contains("served_rate") => Unit::Percent(3),
            key if key.ends_with("rorac") => Unit::Percent(2),
            key if key.ends_with("ratio") => Unit::Percent(1),
            "best_estimate" | "vif" | "own_funds" | "scr" | "scr.total" => money,
            _ => Unit::Auto,
        }
    }

    /// The unit of a change in it.
    pub fn change_unit(self, money: Unit) -> Unit {
        match self.unit(money) {
            Unit::Percent(decimals) => Unit::Points(decimals),
            unit => unit,
        }
    }

    /// `value`, for use in a sentence.
    pub fn show(self, value: Option<f64>, language: Language) -> String {
        language.show(value, self.unit(Unit::Amount))
    }

    /// Where one of the main figures stands in a run's summary.
    pub fn pointer(self) -> &'a str {
        if self.0 == "scr" { "scr/total" } else { self.0 }
    }
}

/// A user's name as one part of a JSON pointer.
pub fn pointer_part(name: &str) -> String {
    name.replace('~', "~0").replace('/', "~1")
}
