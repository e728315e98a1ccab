//! The kinds of file that a plan can become.

use super::names;
use crate::model::{Job, Task};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Pdf,
    Labels,
    Quote,
    Svg,
    MachineSvg,
    Dxf,
    Remnants,
    Placements,
    Cuts,
    Orders,
    Figures,
    QuoteTable,
    Offcuts,
}

impl Kind {
    /// The first kind with some extension is the usual one for it.
    pub(crate) const ALL: &[Self] = &[
        Self::Pdf,
        Self::Labels,
        Self::Quote,
        Self::Svg,
        Self::MachineSvg,
        Self::Dxf,
        Self::Remnants,
        Self::Placements,
        Self::Cuts,
        Self::Orders,
        Self::Figures,
        Self::QuoteTable,
        Self::Offcuts,
    ];

    /// Its word, extension, title and description.
    fn facts(self) -> [&'static str; 4] {
        match self {
            Self::Pdf => {
                ["plan", "pdf", "Cutting plan (PDF)", "Stock to pull, drawings and steps, to print for the machine"]
            }
            Self::Labels => {
                ["labels", "pdf", "Part labels (PDF)", "A label for each part and kept offcut, on sheets of labels"]
            }
            Self::Quote => {
                ["quote", "pdf", "Quote (PDF)", "Sheets, banding, labour and markup, with each customer's share"]
            }
            Self::QuoteTable => ["quote-table", "csv", "Quote (CSV)", "The lines and shares of the quote"],
            Self::Svg => ["drawing", "svg", "Drawing (SVG)", "Every pattern true to scale, with names and sizes"],
            Self::MachineSvg => [
                "machine",
                "svg",
                "Machine file (SVG)",
                "Outlines and marks for a laser or router, a file for each pattern",
            ],
            Self::Dxf => ["dxf", "dxf", "CAD file (DXF)", "Outlines, cuts and labels on layers, for CAD and CAM"],
            Self::Remnants => [
                "remnants",
                "dxf",
                "Remnants (DXF)",
                "The shapes that are left of nested sheets, as stock for the next job",
            ],
            Self::Placements => ["placements", "csv", "Placements (CSV)", "Where each part or lane lies"],
            Self::Cuts => ["cuts", "csv", "Cuts (CSV)", "Each cut in order, or each knife's position"],
            Self::Orders => ["orders", "csv", "Orders (CSV)", "Demand, production and surplus of each part"],
            Self::Figures => ["figures", "csv", "Figures of the front (CSV)", "The figures of every plan"],
            Self::Offcuts => {
                ["offcuts", "csv", "Keep offcuts", "The leftovers worth keeping, as a stock list for the next job"]
            }
        }
    }

    /// Its name on the command line.
    pub(crate) fn word(self) -> &'static str {
        self.facts()[0]
    }

    pub(crate) fn extension(self) -> &'static str {
        self.facts()[1]
    }

    /// Its name in a menu.
    pub(crate) fn title(self) -> &'static str {
        self.facts()[2]
    }

    pub(crate) fn about(self) -> &'static str {
        self.facts()[3]
    }

    /// Whether it is worth offering for `job`. Every kind can be written for every job.
    pub(crate) fn suits(self, job: &Job) -> bool {
        match self {
            Self::MachineSvg if job.is_bars() => false,
            Self::MachineSvg | Self::Dxf | Self::Offcuts => job.task != Task::Rolls,
            Self::Remnants => job.task == Task::Sheets && job.follows_contours(),
            Self::Cuts => job.lists_cuts() || job.task == Task::Rolls,
            _ => true,
        }
    }

    /// Whether it is made pattern by pattern, and so can hold some of the sheets alone.
    pub(crate) fn can_separate(self) -> bool {
        !matches!(self, Self::Orders | Self::Figures | Self::Offcuts | Self::Remnants | Self::Quote | Self::QuoteTable)
    }

    /// A name that any system takes, such as `Kitchen-labels.pdf`.
    pub(crate) fn file_name(self, job: &Job) -> String {
        let name = names::words_of(&job.name);
        let word = match self {
            Self::Dxf => "plan",
            Self::QuoteTable => "quote",
            _ => self.word(),
        };
        format!("{}-{word}.{}", if name.is_empty() { "cutting" } else { &name }, self.extension())
    }
}
