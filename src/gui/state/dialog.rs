//! The questions that the window asks, and what their answers do.

use std::path::PathBuf;

use super::{Errand, FinishDraft, Import, LossesDraft, Next, Orphan, ShopDraft, State};
use crate::formats::import::Benchmark;
use crate::geometry::Length;
use crate::gui::kit::widgets::Tone;
use crate::model::{Band, Banding, Job, Part, Task};
use crate::shop::Shop;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Answer {
    Yes,
    No,
}

/// A dialog holds the draft of its answer, which its view changes in place.
pub(crate) enum Dialog {
    Message {
        tone: Tone,
        title: String,
        lines: Vec<String>,
    },
    /// Yes saves before going on, and no goes on without.
    Unsaved(Next),
    /// Yes restores the work, and no deletes it.
    Recover(Box<Orphan>),
    Path(PathDraft),
    /// Whether to write over these files.
    Replace(Errand, PathBuf, Vec<PathBuf>),
    Import(Box<Import>),
    /// What a data set is to be solved for, and whether as a job of the study.
    Benchmark {
        benchmark: Box<Benchmark>,
        task: Task,
        is_for_study: bool,
    },
    Bands(Box<BandsDraft>),
    Losses(LossesDraft),
    Finish(Box<FinishDraft>),
    Shop(Box<ShopDraft>),
    Export,
    Offcuts,
    Help,
}

impl Dialog {
    pub(crate) fn problem(title: impl Into<String>, problem: impl ToString) -> Self {
        Self::Message { tone: Tone::Error, title: title.into(), lines: vec![problem.to_string()] }
    }
}

pub(crate) struct PathDraft {
    pub(crate) errand: Errand,
    pub(crate) title: &'static str,
    pub(crate) text: String,
    /// The folder that the text began with.
    pub(super) folder: String,
    /// The endings of the files that are listed.
    pub(crate) extensions: Vec<&'static str>,
}

impl PathDraft {
    /// Without quotes, and with `~` for the home folder. A whole path that is typed after the folder replaces it.
    pub(crate) fn path(&self) -> PathBuf {
        let unquoted = |text: &str| PathBuf::from(text.trim().trim_matches(['"', '\'']));
        let typed = self
            .text
            .strip_prefix(&self.folder)
            .map(unquoted)
            .filter(|typed| typed.has_root() || typed.starts_with("~"));
        let path = typed.unwrap_or_else(|| unquoted(&self.text));
        let below_home = path.strip_prefix("~").ok().and_then(|rest| Some(dirs::home_dir()?.join(rest)));
        below_home.unwrap_or(path)
    }
}

/// New edge bands for some parts.
pub(crate) struct BandsDraft {
    pub(crate) rows: Vec<usize>,
    /// Whether the bottom, right, top and left edges are banded, and with what.
    pub(crate) sides: [(bool, Band); 4],
    /// Whether the cut size gives way to the bands.
    pub(crate) keeps_finished_size: bool,
}

impl BandsDraft {
    /// Starts from the first of the parts. An edge that has no band is offered its material's, or one that the job uses.
    pub(super) fn new(job: &Job, shop: &Shop, rows: Vec<usize>) -> Option<Self> {
        let first = job.parts.get(*rows.first()?)?;
        let mut used = job.parts.iter().flat_map(|part| part.banding.sides().into_iter().flatten());
        let of_material = || shop.material(&first.material)?.band_in(job.unit);
        let own = first.banding.sides().into_iter().flatten().next().cloned();
        let usual = own.or_else(of_material).or_else(|| used.next().cloned()).unwrap_or_default();
        let sides = first.banding.sides().map(|band| (band.is_some(), band.unwrap_or(&usual).clone()));
        Some(Self { rows, sides, keeps_finished_size: false })
    }

    /// `part` with these bands, unless they would leave nothing of it to cut.
    pub(crate) fn applied_to(&self, part: &Part) -> Option<Part> {
        let [bottom, right, top, left] = self.sides.clone().map(|(is_on, band)| is_on.then_some(band));
        let mut new = Part { banding: Banding { bottom, top, left, right }, ..part.clone() };
        if self.keeps_finished_size && part.outline.is_none() {
            let (was, is) = (finished_size(part), finished_size(&new));
            (new.length, new.width) = (new.length + was[0] - is[0], new.width + was[1] - is[1]);
            return (new.length.min(new.width) > Length::ZERO).then_some(new);
        }
        Some(new)
    }
}

/// The length and width of `part` once its bands are on.
pub(crate) fn finished_size(part: &Part) -> [Length; 2] {
    let [bottom, right, top, left] = part.banding.sides().map(|band| band.map_or(Length::ZERO, |band| band.thickness));
    [part.length + left + right, part.width + bottom + top]
}

impl State {
    pub(super) fn answer(&mut self, answer: Answer) {
        match (self.dialogs.pop(), answer) {
            (Some(Dialog::Unsaved(next)), Answer::Yes) => self.save(Some(next)),
            (Some(Dialog::Unsaved(next)), Answer::No) => self.go_on_to(next),
            (Some(Dialog::Recover(orphan)), Answer::Yes) => self.leave(Next::Restore(orphan)),
            (Some(Dialog::Recover(orphan)), Answer::No) => orphan.slot.remove(),
            (Some(Dialog::Path(draft)), Answer::Yes) => {
                let path = draft.path();
                self.use_typed_path(draft.errand, path);
            }
            (Some(Dialog::Replace(errand, path, _)), Answer::Yes) => self.carry_out(errand, path),
            (Some(Dialog::Import(import)), Answer::Yes) => self.take_import(*import),
            (Some(Dialog::Benchmark { benchmark, task, is_for_study }), Answer::Yes) => {
                let (job, notes) = benchmark.job(task, None);
                match is_for_study {
                    true => self.study.add(job),
                    false => self.leave(super::Document::new(job, None).into()),
                }
                self.mention(&notes);
            }
            (Some(Dialog::Bands(draft)), Answer::Yes) => self.edit(|job| {
                for (_, part) in
                    job.parts.iter_mut().enumerate().filter(|(row, _)| draft.rows.binary_search(row).is_ok())
                {
                    draft.applied_to(part).into_iter().for_each(|banded| *part = banded);
                }
            }),
            (Some(Dialog::Finish(draft)), Answer::Yes) => self.begin_to_finish(draft.counts_rest),
            (Some(Dialog::Export), Answer::Yes) => self.browse(Errand::Export(self.export_kind)),
            (Some(Dialog::Export), Answer::No) => self.print(self.export_kind),
            (Some(Dialog::Offcuts), Answer::Yes) => self.browse(Errand::Export(crate::formats::export::Kind::Offcuts)),
            _ => {}
        }
    }

    pub(super) fn mention(&mut self, notes: &[String]) {
        if !notes.is_empty() {
            self.tell(Tone::Info, notes.join("; "));
        }
    }
}
