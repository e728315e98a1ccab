//! The lines of a `<text>`. A line begins wherever a place is given.

use roxmltree::Node;

use super::super::error::Result;
use super::super::sketch::DEEPEST;
use super::context::Context;
use super::style::Styles;
use crate::geometry::Vector;

pub(super) struct Line<'a> {
    pub(super) words: String,
    pub(super) at: Vector,
    /// That of its first letter.
    pub(super) context: Context<'a>,
}

pub(super) struct Typesetter<'a, 'b> {
    styles: &'b Styles<'a>,
    at: Vector,
    starts_line: bool,
    pub(super) lines: Vec<Line<'a>>,
    pub(super) work: usize,
}

impl<'a, 'b> Typesetter<'a, 'b> {
    pub(super) fn new(styles: &'b Styles<'a>) -> Self {
        Self { styles, at: Vector::default(), starts_line: true, lines: Vec::new(), work: 0 }
    }

    pub(super) fn set(&mut self, node: Node<'a, 'a>, context: &Context<'a>) -> Result<()> {
        let Vector { x: width, y: height } = context.viewport;
        let [x, y, dx, dy] = [("x", width), ("y", height), ("dx", width), ("dy", height)]
            .map(|(name, whole)| context.first_length(node, name, whole));
        self.at = Vector::new(x.unwrap_or(self.at.x) + dx.unwrap_or(0.0), y.unwrap_or(self.at.y) + dy.unwrap_or(0.0));
        self.starts_line |= x.is_some();
        for child in node.children() {
            let words = child.text().filter(|_| child.is_text()).unwrap_or_default();
            self.work = self.work.saturating_add(10 + words.len());
            if matches!(child.tag_name().name(), "tspan" | "a") && context.depth < DEEPEST {
                let style = self.styles.of(child);
                self.work = self.work.saturating_add(style.work);
                if style.get("display") != Some("none") && self.work < usize::MAX / 2 {
                    self.set(child, &context.entered(child, &style, None)?)?;
                }
            } else if let Some(line) = self.lines.last_mut().filter(|_| !self.starts_line) {
                line.words += words;
            } else if !words.trim().is_empty() {
                self.lines.push(Line { words: words.to_owned(), at: self.at, context: context.clone() });
                self.starts_line = false;
            }
        }
        Ok(())
    }
}
