//! All that the window knows. It changes only in [`State::apply`], so menus, keys, undo and tests share one door.

mod background;
mod choice;
mod command;
mod dialog;
mod document;
mod files;
pub(crate) mod import;
mod importing;
mod preferences;
mod recovery;
mod run;
mod runs;
mod study;

use std::path::PathBuf;
use std::time::Instant;

use self::background::Background;
pub(super) use self::choice::{Choice, ChoiceCommand};
pub(super) use self::command::{Answer, Command, Commands, Next, RunCommand};
pub(super) use self::dialog::{BandsDraft, Dialog, PathDraft, finished_size};
pub(super) use self::document::Document;
pub(super) use self::files::Errand;
pub(super) use self::import::{Import, Joining};
pub(super) use self::preferences::{Preferences, Theme, Window};
use self::recovery::{Orphan, Recovery};
pub(super) use self::run::{Phase, Run};
pub(super) use self::runs::Runs;
pub(super) use self::study::{Design, Study, StudyCommand};
use super::kit::widgets::Tone;
use crate::formats::export;
use crate::model::{Job, Place, Unit};
use crate::run::Settings;

pub(super) struct State {
    pub(super) document: Option<Document>,
    /// Changes when another job is opened, which tells views to start afresh.
    pub(super) jobs_opened: u64,
    pub(super) settings: Settings,
    pub(super) runs: Runs,
    pub(super) choice: Choice,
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
        let complain = move |problem| {
            send(Command::Tell(Tone::Warning, format!("no spare copy of your changes is being kept: {problem}")))
        };
        let orphans = copies.iter().flat_map(|copies| recovery::orphans(copies));
        let preferences = folder.as_deref().map(Preferences::load).unwrap_or_default();
        Self {
            document: None,
            jobs_opened: 0,
            settings: preferences.settings(),
            runs: Runs::default(),
            choice: Choice::default(),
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
        }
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
            Command::Edit(edit) => self.change(|document| document.edit(edit)),
            Command::Undo => self.change(Document::undo),
            Command::Redo => self.change(Document::redo),
            Command::EditBands(rows) => {
                let draft = self.document.as_ref().and_then(|document| BandsDraft::new(document.job(), rows));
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
            Command::Paste(text) => self.paste(&text),
            Command::Answer(answer) => self.answer(answer),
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
    }

    fn tell(&mut self, tone: Tone, text: String) {
        self.news = Some(News { tone, text, since: Instant::now() });
    }

    fn change(&mut self, change: impl FnOnce(&mut Document)) {
        self.document.as_mut().map(change);
        // It was about the job as it stood.
        self.news.take_if(|news| news.tone == Tone::Error);
        self.recovery.iter().for_each(|recovery| recovery.follow(self.document.as_ref()));
        if let Some(document) = &self.document {
            self.runs.compare_with(document.job());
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
            Next::Job(document) => Some(*document),
            Next::Example(example) => Some(Document::new(example.job(), None)),
            Next::Front(front) => {
                let document = Document::new(front.job.clone(), None);
                self.runs.load(*front);
                Some(document)
            }
            Next::Restore(orphan) => {
                let Orphan { job, path, slot } = *orphan;
                if let Some(recovery) = &self.recovery {
                    recovery.adopt(slot);
                }
                Some(Document::unsaved(job, path))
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
