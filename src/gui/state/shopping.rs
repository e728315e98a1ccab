//! The window's use of the shop. Its file is read again before each use, and each change is made to the file as it is
//! then, so that windows lose none of each other's changes.

use std::collections::BTreeSet;
use std::path::PathBuf;

use super::{Dialog, Errand, FinishDraft, ShopCommand, State};
use crate::drawing::tables::counted;
use crate::formats::native::{self, is_project_path};
use crate::formats::{FileError, make_folder};
use crate::gui::kit::widgets::Tone;
use crate::model::{Job, LeastOffcut, Task};
use crate::project::Project;
use crate::shop::Shop;

impl State {
    pub(crate) fn shop_path(&self) -> Option<PathBuf> {
        self.folder.as_ref().map(|folder| folder.join(native::SHOP))
    }

    pub(super) fn read_shop(&mut self) {
        match self.shop_path().map(|path| native::read_shop(&path)) {
            Some(Ok(shop)) => (self.shop, self.shop_failure) = (shop, None),
            Some(Err(error)) if self.shop_failure.is_none() => {
                self.tell(Tone::Warning, format!("the shop is not used: {error}"));
                (self.shop, self.shop_failure) = (Shop::default(), Some(error));
            }
            Some(Err(error)) => self.shop_failure = Some(error),
            None => {}
        }
    }

    /// Returns what `change` does, unless the shop could not be written.
    fn change_shop<T>(&mut self, change: impl FnOnce(&mut Shop) -> T) -> Option<T> {
        let Some((folder, path)) = self.folder.as_ref().zip(self.shop_path()) else {
            return Some(change(&mut self.shop));
        };
        let changed: Result<_, FileError> = make_folder(folder).and_then(|()| native::change_shop(&path, change));
        let failed = |error| self.dialogs.push(Dialog::problem("The shop was not changed", error));
        let (shop, outcome) = changed.map_err(failed).ok()?;
        self.shop = shop;
        Some(outcome)
    }

    pub(super) fn use_shop(&mut self, command: ShopCommand) {
        self.read_shop();
        match command {
            ShopCommand::Refresh => {}
            ShopCommand::Show(tab) => self.dialogs.push(Dialog::Shop(Box::new(super::ShopDraft::new(tab)))),
            ShopCommand::Change(change) => _ = self.change_shop(change),
            ShopCommand::UseMachine(name) => {
                if let Some(machine) = self.shop.machine(&name).cloned() {
                    self.edit(|job| *job = Shop::on_machine(job, &machine));
                    self.change_shop(|shop| shop.prefer_machine(&name));
                }
            }
            ShopCommand::Restock(material) => self.restock(material),
            ShopCommand::AskToFinish => {
                let outcome =
                    |counts_rest| Some(self.shop.finishing(&self.as_finished(counts_rest)?, self.least_offcut()?));
                let draft = outcome(false).zip(outcome(true)).map(|(as_ticked, with_rest)| FinishDraft {
                    rest: self.rest_to_cut().len(),
                    counts_rest: true,
                    as_ticked,
                    with_rest,
                });
                self.dialogs.extend(draft.map(|draft| Dialog::Finish(Box::new(draft))));
            }
            ShopCommand::TakeBack => {
                let Some(project) = self.project().cloned() else { return };
                match self.change_shop(|shop| shop.take_back(&project)) {
                    Some(Ok(_)) => {
                        self.tell(Tone::Good, "the rack is as it was before the job was finished".to_owned())
                    }
                    Some(Err(error)) => self.dialogs.push(Dialog::problem("The finish was not taken back", error)),
                    None => {}
                }
            }
        }
    }

    /// An empty job, on the machine that was used last.
    pub(super) fn new_job(&mut self) -> Job {
        self.read_shop();
        let on = |machine: &Job| Shop::on_machine(&Job { unit: machine.unit, ..Job::new(machine.task) }, machine);
        self.shop.machines.first().map_or(Job::new(Task::Sheets), on)
    }

    fn restock(&mut self, material: Option<String>) {
        let Some(mut job) = self.project().map(|project| Job::clone(&project.job)) else { return };
        let mut notes = self.shop.restock(&mut job, material.as_deref());
        if notes.is_empty() {
            notes.push("the shop has nothing for this job that it does not list already".to_owned());
        }
        self.edit(|old| *old = job);
        self.mention(&notes);
    }

    /// Takes the offcuts out of the job that another job has used up since it was given them.
    pub(super) fn drop_taken_offcuts(&mut self) {
        self.read_shop();
        let Some(project) = self.project().cloned() else { return };
        let taken = self.shop.taken_by_others(&project);
        let note = |&(row, job): &(usize, &str)| {
            format!("{} has left the stock, as \"{job}\" has used it", project.job.stock[row].name)
        };
        let (notes, rows): (Vec<_>, Vec<_>) = taken.iter().map(|taken| (note(taken), taken.0)).unzip();
        if !rows.is_empty() {
            self.edit(|job| rows.into_iter().rev().for_each(|row| drop(job.stock.remove(row))));
            self.mention(&notes);
        }
    }

    fn least_offcut(&self) -> Option<LeastOffcut> {
        Some(self.export_options(&self.project()?.job).least_offcut)
    }

    /// The sheets of the chosen plan that are not ticked off, if that is the plan to go on with.
    fn rest_to_cut(&self) -> BTreeSet<usize> {
        let sheets = self.choice.sheets.iter().filter(|sheets| sheets.missing.is_empty() && !self.runs.is_stale);
        sheets.flat_map(|sheets| sheets.remaining()).collect()
    }

    /// The project, with the [rest](Self::rest_to_cut) ticked off too if that `counts`.
    fn as_finished(&self, counts: bool) -> Option<Project> {
        let (mut project, rest) = (Project::clone(self.project()?), self.rest_to_cut());
        if let Some(sheets) = self.choice.sheets.as_ref().filter(|_| counts && !rest.is_empty()) {
            project.cut(sheets, &rest).ok()?;
        }
        Some(project)
    }

    /// The project is saved first, since only its file can tell the shop later that it is the same one.
    pub(super) fn begin_to_finish(&mut self, counts_rest: bool) {
        let path = self.document.as_ref().and_then(|document| document.path.clone());
        self.write_or_browse(Errand::Finish { counts_rest }, path.filter(|path| is_project_path(path)));
    }

    pub(super) fn finish(&mut self, path: PathBuf, counts_rest: bool) {
        let Some((project, least)) = self.as_finished(counts_rest).zip(self.least_offcut()) else { return };
        self.change(|document| document.step_to(project.clone()));
        if !self.write_job(path) {
            return;
        }
        match self.change_shop(|shop| shop.finish(&project, least)) {
            Some(Ok(done)) => {
                let [taken, added] = [done.taken, done.added].map(|offcuts| counted(offcuts.len() as u64, "offcut"));
                self.tell(Tone::Good, format!("finished and saved: {taken} off the rack, and {added} on it"));
            }
            Some(Err(error)) => self.tell(Tone::Info, error.to_string()),
            None => {}
        }
    }
}
