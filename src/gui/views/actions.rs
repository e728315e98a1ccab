//! The actions of the menus, each with its name, its keys and the state in which it applies.

use egui::{Event, Key, KeyboardShortcut, Modifiers, Ui};

use crate::gui::state::{
    ChoiceCommand, Command, Commands, Dialog, Document, Errand, JobTab, LossesDraft, Next, Panes, ProgressCommand,
    RunCommand, ShopCommand, ShopTab, State, StudyCommand, Workspace,
};
use crate::project::has_sheets;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Action {
    New,
    Open,
    OpenFolder,
    Save,
    SaveAs,
    SaveFront,
    Export,
    Print,
    KeepOffcuts,
    CloseJob,
    Quit,
    Undo,
    Redo,
    RunOrStop,
    KeepGoing,
    PauseOrResume,
    Step,
    PreviousPlan,
    NextPlan,
    Pin,
    Compare,
    ClearLimits,
    UnlockAll,
    Losses,
    Finish,
    StartAfresh,
    Shop(ShopTab),
    Restock,
    Rates,
    Workspace,
    JobPanel,
    Charts,
    Help,
}

const SHIFTED: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);

/// An action's first keys are the ones shown. Keys with Shift come first, since those without would match them too.
const KEYS: [(Action, Modifiers, Key); 24] = [
    (Action::KeepGoing, Modifiers::SHIFT, Key::F5),
    (Action::Compare, SHIFTED, Key::K),
    (Action::Pin, Modifiers::COMMAND, Key::K),
    (Action::SaveAs, SHIFTED, Key::S),
    (Action::Redo, SHIFTED, Key::Z),
    (Action::Redo, Modifiers::COMMAND, Key::Y),
    (Action::New, Modifiers::COMMAND, Key::N),
    (Action::Open, Modifiers::COMMAND, Key::O),
    (Action::Save, Modifiers::COMMAND, Key::S),
    (Action::Export, Modifiers::COMMAND, Key::E),
    (Action::Print, Modifiers::COMMAND, Key::P),
    (Action::CloseJob, Modifiers::COMMAND, Key::W),
    (Action::Quit, Modifiers::COMMAND, Key::Q),
    (Action::Undo, Modifiers::COMMAND, Key::Z),
    (Action::RunOrStop, Modifiers::NONE, Key::F5),
    (Action::RunOrStop, Modifiers::COMMAND, Key::Enter),
    (Action::PauseOrResume, Modifiers::NONE, Key::F6),
    (Action::Step, Modifiers::NONE, Key::F7),
    (Action::JobPanel, Modifiers::COMMAND, Key::B),
    (Action::Charts, Modifiers::COMMAND, Key::L),
    (Action::PreviousPlan, Modifiers::COMMAND, Key::PageUp),
    (Action::NextPlan, Modifiers::COMMAND, Key::PageDown),
    (Action::Workspace, Modifiers::COMMAND, Key::T),
    (Action::Help, Modifiers::NONE, Key::F1),
];

impl Action {
    pub(super) fn name(self, state: &State) -> &'static str {
        match self {
            Self::New => "New job",
            Self::Open => "Open…",
            Self::OpenFolder => "Open a folder of drawings…",
            Self::Save => "Save",
            Self::SaveAs => "Save as…",
            Self::SaveFront => "Save the front…",
            Self::Export => "Export…",
            Self::Print => "Print the cutting plan…",
            Self::KeepOffcuts => "Keep offcuts…",
            Self::CloseJob => "Close the job",
            Self::Quit => "Quit",
            Self::Undo => "Undo",
            Self::Redo => "Redo",
            Self::RunOrStop if state.is_busy() => "Stop",
            Self::RunOrStop => "Run",
            Self::PauseOrResume if state.runs.is_paused() => "Resume",
            Self::PauseOrResume => "Pause",
            Self::Step => "Step one generation",
            Self::KeepGoing => "Keep going",
            Self::PreviousPlan => "Previous plan",
            Self::NextPlan => "Next plan",
            Self::Pin if is_chosen_pinned(state) => "Unpin the chosen plan",
            Self::Pin => "Pin the chosen plan",
            Self::Compare if state.choice.is_comparing => "Back to the front",
            Self::Compare => "Compare the pinned plans",
            Self::ClearLimits => "Clear the limits",
            Self::UnlockAll => "Unlock all patterns",
            Self::Losses => "Spoiled parts…",
            Self::Finish if state.is_finished() => "Take the finish back",
            Self::Finish => "Finish the job…",
            Self::StartAfresh => "Cut the job again from the start",
            Self::Shop(ShopTab::Machines) => "Machines…",
            Self::Shop(ShopTab::Materials) => "Materials…",
            Self::Shop(ShopTab::Rack) => "Rack of offcuts…",
            Self::Restock => "Take stock from the shop",
            Self::Rates => "Set the shop's rates",
            Self::Workspace if state.panes.workspace == Workspace::Study => "Go to the plan",
            Self::Workspace => "Go to the study",
            Self::JobPanel if state.panes.shows_job => "Hide the job panel",
            Self::JobPanel => "Show the job panel",
            Self::Charts if state.panes.shows_charts => "Enlarge the layout",
            Self::Charts => "Show the front again",
            Self::Help => "Keys and gestures",
        }
    }

    pub(super) fn keys(self, ui: &Ui) -> String {
        let first = KEYS.iter().find(|(action, ..)| *action == self);
        first.map(|&(_, modifiers, key)| ui.format_shortcut(&KeyboardShortcut::new(modifiers, key))).unwrap_or_default()
    }

    pub(super) fn applies(self, state: &State) -> bool {
        let document = state.document.as_ref().filter(|_| state.panes.workspace == Workspace::Plan);
        let front = document.and(state.runs.front());
        let has_cut_sheets = document.is_some_and(|document| document.project().has_cut_sheets());
        match self {
            Self::New | Self::Open | Self::OpenFolder | Self::Quit | Self::Workspace | Self::Help | Self::Shop(_) => {
                true
            }
            Self::Save | Self::SaveAs | Self::CloseJob | Self::JobPanel | Self::Step | Self::Rates => {
                document.is_some()
            }
            Self::SaveFront | Self::Export | Self::Print | Self::Charts | Self::Pin => front.is_some(),
            Self::PreviousPlan | Self::NextPlan => front.is_some_and(|front| front.plans.len() > 1),
            Self::KeepGoing => document.is_some() && state.runs.can_keep_going(),
            Self::Compare => front.is_some() && !state.choice.pins.is_empty(),
            Self::ClearLimits => document.is_some() && !state.choice.limits.is_empty(),
            Self::UnlockAll => document.is_some_and(|document| document.project().has_locks()),
            Self::Losses => has_cut_sheets && !state.is_finished(),
            Self::Finish if has_cut_sheets || (document.is_some() && state.is_finished()) => true,
            Self::Finish => front.is_some_and(|front| has_sheets(&front.job) && !state.runs.is_stale),
            Self::StartAfresh => has_cut_sheets,
            Self::Restock => document.is_some_and(|document| !document.job().parts.is_empty()),
            Self::KeepOffcuts => front.is_some_and(|front| !front.job.task.has_open_length()),
            Self::Undo => document.is_some_and(Document::can_undo),
            Self::Redo => document.is_some_and(Document::can_redo),
            Self::RunOrStop => document.is_some() || state.panes.workspace == Workspace::Study,
            Self::PauseOrResume => document.is_some() && state.runs.is_running(),
        }
    }

    pub(super) fn command(self, state: &State) -> Command {
        let is_study = state.panes.workspace == Workspace::Study;
        match self {
            Self::New => Command::Leave(Next::New),
            Self::Open => Command::Browse(Errand::Open),
            Self::OpenFolder => Command::Browse(Errand::OpenFolder),
            Self::Save => Command::Save,
            Self::SaveAs => Command::Browse(Errand::SaveJob(None)),
            Self::SaveFront => Command::Browse(Errand::SaveFront),
            Self::Print => Command::Print,
            Self::Export => Command::Open(Dialog::Export),
            Self::KeepOffcuts => Command::Open(Dialog::Offcuts),
            Self::CloseJob => Command::Leave(Next::Start),
            Self::Quit => Command::Leave(Next::Quit),
            Self::Undo => Command::Undo,
            Self::Redo => Command::Redo,
            Self::RunOrStop if is_study => {
                Command::Study(if state.is_busy() { StudyCommand::Stop } else { StudyCommand::Start })
            }
            Self::RunOrStop => Command::Run(if state.is_busy() { RunCommand::Stop } else { RunCommand::Start }),
            Self::PauseOrResume => {
                Command::Run(if state.runs.is_paused() { RunCommand::Resume } else { RunCommand::Pause })
            }
            Self::Step => Command::Run(RunCommand::Step),
            Self::KeepGoing => Command::Run(RunCommand::KeepGoing),
            Self::PreviousPlan => Command::Run(RunCommand::Walk(-1)),
            Self::NextPlan => Command::Run(RunCommand::Walk(1)),
            Self::Pin => Command::Choose(ChoiceCommand::TogglePin),
            Self::Compare => Command::Choose(ChoiceCommand::Compare(!state.choice.is_comparing)),
            Self::ClearLimits => Command::Choose(ChoiceCommand::ClearLimits),
            Self::UnlockAll => Command::Progress(ProgressCommand::UnlockAll),
            Self::Losses => Command::Open(Dialog::Losses(LossesDraft::default())),
            Self::Finish if state.is_finished() => Command::Shop(ShopCommand::TakeBack),
            Self::Finish => Command::Shop(ShopCommand::AskToFinish),
            Self::StartAfresh => Command::Progress(ProgressCommand::StartAfresh),
            Self::Shop(tab) => Command::Shop(ShopCommand::Show(tab)),
            Self::Restock => Command::Shop(ShopCommand::Restock(None)),
            Self::Rates => Command::SetPanes(Panes { shows_job: true, job_tab: JobTab::Rates, ..state.panes }),
            Self::Workspace => Command::SetPanes(Panes {
                workspace: if is_study { Workspace::Plan } else { Workspace::Study },
                ..state.panes
            }),
            Self::JobPanel => Command::SetPanes(Panes { shows_job: !state.panes.shows_job, ..state.panes }),
            Self::Charts => Command::SetPanes(Panes { shows_charts: !state.panes.shows_charts, ..state.panes }),
            Self::Help => Command::Open(Dialog::Help),
        }
    }

    pub(super) fn menu_item(self, ui: &mut Ui, state: &State, commands: &mut Commands) {
        let item = egui::Button::new(self.name(state)).shortcut_text(self.keys(ui));
        if ui.add_enabled(self.applies(state), item).clicked() {
            commands.push(self.command(state));
        }
    }
}

fn is_chosen_pinned(state: &State) -> bool {
    state.runs.present.as_ref().and_then(|run| state.choice.pin_on(run.chosen()?)).is_some()
}

/// Takes the menus' keys before any view sees them.
pub(super) fn take_shortcuts(ui: &Ui, state: &State, commands: &mut Commands) {
    let is_typing = ui.text_edit_focused();
    for (action, modifiers, key) in KEYS {
        // A text input has an undo of its own.
        let is_for_text = is_typing && matches!(action, Action::Undo | Action::Redo);
        // A key is taken even where its action does not apply, or Shift+F5 would then count as F5.
        if !is_for_text && ui.input_mut(|input| input.consume_key(modifiers, key)) && action.applies(state) {
            if is_typing {
                ui.memory_mut(|memory| memory.stop_text_input());
            }
            commands.push(action.command(state));
        }
    }
}

/// Takes what no view has wanted: dropped files, pasted lists, and the arrow keys, which walk along the front.
pub(super) fn take_the_rest(ui: &Ui, state: &State, commands: &mut Commands) {
    let is_study = state.panes.workspace == Workspace::Study;
    let (is_typing, has_focus) = (ui.text_edit_focused(), ui.memory(|memory| memory.focused().is_some()));
    ui.input(|input| {
        for file in &input.raw.dropped_files {
            commands.push(Command::UsePath(
                if is_study { Errand::AddToStudy } else { Errand::Open },
                file.path().to_owned(),
            ));
        }
        for event in input.events.iter().filter(|_| !is_typing && !is_study) {
            match event {
                Event::WindowFocused(true) => commands.push(Command::Shop(ShopCommand::Refresh)),
                Event::Paste(text) => commands.push(Command::Paste(text.clone())),
                Event::Key { key, pressed: true, .. } if !has_focus => match key {
                    Key::ArrowLeft | Key::ArrowUp => commands.run(RunCommand::Walk(-1)),
                    Key::ArrowRight | Key::ArrowDown => commands.run(RunCommand::Walk(1)),
                    Key::Home => commands.run(RunCommand::Walk(isize::MIN)),
                    Key::End => commands.run(RunCommand::Walk(isize::MAX)),
                    _ => {}
                },
                _ => {}
            }
        }
    });
}
