//! A folder of drawings, one part to a file, and the lists that lie beside them.

use std::path::{Path, PathBuf};

use super::{Drawing, List, Opened, open};
use crate::formats::FileError;

const DRAWINGS: [&str; 2] = ["dxf", "svg"];
const LISTS: [&str; 4] = ["csv", "tsv", "xlsx", "ods"];

/// Each in order of name.
#[derive(Debug, Default)]
pub(crate) struct Folder {
    pub(crate) drawings: Vec<Drawing>,
    /// They may be about anything.
    pub(crate) lists: Vec<(PathBuf, List)>,
    pub(crate) unopened: Vec<FileError>,
}

fn ends_in(path: &Path, endings: &[&str]) -> bool {
    path.extension().is_some_and(|ending| endings.iter().any(|each| ending.eq_ignore_ascii_case(each)))
}

impl Folder {
    /// # Errors
    /// If it holds no drawing.
    pub(crate) fn open(folder: &Path) -> Result<Self, FileError> {
        let entries =
            std::fs::read_dir(folder).map_err(|source| FileError::Read { path: folder.to_owned(), source })?;
        // Spreadsheets and macOS leave files of their own beside the user's.
        let is_own = |path: &PathBuf| !path.file_name().unwrap_or_default().to_string_lossy().starts_with(['.', '~']);
        let mut paths =
            Vec::from_iter(entries.flatten().map(|entry| entry.path()).filter(|path| path.is_file()).filter(is_own));
        if !paths.iter().any(|path| ends_in(path, &DRAWINGS)) {
            let source = std::io::Error::other("this is a folder, and it holds no .dxf or .svg file");
            return Err(FileError::Read { path: folder.to_owned(), source });
        }
        paths.sort();
        let mut opened = Self::default();
        for path in paths.into_iter().filter(|path| ends_in(path, &DRAWINGS) || ends_in(path, &LISTS)) {
            match open(&path) {
                Ok(Opened::Drawing(drawing)) => opened.drawings.push(drawing),
                Ok(_) if ends_in(&path, &DRAWINGS) => {
                    opened.unopened.push(FileError::invalid(&path, "this is no drawing"))
                }
                Ok(Opened::List(list)) => opened.lists.push((path, list)),
                Ok(_) => {}
                Err(error) => opened.unopened.push(error),
            }
        }
        Ok(opened)
    }
}
