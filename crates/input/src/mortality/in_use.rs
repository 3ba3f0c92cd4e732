//! The mortality tables of a run, each read for the sexes that its products use it for.

use std::collections::{BTreeMap, BTreeSet};

use basis::{Message, Place, Problem, Sex, Shorthand, Tables};
use formats::{Files, Problems};
use indexmap::IndexMap;
use liability::settings::{Product, TableName, TablesBySex};

use super::{
    spec::{MortalitySpec, Need},
    summary::TableSummary,
};
use crate::messages::MortalityMessage;

const SEXES: [Sex; 2] = [Sex::Male, Sex::Female];

/// The tables of a run.
pub(crate) struct TablesInUse {
    /// A file that is read for both sexes gives two: see [`Self::named_by`].
    pub tables: Tables,
    /// Of the tables that a product names.
    pub summaries: Vec<TableSummary>,
    /// What was taken for granted in reading them.
    pub notes: Vec<Message>,
    uses: BTreeMap<String, Use>,
    /// The names that were read for both sexes.
    split: BTreeSet<String>,
    valuation_year: Option<i32>,
}

/// How the products name a table.
#[derive(Default)]
struct Use {
    sexes: BTreeSet<Sex>,
    /// Whether one of them names it for all, with no word of sex.
    is_named_alone: bool,
}

impl TablesInUse {
    pub fn new(products: &IndexMap<String, Product>, valuation_year: Option<i32>) -> Self {
        let mut uses = BTreeMap::<String, Use>::new();
        for table in products.clone().values_mut().flat_map(table_names) {
            for sex in SEXES {
                let usage = uses.entry(table.of(Some(sex)).to_owned()).or_default();
                usage.sexes.insert(sex);
                usage.is_named_alone |= !table.is_by_sex();
            }
        }
        Self {
            tables: Tables::new(),
            summaries: Vec::new(),
            notes: Vec::new(),
            uses,
            split: BTreeSet::new(),
            valuation_year,
        }
    }

    /// Reads the table that the run file calls `name`.
    pub fn read(
        &mut self,
        name: &str,
        spec: &MortalitySpec,
        files: &Files,
        problems: &mut Problems,
    ) {
        let usage = self.uses.get(name);
        // A table that no product names is still checked, whole.
        let sexes = usage.map_or(SEXES.into(), |usage| Vec::from_iter(usage.sexes.clone()));
        let need = Need {
            key: &format!("tables.{name}"),
            sexes: &sexes,
            valuation_year: self.valuation_year,
        };
        let readings = spec.read(files, need, problems);
        let is_split = readings.len() > 1;
        let warning = |doubt| Problem::warning(Place::file(spec.name()), doubt);
        let note = readings
            .iter()
            .find_map(|(_, reading)| reading.note.clone());
        let note = note.filter(|_| usage.is_some());
        self.notes.extend(note.map(|note| note.at(need.key)));
        for (sex, reading) in readings {
            if usage.is_some() {
                let summary = TableSummary::new(name, sex, &reading, self.valuation_year);
                problems.extend(summary.doubt().map(warning));
                self.summaries.push(summary);
            }
            let own_name = sex.filter(|_| is_split).map(|sex| sexed(name, sex));
            let own_name = own_name.unwrap_or_else(|| name.to_owned());
            self.tables.insert(own_name, reading.table);
        }
        if is_split {
            self.split.insert(name.to_owned());
            let is_named_alone = usage.is_some_and(|usage| usage.is_named_alone);
            problems.extend(is_named_alone.then(|| warning(MortalityMessage::TableReadBySex)));
        }
    }

    /// The same products, naming each sex's part of the files that were read for both.
    pub fn named_by(&self, products: &IndexMap<String, Product>) -> IndexMap<String, Product> {
        let mut products = products.clone();
        for table in products.values_mut().flat_map(table_names) {
            let is_split = |sex: Sex| self.split.contains(table.of(Some(sex)));
            if SEXES.into_iter().any(is_split) {
                let [male, female] = SEXES.map(|sex| match table.of(Some(sex)) {
                    name if is_split(sex) => sexed(name, sex),
                    name => name.to_owned(),
                });
                *table = TableName(Shorthand::Full(TablesBySex { male, female }));
            }
        }
        products
    }
}

fn table_names(product: &mut Product) -> impl Iterator<Item = &mut TableName> {
    let annuity = (product.annuity.iter_mut()).flat_map(|annuity| {
        std::iter::once(&mut annuity.table).chain(&mut annuity.mortality.table)
    });
    product.mortality.table.iter_mut().chain(annuity)
}

/// The name of one sex's part of a table.
fn sexed(name: &str, sex: Sex) -> String {
    match sex {
        Sex::Male => format!("{name} (M)"),
        Sex::Female => format!("{name} (F)"),
    }
}
