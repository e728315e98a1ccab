//! The program, run as a user would run it, in a folder of its own.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use cutfront::{Job, read_job};
use tempfile::TempDir;

pub(crate) const PROGRAM: &str = env!("CARGO_BIN_EXE_cutfront");

/// A file or folder of the repository.
pub(crate) fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A temporary folder in which the program runs.
pub(crate) struct Folder(TempDir);

#[derive(Debug)]
pub(crate) struct Outcome {
    pub(crate) status: i32,
    /// Standard output.
    pub(crate) output: String,
    /// Standard error.
    pub(crate) messages: String,
}

impl Folder {
    pub(crate) fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// A copy of a folder of the repository.
    pub(crate) fn copy_of(source: &str) -> Self {
        let folder = Self::new();
        copy(&in_repository(source), folder.root());
        folder
    }

    pub(crate) fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        fs::write(self.path(name), contents).unwrap();
        self
    }

    pub(crate) fn root(&self) -> &Path {
        self.0.path()
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.root().join(name)
    }

    pub(crate) fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.path(name)).unwrap()).into_owned()
    }

    /// The program, with the words of `line` as its arguments.
    pub(crate) fn command(&self, line: &str) -> Command {
        let mut command = Command::new(PROGRAM);
        command.args(line.split(' ')).current_dir(self.root());
        command
    }

    pub(crate) fn run(&self, line: &str) -> Outcome {
        let result = self.command(line).output().unwrap();
        let [output, messages] = [result.stdout, result.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Outcome { status: result.status.code().unwrap(), output, messages }
    }

    /// Runs `line`, which must end with `status` and say each of `words` on standard error.
    #[track_caller]
    pub(crate) fn expect(&self, line: &str, status: i32, words: &[&str]) -> Outcome {
        let outcome = self.run(line);
        let says_all = words.iter().all(|word| outcome.messages.contains(word));
        assert!(outcome.status == status && says_all, "`{line}` gave {}: {}", outcome.status, outcome.messages);
        outcome
    }

    /// The job that `convert` makes of `arguments`, with each of `notes` on standard error.
    #[track_caller]
    pub(crate) fn convert(&self, arguments: &str, notes: &[&str]) -> Job {
        self.expect(&format!("convert {arguments} --out job.json"), 0, notes);
        read_job(self.path("job.json")).unwrap()
    }
}

fn copy(source: &Path, target: &Path) {
    fs::create_dir_all(target).unwrap();
    for entry in fs::read_dir(source).unwrap().map(Result::unwrap) {
        if entry.path().is_dir() {
            copy(&entry.path(), &target.join(entry.file_name()));
        } else {
            fs::copy(entry.path(), target.join(entry.file_name())).unwrap();
        }
    }
}

/// One of the example jobs.
pub(crate) fn instance(name: &str) -> cutfront::Job {
    cutfront::read_job(in_repository(&format!("instances/{name}"))).unwrap()
}
