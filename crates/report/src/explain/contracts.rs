//! The rows that a fund and a single model point have alike: flows, reserves and their present value.

use super::grid::{Grid, Kind};
use super::scenario::Point;
use crate::{Unit, label::Label};

const BENEFITS: [&str; 6] = [
    "deaths",
    "lapses",
    "capital",
    "annuities",
    "bonus",
    "social_levy",
];
pub(super) const RESERVES: [&str; 3] = ["savings_reserve", "annuity_reserve", "unit_reserve"];
/// The first period of an interim closing credits the whole year's interest.
pub(super) const TAKEN_BACK: Label = (
    "Accrued interest taken back out of savings",
    "Intérêts courus repris sur l’épargne",
);
/// What leaves the reserves for the insurer.
pub(super) const MARGINS: [&str; 3] = ["loadings", "penalties", "mortality_gain"];

/// The sheet of one model point.
pub(super) fn point_grid<'a>(point: &'a Point, fund: &Grid) -> Grid<'a> {
    let mut grid = Grid::new(("Model point", "Model point"), &point.years, fund.language);
    grid.heading(("Markets", "Marchés")).link(
        "deflator",
        ("Deflator, D", "Déflateur, D"),
        Unit::Decimal(4),
        fund,
    );
    flows(&mut grid);
    interest(grid.heading(("Interest and profits", "Intérêts et participation")));
    reserves(grid.heading(("Reserves at the year’s end", "Provisions en fin d’année")));
    roll_forward(&mut grid);
    deflated_outgo(&mut grid);
    grid
}

pub(super) fn flows(grid: &mut Grid) {
    grid.heading(("Cash flows", "Flux de trésorerie"))
        .flow("premiums", ("Premiums, P", "Primes, P"))
        .flow("deaths", ("Deaths", "Décès"))
        .flow(
            "lapses",
            ("Lapses, net of penalties", "Rachats, nets de pénalités"),
        )
        .flow(
            "capital",
            (
                "Capital paid at retirement",
                "Capitaux versés à la retraite",
            ),
        )
        .flow("annuities", ("Annuities paid", "Rentes versées"))
        .flow(
            "bonus",
            (
                "Bonus, when no reserve is left",
                "Participation versée faute de provisions",
            ),
        )
        .flow("social_levy", ("Social levy", "Prélèvements sociaux"))
        .live(
            Kind::Total,
            "benefits",
            ("Benefits", "Prestations"),
            |year| year.net(&BENEFITS, &[]),
        )
        .flow(
            "acquisition_expenses",
            ("Acquisition expenses", "Frais d’acquisition"),
        )
        .flow("other_expenses", ("Other expenses", "Autres frais"))
        .live(Kind::Total, "expenses", ("Expenses", "Frais"), |year| {
            year.net(&["acquisition_expenses", "other_expenses"], &[])
        })
        .flow(
            "final_policyholders",
            (
                "Final payment to policyholders",
                "Versement final aux assurés",
            ),
        )
        .live(
            Kind::Total,
            "outgo",
            ("Net outgo", "Sorties nettes"),
            |year| {
                year.net(
                    &["benefits", "expenses", "final_policyholders"],
                    &["premiums"],
                )
            },
        )
        .heading(("Margins", "Marges"))
        .flow(
            "loadings",
            (
                "Loadings on premiums, annuities and units",
                "Chargements sur primes, rentes et UC",
            ),
        )
        .flow("penalties", ("Penalties on lapses", "Pénalités de rachat"))
        .flow("mortality_gain", ("Mortality gain", "Gain de mortalité"));
}

pub(super) fn interest(grid: &mut Grid) {
    grid.flow("base", ("Base, Σb", "Assiette, Σb"))
        .flow(
            "guaranteed_interest",
            ("Guaranteed interest, I", "Intérêts garantis, I"),
        )
        .flow("need", ("Need, N", "Besoin de revalorisation, N"))
        .flow(
            "credited",
            ("Amount credited, K", "Participation créditée, K"),
        )
        .live(
            Kind::Rate,
            "served",
            ("Rate served, s", "Taux servi, s"),
            |year| {
                year.net(&["guaranteed_interest", "credited"], &["bonus"])
                    .over(year.of("base"))
            },
        )
        .flow(
            "unit_income",
            ("Earned by units", "Rendement des unités de compte"),
        );
}

pub(super) fn reserves(grid: &mut Grid) {
    grid.stock("savings_reserve", ("Savings, V", "Épargne en euros, V"))
        .stock(
            "annuity_reserve",
            ("Annuity reserves", "Provisions de rentes"),
        )
        .stock(
            "unit_reserve",
            ("Savings in units", "Épargne en unités de compte"),
        )
        .live(
            Kind::Stock,
            "reserves",
            ("Policyholders’ reserves", "Provisions mathématiques"),
            |year| year.net(&RESERVES, &[]),
        );
}

pub(super) fn roll_forward(grid: &mut Grid) {
    let steps = ["opening", "paid_in", "earned", "paid_out", "kept"];
    let mut taken_back = Vec::new();
    grid.heading(("Reserves, rolled forward", "Passage des provisions"))
        .live(
            Kind::Flow,
            steps[0],
            ("Opening reserves", "Provisions d’ouverture"),
            |year| year.before("reserves"),
        )
        .live(Kind::Flow, steps[1], ("Premiums", "Primes"), |year| {
            year.of("premiums")
        })
        .live(
            Kind::Flow,
            steps[2],
            (
                "Interest, profits and units’ return",
                "Intérêts, participation et UC",
            ),
            |year| year.net(&["guaranteed_interest", "credited", "unit_income"], &[]),
        )
        .live(Kind::Flow, steps[3], ("Benefits", "Prestations"), |year| {
            -year.of("benefits")
        })
        .live(Kind::Flow, steps[4], ("Margins", "Marges"), |year| {
            -year.net(&MARGINS, &[])
        })
        .interim("interest_taken_back", TAKEN_BACK, &mut taken_back)
        .live(
            Kind::Total,
            "closing",
            ("Closing reserves", "Provisions de clôture"),
            |year| year.net(&steps, &taken_back),
        )
        .check(
            "rolls",
            ("the reserves roll forward", "passage des provisions"),
            1,
            |year| year.of("closing") - year.of("reserves"),
        );
}

pub(super) fn deflated_outgo(grid: &mut Grid) {
    grid.heading(("Present values", "Valeurs actuelles"))
        .flow(
            "opening_cost",
            (
                "Net outgo at the start of the year",
                "Sorties nettes en début d’année",
            ),
        )
        .live(
            Kind::Flow,
            "late",
            ("Net outgo at its end", "Sorties nettes en fin d’année"),
            |year| year.of("outgo") - year.of("opening_cost"),
        )
        .live(
            Kind::Total,
            "deflated",
            ("Net outgo, deflated", "Sorties nettes, déflatées"),
            |year| {
                year.before("deflator") * year.of("opening_cost")
                    + year.of("deflator") * year.of("late")
            },
        );
}
