//! The JSON instances of jagua-rs and sparrow: items, with either a strip's height or a list of bins.

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::{Benchmark, ReadError};
use crate::formats::native::{Limited, Syntax};
use crate::geometry::{Length, Point, Rounding};
use crate::model::{Cutter, Job, Outline, Part, Stock, Task, Turn, Unit, limits};

#[derive(Deserialize)]
struct Instance {
    name: Option<String>,
    items: Limited<Item, { limits::PART_KINDS }>,
    strip_height: Option<f64>,
    bins: Option<Limited<Bin, { limits::STOCK_KINDS }>>,
}

#[derive(Deserialize)]
struct Item {
    demand: u32,
    /// Any angle, if there is no list.
    allowed_orientations: Option<Vec<f64>>,
    shape: Shape,
}

#[derive(Deserialize)]
struct Bin {
    shape: Shape,
    stock: Option<u32>,
    cost: Option<f64>,
    #[serde(default)]
    zones: Vec<IgnoredAny>,
}

#[derive(Deserialize)]
#[serde(tag = "type", content = "data", rename_all = "snake_case")]
enum Shape {
    Rectangle {
        width: f64,
        height: f64,
    },
    SimplePolygon(Vec<[f64; 2]>),
    Polygon {
        outer: Vec<[f64; 2]>,
        #[serde(default)]
        inner: Vec<Vec<[f64; 2]>>,
    },
}

pub(super) fn read(text: &str) -> Result<Benchmark, ReadError> {
    let instance: Instance = Syntax::Json.parse(text).map_err(ReadError::invalid)?;
    let mut job = Job { name: instance.name.unwrap_or_default(), unit: Unit::None, ..Job::new(Task::Sheets) };
    job.machine.cutter = Cutter::Contour;
    match (instance.strip_height, instance.bins) {
        (Some(height), None) => {
            job.task = Task::Strip;
            job.stock.push(Stock::roll(
                length(height, Rounding::Up)
                    .map_err(|problem| ReadError::Invalid(format!("strip_height: {problem}")))?,
            ));
        }
        (None, Some(bins)) => {
            for (index, bin) in bins.0.iter().enumerate() {
                job.stock.push(bin.stock().map_err(|problem| ReadError::Invalid(format!("bins[{index}]: {problem}")))?);
            }
        }
        _ => return Err(ReadError::invalid("give either strip_height or bins")),
    }
    let mut narrowed = 0;
    for (index, item) in instance.items.0.iter().enumerate() {
        let at_item = |problem| ReadError::Invalid(format!("items[{index}]: {problem}"));
        let (turn, loses_angles) = item.turn().map_err(at_item)?;
        narrowed += usize::from(loses_angles);
        job.parts.push(Part { quantity: item.demand, turn, ..item.shape.part(Rounding::Down).map_err(at_item)? });
    }
    let note = || format!("{narrowed} of the items allow angles that no turn rule names, and those are not used");
    Benchmark::whole(job, Vec::from_iter((narrowed > 0).then(note)))
}

fn length(units: f64, rounding: Rounding) -> Result<Length, ReadError> {
    let length = Length::rounded(units, rounding).filter(|_| units.abs() <= limits::SIZE.to_f64());
    length.ok_or_else(|| ReadError::Invalid(format!("a size is {units:e}, and the limit is {}", limits::SIZE)))
}

impl Item {
    /// The freest rule that keeps to its angles, and whether that leaves some of them out.
    fn turn(&self) -> Result<(Turn, bool), ReadError> {
        let Some(angles) = &self.allowed_orientations else { return Ok((Turn::Any, false)) };
        let has = |wanted: &f64| angles.iter().any(|angle| angle.rem_euclid(360.0) == *wanted);
        let turn = match () {
            () if [0.0, 90.0, 180.0, 270.0].iter().all(has) => Turn::Quarter,
            () if [0.0, 180.0].iter().all(has) => Turn::Half,
            () if angles.is_empty() || has(&0.0) => Turn::None,
            () => return Err(ReadError::invalid("allowed_orientations must include 0")),
        };
        Ok((turn, !angles.iter().all(|&angle| turn.allows(angle))))
    }
}

impl Bin {
    fn stock(&self) -> Result<Stock, ReadError> {
        let shape = self.shape.part(Rounding::Up)?;
        if shape.area() != shape.length.by(shape.width) || !self.zones.is_empty() {
            return Err(ReadError::invalid("a sheet must be a rectangle, without holes or zones"));
        }
        Ok(Stock { quantity: self.stock, cost: self.cost, ..Stock::sheet(shape.length, shape.width) })
    }
}

impl Shape {
    /// `rounding` is for the sides of a rectangle.
    fn part(&self, rounding: Rounding) -> Result<Part, ReadError> {
        let ring = |corners: &Vec<[f64; 2]>| -> Result<Vec<Point>, ReadError> {
            let closing = usize::from(corners.len() > 1 && corners.first() == corners.last());
            let point =
                |&[x, y]: &[f64; 2]| Ok(Point { x: length(x, Rounding::Nearest)?, y: length(y, Rounding::Nearest)? });
            corners[..corners.len() - closing].iter().map(point).collect()
        };
        Ok(match self {
            Self::Rectangle { width, height } => Part::rectangle(length(*width, rounding)?, length(*height, rounding)?),
            Self::SimplePolygon(corners) => Part::outlined(Outline::new(ring(corners)?, Vec::new())),
            Self::Polygon { outer, inner } => {
                Part::outlined(Outline::new(ring(outer)?, inner.iter().map(ring).collect::<Result<_, _>>()?))
            }
        })
    }
}
