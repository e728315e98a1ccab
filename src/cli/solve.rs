//! `cutfront solve`.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::input::{self, JobFlags};
use super::outcome::{Failure, Status, print, stopped_by_interrupt};
use super::table;
use super::train::{RulesFlag, describe_pairs};
use crate::formats;
use crate::formats::native::{is_project_path, read_project, write_project};
use crate::model::{Front, Job, Measure};
use crate::project::{Project, Revision, Saved};
use crate::run::{Settings, SolveError, solve_watched};
use crate::solvers::Method;
use crate::solvers::published::gomez::Heuristic;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A job, a project, or lists of parts and stock
    #[arg(required = true, value_name = "JOB")]
    inputs: Vec<PathBuf>,
    /// How to search
    #[arg(long, default_value_t, long_help = describe_methods())]
    method: Method,
    /// A limit on the whole run [default: 10 for auto; a published method runs to its paper's limit]
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds, allow_negative_numbers = true)]
    time: Option<Duration>,
    /// A limit on the layouts tried, which makes the run repeatable
    #[arg(long, value_name = "N")]
    evaluations: Option<u64>,
    /// Threads to search on [default: every core]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
    /// The seed of the random numbers
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// One to three of: length, sheets, area, material, cost, waste, cuts, cut_length, setups, effort, net_cost,
    /// minutes, turns, fences
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    objectives: Vec<Measure>,
    /// A parameter of the method; may be repeated
    #[arg(long = "set", value_name = "NAME=VALUE", value_parser = parse_parameter)]
    parameters: Vec<(String, f64)>,
    #[command(flatten)]
    rules: RulesFlag,
    /// Where to save the front, with its job; a name that ends in .cutfront saves a project
    #[arg(long, value_name = "FRONT.json")]
    out: Option<PathBuf>,
    #[command(flatten)]
    job: JobFlags,
}

pub(super) fn run(arguments: &Arguments) -> Result<(), Failure> {
    let start = Instant::now();
    let mut job = input::load(&arguments.inputs, &arguments.job)?;
    if !arguments.objectives.is_empty() {
        job.objectives.clone_from(&arguments.objectives);
    }
    // A project that comes first gives what is cut and locked, and may be brought up to date in place.
    let source = arguments.inputs.first().filter(|path| is_project_path(path));
    if let Some(out) = &arguments.out {
        let others = &arguments.inputs[usize::from(source.is_some() && is_project_path(out))..];
        input::check_destination(out, others, &arguments.job)?;
    }
    let (saved, revision) = revise(source, job)?;
    let (job, old) = (Arc::clone(&revision.job), saved.run.as_ref().and_then(|run| saved.sheets_of(&run.chosen)));
    let settings = Settings {
        method: arguments.method,
        time: arguments.time.map(|time| time.saturating_sub(start.elapsed())),
        evaluations: arguments.evaluations,
        threads: arguments.threads,
        seed: arguments.seed,
        parameters: arguments.parameters.iter().cloned().collect(),
        rules: arguments.rules.read_for(&[arguments.method])?,
        locked: revision.kept.clone(),
        start: old
            .filter(|_| arguments.method == Method::default())
            .and_then(|old| revision.carry_over(&saved.project, &old)),
        ..Settings::default()
    };
    let control = stopped_by_interrupt();
    let mut progress = Progress::new();
    let result = solve_watched(&job, &settings, &control, |generation| progress.show(&generation.front));
    progress.clear();
    let front = result?;
    // The table is printed even if the file cannot be written, and the other way round.
    let saved = match &arguments.out {
        Some(out) if is_project_path(out) => write_project(out, &saved.with_front(revision, front.clone())),
        Some(out) => formats::write_front(out, &front),
        None => Ok(()),
    };
    print(&table::render(&front))?;
    saved?;
    match job.explain_unplaced(&front.plans[0]) {
        lines if lines.is_empty() => Ok(()),
        lines => Err(Failure {
            status: Status::Unplaced,
            message: format!("some parts are unplaced\n  {}", lines.join("\n  ")),
        }),
    }
}

/// The project at `source`, or else a new one, with `job` as its job; and what is to be solved of it.
fn revise(source: Option<&PathBuf>, job: Job) -> Result<(Saved, Revision), Failure> {
    job.check().map_err(SolveError::from)?;
    let saved = source.map_or_else(|| Ok(Saved::new(Project::new(job.clone()))), |path| read_project(path))?;
    let mut project = Project::clone(&saved.project);
    project.set_job(job).map_err(Failure::bad_input)?;
    let (revision, released) = Revision::new(&Arc::new(project.clone()));
    revision.notes(&released).iter().for_each(|text| input::note(text));
    project.release(released);
    Ok((Saved { project: Arc::new(project), ..saved }, revision))
}

pub(super) fn parse_seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.parse().ok().filter(|seconds| *seconds > 0.0);
    seconds
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("give seconds above zero, such as 0.5".into())
}

fn parse_parameter(text: &str) -> Result<(String, f64), String> {
    let parsed =
        text.split_once('=').and_then(|(name, value)| Some((name.trim().to_owned(), value.trim().parse().ok()?)));
    parsed.ok_or("give a name and a number, such as population=100".to_owned())
}

fn describe_methods() -> String {
    let mut text = "How to search\n".to_owned();
    for Method(recipe) in Method::all().filter(|&method| Heuristic::of(method).is_none()) {
        let tasks: Vec<&str> = recipe.tasks.iter().map(|task| task.word()).collect();
        text += &format!("\n{:<6} {} ({})", recipe.name, recipe.summary, tasks.join(", "));
        for parameter in recipe.parameters {
            text += &format!("\n         --set {}={}  {}", parameter.name, parameter.default, parameter.about);
        }
    }
    text + &describe_pairs()
}

/// One line on standard error that is rewritten as the run goes, if that is a terminal.
struct Progress {
    is_watched: bool,
    shown_at: f64,
    width: usize,
}

impl Progress {
    fn new() -> Self {
        Self { is_watched: io::stderr().is_terminal(), shown_at: f64::NEG_INFINITY, width: 0 }
    }

    fn show(&mut self, front: &Front) {
        if self.is_watched && front.seconds - self.shown_at >= 0.1 {
            self.shown_at = front.seconds;
            let line = table::progress_line(front);
            self.width = self.width.max(line.chars().count());
            let _ = write!(io::stderr(), "\r{line:<0$}", self.width);
        }
    }

    fn clear(&self) {
        if self.is_watched {
            let _ = write!(io::stderr(), "\r{:1$}\r", "", self.width);
        }
    }
}
