//! What takes the place of the open job when it is left.

use std::path::PathBuf;

use super::{Document, Orphan};
use crate::examples::Example;
use crate::model::Front;
use crate::project::Saved;

pub(crate) enum Next {
    Start,
    /// An empty job.
    New,
    Job(Box<Document>),
    /// It is run at once.
    Example(&'static Example),
    Front(Box<Front>),
    Project(Box<Saved>, PathBuf),
    Restore(Box<Orphan>),
    Quit,
}

impl From<Document> for Next {
    fn from(document: Document) -> Self {
        Self::Job(Box::new(document))
    }
}
