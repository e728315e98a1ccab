//! What the window remembers from one start to the next.

use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::formats::export::Kind;
use crate::formats::import::Rule;
use crate::formats::{read_bytes, write_atomically};
use crate::run::{MOST_THREADS, Settings};

const FILE: &str = "preferences.json";
const VERSION: u32 = 1;
const MOST_RECENT: usize = 8;
const MOST_OPERATIONS: usize = 200;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Theme {
    #[default]
    System,
    Light,
    Dark,
}

/// Fields that are missing take their defaults and unknown ones are passed over, so any version reads any other's.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Preferences {
    version: u32,
    pub(crate) theme: Theme,
    /// Whether paths are asked for in the window itself rather than in the system's file dialog.
    pub(crate) types_paths: bool,
    /// The latest first.
    pub(crate) recent: Vec<PathBuf>,
    pub(crate) window: Window,
    /// The time limit of a run.
    seconds: Option<f64>,
    threads: Option<usize>,
    /// The word for the kind of file that was last exported.
    export: String,
    /// What the user has said that the lines of drawings are for, the latest last.
    pub(super) operations: Vec<Rule>,
}

/// Its place is left to the desktop, since the screen that it was on may be gone.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Window {
    /// When it is not maximised, and at a zoom of 1.
    pub(crate) size: [f32; 2],
    pub(crate) is_maximised: bool,
    pub(crate) zoom: f32,
}

impl Window {
    pub(crate) const LEAST_SIZE: [f32; 2] = [960.0, 600.0];

    /// The file may have been edited.
    fn within_reason(self) -> Self {
        let size = [0, 1].map(|axis| self.size[axis].clamp(Self::LEAST_SIZE[axis], 16_384.0));
        Self { size, zoom: self.zoom.clamp(0.5, 3.0), ..self }
    }
}

impl Default for Window {
    fn default() -> Self {
        Self { size: [1440.0, 860.0], is_maximised: false, zoom: 1.0 }
    }
}

impl Default for Preferences {
    fn default() -> Self {
        let (theme, types_paths, recent, window, seconds, threads, export, operations) = Default::default();
        Self { version: VERSION, theme, types_paths, recent, window, seconds, threads, export, operations }
    }
}

impl Preferences {
    pub(crate) fn load(folder: &Path) -> Self {
        let bytes = read_bytes(&folder.join(FILE), 1).unwrap_or_default();
        let read: Self = serde_json::from_slice(&bytes).unwrap_or_default();
        Self { window: read.window.within_reason(), ..read }
    }

    pub(crate) fn with_window(&self, window: Window) -> Self {
        Self { window, ..self.clone() }
    }

    /// Only the budget is kept. A method suits few jobs, and a seed or a parameter would be forgotten behind its fold.
    pub(super) fn settings(&self) -> Settings {
        let time = self.seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        let threads = self.threads.filter(|threads| (1..=MOST_THREADS).contains(threads));
        Settings { time: time.filter(|time| !time.is_zero()), threads, ..Settings::default() }
    }

    pub(super) fn keep_settings(&mut self, settings: &Settings) {
        (self.seconds, self.threads) = (settings.time.map(|time| time.as_secs_f64()), settings.threads);
    }

    pub(super) fn export_kind(&self) -> Kind {
        Kind::ALL.iter().copied().find(|kind| kind.word() == self.export).unwrap_or(Kind::Pdf)
    }

    pub(super) fn keep_export_kind(&mut self, kind: Kind) {
        kind.word().clone_into(&mut self.export);
    }

    pub(super) fn keep_operations(&mut self, rules: &[Rule]) {
        rules.iter().for_each(|rule| rule.clone().add_to(&mut self.operations));
        self.operations.drain(..self.operations.len().saturating_sub(MOST_OPERATIONS));
    }

    /// None of the user's work is in here, so a failure is not worth interrupting them for.
    pub(super) fn store(&self, folder: &Path) {
        if let (Ok(()), Ok(bytes)) = (std::fs::create_dir_all(folder), serde_json::to_vec_pretty(self)) {
            let _ = write_atomically(&folder.join(FILE), &bytes);
        }
    }

    pub(super) fn remember(&mut self, path: &Path) {
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        // JSON cannot hold a path that is not Unicode.
        if path.to_str().is_some() {
            self.recent.retain(|known| *known != path);
            self.recent.insert(0, path);
            self.recent.truncate(MOST_RECENT);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_version_is_still_read() {
        let folder = tempfile::tempdir().unwrap();
        let text = r#"{"version": 1, "theme": "light", "types_paths": true, "recent": ["a.ron"], "newer": 0}"#;
        std::fs::write(folder.path().join(FILE), text).unwrap();
        let recent = vec!["a.ron".into()];
        let expected = Preferences { theme: Theme::Light, types_paths: true, recent, ..Preferences::default() };
        assert_eq!(Preferences::load(folder.path()), expected);
    }

    #[test]
    fn values_that_no_window_could_have_are_set_right() {
        let folder = tempfile::tempdir().unwrap();
        let text = r#"{"window": {"size": [1, 1e9], "zoom": 0}, "seconds": -1, "threads": 0, "export": "fax"}"#;
        std::fs::write(folder.path().join(FILE), text).unwrap();
        let read = Preferences::load(folder.path());
        assert_eq!(read.window, Window { size: [960.0, 16_384.0], is_maximised: false, zoom: 0.5 });
        assert_eq!((read.settings(), read.export_kind()), (Settings::default(), Kind::Pdf));
    }
}
