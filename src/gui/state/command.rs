//! Everything that can be asked of the window, by a view, a shortcut or work that has finished in the background.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use super::{Answer, ChoiceCommand, Design, Dialog, Errand, Next, Panes, Preferences, ShopTab};
use crate::formats::export;
use crate::formats::import::{Folder, Opened};
use crate::gui::kit::widgets::Tone;
use crate::model::{Job, Plan};
use crate::project::{Leftover, PlanSheets};
use crate::run::Settings;
use crate::shop::Shop;
use crate::solvers::published::gomez::{RuleSet, Training};

pub(crate) enum Command {
    Edit(Box<dyn FnOnce(&mut Job) + Send>),
    Undo,
    Redo,
    /// Opens the banding dialog for these rows of parts.
    EditBands(Vec<usize>),
    /// Shows the field of the job's first fault.
    RevealFault,
    /// `to` takes the place of `from` among the plans beside the front, or joins them, and is chosen.
    ChangeByHand {
        from: Arc<Plan>,
        to: Arc<Plan>,
    },
    DiscardByHand(Arc<Plan>),
    Progress(ProgressCommand),
    Shop(ShopCommand),

    /// Leaves the open job, after asking about its changes.
    Leave(Next),
    Save,
    /// Asks for a path.
    Browse(Errand),
    UsePath(Errand, PathBuf),
    /// The system turned out to have no file dialog.
    TypePath(Errand),
    OpenAll(Vec<PathBuf>),
    Opened(Box<Opened>, PathBuf),
    OpenedFolder(Folder),
    Paste(String),
    /// Answers the topmost dialog, whose question is about something that it holds.
    Answer(Answer),
    SetExport(export::Kind, export::Options),
    /// Opens the cutting plan in the system's PDF viewer.
    Print,
    /// A file has been written, with these notes for the user.
    Written(String, Vec<String>),

    Run(RunCommand),
    Choose(ChoiceCommand),
    SetSettings(Settings),
    Study(StudyCommand),

    SetPanes(Panes),
    SetPreferences(Preferences),
    Open(Dialog),
    /// Closes the topmost dialog.
    Close,
    /// Passing news, which needs no answer.
    Tell(Tone, String),
    DismissNews,
}

pub(crate) enum RunCommand {
    Start,
    /// Goes on from the present front, within the limits and around the locked patterns.
    KeepGoing,
    Stop,
    Pause,
    Resume,
    /// One generation: of a new run, if none is going.
    Step,
    /// How long each generation is held.
    SetDelay(Duration),
    Pick(Arc<Plan>),
    /// Picks the plan this many places along from the chosen one, passing over those outside the limits.
    Walk(isize),
    /// Goes back to the kept generation with this number, or with none returns to the latest.
    Rewind(Option<u64>),
    /// Whether the layout follows the method's best of the moment.
    Follow(bool),
    /// Makes the earlier run at this index the present one.
    Recall(usize),
    ForgetEarlier,
}

/// What happens at the saw. Sheets are known by their numbers.
pub(crate) enum ProgressCommand {
    Cut(Arc<PlanSheets>, BTreeSet<usize>),
    Uncut(Vec<usize>),
    /// Locks this many of a pattern's sheets, and unlocks the others.
    Lock {
        sheets: Arc<PlanSheets>,
        pattern: usize,
        count: usize,
    },
    UnlockAll,
    Spoil {
        sheet: usize,
        placement: usize,
        is_spoiled: bool,
    },
    /// Says whether a leftover is gone.
    Discard(Leftover, bool),
    /// Forgets all that is cut, as for a repeat order.
    StartAfresh,
}

pub(crate) enum ShopCommand {
    /// Another window may have changed it.
    Refresh,
    Show(ShopTab),
    Change(Box<dyn FnOnce(&mut Shop) + Send>),
    UseMachine(String),
    /// Gives the job the stock that it lacks: of one material, or of all that its parts name.
    Restock(Option<String>),
    AskToFinish,
    TakeBack,
}

/// What adds jobs, starts or stops is for the tab in sight.
pub(crate) enum StudyCommand {
    ShowTraining(bool),
    /// Jobs, and where they came from.
    Add(Vec<Job>, String),
    AddFile(Box<Opened>, PathBuf),
    AddFolder(PathBuf),
    Start,
    Stop,

    SetDesign(Design),

    SetTraining(Training),
    /// So many jigsaws take the place of the jobs to train on.
    Generate(u32),
    Pick(RuleSet),
    /// Which of the jobs the chosen rule set is shown on.
    ShowJob(usize),
    OpenRules(PathBuf),
    SaveRules(PathBuf),
    /// Hands the rule sets to `mohh`.
    UseRules,
}

/// The commands of one frame, in order.
#[derive(Default)]
pub(crate) struct Commands(pub(super) Vec<Command>);

impl Commands {
    pub(crate) fn push(&mut self, command: Command) {
        self.0.push(command);
    }

    pub(crate) fn edit(&mut self, edit: impl FnOnce(&mut Job) + Send + 'static) {
        self.push(Command::Edit(Box::new(edit)));
    }

    /// Sets a field of the job, if there is a new `value` for it.
    pub(crate) fn set<T: Send + 'static>(&mut self, value: Option<T>, field: fn(&mut Job) -> &mut T) {
        if let Some(value) = value {
            self.edit(move |job| *field(job) = value);
        }
    }

    pub(crate) fn run(&mut self, command: RunCommand) {
        self.push(Command::Run(command));
    }

    pub(crate) fn choose(&mut self, command: ChoiceCommand) {
        self.push(Command::Choose(command));
    }

    pub(crate) fn record(&mut self, command: ProgressCommand) {
        self.push(Command::Progress(command));
    }

    pub(crate) fn change_shop(&mut self, change: impl FnOnce(&mut Shop) + Send + 'static) {
        self.push(Command::Shop(ShopCommand::Change(Box::new(change))));
    }

    pub(crate) fn append(&mut self, mut later: Self) {
        self.0.append(&mut later.0);
    }
}
