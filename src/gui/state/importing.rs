//! Previews of lists and drawings, and what accepting one does to the open job.

use std::path::PathBuf;

use super::import::DrawingImport;
use super::{Command, Dialog, Document, Import, RunCommand, State};
use crate::formats::import::{self, Drawing, Folder, List, Order};
use crate::gui::kit::words::file_name;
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
        self.preview_together(Vec::new(), vec![list], Vec::new());
    }

    pub(super) fn preview_drawing(&mut self, drawing: Drawing) {
        self.preview_together(vec![drawing], Vec::new(), Vec::new());
    }

    pub(super) fn open_folder(&mut self, path: PathBuf) {
        self.background.spawn(format!("Opening {}", file_name(&path)), move || {
            let failure = |error| Command::Open(Dialog::problem("The folder could not be opened", error));
            Some(Folder::open(&path).map_or_else(failure, Command::OpenedFolder))
        });
    }

    pub(super) fn preview_folder(&mut self, folder: Folder) {
        let names = Vec::from_iter(folder.drawings.iter().map(|drawing| &*drawing.name));
        let list = folder.lists.into_iter().map(|(_, list)| list).find(|list| Order::is_for(list, &names));
        let unopened = Vec::from_iter(folder.unopened.iter().map(ToString::to_string));
        if folder.drawings.is_empty() {
            return self.dialogs.push(Dialog::problem("No drawing could be opened", unopened.join("\n")));
        }
        self.preview_together(folder.drawings, Vec::from_iter(list), unopened);
    }

    /// Drawings that wait at the same time share one preview, and so does a list of their quantities.
    fn preview_together(&mut self, drawings: Vec<Drawing>, lists: Vec<List>, unopened: Vec<String>) {
        let job = self.document.as_ref().map(|document| &**document.job());
        self.dialogs.extend(lists.into_iter().map(|list| Dialog::Import(Box::new(Import::of_list(list, job)))));
        let is_of_drawings =
            |dialog: &Dialog| matches!(dialog, Dialog::Import(import) if matches!(**import, Import::Drawing(_)));
        let place = self.dialogs.iter().position(is_of_drawings);
        let mut preview = match place.map(|place| self.dialogs.remove(place)) {
            Some(Dialog::Import(import)) => {
                let Import::Drawing(mut preview) = *import else { return };
                if !drawings.is_empty() {
                    preview.add(drawings, job);
                }
                preview
            }
            _ if drawings.is_empty() => return,
            _ => DrawingImport::new(drawings, self.preferences.operations.clone(), job),
        };
        preview.unopened.extend(unopened);
        self.dialogs.retain(|dialog| {
            !matches!(dialog, Dialog::Import(import) if matches!(&**import, Import::List(own) if preview.takes(&own.list, job)))
        });
        let place = place.unwrap_or(usize::MAX).min(self.dialogs.len());
        self.dialogs.insert(place, Dialog::Import(Box::new(Import::Drawing(preview))));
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
        let (joining, runs) = (import.joining(), matches!(&import, Import::Drawing(preview) if !preview.are_remnants));
        if let Import::Drawing(preview) = &import {
            self.change_preferences(|preferences| preferences.keep_operations(&preview.options.rules));
        }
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
            None => {
                self.read_shop();
                notes.extend(self.shop.furnish(&mut job, None));
                self.leave(Document::unsaved(job, None).into());
            }
            Some(_) => {
                self.edit(|old| *old = job);
                self.renew_imports();
            }
        }
        if runs && self.dialogs.is_empty() {
            self.apply(Command::Run(RunCommand::Start));
        }
        self.mention(&notes);
    }
}
