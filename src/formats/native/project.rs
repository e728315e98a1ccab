//! Reading and writing projects and shops.

use std::io;
use std::path::{Path, PathBuf};

use super::project_file::{Flaw, ProjectFile, at};
use super::shop_file::ShopFile;
use super::{FRONT_MEGABYTES, JOB_MEGABYTES, Syntax, read_text, write_text};
use crate::formats::FileError;
use crate::formats::disk::lock_beside;
use crate::project::Saved;
use crate::shop::Shop;

/// The ending of a project file.
pub(crate) const PROJECT: &str = "cutfront";
/// What the shop's file is called in the program's own folder.
pub(crate) const SHOP: &str = "shop.ron";

pub(crate) fn is_project_path(path: &Path) -> bool {
    path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case(PROJECT))
}

pub(crate) fn parse_project(text: &str) -> Result<Saved, Flaw> {
    Syntax::Json.parse::<ProjectFile<'_>>(text).map_err(at(""))?.into_saved()
}

pub(crate) fn project_text(saved: &Saved) -> Result<String, Flaw> {
    serde_json::to_string(&ProjectFile::readable(saved)?).map(|text| text + "\n").map_err(at(""))
}

pub(crate) fn read_project(path: &Path) -> Result<Saved, FileError> {
    parse_project(&read_text(path, FRONT_MEGABYTES)?).map_err(|flaw| FileError::invalid(path, flaw))
}

pub(crate) fn write_project(path: &Path, saved: &Saved) -> Result<(), FileError> {
    let text = project_text(saved).map_err(|flaw| FileError::invalid(path, flaw))?;
    write_text(path, Ok(text), FRONT_MEGABYTES)
}

/// A shop whose file is not there yet is empty.
pub(crate) fn read_shop(path: &Path) -> Result<Shop, FileError> {
    let text = match read_text(path, JOB_MEGABYTES) {
        Err(FileError::Read { source, .. }) if source.kind() == io::ErrorKind::NotFound => return Ok(Shop::default()),
        text => text?,
    };
    let file = Syntax::of_text(&text).parse::<ShopFile>(&text).map_err(at(""));
    file.and_then(ShopFile::into_shop).map_err(|flaw| FileError::invalid(path, flaw))
}

/// Makes a `change` to the shop as its file has it now, while no other window or command can. A file that cannot be
/// read is left as it is. Returns the changed shop, and what `change` returned.
pub(crate) fn change_shop<T>(path: &Path, change: impl FnOnce(&mut Shop) -> T) -> Result<(Shop, T), FileError> {
    let _lock = lock_beside(path)?;
    let old = read_shop(path)?;
    let mut shop = old.clone();
    let outcome = change(&mut shop);
    if shop != old {
        let syntax = Syntax::of_path(path).unwrap_or(Syntax::Ron);
        let text = ShopFile::readable(&shop).and_then(|file| syntax.write(&file).map_err(at("")));
        write_text(path, Ok(text.map_err(|flaw| FileError::invalid(path, flaw))?), JOB_MEGABYTES)?;
    }
    Ok((shop, outcome))
}

/// Where the program keeps its preferences, unsaved work and shop.
pub(crate) fn own_folder() -> Option<PathBuf> {
    dirs::data_local_dir().map(|folder| folder.join("cutfront"))
}
