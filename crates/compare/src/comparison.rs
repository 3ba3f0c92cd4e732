//! What a comparison finds, as its `summary.json` holds it.

use message::{Argument, Language, Message};
use serde::Serialize;
use serde_json::Value;

/// Inputs that change together in one step of a bridge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Group {
    /// What this version of the program makes of an archive that another wrote.
    Program,
    /// The valuation date, the model points and the opening reserves.
    DateAndPortfolio,
    /// The asset lines.
    Assets,
    /// The curve, the scenarios and their horizon.
    CurveAndScenarios,
    /// Products, tables, glide paths, investment and profit sharing.
    Assumptions,
    /// How capital is computed.
    Rules,
}

impl Group {
    /// The groups of inputs, in the order of a bridge.
    pub const INPUTS: [Self; 5] = [
        Self::DateAndPortfolio,
        Self::Assets,
        Self::CurveAndScenarios,
        Self::Assumptions,
        Self::Rules,
    ];

    /// Its name for people.
    pub fn label(self, language: Language) -> &'static str {
        match self {
            Self::Program => language.pick("Program version", "Version du programme"),
            Self::DateAndPortfolio => language.pick("Date and portfolio", "Date et portefeuille"),
            Self::Assets => language.pick("Assets", "Actifs"),
            Self::CurveAndScenarios => language.pick("Curve and scenarios", "Courbe et scénarios"),
            Self::Assumptions => language.pick("Assumptions", "Hypothèses"),
            Self::Rules => language.pick("Rules", "Règles"),
        }
    }
}

impl Argument for Group {
    fn text(&self, language: Language) -> String {
        self.label(language).to_owned()
    }
}

basis::record! {
    /// The figures that are bridged.
    #[derive(Serialize)]
    pub struct BridgeFigures {
        /// The best estimate.
        best_estimate,
        /// Eligible own funds.
        own_funds,
        /// The SCR.
        scr,
    }
}

impl BridgeFigures {
    /// Each figure less the other's.
    pub fn less(&self, other: &Self) -> Self {
        Self::from_array(std::array::from_fn(|at| {
            self.to_array()[at] - other.to_array()[at]
        }))
    }

    /// Own funds over the SCR.
    pub fn solvency_ratio(&self) -> Option<f64> {
        (self.scr > 0.0).then(|| self.own_funds / self.scr)
    }
}

/// One step of the bridge.
#[derive(Clone, Debug, Serialize)]
pub struct Step {
    /// What changes in it.
    pub step: Group,
    /// What it adds to each figure.
    #[serde(flatten)]
    pub change: BridgeFigures,
    /// The figures once it is made, with all the steps before it.
    pub after: BridgeFigures,
}

/// One thing that differs between the inputs of two closings.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct InputChange {
    /// The step in which it changes.
    pub group: Group,
    /// A key of the run file, or a fact about a table.
    #[serde(serialize_with = "message::english::text")]
    pub input: Message,
    /// Its value in the first closing; null if it is absent.
    pub old: Value,
    /// Its value in the second closing; null if it is absent.
    pub new: Value,
}

/// What moved between two closings, and why.
#[derive(Clone, Debug, Serialize)]
pub struct Comparison {
    /// The name and date of the first closing, then of the second.
    pub closings: [String; 2],
    /// The currency of the second closing.
    pub currency: String,
    /// The figures of the first closing.
    pub old: BridgeFigures,
    /// The figures of the second closing.
    pub new: BridgeFigures,
    /// The steps from the first closing to the second, which leave no rest.
    pub steps: Vec<Step>,
    /// What differs in the inputs.
    pub differences: Vec<InputChange>,
    /// What a reader should know of how the steps were made.
    #[serde(serialize_with = "message::english::list")]
    pub notes: Vec<Message>,
    /// The notes again, which JSON then gives with their codes and their French.
    pub coded_notes: Vec<Message>,
}
