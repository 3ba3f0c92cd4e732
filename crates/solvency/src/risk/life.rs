//! Life underwriting risk (Articles 137 to 143).

use basis::shock::{Effect, LifeShock};

use super::{Risk, Stress};
use crate::{Settings, settings::Selection};

/// The name of the mass lapse.
pub const MASS_LAPSE: &str = "lapse_mass";

/// The factor of mortality rates (Article 137).
const MORTALITY: f64 = 1.15;
/// Article 138.
const LONGEVITY: f64 = 0.8;
/// Article 140.
const EXPENSES: Effect = Effect::Expenses {
    factor: 1.1,
    inflation: 0.01,
};
/// Article 141.
const REVISION: Effect = Effect::Revision(1.03);
/// Article 142(2).
const LAPSE_UP: f64 = 1.5;
/// Article 142(3).
const LAPSE_DOWN: f64 = 0.5;
/// The most by which a rate of lapse falls (Article 142(3)).
const LARGEST_FALL: f64 = 0.2;
/// Article 143.
const CATASTROPHE: LifeShock = LifeShock::Catastrophe(0.0015);

/// The life shocks. Of equal lapse charges, the first is kept.
pub fn stresses(settings: &Settings) -> Vec<Stress> {
    let selective = settings.selection == Selection::ModelPoint;
    let life = |shock| Effect::Life { shock, selective };
    let other_phase = |factor| if selective { factor } else { 1.0 };
    let mortality = LifeShock::Mortality {
        saving: MORTALITY,
        annuity: other_phase(MORTALITY),
    };
    let longevity = LifeShock::Mortality {
        saving: other_phase(LONGEVITY),
        annuity: LONGEVITY,
    };
    // Stopping premiums is a lapse too (Articles 1(14) and 142(4)).
    let paid_up = settings.mass_lapse_paid_up;
    let lapse = |factor| {
        life(LifeShock::Lapse {
            factor,
            largest_fall: LARGEST_FALL,
            paid_up,
        })
    };
    // Article 142(6).
    let mass = LifeShock::MassLapse {
        share: 0.4,
        group_pension_share: 0.7,
        paid_up,
    };
    vec![
        Stress::new("mortality", Risk::Mortality, life(mortality)),
        Stress::new("longevity", Risk::Longevity, life(longevity)),
        Stress::new("lapse_up", Risk::Lapse, lapse(LAPSE_UP)),
        Stress::new("lapse_down", Risk::Lapse, lapse(LAPSE_DOWN)),
        Stress::new(MASS_LAPSE, Risk::Lapse, life(mass)),
        Stress::new("expense", Risk::Expense, EXPENSES),
        Stress::new("revision", Risk::Revision, REVISION),
        Stress::new("catastrophe", Risk::Catastrophe, life(CATASTROPHE)),
    ]
}
