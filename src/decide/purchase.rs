//! The stock that a plan has the shop buy. Plans that buy the same differ only in their offcuts and their work.

use std::collections::BTreeMap;

use crate::model::{Job, Plan};

/// The sheets of each stock that a plan takes, but for offcuts that are at hand. Empty unless the task is `sheets` or `bars`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Purchase(BTreeMap<usize, u64>);

impl Purchase {
    pub(crate) fn of(job: &Job, plan: &Plan) -> Self {
        let mut sheets = BTreeMap::new();
        for pattern in
            plan.patterns.iter().filter(|each| job.task.is_sheets_or_bars() && job.stock[each.stock].is_bought())
        {
            *sheets.entry(pattern.stock).or_default() += u64::from(pattern.repeat);
        }
        Self(sheets)
    }

    pub(crate) fn sheets(&self) -> u64 {
        self.0.values().sum()
    }

    /// Each stock's place in the job, with its sheets.
    pub(crate) fn lines(&self) -> impl ExactSizeIterator<Item = (usize, u64)> + '_ {
        self.0.iter().map(|(&stock, &sheets)| (stock, sheets))
    }

    /// Such as "7 + 4 sheets", or the sum alone where there are many kinds.
    pub(crate) fn words(&self) -> String {
        match (self.sheets(), self.0.len()) {
            (0, _) => "offcuts alone".to_owned(),
            (1, _) => "1 sheet".to_owned(),
            (_, ..=3) => self.0.values().map(u64::to_string).collect::<Vec<_>>().join(" + ") + " sheets",
            (sheets, _) => format!("{sheets} sheets"),
        }
    }
}
