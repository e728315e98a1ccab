//! The window as a user meets it, with no display: widgets are found by their accessible names.

mod access;
mod bars;
mod by_hand;
mod deciding;
mod editing;
mod files;
mod running;
mod sawing;
mod studying;
mod walks;
mod week;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use egui::accesskit::Role;
use egui::{Event, Key, Modifiers};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use tempfile::TempDir;

use super::App;
use super::state::{Command, Document, Run, State};
use crate::examples::EXAMPLES;
use crate::model::{Front, Job};
use crate::run::Settings;

/// Only a test that has gone wrong waits this long.
const PATIENCE: Duration = Duration::from_secs(120);

struct Window {
    harness: Harness<'static, App>,
    /// Holds the window's own files, and the user's.
    folder: TempDir,
}

fn example(title: &str) -> Job {
    EXAMPLES.iter().find(|example| example.file.title.starts_with(title)).unwrap().job()
}

impl Window {
    fn new() -> Self {
        Self::in_folder(tempfile::tempdir().unwrap())
    }

    fn in_folder(folder: TempDir) -> Self {
        let own = folder.path().join("cutfront");
        let harness = Harness::builder().with_size([1280.0, 720.0]).build_eframe(|creation| {
            let mut app = App::new(&creation.egui_ctx, Some(own), None);
            let mut preferences = app.state.preferences.clone();
            preferences.types_paths = true;
            app.state.apply(Command::SetPreferences(preferences));
            app.state.apply(Command::SetSettings(budget("auto", 3000)));
            app
        });
        Self { harness, folder }
    }

    fn with(job: Job) -> Self {
        let mut window = Self::new();
        window.apply(Command::Leave(Document::new(job, None).into()));
        window
    }

    /// Ends without being asked to close, and starts again.
    fn restarted(self) -> Self {
        drop(self.harness);
        Self::in_folder(self.folder)
    }

    fn state(&self) -> &State {
        &self.harness.state().state
    }

    fn job(&self) -> &Job {
        self.state().document.as_ref().unwrap().job()
    }

    fn run(&self) -> &Run {
        self.state().runs.present.as_ref().unwrap()
    }

    fn front(&self) -> &Front {
        self.state().runs.front().unwrap()
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn settle(&mut self) {
        self.harness.run_steps(3);
    }

    fn wait_until(&mut self, is_done: impl Fn(&State) -> bool) {
        let start = Instant::now();
        while !is_done(self.state()) {
            assert!(start.elapsed() < PATIENCE, "the window never got there");
            std::thread::sleep(Duration::from_millis(10));
            self.harness.step();
        }
        self.settle();
    }

    fn wait_for_rest(&mut self) {
        self.wait_until(|state| !state.is_busy() && state.doing().is_none());
    }

    fn apply(&mut self, command: Command) {
        self.harness.state_mut().state.apply(command);
        self.settle();
    }

    /// Of several widgets with this name, the one that is drawn last.
    #[track_caller]
    fn click(&mut self, name: &str) {
        let Some(widget) = self.harness.query_all_by_label(name).last() else { panic!("nothing is named {name:?}") };
        widget.click();
        self.settle();
    }

    fn shows(&self, text: &str) -> bool {
        self.harness.query_all_by_label_contains(text).next().is_some()
    }

    fn send(&mut self, event: Event) {
        self.harness.event(event);
        self.settle();
    }

    fn press(&mut self, key: Key) {
        self.harness.key_press(key);
        self.settle();
    }

    fn shortcut(&mut self, key: Key) {
        self.harness.key_press_modifiers(Modifiers::COMMAND, key);
        self.settle();
    }

    /// Tabs and line ends are pressed as keys.
    fn type_in(&mut self, text: &str) {
        for piece in text.split_inclusive(['\t', '\n']) {
            let word = piece.trim_end_matches(['\t', '\n']);
            if !word.is_empty() {
                self.send(Event::Text(word.to_owned()));
            }
            match piece.chars().last() {
                Some('\t') => self.press(Key::Tab),
                Some('\n') => self.press(Key::Enter),
                _ => {}
            }
        }
    }

    fn fill(&mut self, field: &str, text: &str) {
        self.harness.get_by_role_and_label(Role::TextInput, field).click();
        self.settle();
        self.shortcut(Key::A);
        self.type_in(&format!("{text}\n"));
    }

    /// Answers the dialog that asks for a path.
    fn give_path(&mut self, path: &Path) {
        self.type_in(&format!("{}\n", path.display()));
        self.wait_until(|state| state.doing().is_none());
    }

    fn solve(&mut self) {
        self.click("Run");
        self.wait_for_rest();
    }
}

fn budget(method: &str, evaluations: u64) -> Settings {
    Settings {
        method: method.parse().unwrap(),
        evaluations: Some(evaluations),
        threads: Some(1),
        ..Settings::default()
    }
}
