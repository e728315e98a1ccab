//! Drawings on the command line, where a faulty outline refuses its file unless a flag lets it be skipped.

use std::collections::BTreeSet;
use std::path::Path;

use super::note;
use super::values::margin;
use crate::cli::outcome::Failure;
use crate::drawing::tables::counted;
use crate::formats::FileError;
use crate::formats::import::{self, Drawing, DrawingOptions, Scale};
use crate::model::{Job, Part, Turn, Unit, limits};
use crate::notation;

const MOST_FAULTS_SHOWN: usize = 20;

/// Flags that settle how SVG and DXF files are read.
#[derive(clap::Args)]
#[command(next_help_heading = "Drawings")]
pub(super) struct DrawingFlags {
    /// What the numbers in a drawing are: mm, cm, m, in, or pixels to the inch such as 72dpi [default: as it says]
    #[arg(long, value_name = "UNIT")]
    drawing_unit: Option<Scale>,
    /// How far a polygon may lie from its curves, and the widest gap that is closed [default: 0.1mm, or 0.004in]
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    tolerance: Option<String>,
    /// The layers to cut [default: all but those for dimensions, bends and engraving]
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    layers: Vec<String>,
    /// How many times each part of a drawing is wanted
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..=limits::PARTS_ON_SHEETS as i64))]
    sets: u32,
    /// Take a rectangle around everything else for the sheet, and not for a part
    #[arg(long)]
    drop_frame: bool,
    /// Leave out open and self-crossing outlines, rather than refuse the drawing
    #[arg(long)]
    skip_faulty: bool,
}

/// The unit that the drawings would give a job, if they agree on one.
pub(super) fn unit(drawings: &[(&Path, Drawing)], flags: &DrawingFlags) -> Option<Unit> {
    let options = DrawingOptions { scale: flags.drawing_unit, ..DrawingOptions::default() };
    let units: BTreeSet<Unit> = drawings.iter().map(|(_, drawing)| drawing.unit(&options)).collect();
    units.first().copied().filter(|_| units.len() == 1)
}

/// Adds the parts of each drawing to `job`, which takes the first one's name if it has none.
pub(super) fn add_to(
    job: &mut Job,
    drawings: &[(&Path, Drawing)],
    own: &DrawingFlags,
    turn: Option<Turn>,
) -> Result<(), Failure> {
    let layers = || drawings.iter().flat_map(|(_, drawing)| drawing.layers());
    let is_same = |a: &str, b: &str| a.trim().to_lowercase() == b.trim().to_lowercase();
    if let Some(name) = own.layers.iter().find(|name| !layers().any(|layer| is_same(layer, name))) {
        let known: Vec<String> = layers().take(40).map(|layer| format!("{layer:?}")).collect();
        return Err(Failure::bad_input(format!(
            "--layers: no drawing has a layer {name:?}; the layers are [{}]",
            known.join(", ")
        )));
    }
    for (path, drawing) in drawings {
        let is_named = |&index: &usize| own.layers.iter().any(|name| is_same(&drawing.layers()[index], name));
        let options = DrawingOptions {
            job_unit: Some(job.unit),
            scale: own.drawing_unit,
            tolerance: margin("--tolerance", own.tolerance.as_deref(), job.unit)?,
            turn: turn.unwrap_or_default(),
            layers: (!own.layers.is_empty()).then(|| (0..drawing.layers().len()).filter(is_named).collect()),
            drops_frame: own.drop_frame,
        };
        let parts = read(path, drawing, &options, own).map_err(|problem| FileError::invalid(path, problem))?;
        let material = import::sole_material(job);
        let ordered =
            |part: Part| Part { quantity: part.quantity.saturating_mul(own.sets), material: material.clone(), ..part };
        job.parts.extend(parts.into_iter().map(ordered));
        if job.name.is_empty() {
            job.name.clone_from(&drawing.name);
        }
    }
    Ok(())
}

fn read(path: &Path, drawing: &Drawing, options: &DrawingOptions, flags: &DrawingFlags) -> Result<Vec<Part>, String> {
    let say = |text: &str| note(&format!("{}: {text}", path.display()));
    if let Some((_, assumed)) = drawing.assumption(options).filter(|_| options.scale.is_none()) {
        say(&format!("{assumed}; --drawing-unit sets another"));
    }
    let found = drawing.read(options)?;
    found.notes.iter().for_each(|text| say(text));
    if found.is_frame_likely {
        say("one rectangle lies around everything else, and is read as a part; give --drop-frame if it is the sheet");
    }
    let mut faults: Vec<String> =
        found.skipped.iter().take(MOST_FAULTS_SHOWN).map(|fault| fault.text.clone()).collect();
    if found.skipped.len() > faults.len() {
        faults.push(format!("and {} more", found.skipped.len() - faults.len()));
    }
    if found.parts.is_empty() {
        return Err(["it has no closed outline to cut".to_owned()]
            .into_iter()
            .chain(faults)
            .collect::<Vec<_>>()
            .join("\n  "));
    } else if !faults.is_empty() && !flags.skip_faulty {
        let advice = "Mend the drawing, choose its --layers, close wider gaps with --tolerance, or give --skip-faulty";
        return Err(format!("{}\n  {advice}", faults.join("\n  ")));
    }
    faults.iter().for_each(|fault| say(&format!("skipped: {fault}")));
    let pieces = counted(found.parts.iter().map(|part| u64::from(part.quantity)).sum(), "part");
    let tolerance = notation::length_with_unit(drawing.tolerance(options), drawing.unit(options));
    let is_curved =
        found.parts.iter().filter_map(|part| part.outline.as_ref()).any(|outline| outline.curves().is_some());
    let curves = if is_curved { format!(", with curves to within {tolerance}") } else { String::new() };
    say(&format!("read {pieces} of {}{curves}", counted(found.parts.len() as u64, "kind")));
    Ok(found.parts)
}
