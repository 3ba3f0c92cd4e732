//! Lists by period, laid end to end, so that a projection reads them as one stream.

use std::ops::{Index, Range};

/// The memory that a list takes, with the room that it keeps for more.
pub(super) fn bytes<T>(list: &Vec<T>) -> usize {
    list.capacity() * size_of::<T>()
}

/// A list for each period, by its index.
#[derive(Debug)]
pub(crate) struct ByPeriod<T> {
    items: Vec<T>,
    /// Where each list starts, then where the last one ends.
    starts: Vec<usize>,
}

impl<T> ByPeriod<T> {
    /// The lists of so many periods.
    pub fn new<I: IntoIterator<Item = T>>(
        periods: usize,
        mut list: impl FnMut(usize) -> I,
    ) -> Self {
        let mut items = Vec::new();
        let mut starts = vec![0];
        for period in 0..periods {
            items.extend(list(period));
            starts.push(items.len());
        }
        items.shrink_to_fit();
        Self { items, starts }
    }

    /// The number of items in all the lists.
    pub fn len(&self) -> usize {
        self.items.len()
    }

    /// The memory that the lists take.
    pub fn bytes(&self) -> usize {
        bytes(&self.items) + bytes(&self.starts)
    }

    /// Where a period's list lies when all are laid end to end.
    #[inline(always)]
    pub fn places(&self, period: usize) -> Range<usize> {
        self.starts[period]..self.starts[period + 1]
    }
}

impl<T: Copy + Default> ByPeriod<T> {
    /// Each period's value of each of these paths. A path that has ended holds the default.
    pub fn across<'a>(periods: usize, paths: impl Iterator<Item = &'a [T]> + Clone) -> Self
    where
        T: 'a,
    {
        Self::new(periods, |period| {
            paths
                .clone()
                .map(move |path| path.get(period).copied().unwrap_or_default())
        })
    }
}

impl<T> Index<usize> for ByPeriod<T> {
    type Output = [T];

    #[inline(always)]
    fn index(&self, period: usize) -> &[T] {
        &self.items[self.places(period)]
    }
}
