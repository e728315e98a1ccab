//! The usual kinds of machine, with the rules and times that a shop can begin from.
//!
//! A job does not remember its kind: it holds plain values, each of which may be changed afterwards.

#![allow(unreachable_pub, reason = "`words!` makes its enums public, and this one is not part of the interface")]

use super::choices::words;
use super::{BAR_WIDTH, Cutter, FirstCut, Job, LeastOffcut, Machine, Rates, Task, Unit};
use crate::geometry::Length;

words! {
    /// A kind of cutting machine.
    MachineKind {
        /// A panel is pushed past the blade on a carriage, and ripped against a fence.
        SlidingSaw = "sliding-saw",
        /// The panel stands still, and the saw travels.
        VerticalSaw = "vertical-saw",
        /// A pusher sets each size, and sheets are cut in stacks.
        BeamSaw = "beam-saw",
        /// A router or a laser, which follows outlines.
        Router = "router",
        /// Knives that cut a roll into lanes.
        Slitter = "slitter",
        /// A saw that cuts bars to length against a stop.
        ChopSaw = "chop-saw",
    }
}

/// `millimetres` in `unit`, or in inches the round figure that such a shop has in its place.
fn size(unit: Unit, millimetres: f64, inches: f64) -> Length {
    let units = if unit == Unit::Inch { inches } else { millimetres / unit.millimetres().unwrap_or(1.0) };
    Length::from_f64(units).unwrap_or_default()
}

impl MachineKind {
    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::SlidingSaw => "Sliding table saw",
            Self::VerticalSaw => "Vertical panel saw",
            Self::BeamSaw => "Beam saw",
            Self::Router => "Router or laser",
            Self::Slitter => "Slitter",
            Self::ChopSaw => "Chop saw, for bars",
        }
    }

    /// What it can do, in `unit`.
    pub(crate) fn machine(self, unit: Unit) -> Machine {
        let size = |millimetres, inches| size(unit, millimetres, inches);
        let plain = Machine { trim: size(10.0, 0.375), ..Machine::default() };
        let saw = Machine { kerf: size(3.2, 0.125), max_stages: Some(3), ..plain.clone() };
        match self {
            Self::SlidingSaw => Machine { first_cut: FirstCut::Rip, max_rip: Some(size(1300.0, 52.0)), ..saw },
            Self::VerticalSaw => saw,
            Self::BeamSaw => Machine { kerf: size(4.4, 0.1875), first_cut: FirstCut::Rip, stack: 3, ..saw },
            Self::Router => Machine { cutter: Cutter::Contour, kerf: size(6.0, 0.25), ..plain },
            Self::Slitter => Machine { max_lanes: Some(8), ..plain },
            Self::ChopSaw => Machine { kerf: size(3.0, 0.125), ..plain },
        }
    }

    /// Its times, an hourly rate, and on sheets what an offcut is worth.
    pub(crate) fn rates(self, unit: Unit) -> Rates {
        let speed = |metres: f64, feet: f64| Some(if unit == Unit::Inch { feet } else { metres });
        let (hourly, least) = (Some(60.0), LeastOffcut::new(size(unit, 400.0, 16.0), size(unit, 200.0, 8.0)));
        let on_sheets = Rates { hourly, offcut_percent: Some(50.0), least_offcut: Some(least), ..Rates::default() };
        let saw = |seconds: [f64; 4], speed| {
            let [sheet_seconds, cut_seconds, turn_seconds, fence_seconds] = seconds.map(Some);
            Rates { sheet_seconds, cut_seconds, turn_seconds, fence_seconds, speed, ..on_sheets.clone() }
        };
        let rates = match self {
            Self::SlidingSaw => saw([90.0, 8.0, 15.0, 12.0], speed(15.0, 50.0)),
            Self::VerticalSaw => saw([60.0, 10.0, 25.0, 10.0], speed(12.0, 40.0)),
            Self::BeamSaw => Rates { setup_minutes: Some(0.5), ..saw([60.0, 6.0, 12.0, 2.0], speed(40.0, 130.0)) },
            Self::Router => Rates {
                setup_minutes: Some(2.0),
                sheet_seconds: Some(120.0),
                cut_seconds: Some(2.0),
                speed: speed(8.0, 25.0),
                ..on_sheets
            },
            Self::Slitter => {
                Rates { hourly, setup_minutes: Some(15.0), speed: speed(150.0, 500.0), ..Rates::default() }
            }
            Self::ChopSaw => Rates {
                least_offcut: Some(LeastOffcut::new(size(unit, 500.0, 20.0), BAR_WIDTH)),
                setup_minutes: Some(1.0),
                sheet_seconds: Some(30.0),
                cut_seconds: Some(12.0),
                fence_seconds: Some(10.0),
                ..on_sheets
            },
        };
        // Bare numbers are taken for millimetres.
        if unit == Unit::None { Rates { speed: rates.speed.map(|metres| 1000.0 * metres), ..rates } } else { rates }
    }

    /// The task that a job of `task` has on this machine.
    pub(crate) fn task_for(self, task: Task) -> Task {
        match (self, task) {
            (Self::Slitter, _) => Task::Rolls,
            (Self::ChopSaw, _) => Task::Bars,
            (_, Task::Rolls | Task::Bars) => Task::Sheets,
            (_, task) => task,
        }
    }

    /// Puts `job` on this machine.
    pub(crate) fn fit(self, job: &mut Job) {
        job.set_task(self.task_for(job.task));
        job.put_on(self.machine(job.unit), &self.rates(job.unit));
    }

    /// The kind whose cutter and times `job` has. Its kerf, trims and other rules may be the shop's own.
    pub(crate) fn of(job: &Job) -> Option<Self> {
        let is_of_kind = |kind: &Self| {
            // The speed does not survive a change between metres and feet as a round figure.
            let times = |rates: &Rates| rates.times().split_last().map(|(_, others)| others.to_vec());
            kind.machine(job.unit).cutter == job.machine.cutter
                && kind.task_for(job.task) == job.task
                && times(&kind.rates(job.unit)) == times(&job.rates)
        };
        Self::ALL.iter().copied().find(is_of_kind)
    }
}

impl Job {
    /// Takes `machine` with the times of its `rates`, and sets money against minutes. The job keeps its own prices.
    pub(crate) fn put_on(&mut self, machine: Machine, rates: &Rates) {
        let own = std::mem::take(&mut self.rates);
        self.rates = Rates {
            material_price: own.material_price.or(rates.material_price),
            offcut_percent: own.offcut_percent.or(rates.offcut_percent),
            least_offcut: own.least_offcut.or(rates.least_offcut),
            hourly: own.hourly.or(rates.hourly),
            currency: own.currency.or(rates.currency.clone()),
            ..rates.clone()
        };
        self.machine = machine;
        self.drop_widths_of_bars();
        self.objectives = self.money_against_minutes();
    }
}
