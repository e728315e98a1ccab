//! What the dialogs about the shop and the saw hold while they are open.

use crate::shop::{Finishing, Item};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum ShopTab {
    Machines,
    Materials,
    Rack,
}

pub(crate) struct ShopDraft {
    pub(crate) tab: ShopTab,
    /// The cells of the row that is being added.
    pub(crate) new_row: [String; 4],
    pub(crate) problem: Option<String>,
    /// What was last deleted, so that it can be brought back.
    pub(crate) deleted: Option<Item>,
}

impl ShopDraft {
    pub(crate) fn new(tab: ShopTab) -> Self {
        Self { tab, new_row: Default::default(), problem: None, deleted: None }
    }
}

pub(crate) struct FinishDraft {
    /// How many sheets of the chosen plan are not ticked off, and whether they count as cut.
    pub(crate) rest: usize,
    pub(crate) counts_rest: bool,
    pub(crate) as_ticked: Finishing,
    pub(crate) with_rest: Finishing,
}

/// Which of the cut pieces or leftovers are listed.
#[derive(Default)]
pub(crate) struct LossesDraft {
    pub(crate) shows_leftovers: bool,
    pub(crate) filter: String,
}
