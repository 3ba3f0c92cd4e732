//! One module a command, each with its arguments and its `run`.

pub(crate) mod check;
pub(crate) mod compare;
pub(crate) mod design;
pub(crate) mod explain;
pub(crate) mod init;
pub(crate) mod merge;
pub(crate) mod run;
pub(crate) mod scenarios;
pub(crate) mod schema;
pub(crate) mod solvency;
pub(crate) mod study;
pub(crate) mod verify;

use crate::status::Outcome;
use crate::terminal::Terminal;

#[derive(Debug, clap::Subcommand)]
pub(crate) enum Command {
    /// Close a run: scenarios, projection, shocks, solvency and report
    Run(run::Args),
    /// Compute the solvency figures again from a run folder's stored values
    Solvency(solvency::Args),
    /// Read every input and list all problems at once, without projecting
    Check(check::Args),
    /// Generate, validate or calibrate economic scenarios
    Scenarios(scenarios::Args),
    /// Run sensitivities, grids and searches on common scenarios
    Study(study::Args),
    /// Re-run a run folder from its own copies and compare every figure
    Verify(verify::Args),
    /// Write one scenario, year by year, as a workbook
    Explain(explain::Args),
    /// Show what moved between two closings, and why
    Compare(compare::Args),
    /// Run a product-design tool
    Design(design::Args),
    /// Join the shards of a run or of a study
    Merge(merge::Args),
    /// Write working examples to start from
    Init(init::Args),
    /// Print the JSON Schema of the run file, for completion in editors
    Schema(schema::Args),
}

impl Command {
    pub fn run(self, terminal: &Terminal) -> Outcome {
        match self {
            Self::Run(args) => run::run(args, terminal),
            Self::Solvency(args) => solvency::run(args, terminal),
            Self::Check(args) => check::run(args, terminal),
            Self::Scenarios(args) => scenarios::run(args, terminal),
            Self::Study(args) => study::run(args, terminal),
            Self::Verify(args) => verify::run(args, terminal),
            Self::Explain(args) => explain::run(args, terminal),
            Self::Compare(args) => compare::run(args, terminal),
            Self::Design(args) => design::run(args, terminal),
            Self::Merge(args) => merge::run(args, terminal),
            Self::Init(args) => init::run(args, terminal),
            Self::Schema(args) => schema::run(args, terminal),
        }
    }
}
