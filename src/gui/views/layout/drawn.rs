//! A plan with the scenes of its patterns, each built when it first comes into sight.

use std::cell::OnceCell;
use std::rc::Rc;
use std::sync::Arc;

use egui::Vec2;

use crate::drawing::{LeastOffcut, Scene, tables};
use crate::geometry::Length;
use crate::gui::kit::words;
use crate::gui::state::State;
use crate::model::{Job, Pattern, Plan, Task};

pub(crate) struct Drawn {
    pub(crate) job: Arc<Job>,
    pub(crate) plan: Arc<Plan>,
    least_offcut: LeastOffcut,
    scenes: Vec<OnceCell<Rc<Scene>>>,
    orders: OnceCell<Vec<tables::Order>>,
}

impl Drawn {
    /// Takes the drawing of `plan` out of those that were `kept` from the last frame, or else begins one.
    /// It is shown as the open job asks, which may have changed since the plan was found.
    pub(crate) fn renewed(kept: &mut Vec<Self>, state: &State, job: &Arc<Job>, plan: &Arc<Plan>) -> Self {
        let least_offcut = state.export_options(job).least_offcut;
        let display = state.project().map_or(&job.display, |project| &project.job.display);
        let is_same = |drawn: &Self| {
            Arc::ptr_eq(&drawn.plan, plan) && drawn.least_offcut == least_offcut && drawn.job.display == *display
        };
        match kept.iter().position(is_same) {
            Some(index) => kept.swap_remove(index),
            None => {
                let (mut job, plan) = (Arc::clone(job), Arc::clone(plan));
                if job.display != *display {
                    Arc::make_mut(&mut job).display = display.clone();
                }
                Self {
                    scenes: vec![OnceCell::new(); plan.patterns.len()],
                    job,
                    plan,
                    least_offcut,
                    orders: OnceCell::new(),
                }
            }
        }
    }

    pub(crate) fn scene(&self, index: usize) -> &Rc<Scene> {
        self.scenes[index].get_or_init(|| Rc::new(self.scene_of(&self.plan.patterns[index])))
    }

    /// The scene of any pattern of its job, drawn as its own are.
    pub(super) fn scene_of(&self, pattern: &Pattern) -> Scene {
        Scene::new(&self.job, pattern, self.least_offcut)
    }

    pub(super) fn orders(&self) -> &[tables::Order] {
        self.orders.get_or_init(|| tables::orders(&self.job, &self.plan))
    }

    /// The size at which a pattern is drawn, in the job's unit. A run of roll or a bar needs its scene to tell.
    pub(crate) fn size(&self, index: usize) -> Vec2 {
        let stock = self.plan.patterns[index].stock_area(&self.job);
        let size = if matches!(self.job.task, Task::Rolls | Task::Bars) {
            self.scene(index).size()
        } else {
            [stock.length(), stock.width()].map(Length::to_f64)
        };
        size.map(|side| side as f32).into()
    }

    /// The least size that holds any of its patterns.
    pub(crate) fn largest(&self) -> Vec2 {
        (0..self.plan.patterns.len()).map(|index| self.size(index)).fold(Vec2::ZERO, Vec2::max)
    }

    /// One line about a pattern.
    pub(crate) fn facts(&self, index: usize) -> String {
        let (job, pattern) = (&self.job, &self.plan.patterns[index]);
        format!(
            "{} · {}",
            words::capitalised(&tables::amount(job, pattern)),
            tables::describe(job, pattern, self.scene(index).kept_area)
        )
    }
}
