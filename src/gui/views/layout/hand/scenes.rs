//! The pictures that a plan's own drawing lacks: fresh sheets, and parts on their own. Each is built once.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use crate::drawing::{Figure, Scene};
use crate::edit::Destination;
use crate::gui::views::layout::Drawn;
use crate::model::{Job, Pattern};

#[derive(Default)]
pub(super) struct Scenes {
    /// By the job's stock.
    fresh: RefCell<HashMap<usize, Rc<Scene>>>,
    /// By the job's parts.
    figures: RefCell<HashMap<usize, Rc<Figure>>>,
}

impl Scenes {
    pub(super) fn of(&self, drawn: &Drawn, sheet: Destination) -> Rc<Scene> {
        let fresh = |stock: usize| {
            // A strip has no length until it holds a part.
            let length = drawn.job.task.has_open_length().then(|| drawn.job.stock[stock].width * 2);
            Rc::new(drawn.scene_of(&Pattern { length, ..Pattern::on(stock) }))
        };
        match sheet {
            Destination::Of(index) => Rc::clone(drawn.scene(index)),
            Destination::New(stock) => Rc::clone(self.fresh.borrow_mut().entry(stock).or_insert_with(|| fresh(stock))),
        }
    }

    pub(super) fn figure(&self, job: &Job, part: usize) -> Rc<Figure> {
        Rc::clone(self.figures.borrow_mut().entry(part).or_insert_with(|| Rc::new(Figure::new(&job.parts[part]))))
    }
}
