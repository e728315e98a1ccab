//! From a cut list to the files for the shop: import it, lay out a plan of one's own, price it beside the search's, and
//! export the cheapest in every format.
//!
//! `cargo run --example list_to_files -- FOLDER`

#![allow(clippy::print_stdout, reason = "it shows its results")]

use std::error::Error;
use std::path::Path;

use cutfront::{
    ExportKind, ExportOptions, Front, Import, Job, Length, Pattern, Placement, Plan, Settings, Stock, Task,
};

fn main() -> Result<(), Box<dyn Error>> {
    let folder = std::env::args_os().nth(1).ok_or("give a folder for the files")?;
    run(Path::new(&folder))
}

pub(crate) fn run(folder: &Path) -> Result<(), Box<dyn Error>> {
    let mut job = Job::new(Task::Sheets);
    (job.machine.kerf, job.machine.trim) = (Length::whole(3), Length::whole(10));
    (job.rates.cut_seconds, job.rates.hourly, job.rates.offcut_percent) = (Some(20.0), Some(60.0), Some(50.0));
    let mut board = Stock::sheet(Length::whole(2800), Length::whole(2070));
    (board.material, board.cost) = ("Ash 19".to_owned(), Some(86.5));
    job.stock.push(board);

    // An SVG or DXF drawing opens in the same way. The list is in centimetres, and the job in millimetres.
    let list = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/bookcase.csv");
    for note in Import::open(list)?.add_to(&mut job)? {
        println!("note: {note}");
    }

    // A plan of one's own: each piece in a strip of its own. The cuts are derived, and the plan is verified.
    let (mut sheet, mut y) = (Pattern::new(0), job.machine.trim);
    for (index, part) in job.parts.iter().enumerate() {
        for _ in 0..part.quantity {
            sheet.placements.push(Placement::new(index, job.machine.trim, y, 0.0));
            y = y + part.width + job.machine.kerf;
        }
    }
    let own = Plan::from_patterns(&job, vec![sheet])?;

    let mut settings = Settings::default();
    settings.evaluations = Some(2_000);
    let searched = cutfront::solve(&job, &settings)?;

    let (mut cheapest, mut least) = (&own, f64::INFINITY);
    for (name, plan) in [("own", &own)].into_iter().chain(searched.plans.iter().map(|plan| ("searched", &**plan))) {
        let price = cutfront::price(&job, plan)?;
        let (total, minutes) = price.total.zip(price.minutes).ok_or("the job has no prices or no times")?;
        println!("{name}: {total:.2} in all, {minutes:.1} minutes at the saw");
        if total < least {
            (cheapest, least) = (plan, total);
        }
    }

    std::fs::create_dir_all(folder)?;
    let front = Front::from_plan(&job, cheapest)?;
    cutfront::write_front(folder.join("front.json"), &front)?;
    for kind in ExportKind::all() {
        let path = folder.join(format!("{kind}.{}", kind.extension()));
        for file in cutfront::export(&front, 0, kind, &ExportOptions::default(), path)?.files {
            println!("wrote {}", file.display());
        }
    }
    Ok(())
}
