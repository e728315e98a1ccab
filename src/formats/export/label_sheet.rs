//! Common sheets of labels, by Avery's numbers, which other makers quote too. On each, the labels are centred.

use super::Paper;
use crate::drawing::Frame;

const POINTS_PER_MILLIMETRE: f64 = 72.0 / 25.4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LabelSheet {
    word: &'static str,
    pub(super) paper: Paper,
    columns: usize,
    rows: usize,
    /// A label's width and height, in millimetres.
    size: [f64; 2],
    /// Between columns, in millimetres. Rows touch.
    gap: f64,
}

impl LabelSheet {
    /// The first for each paper is the usual one.
    pub(crate) const ALL: &[Self] = &[
        Self { word: "L7160", paper: Paper::A4, columns: 3, rows: 7, size: [63.5, 38.1], gap: 2.54 },
        Self { word: "L7159", paper: Paper::A4, columns: 3, rows: 8, size: [63.5, 33.9], gap: 2.54 },
        Self { word: "L7163", paper: Paper::A4, columns: 2, rows: 7, size: [99.1, 38.1], gap: 2.5 },
        Self { word: "3475", paper: Paper::A4, columns: 3, rows: 8, size: [70.0, 36.0], gap: 0.0 },
        Self { word: "5160", paper: Paper::Letter, columns: 3, rows: 10, size: [66.675, 25.4], gap: 3.175 },
        Self { word: "5163", paper: Paper::Letter, columns: 2, rows: 5, size: [101.6, 50.8], gap: 4.7625 },
    ];

    pub(crate) fn usual(paper: Paper) -> Self {
        Self::ALL.iter().copied().find(|sheet| sheet.paper == paper).unwrap_or(Self::ALL[0])
    }

    pub(crate) fn word(self) -> &'static str {
        self.word
    }

    /// Such as `L7160: 21 on A4, 63.5 × 38.1 mm`.
    pub(crate) fn title(self) -> String {
        let (unit, millimetres) = if self.paper == Paper::Letter { ("in", 25.4) } else { ("mm", 1.0) };
        let [width, height] = self.size.map(|side| (side / millimetres) as f32);
        format!("{}: {} on {}, {width} × {height} {unit}", self.word, self.count(), self.paper.title())
    }

    pub(crate) fn count(self) -> usize {
        self.columns * self.rows
    }

    /// Where the label at `index` lies, row by row, in points.
    pub(crate) fn frame(self, index: usize) -> Frame {
        let [width, height, gap] = [self.size[0], self.size[1], self.gap].map(|side| side * POINTS_PER_MILLIMETRE);
        let [paper_width, paper_height] = self.paper.size();
        let left = (paper_width + gap - self.columns as f64 * (width + gap)) / 2.0;
        let top = (paper_height - self.rows as f64 * height) / 2.0;
        let (column, row) = (index % self.columns, index / self.columns);
        Frame::new(left + column as f64 * (width + gap), top + row as f64 * height, width, height)
    }
}
