//! `cutfront train`, and the flag that hands its result to `solve` and `study`.

use std::fmt::Write as _;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Instant;

use clap::value_parser;

use super::input::{self, JobFlags};
use super::outcome::{Failure, print, stopped_by_interrupt};
use crate::drawing::tables::counted;
use crate::formats::rules;
use crate::run::{MOST_THREADS, cores};
use crate::solvers::Method;
use crate::solvers::published::gomez::{
    self, EXTRA_SHEETS, GROUP, Placing, Problem, RuleFront, RuleSet, Selection, Training, Validation,
};
use crate::study;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Jobs to train on, or folders of them: sheets, for the contour cutter
    #[arg(value_name = "FOLDER", required_unless_present = "merge")]
    inputs: Vec<PathBuf>,
    /// Rule sets in a generation
    #[arg(long, value_name = "N", default_value_t = Training::PAPER.population, value_parser = within(Training::POPULATIONS))]
    population: u32,
    /// Generations to breed
    #[arg(long, value_name = "N", default_value_t = Training::PAPER.generations, value_parser = within(Training::GENERATIONS))]
    generations: u32,
    /// The chance that two parents are crossed
    #[arg(long, value_name = "CHANCE", default_value_t = Training::PAPER.crossover, value_parser = parse_chance)]
    crossover: f64,
    /// The chance that a child mutates
    #[arg(long, value_name = "CHANCE", default_value_t = Training::PAPER.mutation, value_parser = parse_chance)]
    mutation: f64,
    /// The most parts that djd tries together
    #[arg(long, value_name = "N", default_value_t = GROUP, value_parser = within(1..=GROUP))]
    group: u32,
    /// Allow for how hard each job is, which keeps lucky rule sets from driving out better ones. The paper does not
    #[arg(long)]
    handicaps: bool,
    /// The seed of the random numbers
    #[arg(long, value_name = "N", default_value_t = Training::PAPER.seed)]
    seed: u64,
    /// Threads to work on, which do not change the result [default: every core]
    #[arg(long, value_name = "N", value_parser = within(1..=MOST_THREADS as u32))]
    threads: Option<u32>,
    /// Add the rule sets of earlier trainings. With no FOLDER, nothing new is trained
    #[arg(long, value_name = "RULES.ron", num_args = 1..)]
    merge: Vec<PathBuf>,
    /// Keep only the rule sets that are best on these jobs or folders, and compare them with the single heuristics
    #[arg(long, value_name = "FOLDER", num_args = 1..)]
    test: Vec<PathBuf>,
    /// Where to save the rule sets [default: rules.ron, numbered if that is taken]
    #[arg(long, value_name = "RULES.ron")]
    out: Option<PathBuf>,
    #[command(flatten)]
    job: JobFlags,
}

pub(super) fn run(arguments: &Arguments) -> Result<(), Failure> {
    let Arguments { population, generations, crossover, mutation, group, seed, .. } = *arguments;
    let mut front = RuleFront::default();
    for path in &arguments.merge {
        front.merge(rules::read(path)?);
    }
    let (training_files, test_files) = (files(&arguments.inputs)?, files(&arguments.test)?);
    let out = destination(arguments, &[&training_files[..], &test_files].concat())?;
    let (mut lessons, mut tests) = (problems(&training_files, &arguments.job)?, problems(&test_files, &arguments.job)?);
    let (control, threads) = (stopped_by_interrupt(), arguments.threads.map_or_else(cores, |count| count as usize));
    let (start, is_watched) = (Instant::now(), io::stderr().is_terminal());
    let show = |line: &str| is_watched.then(|| write!(io::stderr(), "\r{line:48}\r"));
    if !lessons.is_empty() {
        let training =
            Training { population, generations, crossover, mutation, group, seed, has_handicaps: arguments.handicaps };
        let last = training.run(&mut lessons, threads, &control, |stage| {
            let sets = counted(stage.front.sets.len() as u64, "rule set");
            show(&format!("Generation {} of {generations}: {sets}", stage.generation));
        });
        front.merge(last.map(|stage| stage.front).unwrap_or_default());
    }
    let validation = (!tests.is_empty()).then(|| {
        show("Testing");
        Validation::hold(&front, &mut tests, group, threads, &control)
    });
    show("");
    let (front, table) = match validation.flatten() {
        Some(validation) => (validation.front.clone(), validation_table(&validation)),
        None if front.sets.is_empty() => return print("Stopped within the first generation, so nothing was saved.\n"),
        None => (front.clone(), table(numbered(&front), &[])),
    };
    // The table is printed even if the file cannot be written.
    let saved = rules::write(&out, &front);
    print(&format!("{table}\n{}\n", front.origin.join("\n")))?;
    saved?;
    let (sets, seconds) = (counted(front.sets.len() as u64, "rule set"), start.elapsed().as_secs_f64());
    let ending = if control.is_stopped() { "Stopped" } else { "Finished" };
    print(&format!("{ending} after {seconds:.1} s, and saved {sets} in {}.\n", out.display()))
}

fn files(inputs: &[PathBuf]) -> Result<Vec<PathBuf>, Failure> {
    Ok(inputs.iter().map(|input| study::job_files(input)).collect::<Result<Vec<_>, _>>()?.concat())
}

fn problems(files: &[PathBuf], flags: &JobFlags) -> Result<Vec<Problem>, Failure> {
    let problem = |path: &PathBuf| {
        let job = input::load(std::slice::from_ref(path), flags)?;
        Ok(Problem::new(study::for_rule_sets(path.display().to_string(), job)?))
    };
    files.iter().map(problem).collect()
}

fn destination(arguments: &Arguments, jobs: &[PathBuf]) -> Result<PathBuf, Failure> {
    let Some(out) = &arguments.out else {
        let mut names = ["rules.ron".to_owned()].into_iter().chain((2..).map(|number| format!("rules-{number}.ron")));
        return Ok(names.find(|name| !Path::new(name).exists()).unwrap_or_default().into());
    };
    input::check_destination(out, &[jobs, &arguments.merge].concat(), &arguments.job)?;
    Ok(out.clone())
}

fn numbered(front: &RuleFront) -> impl Iterator<Item = (String, &RuleSet)> {
    front.sets.iter().enumerate().map(|(index, set)| ((index + 1).to_string(), set))
}

/// A row for each set, with its shares of the jobs by their `extra_sheets` if those are known.
fn table<'a>(sets: impl Iterator<Item = (String, &'a RuleSet)>, extra_sheets: &[[u32; 6]]) -> String {
    let mut text = "Set         Rules  Jobs   Sheets  Waste²     Effort".to_owned();
    EXTRA_SHEETS.iter().filter(|_| !extra_sheets.is_empty()).for_each(|class| _ = write!(text, "{class:>7}"));
    for (index, (name, RuleSet { score, rules, .. })) in sets.enumerate() {
        let _ = write!(text, "\n{name:<10}{:>7}{:>6}", rules.len(), score.jobs);
        let _ = write!(text, "{:>9.3}{:>8.4}{:>11.0}", score.sheets, score.squared_waste, score.effort);
        for &jobs in extra_sheets.get(index).into_iter().flatten() {
            let _ = write!(text, "{:>7.1}", 100.0 * f64::from(jobs) / f64::from(score.jobs));
        }
    }
    text + "\n"
}

fn validation_table(validation: &Validation) -> String {
    let singles = validation.singles.iter().map(|set| (set.rules[0].heuristic.to_string(), set));
    let [fewer, same, ..] = validation.extra_sheets[0];
    format!(
        "{}\n{}\nOn the right: the per cent of the jobs, by the sheets that they took beyond their best single heuristic.\n\
         The leanest rule set matches or beats that heuristic on {:.1} % of the jobs.\n",
        table(singles, &validation.singles_extra_sheets),
        table(numbered(&validation.front), &validation.extra_sheets),
        100.0 * f64::from(fewer + same) / f64::from(validation.front.sets[0].score.jobs),
    )
}

pub(super) fn within(range: std::ops::RangeInclusive<u32>) -> clap::builder::RangedI64ValueParser<u32> {
    value_parser!(u32).range(i64::from(*range.start())..=i64::from(*range.end()))
}

pub(super) fn parse_chance(text: &str) -> Result<f64, String> {
    text.parse().ok().filter(|chance| (0.0..=1.0).contains(chance)).ok_or("give a number from 0 to 1".to_owned())
}

#[derive(clap::Args)]
pub(super) struct RulesFlag {
    /// Rule sets from `cutfront train`, for the method mohh [default: those that it comes with]
    #[arg(long, value_name = "RULES.ron")]
    rules: Option<PathBuf>,
}

impl RulesFlag {
    /// Refuses rule sets that none of the `methods` would use.
    pub(super) fn read_for(&self, methods: &[Method]) -> Result<Option<Arc<RuleFront>>, Failure> {
        if self.rules.is_some() && !methods.contains(&gomez::mohh()) {
            return Err(Failure::bad_input(
                "--rules is for the method mohh: choose that method, or leave the flag out",
            ));
        }
        Ok(self.rules.as_deref().map(rules::read).transpose()?.map(Arc::new))
    }
}

/// The text of `solve --help` for the forty pairs, which would swamp the list of methods.
pub(super) fn describe_pairs() -> String {
    let mut text = "\nSELECTION+PLACEMENT  One of the forty heuristics of mohh, such as djd+cad (sheets)".to_owned();
    let selections = Selection::ALL.map(|(_, word, title)| ("selection", word, title));
    for (half, word, title) in
        selections.into_iter().chain(Placing::ALL.map(|(_, word, title)| ("placement", word, title)))
    {
        let _ = write!(text, "\n         {half}  {word:<7}{title}");
    }
    text + &format!("\n         --set group={GROUP}  The most parts that djd tries together")
}
