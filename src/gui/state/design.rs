//! What a comparison of methods is to run.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use crate::model::Job;
use crate::solvers::Method;
use crate::solvers::published::gomez::RuleFront;
use crate::study::{self, Contender, Subject};

#[derive(Clone, PartialEq)]
pub(crate) struct Design {
    /// No two have the same name.
    pub(crate) jobs: Vec<Arc<Job>>,
    pub(crate) methods: Vec<Method>,
    /// Methods with parameters of their own.
    pub(crate) variants: Vec<Contender>,
    pub(crate) seeds: u64,
    pub(crate) time: Option<Duration>,
    pub(crate) evaluations: Option<u64>,
    /// Where finished runs are kept, so that the study can be resumed.
    pub(crate) folder: Option<PathBuf>,
}

impl Default for Design {
    fn default() -> Self {
        let (jobs, methods, variants) = Default::default();
        Self {
            jobs,
            methods,
            variants,
            seeds: 10,
            time: Some(Duration::from_millis(500)),
            evaluations: None,
            folder: None,
        }
    }
}

impl Design {
    /// Why `method` cannot take part, if it cannot.
    pub(crate) fn refusal(&self, method: Method) -> Option<String> {
        self.jobs.iter().find_map(|job| Some(format!("{}: it cannot {}", job.name, method.refusal(job)?)))
    }

    pub(crate) fn contenders(&self) -> Vec<Contender> {
        let methods = Method::all().filter(|&method| self.methods.contains(&method) && self.refusal(method).is_none());
        methods.map(Contender::from).chain(self.variants.iter().cloned()).collect()
    }

    pub(super) fn study(&self, rules: Option<Arc<RuleFront>>) -> study::Study {
        study::Study {
            subjects: self.jobs.iter().map(|job| Subject::new(&job.name, Job::clone(job))).collect(),
            contenders: self.contenders(),
            seeds: 1..=self.seeds,
            time: self.time,
            evaluations: self.evaluations,
            rules,
        }
    }
}
