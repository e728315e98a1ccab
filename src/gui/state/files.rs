//! Asking for paths, and opening and writing files.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::background::FILE_DIALOG;
use super::{Command, Dialog, Document, Errand, Next, PathDraft, State, StudyCommand};
use crate::drawing::tables::counted;
use crate::formats::export::{self, Kind};
use crate::formats::import::{self, Opened};
use crate::formats::native::{PROJECT, is_project_path, read_project, write_project};
use crate::formats::{FileError, write_front, write_job};
use crate::gui::kit::widgets::Tone;
use crate::gui::kit::words::{self, file_name};
use crate::model::{Front, Job, Task};

/// Where there is no system dialog, rfd answers as if the user had cancelled, but sooner than anyone could.
const QUICKEST_CANCEL: Duration = Duration::from_millis(700);

fn failure(title: &str, error: &FileError) -> Command {
    Command::Open(Dialog::problem(title, error))
}

impl State {
    pub(super) fn browse(&mut self, errand: Errand) {
        let recent = || self.preferences.recent.first()?.parent().filter(|folder| folder.is_dir()).map(Path::to_owned);
        let folder =
            self.last_folder.clone().or_else(recent).or_else(|| std::env::current_dir().ok()).unwrap_or_default();
        let (name, title, extensions) = (self.suggested_name(&errand), errand.title(), errand.extensions());
        if self.preferences.types_paths || self.lacks_system_dialog {
            let [text, folder] = [&name, ""].map(|name| folder.join(name).display().to_string());
            return self.dialogs.push(Dialog::Path(PathDraft { errand, title, text, folder, extensions }));
        }

        if self.doing() == Some(FILE_DIALOG) {
            return;
        }
        self.background.spawn(FILE_DIALOG.to_owned(), move || {
            let (start, dialog) = (Instant::now(), rfd::FileDialog::new().set_title(title).set_directory(folder));
            let picked = match () {
                () if errand.takes_folder() => dialog.pick_folder(),
                () if errand.reads() => {
                    let dialog =
                        dialog.add_filter("Files that can be opened", &extensions).add_filter("All files", &["*"]);
                    match errand {
                        Errand::Open => match dialog.pick_files() {
                            Some(paths) => return Some(Command::OpenAll(paths)),
                            None => None,
                        },
                        _ => dialog.pick_file(),
                    }
                }
                () => dialog.add_filter(extensions.join(", "), &extensions).set_file_name(name).save_file(),
            };
            match picked {
                Some(path) => Some(Command::UsePath(errand, path)),
                None => (start.elapsed() < QUICKEST_CANCEL).then_some(Command::TypePath(errand)),
            }
        });
    }

    fn suggested_name(&self, errand: &Errand) -> String {
        let stem = |job| words::job_name(job).replace(['/', '\\', ':', '*', '?', '"', '<', '>', '|'], "-");
        match (errand, &self.document) {
            (Errand::SaveRules, _) => "rules.ron".to_owned(),
            (Errand::SaveJob(_) | Errand::Finish { .. }, Some(open)) => match &open.path {
                Some(path) => file_name(&path.with_extension(PROJECT)),
                None => format!("{}.{PROJECT}", stem(open.job())),
            },
            (Errand::SaveFront, Some(open)) => stem(open.job()) + " front.json",
            (Errand::Export(kind), Some(open)) => kind.file_name(open.job()),
            _ => String::new(),
        }
    }

    /// A system dialog has asked about replacing the very path that it returns, but not about any other.
    pub(super) fn use_path(&mut self, errand: Errand, path: PathBuf) {
        self.confirm(errand, &path, Some(&path));
    }

    pub(super) fn use_typed_path(&mut self, errand: Errand, path: PathBuf) {
        self.confirm(errand, &path, None);
    }

    fn confirm(&mut self, errand: Errand, path: &Path, confirmed: Option<&Path>) {
        let path = errand.complete(path);
        let mut replaced = match (&errand, self.runs.front_with_choice()) {
            (Errand::Export(kind), Some((front, plan))) => {
                export::destinations(&front, plan, *kind, &self.options_for_chosen(&front.job), &path)
            }
            _ if errand.reads() || errand.takes_folder() => Vec::new(),
            _ => vec![path.clone()],
        };
        replaced.retain(|file| file.is_file() && Some(file.as_path()) != confirmed);
        if replaced.is_empty() {
            self.carry_out(errand, path)
        } else {
            self.dialogs.push(Dialog::Replace(errand, path, replaced))
        }
    }

    pub(super) fn carry_out(&mut self, errand: Errand, path: PathBuf) {
        let folder = std::path::absolute(&path).ok().and_then(|path| path.parent().map(Path::to_owned));
        self.last_folder = folder.filter(|folder| folder.is_dir()).or(self.last_folder.take());
        match errand {
            Errand::Open if is_project_path(&path) => {
                self.background.spawn(format!("Opening {}", file_name(&path)), move || {
                    Some(match read_project(&path) {
                        Ok(saved) => Command::Leave(Next::Project(Box::new(saved), path)),
                        Err(error) => failure("The file could not be opened", &error),
                    })
                })
            }
            Errand::Open if path.is_dir() => self.open_folder(path),
            Errand::OpenFolder => self.open_folder(path),
            Errand::Open | Errand::AddToStudy => {
                self.background.spawn(format!("Opening {}", file_name(&path)), move || {
                    Some(match import::open(&path) {
                        Ok(opened) if matches!(errand, Errand::Open) => Command::Opened(Box::new(opened), path),
                        Ok(opened) => Command::Study(StudyCommand::AddFile(Box::new(opened), path)),
                        Err(error) => failure("The file could not be opened", &error),
                    })
                })
            }
            Errand::AddFolder => self.steer_study(StudyCommand::AddFolder(path)),
            Errand::OpenRules => self.steer_study(StudyCommand::OpenRules(path)),
            Errand::SaveRules => self.steer_study(StudyCommand::SaveRules(path)),
            Errand::SaveJob(next) => self.save_to(path, next),
            Errand::Finish { counts_rest } => self.finish(path, counts_rest),
            Errand::SaveFront => self.write_front(path),
            Errand::Export(kind) => self.export(kind, path),
            Errand::Reports => self.write_reports(path),
        }
    }

    pub(super) fn take_opened(&mut self, opened: Opened, path: PathBuf) {
        self.change_preferences(|preferences| preferences.remember(&path));
        match opened {
            Opened::Job(job) => {
                let own_path = Some(path.clone()).filter(|path| Errand::SaveJob(None).complete(path) == *path);
                self.leave(Document::new(job, own_path).into());
            }
            Opened::Front(front) => self.leave(Next::Front(Box::new(front))),
            Opened::List(list) => self.preview(list),
            Opened::Drawing(drawing) => self.preview_drawing(drawing),
            Opened::Benchmark(benchmark) if let Some(task) = benchmark.task() => {
                let (job, notes) = benchmark.job(task, None);
                self.leave(Document::new(job, None).into());
                self.mention(&notes);
            }
            Opened::Benchmark(benchmark) => {
                self.dialogs.push(Dialog::Benchmark {
                    benchmark: Box::new(benchmark),
                    task: Task::Sheets,
                    is_for_study: false,
                });
            }
        }
    }

    pub(super) fn save(&mut self, next: Option<Next>) {
        let Some(document) = &self.document else { return };
        if let Some(fault) = document.job().bad_values().first() {
            self.dialogs.push(Dialog::problem("The job cannot be saved yet", fault));
            return self.reveal_fault();
        }
        let path = self.saved().and_then(|now| document.path_for(&now));
        self.write_or_browse(Errand::SaveJob(next), path);
    }

    /// Carries out an errand that saves the open job at its own `path`, or else asks for one.
    pub(super) fn write_or_browse(&mut self, errand: Errand, path: Option<PathBuf>) {
        match path {
            Some(path) if self.document.as_ref().is_some_and(Document::is_overtaken) => {
                let news = "was changed by another window or program: choose another name, or replace it";
                self.tell(Tone::Warning, format!("“{}” {news}", file_name(&path)));
                self.browse(errand);
            }
            Some(path) => self.carry_out(errand, path),
            None => self.browse(errand),
        }
    }

    fn save_to(&mut self, path: PathBuf, next: Option<Next>) {
        if self.write_job(path) {
            next.into_iter().for_each(|next| self.go_on_to(next));
        }
    }

    /// Writes the project, or the job alone if the path's ending asks for that. Says whether nothing is left unsaved.
    pub(super) fn write_job(&mut self, path: PathBuf) -> bool {
        let Some(saved) = self.saved() else { return false };
        let (is_project, name) = (is_project_path(&path), file_name(&path));
        let written = if is_project { write_project(&path, &saved) } else { write_job(&path, &saved.project.job) };
        if let Err(error) = written {
            self.apply(failure("The job was not saved", &error));
            return false;
        }
        self.change_preferences(|preferences| preferences.remember(&path));
        if !is_project && !saved.project.is_plain() {
            let lacking = "it lacks what is cut, locked or changed by hand";
            self.tell(Tone::Warning, format!("{name} holds the job alone: {lacking}, so save as .{PROJECT} too"));
            return false;
        }
        let alone = if !is_project && saved.run.is_some() { ", without its plans" } else { "" };
        self.tell(Tone::Good, format!("saved {name}{alone}"));
        self.change(|document| document.mark_saved(path, saved));
        true
    }

    /// A new name for the job needs no new run.
    pub(super) fn renamed(&self, front: Front) -> Front {
        self.project().map(|project| project.present(&front)).unwrap_or(front)
    }

    fn write_front(&mut self, path: PathBuf) {
        let Some(front) = self.runs.front_to_save().map(|front| self.renamed(front)) else { return };
        match write_front(&path, &front) {
            Ok(()) => {
                self.change_preferences(|preferences| preferences.remember(&path));
                self.tell(
                    Tone::Good,
                    format!("saved {}, with {}", file_name(&path), counted(front.plans.len() as u64, "plan")),
                );
            }
            Err(error) => self.apply(failure("The front was not saved", &error)),
        }
    }

    /// The user's options, with the numbers of the chosen plan's sheets.
    pub(crate) fn options_for_chosen(&self, job: &Job) -> export::Options {
        let numbering = self.choice.sheets.as_ref().map(|sheets| sheets.numbering());
        export::Options { numbering, ..self.export_options(job) }
    }

    fn export(&mut self, kind: Kind, path: PathBuf) {
        let Some((front, plan)) = self.runs.front_with_choice() else { return };
        let (options, front) = (self.options_for_chosen(&front.job), self.renamed(front));
        self.background.spawn(format!("Writing {}", file_name(&path)), move || {
            Some(match export::write(&front, plan, kind, &options, &path) {
                Ok(export::Exported { files, notes }) => match &files[..] {
                    [first, .., last] => {
                        Command::Written(format!("Wrote {} to {}", file_name(first), file_name(last)), notes)
                    }
                    files => Command::Written(format!("Wrote {}", file_name(files.first().unwrap_or(&path))), notes),
                },
                Err(error) => failure("The export was not written", &error),
            })
        });
    }
}
