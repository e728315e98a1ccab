//! Previews of lists and drawings, and what accepting one does to the open job.

use super::{Command, Dialog, Document, Import, RunCommand, State};
use crate::formats::import::{self, Drawing, List};
use crate::model::{Job, limits};

impl State {
    fn open_job(&self) -> Option<&Job> {
        self.document.as_ref().map(|document| &**document.job())
    }

    pub(super) fn paste(&mut self, text: &str) {
        self.news = None;
        match import::paste(text) {
            Ok(list) => self.preview(list),
            Err(problem) => self.dialogs.push(Dialog::problem("What was pasted cannot be read as a list", problem)),
        }
    }

    pub(super) fn preview(&mut self, list: List) {
        self.dialogs.push(Dialog::Import(Box::new(Import::of_list(list, self.open_job()))));
    }

    pub(super) fn preview_drawing(&mut self, drawing: Drawing) {
        self.dialogs.push(Dialog::Import(Box::new(Import::of_drawing(drawing, self.open_job()))));
    }

    /// Of several files that were dropped together, the rest now join the job that the first has begun.
    pub(super) fn renew_imports(&mut self) {
        let job = self.document.as_ref().map(|document| &**document.job());
        for dialog in &mut self.dialogs {
            if let Dialog::Import(import) = dialog {
                **import = import.renewed(job);
            }
        }
    }

    pub(super) fn take_import(&mut self, import: Import) {
        let (joining, runs) = (import.joining(), matches!(import, Import::Drawing(_)));
        let (mut job, mut notes) = import.join(self.open_job());
        if job.parts.len() > limits::PART_KINDS || job.stock.len() > limits::STOCK_KINDS {
            let problem = format!(
                "a job can have at most {} rows of parts and {} of stock",
                limits::PART_KINDS,
                limits::STOCK_KINDS
            );
            return self.dialogs.push(Dialog::problem("Nothing was added", problem));
        }
        notes.extend(import::match_materials(&mut job));
        match joining.of(self.open_job()) {
            None => self.leave(Document::unsaved(job, None).into()),
            Some(_) => {
                self.change(|document| document.edit(|old| *old = job));
                self.renew_imports();
            }
        }
        if runs && self.dialogs.is_empty() {
            self.apply(Command::Run(RunCommand::Start));
        }
        self.mention(&notes);
    }
}
