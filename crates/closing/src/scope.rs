//! How much of a closing is projected.

use basis::Problem;
use input::Inputs;
use serde::{Deserialize, Serialize};
use solvency::Sampling;
use store::{Archive, MANIFEST};

use crate::messages::Request;

/// The most scramblings that a run takes.
pub const MOST_SCRAMBLINGS: u8 = 64;

/// How much is projected.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Scope {
    /// Whether the shocks are.
    pub shocks: bool,
    /// On how many other scramblings of a Sobol set the base is valued again, to measure its error.
    pub scramblings: usize,
}

impl Scope {
    /// Scramblings are a small part of a closing, but would be most of a large base valuation.
    pub fn usual(inputs: &Inputs, shocks: bool) -> Self {
        const SCRAMBLINGS: usize = 7;
        const FEW_POINTS: usize = 100;
        let affordable = shocks || inputs.business.portfolio.points.len() <= FEW_POINTS;
        Self {
            shocks,
            scramblings: if affordable && sampling(inputs) == Sampling::Sobol {
                SCRAMBLINGS
            } else {
                0
            },
        }
    }
}

/// Holds the number of scramblings in a manifest to the limit of the command line.
pub fn check_scramblings(archive: &Archive, found: usize) -> Result<(), Problem> {
    let most = usize::from(MOST_SCRAMBLINGS);
    if found > most {
        return Err(archive.fault(
            MANIFEST,
            Request::ManifestScramblingsTooMany { found, most },
        ));
    }
    Ok(())
}

/// A set from a file is taken to be of independent draws, unless the run file says that they are paired.
pub(crate) fn sampling(inputs: &Inputs) -> Sampling {
    match inputs.scenarios.sampling {
        esg::Sampling::Sobol if inputs.scenarios.generator.is_some() => Sampling::Sobol,
        esg::Sampling::Antithetic => Sampling::Antithetic,
        _ => Sampling::Independent,
    }
}
