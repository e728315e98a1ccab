//! A copy of unsaved work, which the next start offers back if this one is killed.
//!
//! Each window keeps its copy in a folder of its own, and holds a lock on a file there. The system releases the lock
//! when the process ends in any way, so a folder that can be locked was left behind, and an open window's never is.

use std::fmt::Display;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::thread::JoinHandle;

use crossbeam_channel::{Sender, unbounded};
use serde::{Deserialize, Serialize};

use crate::formats::{FileError, native, read_bytes, write_atomically};
use crate::geometry::Length;
use crate::model::Job;
use crate::project::{Project, Saved};

const VERSION: u32 = 2;
const LOCK: &str = "lock";
const COPY: &str = "unsaved.json";

#[derive(Serialize, Deserialize)]
struct CopyFile {
    version: u32,
    /// Where the job was last saved.
    path: Option<PathBuf>,
    /// In version 1, the text of a job file.
    #[serde(skip_serializing_if = "Option::is_none")]
    job: Option<String>,
    /// A job file cannot hold a size that is still to be typed. These, counted as by [`sizes`], hold a stand-in.
    blank_sizes: Vec<usize>,
    /// From version 2, the text of a project file.
    project: Option<String>,
}

fn sizes(job: &mut Job) -> impl Iterator<Item = &mut Length> {
    let of_parts = job.parts.iter_mut().flat_map(|part| [&mut part.length, &mut part.width]);
    of_parts.chain(job.stock.iter_mut().map(|stock| &mut stock.width))
}

/// Why a copy was not written.
#[derive(Debug, thiserror::Error)]
enum CopyError {
    #[error(transparent)]
    Content(#[from] native::Flaw),
    #[error(transparent)]
    Text(#[from] serde_json::Error),
    #[error(transparent)]
    File(#[from] FileError),
}

fn encode(saved: &Saved, path: Option<PathBuf>) -> Result<Vec<u8>, CopyError> {
    let (mut job, mut blank_sizes) = (Job::clone(&saved.project.job), Vec::new());
    for (index, size) in sizes(&mut job).enumerate().filter(|(_, size)| **size == Length::ZERO) {
        *size = Length::whole(1);
        blank_sizes.push(index);
    }
    let project = Arc::new(Project { job: Arc::new(job), ..Project::clone(&saved.project) });
    let project = Some(native::project_text(&Saved { project, ..saved.clone() })?);
    let path = path.filter(|path| path.to_str().is_some());
    Ok(serde_json::to_vec(&CopyFile { version: VERSION, path, job: None, blank_sizes, project })?)
}

fn decode(bytes: &[u8]) -> Option<(Saved, Option<PathBuf>)> {
    let file = serde_json::from_slice::<CopyFile>(bytes).ok().filter(|file| file.version <= VERSION)?;
    let mut saved = match file.project {
        Some(text) => native::parse_project(&text).ok()?,
        None => Saved::new(Project::new(native::parse_job(&file.job?).ok()?)),
    };
    if !file.blank_sizes.is_empty() {
        let sizes = sizes(Arc::make_mut(&mut Arc::make_mut(&mut saved.project).job)).enumerate();
        for (_, size) in sizes.filter(|(index, _)| file.blank_sizes.binary_search(index).is_ok()) {
            *size = Length::ZERO;
        }
    }
    Some((saved, file.path))
}

/// A folder for one copy, locked for as long as this lives.
pub(crate) struct Slot {
    folder: PathBuf,
    lock: File,
}

impl Slot {
    fn create(root: &Path) -> io::Result<Self> {
        fs::create_dir_all(root)?;
        Self::claim(tempfile::Builder::new().prefix("window-").tempdir_in(root)?.keep())
    }

    fn claim(folder: PathBuf) -> io::Result<Self> {
        let lock = File::create(folder.join(LOCK))?;
        lock.try_lock()?;
        Ok(Self { folder, lock })
    }

    pub(super) fn remove(self) {
        drop(self.lock);
        let _ = fs::remove_dir_all(self.folder);
    }
}

/// Work that an earlier window left behind. It stays on the disk until its slot is removed.
pub(crate) struct Orphan {
    pub(crate) saved: Saved,
    pub(super) path: Option<PathBuf>,
    pub(super) slot: Slot,
}

/// A copy that cannot be read, such as a newer version's, is left where it is.
pub(super) fn orphans(root: &Path) -> Vec<Orphan> {
    let adopt = |entry: fs::DirEntry| {
        let bytes = read_bytes(&entry.path().join(COPY), 2 * native::FRONT_MEGABYTES).ok()?;
        let slot = Slot::claim(entry.path()).ok()?;
        decode(&bytes).map(|(saved, path)| Orphan { saved, path, slot })
    };
    fs::read_dir(root).into_iter().flatten().flatten().filter_map(adopt).collect()
}

enum Order {
    Keep(Box<Saved>, Option<PathBuf>),
    Forget,
    /// Go on in this slot, whose copy has been restored.
    Adopt(Slot),
}

/// Writes this window's copy on a thread of its own, so that typing never waits for the disk.
pub(super) struct Recovery {
    orders: Option<Sender<Order>>,
    writer: Option<JoinHandle<()>>,
    /// What the copy holds.
    kept: Option<Saved>,
}

impl Recovery {
    /// `complain` is told when copies begin to fail.
    pub(super) fn start(root: PathBuf, complain: impl Fn(&dyn Display) + Send + 'static) -> Self {
        let (sender, orders) = unbounded();
        let writer = std::thread::spawn(move || {
            let (mut slot, mut is_failing) = (None::<Slot>, false);
            for order in &orders {
                match order {
                    Order::Adopt(adopted) => slot.replace(adopted).into_iter().for_each(Slot::remove),
                    Order::Forget => slot.take().into_iter().for_each(Slot::remove),
                    // A newer order is waiting.
                    Order::Keep(..) if !orders.is_empty() => {}
                    Order::Keep(saved, path) => {
                        let failure = write(&root, &mut slot, &saved, path).err();
                        let was_failing = std::mem::replace(&mut is_failing, failure.is_some());
                        failure.into_iter().filter(|_| !was_failing).for_each(|error| complain(&error));
                    }
                }
            }
        });
        Self { orders: Some(sender), writer: Some(writer), kept: None }
    }

    /// Keeps a copy of the `unsaved` work and its path, or else none. A front that `is_changing` all the time is
    /// copied only along with another change.
    pub(super) fn follow(&mut self, unsaved: Option<(Saved, Option<PathBuf>)>, is_changing: bool) {
        let is_kept = |now: &Saved| {
            self.kept.as_ref().is_some_and(|kept| kept.has_project_of(now) && (is_changing || kept.has_run_of(now)))
        };
        match unsaved {
            Some((now, _)) if is_kept(&now) => {}
            Some((now, path)) => {
                self.order(Order::Keep(Box::new(now.clone()), path));
                self.kept = Some(now);
            }
            None => self.kept.take().into_iter().for_each(|_| self.order(Order::Forget)),
        }
    }

    pub(super) fn adopt(&mut self, slot: Slot) {
        self.kept = None;
        self.order(Order::Adopt(slot));
    }

    fn order(&self, order: Order) {
        // The writer runs for as long as there is a sender.
        let _ = self.orders.as_ref().map(|orders| orders.send(order));
    }
}

fn write(root: &Path, slot: &mut Option<Slot>, saved: &Saved, path: Option<PathBuf>) -> Result<(), CopyError> {
    let slot = match slot {
        Some(slot) => slot,
        None => slot.insert(Slot::create(root).map_err(|source| FileError::Write { path: root.to_owned(), source })?),
    };
    Ok(write_atomically(&slot.folder.join(COPY), &encode(saved, path)?)?)
}

/// Finishes the last order. A copy that is still wanted stays, as it does after a kill.
impl Drop for Recovery {
    fn drop(&mut self) {
        self.orders = None;
        let _ = self.writer.take().map(JoinHandle::join);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Part, Stock, Task};

    #[test]
    fn a_half_typed_row_survives() {
        let mut job = Job::new(Task::Sheets);
        job.parts =
            vec![Part::rectangle(Length::whole(1), Length::ZERO), Part::rectangle(Length::ZERO, Length::whole(7))];
        job.stock = vec![Stock::roll(Length::ZERO)];
        let path = Some(PathBuf::from("shelves.ron"));
        let saved = Saved::new(Project::new(job));
        assert_eq!(decode(&encode(&saved, path.clone()).unwrap()), Some((saved, path)));
    }

    #[test]
    fn the_first_version_is_still_read() {
        let text = r#"{"version":1,"path":null,"job":"(task: strip, stock: [(width: 1)])","blank_sizes":[0]}"#;
        assert_eq!(decode(text.as_bytes()).unwrap().0.project.job.stock, [Stock::roll(Length::ZERO)]);
    }

    #[test]
    fn the_copy_of_an_open_window_is_not_offered() {
        let (root, mut slot) = (tempfile::tempdir().unwrap(), None);
        write(root.path(), &mut slot, &Saved::new(Project::new(Job::new(Task::Fill))), None).unwrap();
        assert_eq!(orphans(root.path()).len(), 0);
        drop(slot);
        assert_eq!(orphans(root.path()).len(), 1);
    }
}
