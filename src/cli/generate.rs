//! `cutfront generate`. Each kind of job is a subcommand with flags of its own.

use std::path::PathBuf;

use super::outcome::{Failure, print};
use super::train::{parse_chance, within};
use crate::drawing::tables::counted;
use crate::formats;
use crate::geometry::Length;
use crate::study::{Dissection, Jigsaw};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(subcommand)]
    kind: Family,
}

#[derive(clap::Subcommand)]
enum Family {
    /// A strip job of rectangles that are alike in shape and size (aspect ratio 4, area ratio 7)
    Nice(DissectionFlags),
    /// A strip job of rectangles that differ widely (aspect ratio 100, area ratio 100)
    Path(DissectionFlags),
    /// A job of convex polygons that fill their sheets exactly, or a folder of such jobs to train on
    Jigsaw(JigsawFlags),
}

#[derive(clap::Args)]
struct JigsawFlags {
    /// The sheets of the optimal plan [default: from 2 to 15, by the seed]
    #[arg(long, value_name = "N", value_parser = within(Jigsaw::PARTS))]
    sheets: Option<u32>,
    /// How many parts [default: from 28 to 60, by the seed]
    #[arg(long, value_name = "N", value_parser = within(Jigsaw::PARTS))]
    parts: Option<u32>,
    /// The share of the cuts that are slanted [default: from 0.1 to 0.9, by the seed]
    #[arg(long, value_name = "SHARE", value_parser = parse_chance)]
    slanted: Option<f64>,
    /// Make a folder of so many jobs, with one seed after another
    #[arg(long, value_name = "N", value_parser = within(Jigsaw::JOBS))]
    jobs: Option<u32>,
    /// The seed of the random numbers
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Where to save the job, or with --jobs the folder
    #[arg(long, value_name = "JOB.ron|.json|FOLDER")]
    out: PathBuf,
}

#[derive(clap::Args)]
struct DissectionFlags {
    /// How many parts
    #[arg(long, value_name = "N")]
    parts: usize,
    /// The length of the optimal plan
    #[arg(long, default_value = "100", value_parser = parse_length)]
    length: Length,
    /// The width of the strip
    #[arg(long, default_value = "100", value_parser = parse_length)]
    width: Length,
    /// The most that a part's longer side may be, over its shorter
    #[arg(long, value_name = "RATIO")]
    aspect_ratio: Option<f64>,
    /// The most that the largest part's area may be, over the smallest's
    #[arg(long, value_name = "RATIO")]
    area_ratio: Option<f64>,
    /// The seed of the random numbers
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Where to save the job
    #[arg(long, value_name = "JOB.ron|.json")]
    out: PathBuf,
}

pub(super) fn run(arguments: &Arguments) -> Result<(), Failure> {
    match &arguments.kind {
        Family::Nice(flags) => dissect(flags, "Nice", 4.0, 7.0),
        Family::Path(flags) => dissect(flags, "Path", 100.0, 100.0),
        Family::Jigsaw(flags) => jigsaws(flags),
    }
}

fn jigsaws(flags: &JigsawFlags) -> Result<(), Failure> {
    let JigsawFlags { sheets, parts, slanted, seed, ref out, .. } = *flags;
    let make = |seed| Jigsaw { sheets, parts, slanted }.job(seed).map_err(Failure::bad_input);
    let Some(count) = flags.jobs else {
        let (job, sheets) = make(seed)?;
        formats::write_job(out, &job)?;
        return print(&format!(
            "{}: the optimal plan has {} and no waste\n",
            out.display(),
            counted(sheets.into(), "sheet")
        ));
    };
    for seed in (0..count).map(|step| seed.wrapping_add(step.into())) {
        let (job, _) = make(seed)?;
        formats::make_folder(out)?;
        formats::write_job(out.join(format!("jigsaw-{seed:04}.ron")), &job)?;
    }
    print(&format!("{}: {}, with each optimum in its job's name\n", out.display(), counted(count.into(), "job")))
}

fn dissect(flags: &DissectionFlags, style: &str, aspect_ratio: f64, area_ratio: f64) -> Result<(), Failure> {
    let DissectionFlags { parts, length, width, seed, .. } = *flags;
    let (aspect_ratio, area_ratio) =
        (flags.aspect_ratio.unwrap_or(aspect_ratio), flags.area_ratio.unwrap_or(area_ratio));
    let name = format!("{style} {parts}, seed {seed}, optimal length {length}");
    let job =
        Dissection { parts, length, width, aspect_ratio, area_ratio, seed }.job(name).map_err(Failure::bad_input)?;
    formats::write_job(&flags.out, &job)?;
    print(&format!("{}: the optimal plan has length {length}, {parts} cuts and no waste\n", flags.out.display()))
}

fn parse_length(text: &str) -> Result<Length, String> {
    text.parse().ok().and_then(Length::from_f64).ok_or("give a number, such as 100".to_owned())
}
