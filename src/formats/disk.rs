//! The only code that touches users' files.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use super::FileError;

const MEGABYTE: u64 = 1 << 20;

/// Reads a whole file, unless it is larger than `most_megabytes`.
pub(crate) fn read_bytes(path: &Path, most_megabytes: u64) -> Result<Vec<u8>, FileError> {
    let failed = |source| FileError::Read { path: path.to_owned(), source };
    let limit = most_megabytes * MEGABYTE;
    let file = File::open(path).map_err(failed)?;
    let mut bytes = Vec::new();
    // A pipe or a device states no size, so the reading itself is limited too.
    let is_too_large = file.metadata().map_err(failed)?.len() > limit
        || file.take(limit + 1).read_to_end(&mut bytes).map_err(failed)? as u64 > limit;
    if is_too_large {
        return Err(FileError::invalid(path, format!("the file is larger than the limit of {most_megabytes} MB")));
    }
    Ok(bytes)
}

/// Writes `bytes` beside `path` and then moves them into its place, so that a failure leaves the old file whole.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    replace(path, bytes).map_err(|source| FileError::Write { path: path.to_owned(), source })
}

pub(crate) fn make_folder(folder: &Path) -> Result<(), FileError> {
    std::fs::create_dir_all(folder).map_err(|source| FileError::Write { path: folder.to_owned(), source })
}

/// Waits until no other process holds the lock for `path`, which is then held until the result is dropped. The lock is
/// on a file of its own, since every write replaces the one at `path`.
pub(crate) fn lock_beside(path: &Path) -> Result<File, FileError> {
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let lock = File::options().create(true).append(true).open(target.with_added_extension("lock"));
    lock.and_then(|lock| lock.lock().map(|()| lock))
        .map_err(|source| FileError::Write { path: path.to_owned(), source })
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Write through a link rather than over it.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let old = fs::metadata(&target).ok();
    match &old {
        // A pipe or a device cannot be replaced, and has no contents to lose.
        Some(old) if !old.is_file() => return fs::write(&target, bytes),
        Some(old) if old.permissions().readonly() => {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
        }
        _ => {}
    }
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Made as any new file is, so that it gets the usual permissions rather than a temporary file's.
    let mut draft = tempfile::Builder::new().prefix(".cutfront-").make_in(folder, |path| File::create_new(path))?;
    draft.as_file_mut().write_all(bytes)?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.as_file().sync_all()?;
    draft.persist(&target).map(drop).map_err(|failure| failure.error)
}
