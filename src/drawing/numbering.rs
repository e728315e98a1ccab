//! The numbers by which a plan's sheets are known, on the screen, on paper and on labels.

use std::collections::BTreeSet;

use crate::model::Plan;

/// Every sheet of a plan has a number of its own, from 1. A strip or a run of roll counts as a sheet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Numbering {
    /// For each pattern, the number of each of its sheets, in order.
    numbers: Vec<Vec<usize>>,
    cut: BTreeSet<usize>,
    /// The highest number.
    last: usize,
}

impl Numbering {
    /// `numbers` has a list for each pattern, as long as its repeat. `cut` holds the numbers that are cut already.
    pub(crate) fn new(mut numbers: Vec<Vec<usize>>, cut: BTreeSet<usize>) -> Self {
        numbers.iter_mut().for_each(|sheets| sheets.sort_unstable());
        let last = numbers.iter().filter_map(|sheets| sheets.last().copied()).max().unwrap_or(0);
        Self { numbers, cut, last }
    }

    /// Pattern after pattern, with nothing cut yet.
    pub(crate) fn in_order(plan: &Plan) -> Self {
        let mut next = 1..;
        let numbers = plan.patterns.iter().map(|pattern| next.by_ref().take(pattern.repeat as usize).collect());
        Self::new(numbers.collect(), BTreeSet::new())
    }

    /// Whether it has one number for each sheet of `plan`.
    pub(crate) fn fits(&self, plan: &Plan) -> bool {
        self.numbers.iter().map(Vec::len).eq(plan.patterns.iter().map(|pattern| pattern.repeat as usize))
    }

    /// The numbers of the sheets of the plan's pattern at `index`.
    pub(crate) fn sheets(&self, index: usize) -> &[usize] {
        &self.numbers[index]
    }

    pub(crate) fn is_cut(&self, sheet: usize) -> bool {
        self.cut.contains(&sheet)
    }

    pub(crate) fn cut_count(&self) -> usize {
        self.cut.len()
    }

    pub(crate) fn last(&self) -> usize {
        self.last
    }

    /// Such as `Sheets 3–5 of 11`.
    pub(crate) fn title_of(&self, sheets: &[usize]) -> String {
        let noun = if sheets.len() == 1 { "Sheet" } else { "Sheets" };
        format!("{noun} {} of {}", Self::list(sheets.iter().copied()), self.last)
    }

    /// Such as `1–4, 7`.
    pub(crate) fn list(numbers: impl IntoIterator<Item = usize>) -> String {
        let numbers = Vec::from_iter(BTreeSet::from_iter(numbers));
        let spans = numbers.chunk_by(|a, b| a + 1 == *b).map(|span| match span {
            [first, .., last] => format!("{first}–{last}"),
            _ => span[0].to_string(),
        });
        spans.collect::<Vec<_>>().join(", ")
    }
}
