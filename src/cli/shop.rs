//! `cutfront shop` and `cutfront finish`.

use std::path::PathBuf;
use std::sync::Arc;

use super::outcome::{Failure, print};
use crate::drawing::tables::counted;
use crate::formats::make_folder;
use crate::formats::native::{SHOP, change_shop, own_folder, read_project, read_shop, write_project};
use crate::model::LeastOffcut;
use crate::notation;
use crate::project::{Project, has_sheets};
use crate::shop::{Offcut, RackError, Shop};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The shop's file [default: the window's]
    #[arg(long, value_name = "FILE")]
    shop: Option<PathBuf>,
}

#[derive(clap::Args)]
pub(super) struct FinishArguments {
    /// A project, as saved by the window or by `solve --out`. All sheets of its chosen plan count as cut
    #[arg(value_name = "PROJECT.cutfront")]
    project: PathBuf,
    /// Take the finish back
    #[arg(long)]
    undo: bool,
    #[command(flatten)]
    shop: Arguments,
}

impl Arguments {
    fn path(&self) -> Result<PathBuf, Failure> {
        if let Some(path) = &self.shop {
            return Ok(path.clone());
        }
        let folder = own_folder().ok_or_else(|| Failure::bad_input("there is no home folder: give --shop FILE"))?;
        make_folder(&folder)?;
        Ok(folder.join(SHOP))
    }
}

pub(super) fn list(arguments: &Arguments) -> Result<(), Failure> {
    let path = arguments.path()?;
    let Shop { machines, materials, rack, .. } = read_shop(&path)?;
    let mut text = format!("{}\n\n{}\n", path.display(), counted(machines.len() as u64, "machine"));
    for job in &machines {
        let kerf = notation::length_with_unit(job.machine.kerf, job.unit);
        text += &format!("  {}: {}, kerf {kerf}\n", job.name, job.machine.cutter);
    }
    text += &format!("{}\n", counted(materials.len() as u64, "material"));
    for material in &materials {
        let sizes = material.sizes.iter().map(|size| {
            let price = size.cost.map(|cost| format!(" at {cost}")).unwrap_or_default();
            let across = || notation::length_with_unit(size.width, material.unit) + " wide";
            size.length.map_or_else(across, |length| notation::size(length, size.width, material.unit)) + &price
        });
        let grain = material.has_grain.then(|| "grain".to_owned());
        let facts = sizes.chain(grain).chain(material.band.iter().map(|band| format!("band {}", band.name)));
        text += &format!("  {}: {}\n", material.name, facts.collect::<Vec<_>>().join(", "));
    }
    print(&(text + &offcuts("on the rack", &rack)))
}

fn offcuts(whereabouts: &str, offcuts: &[Offcut]) -> String {
    let line = |offcut: &Offcut| {
        let size = offcut.size();
        let facts = [size.as_str(), &offcut.material, &offcut.from].into_iter().filter(|fact| !fact.is_empty());
        format!("  {}: {}\n", offcut.name(), facts.collect::<Vec<_>>().join(", "))
    };
    format!(
        "{} {whereabouts}\n{}",
        counted(offcuts.len() as u64, "offcut"),
        offcuts.iter().map(line).collect::<String>()
    )
}

pub(super) fn finish(arguments: &FinishArguments) -> Result<(), Failure> {
    let (mut saved, path) = (read_project(&arguments.project)?, arguments.shop.path()?);
    let refused =
        |reason: &dyn std::fmt::Display| Failure::bad_input(format!("{}: {reason}", arguments.project.display()));
    let mut project = Project::clone(&saved.project);
    if arguments.undo {
        let undone = change_shop(&path, |shop| shop.take_back(&project))?.1.map_err(|error| refused(&error))?;
        let removed = counted(undone.added.len() as u64, "offcut");
        return print(&format!("{removed} off the rack\n{}", offcuts("back on the rack", &undone.taken)));
    }
    if read_shop(&path)?.is_finished(&project) {
        return Err(refused(&RackError::Finished));
    } else if !has_sheets(&project.job) {
        return Err(refused(&format!("a {} job has no sheets to finish", project.job.task)));
    }
    let run = saved.run.as_ref().filter(|run| run.revision.is_current(&project));
    let sheets = run.and_then(|run| saved.sheets_of(&run.chosen));
    let sheets = sheets.ok_or_else(|| refused(&"it has no plan for the job as it is now: solve it first"))?;
    project.cut(&sheets, &sheets.remaining().collect()).map_err(|refusal| refused(&refusal))?;
    saved.project = Arc::new(project);
    write_project(&arguments.project, &saved)?;
    let least = LeastOffcut::usual(&saved.project.job);
    let done = change_shop(&path, |shop| shop.finish(&saved.project, least))?.1.map_err(|error| refused(&error))?;
    print(&(offcuts("off the rack", &done.taken) + &offcuts("on to the rack", &done.added)))
}
