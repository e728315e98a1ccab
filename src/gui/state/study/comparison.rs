//! A comparison of methods in the window: what it is to run, its progress, and its results.

use std::sync::Arc;

use crate::gui::kit::words;
use crate::gui::state::Design;
use crate::model::Job;
use crate::solvers::Method;
use crate::solvers::published::gomez::{Heuristic, RuleFront};
use crate::study::{Analysis, Progress, StudyWorker};

#[derive(Default)]
pub(crate) struct Comparison {
    pub(crate) design: Design,
    pub(crate) results: Option<Arc<Analysis>>,
    /// What was run to get them.
    pub(crate) last_design: Option<Design>,
    pub(crate) failure: Option<String>,
    /// How far the last study got.
    pub(crate) progress: Option<Progress>,
    worker: Option<StudyWorker>,
}

impl Comparison {
    pub(crate) fn is_running(&self) -> bool {
        self.worker.is_some()
    }

    pub(super) fn start(&mut self, rules: Option<Arc<RuleFront>>, wake: impl Fn() + Send + Sync + 'static) {
        self.worker = Some(StudyWorker::spawn(self.design.study(rules), self.design.folder.clone(), wake));
        self.receive();
    }

    pub(super) fn stop(&self) {
        self.worker.iter().for_each(StudyWorker::stop);
    }

    /// The first job brings the first few methods that can solve it.
    pub(super) fn add(&mut self, job: Job) {
        let design = &mut self.design;
        let name = words::job_name(&job);
        let mut names = [name.to_owned()].into_iter().chain((2..).map(|number| format!("{number} {name}")));
        let name = names.find(|name| design.jobs.iter().all(|other| other.name != *name)).unwrap_or_default();
        if design.jobs.is_empty() {
            let methods = Method::all().filter(|&method| Heuristic::of(method).is_none());
            let methods = methods.chain([Heuristic::STRONGEST.method()]);
            design.methods = methods.filter(|method| method.refusal(&job).is_none()).take(3).collect();
        }
        design.jobs.push(Arc::new(Job { name, ..job }));
    }

    pub(super) fn receive(&mut self) {
        let Some(worker) = &self.worker else { return };
        let outcome = match worker.result.try_recv() {
            Ok(result) => Some(result.map_err(|error| error.to_string())),
            Err(error) => {
                error.is_disconnected().then(|| Err("this is a fault in Cutfront, so please report it".into()))
            }
        };
        self.progress = Some(worker.progress());
        match outcome {
            Some(Ok(analysis)) if analysis.jobs.is_empty() => {}
            Some(Ok(analysis)) => {
                (self.results, self.last_design) = (Some(Arc::new(analysis)), Some(self.design.clone()))
            }
            Some(Err(failure)) => self.failure = Some(failure),
            None => return,
        }
        self.worker = None;
    }
}
