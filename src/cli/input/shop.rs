//! What a job takes from a shop's file.

use std::path::Path;

use super::note;
use crate::cli::outcome::{Failure, Status};
use crate::formats::native::read_shop;
use crate::model::Job;
use crate::shop::Shop;

/// A job that `is_saved` has a machine already, and its parts have their grain and bands.
pub(super) fn furnish(job: &mut Job, path: &Path, machine: Option<&str>, is_saved: bool) -> Result<(), Failure> {
    if !path.exists() {
        return Err(Failure {
            status: Status::File,
            message: format!("--shop {}: there is no such file", path.display()),
        });
    }
    let shop = read_shop(path)?;
    let unknown = |name: &str| {
        let names: Vec<String> = shop.machines.iter().map(|machine| format!("\"{}\"", machine.name)).collect();
        let names = if names.is_empty() { "none".to_owned() } else { names.join(", ") };
        Failure::bad_input(format!("--shop-machine {name}: the shop has no such machine; it has {names}"))
    };
    let named = machine.map(|name| shop.machine(name).ok_or_else(|| unknown(name))).transpose()?;
    let notes = if is_saved { shop.restock(job, None) } else { shop.furnish(job, named) };
    notes.iter().for_each(|text| note(text));
    named.filter(|_| is_saved).into_iter().for_each(|machine| *job = Shop::on_machine(job, machine));
    Ok(())
}
