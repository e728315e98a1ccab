//! The schema of a job file, kept apart from the model so that either can change without the other.

mod curves;
mod marks;
mod writing;

use std::fmt;

use serde::de::Visitor;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::syntax::check_version;
use super::{ContentError, Limited, Supplied};
use crate::geometry::{Length, Point, Rounding};
use crate::model::{
    Along, BAR_WIDTH, Band, Banding, Cutter, Defect, FirstCut, Group, Job, JobFault, Machine, Measure, Operation,
    Outline, Part, Place, Presentation, QuoteTerms, Rates, Stock, Tags, Task, Trims, Turn, Unit, limits,
};

/// Defines a record of the schema. Every field may be absent or null, and is left out when it is.
macro_rules! record {
    ($name:ident as $word:literal, $expected:literal { $($field:ident: $kind:ty),+ $(,)? }) => {
        #[derive(Default, PartialEq, Serialize, Deserialize)]
        #[serde(default, deny_unknown_fields, rename = $word, expecting = $expected)]
        pub(super) struct $name {
            $(#[serde(skip_serializing_if = "Option::is_none")] $field: Option<$kind>,)+
        }
    };
}

record!(JobFile as "Job", "the fields of a job" {
    version: Number,
    name: String,
    unit: Unit,
    task: Task,
    machine: MachineRecord,
    stock: Limited<StockRecord, { limits::STOCK_KINDS }>,
    parts: Limited<PartRecord, { limits::PART_KINDS }>,
    groups: Limited<GroupRecord, { limits::PART_KINDS }>,
    objectives: Vec<Measure>,
    rates: Rates,
    quote: QuoteTerms,
    display: Presentation,
});

record!(MachineRecord as "Machine", "the fields of a machine" {
    cutter: Cutter,
    kerf: Number,
    trim: Number,
    trims: TrimsRecord,
    first_cut: FirstCut,
    max_rip: Number,
    shared_cuts: bool,
    max_stages: Number,
    stack: Number,
    max_lanes: Number,
    max_lane_kinds: Number,
});

record!(StockRecord as "Stock", "the fields of a stock" {
    name: String,
    material: String,
    length: Number,
    width: Number,
    outline: Ring,
    holes: Vec<Ring>,
    quantity: Number,
    cost: Number,
    use_first: bool,
    leftover: bool,
    trims: TrimsRecord,
    defects: Limited<DefectRecord, { limits::DEFECTS }>,
});

record!(TrimsRecord as "Trims", "trims for left, right, bottom or top" { left: Number, right: Number, bottom: Number, top: Number });

record!(DefectRecord as "Defect", "the x, y, length and width of a defect" { x: Number, y: Number, length: Number, width: Number });

record!(GroupRecord as "Group", "the name of a group and the side that it lies along" { name: String, along: Along });

record!(PartRecord as "Part", "the fields of a part" {
    name: String,
    material: String,
    length: Number,
    width: Number,
    outline: Ring,
    holes: Vec<Ring>,
    curves: CurvesRecord,
    quantity: Number,
    turn: Turn,
    enabled: bool,
    banding: BandingRecord,
    mirror: bool,
    marks: Vec<MarkRecord>,
    group: String,
    tags: Tags,
    scrap: bool,
});

record!(CurvesRecord as "Curves", "a tolerance, an outline and holes" { tolerance: Number, outline: curves::Path, holes: Vec<curves::Path> });

record!(MarkRecord as "Mark", "the fields of a mark" {
    operation: Operation,
    layer: String,
    colour: String,
    depth: Number,
    filled: bool,
    paths: Vec<curves::Path>,
});

record!(BandingRecord as "Banding", "bands for bottom, top, left or right" { bottom: BandRecord, top: BandRecord, left: BandRecord, right: BandRecord });

record!(BandRecord as "Band", "the name and thickness of a band" { name: String, thickness: Number });

type Ring = Vec<(Number, Number)>;

/// A number that is read with or without a decimal point, and written without one where it is whole.
#[derive(Clone, Copy, PartialEq)]
struct Number(f64);

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_f64(Self(0.0))
    }
}

/// It is its own visitor, so that a refusal says "a number" rather than "f64".
impl Visitor<'_> for Number {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a number")
    }

    fn visit_f64<E>(self, number: f64) -> Result<Self, E> {
        Ok(Self(number))
    }

    fn visit_i64<E>(self, number: i64) -> Result<Self, E> {
        Ok(Self(number as f64))
    }

    fn visit_u64<E>(self, number: u64) -> Result<Self, E> {
        Ok(Self(number as f64))
    }
}

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.0.fract() == 0.0 { serializer.serialize_i64(self.0 as i64) } else { serializer.serialize_f64(self.0) }
    }
}

/// A field's name, and what is wrong with it.
type Refusal = (&'static str, String);

fn length(field: &'static str, number: Option<Number>, rounding: Rounding) -> Result<Option<Length>, Refusal> {
    let Some(Number(units)) = number else { return Ok(None) };
    match Length::rounded(units, rounding) {
        Some(length) if length.max(Length::ZERO - length) <= limits::SIZE => Ok(Some(length)),
        _ if units.is_nan() => Err((field, "is not a number".to_owned())),
        _ => Err((field, format!("is {units:e}, and the limit is {}", limits::SIZE))),
    }
}

fn count(field: &'static str, number: Option<Number>) -> Result<Option<u32>, Refusal> {
    match number {
        Some(Number(count)) if count.fract() != 0.0 || !(0.0..=f64::from(u32::MAX)).contains(&count) => {
            Err((field, format!("must be a whole number from 0 to {}, not {count}", u32::MAX)))
        }
        _ => Ok(number.map(|number| number.0 as u32)),
    }
}

fn size(field: &'static str, number: Option<Number>, rounding: Rounding) -> Result<Length, Refusal> {
    length(field, number, rounding)?.ok_or((field, "is missing".to_owned()))
}

impl JobFile {
    pub(super) fn into_job(self, supplied: Supplied) -> Result<Job, ContentError> {
        check_version(self.version.map_or(1.0, |version| version.0))?;
        let mut job = Job::new(self.task.or(supplied.task).ok_or(ContentError::NoTask)?);
        job.name = self.name.unwrap_or_default();
        job.unit = self.unit.or(supplied.unit).unwrap_or_default();
        job.objectives = self.objectives.unwrap_or_default();
        let groups = self.groups.into_iter().flat_map(|rows| rows.0);
        job.groups =
            groups.map(|row| Group::new(row.name.unwrap_or_default(), row.along.unwrap_or_default())).collect();
        job.rates = self.rates.unwrap_or_default();
        (job.quote, job.display) = (self.quote.unwrap_or_default(), self.display.unwrap_or_default());
        let explain = |job: &Job, place, (field, problem): Refusal| JobFault::new(job, place, field, problem);
        job.machine =
            self.machine.unwrap_or_default().read().map_err(|refusal| explain(&job, Place::Machine, refusal))?;
        let bar_width = job.is_bars().then(|| Number::from(BAR_WIDTH));
        // Each row enters with its name first, so that a refusal can use it.
        for (index, mut record) in self.stock.into_iter().flat_map(|rows| rows.0).enumerate() {
            record.width = record.width.or(bar_width.filter(|_| record.outline.is_none()));
            for defect in record.defects.iter_mut().flat_map(|rows| &mut rows.0).filter(|_| job.is_bars()) {
                (defect.y, defect.width) = (Some(Number(0.0)), bar_width);
            }
            job.stock.push(Stock { name: record.name.clone().unwrap_or_default(), ..Stock::roll(Length::ZERO) });
            job.stock[index] = record.read().map_err(|refusal| explain(&job, Place::Stock(index), refusal))?;
        }
        for (index, mut record) in self.parts.into_iter().flat_map(|rows| rows.0).enumerate() {
            record.width = record.width.or(bar_width.filter(|_| record.outline.is_none()));
            let name = record.name.clone().unwrap_or_default();
            job.parts.push(Part { name, ..Part::rectangle(Length::ZERO, Length::ZERO) });
            job.parts[index] = record.read().map_err(|refusal| explain(&job, Place::Part(index), refusal))?;
        }
        job.drop_widths_of_bars();
        job.bad_values().first().map_or(Ok(job), |fault| Err(fault.clone().into()))
    }
}

impl MachineRecord {
    fn read(self) -> Result<Machine, Refusal> {
        Ok(Machine {
            cutter: self.cutter.unwrap_or_default(),
            kerf: length("kerf", self.kerf, Rounding::Down)?.unwrap_or_default(),
            trim: length("trim", self.trim, Rounding::Down)?.unwrap_or_default(),
            trims: self.trims.unwrap_or_default().read()?,
            first_cut: self.first_cut.unwrap_or_default(),
            max_rip: length("max_rip", self.max_rip, Rounding::Up)?,
            shared_cuts: self.shared_cuts.unwrap_or(false),
            max_stages: count("max_stages", self.max_stages)?,
            stack: count("stack", self.stack)?.unwrap_or(1),
            max_lanes: count("max_lanes", self.max_lanes)?,
            max_lane_kinds: count("max_lane_kinds", self.max_lane_kinds)?,
        })
    }
}

impl StockRecord {
    fn read(self) -> Result<Stock, Refusal> {
        let shape = match read_polygon(self.outline, self.holes, self.length.or(self.width))? {
            // It is left where it is, since its defects and placements are measured from the file's origin.
            Some(polygon) => Stock { outline: Some(polygon.clone()), ..Stock::remnant(polygon) },
            None => Stock {
                length: length("length", self.length, Rounding::Up)?,
                ..Stock::roll(size("width", self.width, Rounding::Up)?)
            },
        };
        let defects = self.defects.into_iter().flat_map(|rows| rows.0);
        Ok(Stock {
            name: self.name.unwrap_or_default(),
            material: self.material.unwrap_or_default(),
            quantity: count("quantity", self.quantity)?,
            cost: self.cost.map(|cost| cost.0),
            use_first: self.use_first.unwrap_or(false),
            trims: self.trims.unwrap_or_default().read()?,
            is_leftover: self.leftover.unwrap_or(false),
            defects: defects.map(DefectRecord::read).collect::<Result<_, _>>()?,
            ..shape
        })
    }
}

impl TrimsRecord {
    fn read(self) -> Result<Trims, Refusal> {
        let given = [self.left, self.right, self.bottom, self.top];
        let edge = |edge: usize| length(Trims::FIELDS[edge], given[edge], Rounding::Down);
        Ok(Trims::from_edges([edge(0)?, edge(1)?, edge(2)?, edge(3)?]))
    }
}

impl DefectRecord {
    fn read(self) -> Result<Defect, Refusal> {
        let read = |field, number| size(field, number, Rounding::Nearest);
        Ok(Defect {
            x: read("defects.x", self.x)?,
            y: read("defects.y", self.y)?,
            length: read("defects.length", self.length)?,
            width: read("defects.width", self.width)?,
        })
    }
}

impl PartRecord {
    fn read(self) -> Result<Part, Refusal> {
        let shape = match read_polygon(self.outline, self.holes, self.length.or(self.width))? {
            Some(polygon) => Part::outlined(match self.curves {
                Some(curves) => curves.read(polygon).map_err(|problem| ("curves", problem))?,
                None => polygon,
            }),
            None if self.curves.is_some() => return Err(("curves", "need an outline beside them".to_owned())),
            None => Part::rectangle(
                size("length", self.length, Rounding::Down)?,
                size("width", self.width, Rounding::Down)?,
            ),
        };
        let BandingRecord { bottom, top, left, right } = self.banding.unwrap_or_default();
        let band = |side: Option<BandRecord>| side.map(BandRecord::read).transpose();
        Ok(Part {
            name: self.name.unwrap_or_default(),
            material: self.material.unwrap_or_default(),
            quantity: count("quantity", self.quantity)?.unwrap_or(1),
            turn: self.turn.unwrap_or_default(),
            enabled: self.enabled.unwrap_or(true),
            banding: Banding { bottom: band(bottom)?, top: band(top)?, left: band(left)?, right: band(right)? },
            mirror: self.mirror.unwrap_or(false),
            marks: self.marks.into_iter().flatten().map(MarkRecord::read).collect::<Result<_, _>>()?,
            is_scrap: self.scrap.unwrap_or(false),
            group: self.group.unwrap_or_default(),
            tags: self.tags.unwrap_or_default(),
            ..shape
        })
    }
}

impl BandRecord {
    fn read(self) -> Result<Band, Refusal> {
        let thickness = length("banding", self.thickness, Rounding::Nearest)?.unwrap_or_default();
        Ok(Band { name: self.name.unwrap_or_default(), thickness })
    }
}

/// The polygon of a row that has an outline. A `side` is the row's length or width, if it gives either.
fn read_polygon(
    outline: Option<Ring>,
    holes: Option<Vec<Ring>>,
    side: Option<Number>,
) -> Result<Option<Outline>, Refusal> {
    let holes = holes.unwrap_or_default();
    match outline.filter(|outline| !outline.is_empty()) {
        Some(_) if side.is_some() => {
            Err(("outline", "stands beside a length or a width: give one or the other".to_owned()))
        }
        Some(boundary) => {
            let holes = holes.into_iter().map(|hole| read_ring("holes", hole)).collect::<Result<_, _>>()?;
            Ok(Some(Outline::new(read_ring("outline", boundary)?, holes)))
        }
        None if holes.is_empty() => Ok(None),
        None => Err(("holes", "need an outline".to_owned())),
    }
}

fn read_ring(field: &'static str, ring: Ring) -> Result<Vec<Point>, Refusal> {
    let coordinate = |number| size(field, Some(number), Rounding::Nearest);
    ring.into_iter().map(|(x, y)| Ok(Point { x: coordinate(x)?, y: coordinate(y)? })).collect()
}
