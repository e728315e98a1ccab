//! The record of what was put right or left out on the way from lines to parts.

use std::collections::BTreeMap;

use super::trace::Origin;
use crate::drawing::tables::counted;
use crate::geometry::Vector;

/// More places than this would hide the drawing in a preview.
const MOST_PLACES: usize = 500;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Mend {
    Double,
    Gap,
    Tab,
    Loop,
    SharedEdge,
    Overlap,
    Notch,
    CentreLine,
    TitleBlock,
    Stray,
    OpenHole,
    Clipped,
    OffPart,
    MissingLetter,
}

/// All the mends of one kind.
pub(super) struct Tally {
    count: u64,
    pub(super) first: Origin,
    pub(super) places: Vec<Vector>,
}

#[derive(Default)]
pub(super) struct Mends(pub(super) BTreeMap<Mend, Tally>);

impl Mends {
    pub(super) fn note(&mut self, mend: Mend, place: Vector, origin: &Origin) {
        let tally = self.0.entry(mend).or_insert_with(|| Tally { count: 0, first: origin.clone(), places: Vec::new() });
        tally.count += 1;
        tally.places.extend((tally.places.len() < MOST_PLACES).then_some(place));
    }
}

impl Mend {
    /// Whether it rests on a guess that the user should look at.
    pub(super) fn is_doubtful(self) -> bool {
        !matches!(self, Self::Double | Self::Loop | Self::SharedEdge | Self::Clipped | Self::TitleBlock)
    }

    /// `place` is that of the first.
    pub(super) fn words(self, tally: &Tally, place: &str) -> String {
        let some = |noun| counted(tally.count, noun);
        let what = match self {
            Self::Double => return format!("left out: {} drawn over an equal one", some("line")),
            Self::Gap => format!("mended: closed {}", some("small gap")),
            Self::Tab => format!("mended: closed {}, which a machine file will cut through", some("holding tab")),
            Self::Loop => format!("mended: removed {} from corners", some("tiny loop")),
            Self::SharedEdge => format!("mended: gave {} that share edges an outline each", some("part")),
            Self::Overlap => format!("mended: united overlapping shapes in {}", some("place")),
            Self::Notch => format!("mended: made a notch of {} on an edge", some("hole")),
            Self::CentreLine => format!("left out: {} through the middle of a shape", some("line")),
            Self::TitleBlock => "left out: the frame and its title block".to_owned(),
            Self::Stray => format!("left out: {} on no part", some("stray line")),
            Self::OpenHole => format!("kept as slits, which free nothing: {} within a part", some("open ring")),
            Self::Clipped => format!("mended: ended {} at the edge of a part", some("mark")),
            Self::OffPart => format!("left out: {} on no part", some("mark")),
            Self::MissingLetter => format!("left out: {} that the font lacks", some("letter")),
        };
        format!("{what}, {}{place}", if tally.count > 1 { "the first " } else { "" })
    }
}
