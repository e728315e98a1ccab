//! The study workspace, which compares methods on one tab and trains rule sets on the other.

mod comparison;
mod training;

use std::path::PathBuf;

use self::comparison::Comparison;
use self::training::Trainer;
use super::{Command, Dialog, State, StudyCommand};
use crate::formats::import::Opened;
use crate::gui::kit::words;
use crate::model::{Job, Task};
use crate::study;

#[derive(Default)]
pub(crate) struct Study {
    pub(crate) comparison: Comparison,
    /// Made when its tab is first shown.
    pub(crate) trainer: Option<Trainer>,
    shows_training: bool,
}

impl Study {
    /// The training, if its tab is in sight.
    pub(crate) fn shown_trainer(&self) -> Option<&Trainer> {
        self.trainer.as_ref().filter(|_| self.shows_training)
    }

    /// Whether the tab in sight has work going.
    pub(crate) fn is_running(&self) -> bool {
        self.shown_trainer().map_or(self.comparison.is_running(), Trainer::is_running)
    }

    /// Gives an empty comparison the open job, if that can be run.
    pub(super) fn begin_with(&mut self, job: Option<&Job>) {
        if let Some(job) = job.filter(|job| self.comparison.design.jobs.is_empty() && job.check().is_ok()) {
            self.add(job.clone());
        }
    }

    /// Adds a job to the comparison.
    pub(super) fn add(&mut self, job: Job) {
        self.comparison.add(job);
    }

    pub(super) fn receive(&mut self) {
        self.comparison.receive();
        self.trainer.iter_mut().for_each(Trainer::receive);
    }
}

impl State {
    pub(super) fn steer_study(&mut self, command: StudyCommand) {
        let Study { comparison, trainer, shows_training } = &mut self.study;
        comparison.failure = None;
        match command {
            StudyCommand::ShowTraining(shows) => {
                *shows_training = shows;
                if shows && trainer.is_none() {
                    *trainer = Some(Trainer::new(self.background.waker()));
                }
            }
            StudyCommand::Add(jobs, source) => self.add_to_study(jobs, &source),
            StudyCommand::AddFile(opened, path) => self.add_file_to_study(*opened, &path),
            StudyCommand::AddFolder(path) => {
                self.background.spawn(format!("Opening {}", words::file_name(&path)), move || {
                    Some(match study::open_jobs(&path) {
                        Ok(jobs) => Command::Study(StudyCommand::Add(jobs, words::file_name(&path))),
                        Err(error) => Command::Open(Dialog::problem("No job was added", error)),
                    })
                });
            }
            StudyCommand::SetDesign(design) => comparison.design = design,
            StudyCommand::Start if !*shows_training => {
                comparison.start(self.settings.rules.clone(), self.background.waker());
            }
            StudyCommand::Stop if !*shows_training => comparison.stop(),
            StudyCommand::OpenRules(path) => self.open_rules(&path),
            StudyCommand::SaveRules(path) => self.save_rules(path),
            StudyCommand::UseRules => self.use_rules(),
            command => trainer.iter_mut().for_each(|trainer| trainer.steer(&command)),
        }
    }

    fn add_to_study(&mut self, jobs: Vec<Job>, source: &str) {
        let added = match &mut self.study.trainer {
            _ if self.study.comparison.is_running() && !self.study.shows_training => {
                Err("the comparison is running: stop it first".to_owned())
            }
            Some(trainer) if self.study.shows_training => trainer.add(jobs, source).map_err(|error| error.to_string()),
            _ => return jobs.into_iter().for_each(|job| self.study.add(job)),
        };
        self.dialogs.extend(added.err().map(|problem| Dialog::problem("No job was added", problem)));
    }

    fn add_file_to_study(&mut self, opened: Opened, path: &std::path::Path) {
        let mut job = match opened {
            Opened::Job(job) => job,
            Opened::Front(front) => Job::clone(&front.job),
            Opened::Benchmark(benchmark) if benchmark.task().is_some() || self.study.shows_training => {
                let (job, notes) = benchmark.job(benchmark.task().unwrap_or(Task::Sheets), None);
                self.mention(&notes);
                job
            }
            Opened::Benchmark(benchmark) => {
                let benchmark = Box::new(benchmark);
                return self.dialogs.push(Dialog::Benchmark { benchmark, task: Task::Sheets, is_for_study: true });
            }
            _ => {
                let problem =
                    "a list or a drawing is not yet a job: open it under Plan, give it stock, and add the open job";
                return self.dialogs.push(Dialog::problem("The file was not added", problem));
            }
        };
        if job.name.is_empty() {
            job.name = path.file_stem().unwrap_or_default().to_string_lossy().into();
        }
        self.add_to_study(vec![job], &words::file_name(path));
    }

    pub(super) fn write_reports(&mut self, folder: PathBuf) {
        let Some(analysis) = self.study.comparison.results.clone() else { return };
        self.background.spawn("Writing the reports".to_owned(), move || {
            Some(match analysis.write(&folder) {
                Ok(()) => Command::Written(
                    format!("Wrote the reports; start with {}", folder.join("report.md").display()),
                    Vec::new(),
                ),
                Err(error) => Command::Open(Dialog::problem("The reports were not all written", error)),
            })
        });
    }
}
