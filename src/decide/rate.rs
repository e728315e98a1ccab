//! The rates that are single numbers, and the jobs for which each means something.

use crate::model::{Job, Rates, Task};

/// One of the [`Rates`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rate {
    MaterialPrice,
    OffcutPercent,
    CutSeconds,
    TurnSeconds,
    FenceSeconds,
    SheetSeconds,
    SetupMinutes,
    Speed,
    Hourly,
}

impl Rate {
    pub(crate) const TIMES: [Self; 6] =
        [Self::SetupMinutes, Self::SheetSeconds, Self::CutSeconds, Self::TurnSeconds, Self::FenceSeconds, Self::Speed];

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        [Self::MaterialPrice, Self::OffcutPercent].into_iter().chain(Self::TIMES).chain([Self::Hourly])
    }

    /// Its field in a job file.
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::MaterialPrice => "material_price",
            Self::OffcutPercent => "offcut_percent",
            Self::CutSeconds => "cut_seconds",
            Self::TurnSeconds => "turn_seconds",
            Self::FenceSeconds => "fence_seconds",
            Self::SheetSeconds => "sheet_seconds",
            Self::SetupMinutes => "setup_minutes",
            Self::Speed => "speed",
            Self::Hourly => "hourly",
        }
    }

    /// Whether it means anything for `job`. One that does not is kept, and passed over.
    pub(crate) fn applies(self, job: &Job) -> bool {
        match self {
            Self::MaterialPrice => job.stock.is_empty() || job.stock.iter().any(|stock| stock.cost.is_none()),
            Self::OffcutPercent => job.task.is_sheets_or_bars(),
            Self::CutSeconds => job.task != Task::Rolls,
            Self::TurnSeconds | Self::Speed if job.is_bars() => false,
            Self::TurnSeconds | Self::FenceSeconds => job.is_sawn(),
            Self::SheetSeconds => !job.task.has_open_length(),
            Self::SetupMinutes | Self::Speed | Self::Hourly => true,
        }
    }

    pub(crate) fn field(self, rates: &mut Rates) -> &mut Option<f64> {
        match self {
            Self::MaterialPrice => &mut rates.material_price,
            Self::OffcutPercent => &mut rates.offcut_percent,
            Self::CutSeconds => &mut rates.cut_seconds,
            Self::TurnSeconds => &mut rates.turn_seconds,
            Self::FenceSeconds => &mut rates.fence_seconds,
            Self::SheetSeconds => &mut rates.sheet_seconds,
            Self::SetupMinutes => &mut rates.setup_minutes,
            Self::Speed => &mut rates.speed,
            Self::Hourly => &mut rates.hourly,
        }
    }

    /// Its value, if it is given and applies.
    pub(crate) fn of(self, job: &Job, rates: &Rates) -> Option<f64> {
        self.field(&mut rates.clone()).filter(|_| self.applies(job))
    }
}
