//! Paper for the shop floor: the cutting plan, and labels.
//!
//! Pages are first laid out as the shapes of `drawing`, in points; only `render` and `fonts` know of PDF.

mod bars;
mod details;
mod document;
mod fonts;
mod label;
mod labels;
mod pattern;
mod picture;
mod quote;
mod render;
mod summary;

use self::document::Document;
pub(super) use self::fonts::Fonts;
pub(super) use self::labels::labels;
#[cfg(test)]
pub(super) use self::labels::pages as label_pages;
use super::{ExportError, Subject};
use crate::drawing::{Frame, Shape};

#[derive(Clone, Default)]
pub(super) struct Page {
    /// In painting order, each group with the frame that it is clipped to.
    pub(super) groups: Vec<(Option<Frame>, Vec<Shape>)>,
    /// What starts here, and how far down.
    bookmarks: Vec<(String, f64)>,
    /// The numbers of the sheets that are shown here.
    sheets: Vec<usize>,
}

pub(super) fn cutting_plan(subject: &Subject<'_>, fonts: &Fonts) -> Result<Vec<u8>, ExportError> {
    render::render(&subject.title(), subject.options.paper, plan_pages(subject, fonts), fonts)
}

pub(super) fn quote(subject: &Subject<'_>, fonts: &Fonts) -> Result<Vec<u8>, ExportError> {
    render::render(&format!("{}: quote", subject.title()), subject.options.paper, quote_pages(subject), fonts)
}

pub(super) fn quote_pages(subject: &Subject<'_>) -> Vec<Page> {
    let mut document = Document::new(subject.options.paper, &subject.numbering);
    quote::quote(&mut document, subject);
    document.finish(&subject.title(), &format!("{} · Quote", subject.date))
}

pub(super) fn plan_pages(subject: &Subject<'_>, fonts: &Fonts) -> Vec<Page> {
    let mut document = Document::new(subject.options.paper, &subject.numbering);
    if subject.is_whole {
        summary::summary(&mut document, subject, fonts);
    }
    if subject.job.is_bars() {
        bars::rows(&mut document, subject);
    } else {
        subject.patterns().for_each(|(number, pattern)| pattern::pattern(&mut document, subject, number, pattern));
    }
    document.finish(&subject.title(), &format!("{} · {}", subject.date, subject.which_plan()))
}
