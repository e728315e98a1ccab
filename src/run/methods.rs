//! The list of methods, and the solver that `auto` stands for on each task.

use std::str::FromStr;
use std::time::Duration;

use crate::model::Task;
use crate::solvers::{Method, MethodSpec, Search, bars, nest, published, rectangles, rolls};

const AUTO: MethodSpec = MethodSpec {
    name: "auto",
    summary: "The best front in the least time",
    tasks: &[Task::Strip, Task::Fill, Task::Sheets, Task::Rolls, Task::Bars],
    parameters: &[],
    default_time: Some(Duration::from_secs(10)),
    refusal: |_| None,
    search: auto_search,
};

fn auto_search(search: &mut Search<'_>) {
    match search.job().task {
        Task::Bars => bars::search(search),
        Task::Rolls => rolls::search(search),
        _ if nest::is_needed(search.job()) => nest::search(search),
        _ => rectangles::search(search),
    }
}

impl Method {
    /// Every method, `auto` first.
    pub fn all() -> impl Iterator<Item = Self> {
        [&AUTO].into_iter().chain(published::methods()).map(Self)
    }
}

impl Default for Method {
    fn default() -> Self {
        Self(&AUTO)
    }
}

impl FromStr for Method {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Self::all().find(|method| method.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            let names: Vec<&str> = Self::all().map(Self::name).collect();
            format!("'{name}' is not one of: {}", names.join(", "))
        })
    }
}
