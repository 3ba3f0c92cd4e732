//! Lists by year, laid end to end, so that a projection reads them as one stream.

use std::ops::Index;

/// A list for each year, from 0.
#[derive(Debug)]
pub(super) struct ByYear<T> {
    items: Vec<T>,
    /// Where each year's list starts, then where the last one ends.
    starts: Vec<usize>,
}

impl<T> ByYear<T> {
    /// The lists of the years from 0 to `last`.
    pub fn new<I: Iterator<Item = T>>(last: usize, list: impl Fn(usize) -> I) -> Self {
        let mut lists = Self::default();
        for year in 0..=last {
            lists.items.extend(list(year));
            lists.starts.push(lists.items.len());
        }
        lists
    }
}

impl<T> Default for ByYear<T> {
    fn default() -> Self {
        Self { items: Vec::new(), starts: vec![0] }
    }
}

impl<T> Index<usize> for ByYear<T> {
    type Output = [T];

    #[inline(always)]
    fn index(&self, year: usize) -> &[T] {
        &self.items[self.starts[year]..self.starts[year + 1]]
    }
}
