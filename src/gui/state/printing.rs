//! Printing, through the system's PDF viewer: it knows the printers, and shows the pages first.

use std::path::Path;

use super::{Command, Dialog, State};
use crate::formats::export::{self, Exported, Kind, Options};
use crate::gui::kit::widgets::Tone;

impl State {
    /// Prints the cutting plan, unless there is a caution about it or a choice of sheets: the dialog shows those.
    pub(super) fn print_plan(&mut self) {
        let has_caution = self.choice.sheets.as_ref().is_some_and(|sheets| sheets.caution().is_some());
        if has_caution || self.runs.front().is_some_and(|front| self.export_options(&front.job).sheets.is_some()) {
            self.export_kind = Kind::Pdf;
            self.apply(Command::Open(Dialog::Export));
        } else {
            self.print(Kind::Pdf);
        }
    }

    /// Writes the chosen plan as a PDF of this `kind`, and opens that.
    pub(super) fn print(&mut self, kind: Kind) {
        let Some((front, plan)) = self.runs.front_with_choice() else { return };
        let options = Options { separate: false, descriptive_names: false, ..self.options_for_chosen(&front.job) };
        let (front, send) = (self.renamed(front), self.background.messenger());
        self.background.spawn("Making the pages".to_owned(), move || {
            let failure = |problem: String| Some(Command::Open(Dialog::problem("Nothing was printed", problem)));
            // A folder for each time, since a viewer may lock its file; and it stays, since the viewer may outlive us.
            let folder = match tempfile::Builder::new().prefix("cutfront-print-").tempdir() {
                Ok(folder) => folder,
                Err(error) => return failure(format!("no temporary folder could be made: {error}")),
            };
            let path = folder.path().join(kind.file_name(&front.job));
            let Exported { notes, .. } = match export::write(&front, plan, kind, &options, &path) {
                Ok(exported) => exported,
                Err(error) => return failure(error.to_string()),
            };
            _ = folder.keep();
            send(Command::Written("Opening the pages in your PDF viewer: print them from there".to_owned(), notes));
            // Some systems answer only when the viewer closes, which the window must not wait for.
            std::thread::spawn(move || view(&path).into_iter().for_each(send));
            None
        });
    }
}

/// What to tell the user if no viewer took the file.
fn view(path: &Path) -> Option<Command> {
    open::that(path).err()?;
    let lines = vec![format!("the pages are in {}: open that file, and print it", path.display())];
    Some(Command::Open(Dialog::Message { tone: Tone::Warning, title: "No PDF viewer could be opened".into(), lines }))
}
