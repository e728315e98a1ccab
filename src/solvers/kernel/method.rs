//! What there is to know about a method before it runs.

use std::fmt;
use std::time::Duration;

use super::search::Search;
use super::settings::Parameter;
use crate::model::{Job, Task};

/// A way to search for plans. [`Method::all`] lists them, and the default is `auto`.
#[derive(Clone, Copy)]
pub struct Method(pub(crate) &'static MethodSpec);

/// The description of a method, which stands beside its code.
pub(crate) struct MethodSpec {
    /// The word for it on the command line and in front files.
    pub(crate) name: &'static str,
    /// One line for a menu, with the authors of a published method.
    pub(crate) summary: &'static str,
    pub(crate) tasks: &'static [Task],
    pub(crate) parameters: &'static [Parameter],
    /// How long it runs when no budget is given; `None` if it has a stopping rule of its own.
    pub(crate) default_time: Option<Duration>,
    /// The rule of a job of its tasks that it cannot honour, if there is one, worded to follow "cannot".
    pub(crate) refusal: fn(&Job) -> Option<String>,
    pub(crate) search: fn(&mut Search<'_>),
}

impl Method {
    /// The word for it on the command line and in front files.
    pub fn name(self) -> &'static str {
        self.0.name
    }

    /// Whether it heeds [`Control::focus`](super::Control::focus). The published methods stay as published.
    pub fn can_focus(self) -> bool {
        self.name() == "auto"
    }

    /// What it cannot do that `job` asks for, if anything, worded to follow "cannot".
    pub(crate) fn refusal(self, job: &Job) -> Option<String> {
        if self.0.tasks.contains(&job.task) {
            return (self.0.refusal)(job);
        }
        let tasks: Vec<&str> = self.0.tasks.iter().map(|task| task.word()).collect();
        Some(format!("solve the task {}: it is for {}", job.task, tasks.join(", ")))
    }
}

impl PartialEq for Method {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Eq for Method {}

impl fmt::Display for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl fmt::Debug for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
