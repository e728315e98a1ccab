//! The settings of a job that are one of a few words.

use crate::geometry::{Axis, Length};

/// Defines an enum whose variants have one word each, the same in files, flags and messages.
macro_rules! words {
    ($(#[$attribute:meta])* $name:ident { $($(#[$about:meta])* $variant:ident = $word:literal,)+ }) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$about])* #[serde(rename = $word)] $variant,)+
        }

        impl $name {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),+];

            /// The word for it in files and on the command line.
            pub fn word(self) -> &'static str {
                match self {
                    $(Self::$variant => $word,)+
                }
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.pad(self.word())
            }
        }

        impl std::str::FromStr for $name {
            type Err = String;

            fn from_str(text: &str) -> Result<Self, String> {
                let known = Self::ALL.iter().find(|choice| choice.word().eq_ignore_ascii_case(text.trim()));
                known.copied().ok_or_else(|| format!("'{text}' is not one of: {}", [$($word),+].join(", ")))
            }
        }
    };
}
pub(super) use words;

words! {
    /// The unit of every length in a job.
    #[derive(Default)]
    Unit {
        /// Millimetres.
        #[default]
        Millimetre = "mm",
        /// Centimetres.
        Centimetre = "cm",
        /// Metres.
        Metre = "m",
        /// Inches.
        Inch = "in",
        /// Bare numbers, as in benchmarks.
        None = "none",
    }
}

impl Unit {
    /// How many millimetres one unit is.
    pub(crate) fn millimetres(self) -> Option<f64> {
        match self {
            Self::Millimetre => Some(1.0),
            Self::Centimetre => Some(10.0),
            Self::Metre => Some(1000.0),
            Self::Inch => Some(25.4),
            Self::None => None,
        }
    }
}

words! {
    /// What is asked of a plan.
    Task {
        /// All parts from one strip of open length.
        Strip = "strip",
        /// The most part area from one sheet.
        Fill = "fill",
        /// All parts from a stock of sheets.
        Sheets = "sheets",
        /// Orders cut in lanes from rolls of several widths.
        Rolls = "rolls",
        /// Lengths cut from bars, tubes or reels. Everything in such a job is one unit wide.
        Bars = "bars",
    }
}

/// The width of every bar, and of every part that is cut from one.
pub(crate) const BAR_WIDTH: Length = Length::whole(1);

impl Task {
    /// Whether a pattern is as long as it needs to be, rather than as long as a sheet.
    pub(crate) fn has_open_length(self) -> bool {
        matches!(self, Self::Strip | Self::Rolls)
    }

    /// Whether all parts are cut from counted pieces of stock, which leave offcuts.
    pub(crate) fn is_sheets_or_bars(self) -> bool {
        matches!(self, Self::Sheets | Self::Bars)
    }
}

words! {
    /// How the machine cuts.
    #[derive(Default)]
    Cutter {
        /// Every cut runs from edge to edge of a piece.
        #[default]
        Guillotine = "guillotine",
        /// Straight cuts that may stop anywhere.
        Free = "free",
        /// A laser, router or knife that follows each outline.
        Contour = "contour",
    }
}

words! {
    /// The way that the first cut of every sheet runs.
    #[derive(Default)]
    FirstCut {
        /// Either way.
        #[default]
        Any = "any",
        /// Along the length.
        Rip = "rip",
        /// Across it.
        Cross = "cross",
    }
}

impl FirstCut {
    /// The axis of that cut, unless it is free.
    pub(crate) fn axis(self) -> Option<Axis> {
        match self {
            Self::Any => None,
            Self::Rip => Some(Axis::Y),
            Self::Cross => Some(Axis::X),
        }
    }
}

words! {
    /// The side of the stock along which the parts of a group follow each other.
    #[derive(Default)]
    Along {
        /// End to end, with their lower edges in line.
        #[default]
        Length = "length",
        /// Side by side, with their left edges in line.
        Width = "width",
    }
}

words! {
    /// The angles at which a part may lie.
    #[derive(Default)]
    Turn {
        /// Only as given, with its length along the grain.
        None = "none",
        /// 0° or 180°.
        Half = "half",
        /// Any multiple of 90°.
        #[default]
        Quarter = "quarter",
        /// Any angle.
        Any = "any",
    }
}

impl Turn {
    /// Whether a part may lie at `angle` degrees.
    pub(crate) fn allows(self, angle: f64) -> bool {
        match self {
            Self::None => angle % 360.0 == 0.0,
            Self::Half => angle % 180.0 == 0.0,
            Self::Quarter => angle % 90.0 == 0.0,
            Self::Any => angle.is_finite(),
        }
    }
}
