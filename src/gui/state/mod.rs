//! All that the window knows. It changes only in [`State::apply`], so menus, keys, undo and tests share one door.

mod background;
mod choice;
mod command;
mod design;
mod dialog;
mod document;
mod drafts;
mod editing;
mod errand;
mod files;
pub(crate) mod import;
mod importing;
mod next;
mod preferences;
mod printing;
mod recovery;
mod run;
mod runs;
mod shopping;
mod study;

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use self::background::Background;
pub(super) use self::choice::{Choice, ChoiceCommand};
pub(super) use self::command::{Command, Commands, ProgressCommand, RunCommand, ShopCommand, StudyCommand};
pub(super) use self::design::Design;
pub(super) use self::dialog::{Answer, BandsDraft, Dialog, PathDraft, finished_size};
pub(super) use self::document::Document;
pub(super) use self::drafts::{FinishDraft, LossesDraft, ShopDraft, ShopTab};
pub(super) use self::errand::Errand;
pub(super) use self::import::{Import, Joining};
pub(super) use self::next::Next;
pub(super) use self::preferences::{Preferences, Theme, Window};
use self::recovery::{Orphan, Recovery};
pub(super) use self::run::{Phase, Run};
pub(super) use self::runs::Runs;
pub(super) use self::study::Study;
use super::kit::widgets::Tone;
use crate::formats::{FileError, export};
use crate::model::{Job, Place, Unit};
use crate::project::{JobPlan, Saved};
use crate::run::Settings;
use crate::shop::Shop;

pub(super) struct State {
    pub(super) document: Option<Document>,
    /// Changes when another job is opened, which tells views to start afresh.
    pub(super) jobs_opened: u64,
    pub(super) settings: Settings,
    pub(super) runs: Runs,
    pub(super) choice: Choice,
    /// As its file had it when it was last read, or why that failed.
    pub(super) shop: Shop,
    pub(super) shop_failure: Option<FileError>,
    pub(super) study: Study,
    pub(super) panes: Panes,
    /// Asks the job panel, for one frame, to show the job's first fault.
    pub(super) reveals_fault: bool,
    /// The last is on top, and the only one shown.
    pub(super) dialogs: Vec<Dialog>,
    pub(super) news: Option<News>,
    pub(super) preferences: Preferences,
    pub(super) export_kind: export::Kind,
    /// The user's own options, and the unit of the job that they were set for.
    export_options: Option<(Unit, export::Options)>,
    /// Set once nothing stands in the way of closing the window.
    pub(super) may_quit: bool,
    /// Where preferences and unsaved work are kept, if anywhere.
    folder: Option<PathBuf>,
    /// Where the user last opened or wrote a file.
    last_folder: Option<PathBuf>,
    lacks_system_dialog: bool,
    recovery: Option<Recovery>,
    background: Background,
}

/// Which parts of the window are in sight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Panes {
    pub(super) workspace: Workspace,
    pub(super) shows_job: bool,
    pub(super) shows_charts: bool,
    pub(super) job_tab: JobTab,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Workspace {
    Plan,
    Study,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum JobTab {
    Lists,
    Machine,
    Search,
    Rates,
}

pub(super) struct News {
    pub(super) tone: Tone,
    pub(super) text: String,
    pub(super) since: Instant,
}

impl State {
    pub(super) fn new(context: egui::Context, folder: Option<PathBuf>) -> Self {
        let background = Background::new(context);
        let (send, copies) = (background.messenger(), folder.as_ref().map(|folder| folder.join("unsaved")));
        let complain = move |problem: &dyn std::fmt::Display| {
            send(Command::Tell(Tone::Warning, format!("no spare copy of your changes is being kept: {problem}")))
        };
        let orphans = copies.iter().flat_map(|copies| recovery::orphans(copies));
        let preferences = folder.as_deref().map(Preferences::load).unwrap_or_default();
        let mut state = Self {
            document: None,
            jobs_opened: 0,
            settings: preferences.settings(),
            runs: Runs::default(),
            choice: Choice::default(),
            shop: Shop::default(),
            shop_failure: None,
            study: Study::default(),
            panes: Panes { workspace: Workspace::Plan, shows_job: true, shows_charts: true, job_tab: JobTab::Lists },
            reveals_fault: false,
            dialogs: orphans.map(|orphan| Dialog::Recover(Box::new(orphan))).collect(),
            news: None,
            export_kind: preferences.export_kind(),
            preferences,
            export_options: None,
            may_quit: false,
            folder,
            last_folder: None,
            lacks_system_dialog: false,
            recovery: copies.map(|copies| Recovery::start(copies, complain)),
            background,
        };
        state.read_shop();
        state
    }

    /// Whether the workspace in sight has a search going.
    pub(super) fn is_busy(&self) -> bool {
        match self.panes.workspace {
            Workspace::Plan => self.runs.is_running(),
            Workspace::Study => self.study.is_running(),
        }
    }

    /// What is being done in the background, other than searching.
    pub(super) fn doing(&self) -> Option<&str> {
        self.background.doing()
    }

    pub(super) fn export_options(&self, job: &Job) -> export::Options {
        let own = self.export_options.as_ref().filter(|(unit, _)| *unit == job.unit);
        own.map_or_else(|| export::Options::usual(job), |(_, options)| options.clone())
    }

    /// Takes in what other threads have to say.
    pub(super) fn receive(&mut self) {
        self.runs.receive(self.document.as_ref());
        self.appraise();
        self.follow_changes();
        self.study.receive();
        self.background.collect().into_iter().for_each(|command| self.apply(command));
    }

    /// Applies a frame's commands, and says whether there were any.
    pub(super) fn apply_all(&mut self, commands: Commands) -> bool {
        (self.reveals_fault, self.choice.reveals_lit) = (false, false);
        commands.0.into_iter().map(|command| self.apply(command)).count() > 0
    }

    pub(super) fn apply(&mut self, command: Command) {
        match command {
            Command::Edit(edit) => self.edit(edit),
            Command::Undo => self.travel(Document::undo),
            Command::Redo => self.travel(Document::redo),
            Command::ChangeByHand { from, to } => self.change_by_hand(&from, to),
            Command::DiscardByHand(plan) => self.discard_by_hand(&plan),
            Command::Progress(command) => self.record(command),
            Command::Shop(command) => self.use_shop(command),
            Command::EditBands(rows) => {
                let draft =
                    self.document.as_ref().and_then(|document| BandsDraft::new(document.job(), &self.shop, rows));
                self.dialogs.extend(draft.map(|draft| Dialog::Bands(Box::new(draft))));
            }
            Command::RevealFault => self.reveal_fault(),
            Command::Leave(next) => self.leave(next),
            Command::Save => self.save(None),
            Command::Browse(errand) => self.browse(errand),
            Command::TypePath(errand) => {
                self.lacks_system_dialog = true;
                self.browse(errand);
            }
            Command::UsePath(errand, path) => self.use_path(errand, path),
            Command::Opened(opened, path) => self.take_opened(*opened, path),
            Command::OpenAll(paths) => paths.into_iter().for_each(|path| self.use_path(Errand::Open, path)),
            Command::OpenedFolder(folder) => self.preview_folder(folder),
            Command::Paste(text) => self.paste(&text),
            Command::Answer(answer) => self.answer(answer),
            Command::Print => self.print_plan(),
            Command::SetExport(kind, options) => {
                self.export_kind = kind;
                self.change_preferences(|preferences| preferences.keep_export_kind(kind));
                self.export_options = self.runs.front().map(|front| (front.job.unit, options));
            }
            Command::Written(text, notes) if notes.is_empty() => self.tell(Tone::Good, text),
            Command::Written(title, notes) => {
                self.dialogs.push(Dialog::Message { tone: Tone::Warning, title, lines: notes })
            }
            Command::Run(command) => self.steer_run(command),
            Command::Choose(command) => self.choose(command),
            Command::SetSettings(settings) => {
                self.change_preferences(|preferences| preferences.keep_settings(&settings));
                self.settings = settings;
            }
            Command::Study(command) => self.steer_study(command),
            Command::SetPanes(panes) => {
                if (self.panes.workspace, panes.workspace) == (Workspace::Plan, Workspace::Study) {
                    self.study.begin_with(self.document.as_ref().map(|document| &**document.job()));
                }
                self.panes = panes;
                self.choice.is_comparing = false;
            }
            Command::SetPreferences(preferences) => self.change_preferences(|old| *old = preferences),
            Command::Open(dialog) => {
                if matches!(dialog, Dialog::Export | Dialog::Offcuts) {
                    // The plan in the dialog must not change with the next generation.
                    self.steer_run(RunCommand::Walk(0));
                }
                self.dialogs.push(dialog);
            }
            Command::Close => _ = self.dialogs.pop(),
            Command::Tell(tone, text) => self.tell(tone, text),
            Command::DismissNews => self.news = None,
        }
        self.appraise();
        self.follow_changes();
    }

    /// All that a project file would hold now.
    pub(super) fn saved(&self) -> Option<Saved> {
        let pin =
            |pin: &choice::Pin| (pin.letter, JobPlan { job: Arc::clone(&pin.job), plan: Arc::clone(&pin.rated.plan) });
        let (pins, limits) = (self.choice.pins.iter().map(pin).collect(), self.choice.limits.clone());
        Some(Saved { project: Arc::clone(self.project()?), run: self.runs.saved(), pins, limits })
    }

    /// Learns whether there is unsaved work, and keeps a copy of it.
    fn follow_changes(&mut self) {
        let unsaved = self.saved().zip(self.document.as_mut()).and_then(|(now, document)| {
            document.compare_with(&now);
            document.has_changes().then(|| (now, document.path.clone()))
        });
        if let Some(recovery) = &mut self.recovery {
            recovery.follow(unsaved, self.runs.is_running());
        }
    }

    fn tell(&mut self, tone: Tone, text: String) {
        self.news = Some(News { tone, text, since: Instant::now() });
    }

    fn change(&mut self, change: impl FnOnce(&mut Document)) {
        self.document.as_mut().map(change);
        // It was about the job as it stood.
        self.news.take_if(|news| news.tone == Tone::Error);
        if let Some(document) = &self.document {
            self.runs.compare_with(document.project());
            if !self.settings.method.0.tasks.contains(&document.job().task) {
                (self.settings.method, self.settings.parameters) = Default::default();
            }
        }
    }

    fn change_preferences(&mut self, change: impl FnOnce(&mut Preferences)) {
        let old = self.preferences.clone();
        change(&mut self.preferences);
        self.folder.iter().filter(|_| old != self.preferences).for_each(|folder| self.preferences.store(folder));
    }

    fn reveal_fault(&mut self) {
        let Some(fault) = self.document.as_ref().and_then(|document| document.faults().first()) else { return };
        let job_tab = match (fault.place, fault.field) {
            (Place::Machine, _) => JobTab::Machine,
            (Place::Job, "objectives") => JobTab::Search,
            (Place::Job, field) if field.starts_with("rates") => JobTab::Rates,
            _ => JobTab::Lists,
        };
        self.panes = Panes { shows_job: true, job_tab, ..self.panes };
        (self.reveals_fault, self.choice.is_comparing) = (true, false);
    }

    fn leave(&mut self, next: Next) {
        if !self.document.as_ref().is_some_and(Document::has_changes) {
            return self.go_on_to(next);
        }
        // Asking to close twice asks once.
        self.dialogs.retain(|dialog| !matches!(dialog, Dialog::Unsaved(_)));
        self.dialogs.push(Dialog::Unsaved(next));
    }

    /// Shows the plans, pins and limits of `saved`, and returns its document.
    fn take_up(&mut self, saved: &Saved, path: Option<PathBuf>) -> Document {
        self.read_shop();
        self.choice = Choice::of(saved);
        saved.run.iter().for_each(|run| self.runs.load(run));
        Document::of(saved, path)
    }

    /// Leaves the open job, whatever its changes.
    fn go_on_to(&mut self, next: Next) {
        // Any other dialog is about the job that is left.
        self.dialogs.retain(|dialog| matches!(dialog, Dialog::Recover(_) | Dialog::Message { .. } | Dialog::Import(_)));
        (self.runs, self.choice, self.news, self.settings.method, self.settings.parameters) = Default::default();
        self.jobs_opened += 1;
        self.panes = Panes { workspace: Workspace::Plan, shows_charts: true, job_tab: JobTab::Lists, ..self.panes };
        self.may_quit = matches!(next, Next::Quit);
        let example = if let Next::Example(example) = next { Some(example) } else { None };
        self.document = match next {
            Next::Start | Next::Quit => None,
            Next::New => Some(Document::new(self.new_job(), None)),
            Next::Job(document) => Some(*document),
            Next::Example(example) => Some(Document::new(example.job(), None)),
            Next::Front(front) => Some(self.take_up(&Saved::of_front(*front), None)),
            Next::Project(saved, path) => {
                self.change_preferences(|preferences| preferences.remember(&path));
                Some(self.take_up(&saved, Some(path)))
            }
            Next::Restore(orphan) => {
                let Orphan { saved, path, slot } = *orphan;
                if let Some(recovery) = &mut self.recovery {
                    recovery.adopt(slot);
                }
                Some(self.take_up(&saved, path).in_no_file())
            }
        };
        self.change(|_| {});
        self.renew_imports();
        if let Some(example) = example {
            (self.settings.method, self.runs.delay) = example.method();
            self.steer_run(RunCommand::Start);
        }
    }
}
