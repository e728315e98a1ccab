//! Instances from research data sets, and the JSON of OR-Datasets, which has no unit and names no task.

use serde::Deserialize;

use super::ReadError;
use crate::formats::native::{Limited, Syntax};
use crate::geometry::{Length, Rounding};
use crate::model::{Job, Part, Stock, Task, Turn, Unit, limits};

/// Parts and stock from a data set.
#[derive(Clone, Debug)]
pub(crate) struct Benchmark {
    job: Job,
    names_task: bool,
    /// For each part, the most that a fill may cut, where that is not its demand.
    most: Vec<Option<u32>>,
    /// OR-Datasets stands a strip upright, so that its "Length" is the strip's width.
    has_upright_strip: bool,
    notes: Vec<String>,
}

impl Benchmark {
    /// An instance that says what is asked of it.
    pub(super) fn whole(job: Job, notes: Vec<String>) -> Result<Self, ReadError> {
        match job.bad_values().first() {
            Some(fault) => Err(ReadError::invalid(fault)),
            None => Ok(Self { job, names_task: true, most: Vec::new(), has_upright_strip: false, notes }),
        }
    }

    pub(super) fn without_task(job: Job, notes: Vec<String>) -> Self {
        Self { job, names_task: false, most: Vec::new(), has_upright_strip: false, notes }
    }

    pub(crate) fn task(&self) -> Option<Task> {
        self.names_task.then_some(self.job.task)
    }

    /// The job for `task`, with every part's `turn` if one is given, and what was assumed or left out.
    pub(crate) fn job(&self, task: Task, turn: Option<Turn>) -> (Job, Vec<String>) {
        let mut job = Job { task, ..self.job.clone() };
        let lays_strip_down = self.has_upright_strip && task.has_open_length();
        for (index, part) in job.parts.iter_mut().enumerate() {
            part.turn = turn.unwrap_or(part.turn);
            if let (Task::Fill, Some(&Some(most))) = (task, self.most.get(index)) {
                part.quantity = most;
            }
            if lays_strip_down && (task == Task::Rolls || !part.turn.allows(90.0)) {
                (part.length, part.width) = (part.width, part.length);
            }
        }
        for stock in job.stock.iter_mut().filter(|_| task.has_open_length()) {
            *stock = Stock::roll(stock.length.filter(|_| lays_strip_down).unwrap_or(stock.width));
        }
        job.drop_widths_of_bars();
        (job, self.notes.clone())
    }
}

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
struct DataSet {
    name: Option<String>,
    objects: Limited<Object, { limits::STOCK_KINDS }>,
    items: Limited<Item, { limits::PART_KINDS }>,
}

// An unknown field, such as a depth or a list of defects, would make it another problem.
#[derive(Deserialize)]
#[serde(rename_all = "PascalCase", deny_unknown_fields)]
struct Object {
    length: f64,
    height: f64,
    stock: Option<f64>,
    cost: Option<f64>,
}

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase", deny_unknown_fields)]
struct Item {
    length: f64,
    height: f64,
    demand: Option<f64>,
    demand_max: Option<f64>,
    value: Option<f64>,
}

pub(super) fn or_datasets(text: &str) -> Result<Benchmark, ReadError> {
    let data: DataSet = Syntax::Json.parse(text).map_err(ReadError::invalid)?;
    let mut job = Job { name: data.name.unwrap_or_default(), unit: Unit::None, ..Job::new(Task::Sheets) };
    let size = |place: &str, units: f64, rounding| {
        Length::rounded(units, rounding).ok_or_else(|| {
            ReadError::Invalid(format!("{place}: a size is {units:e}, and the limit is {}", limits::SIZE))
        })
    };
    let count = |place: &str, count: Option<f64>| match count {
        Some(count) if count.fract() != 0.0 || !(0.0..=f64::from(limits::PIECES_IN_ORDER)).contains(&count) => {
            Err(ReadError::Invalid(format!(
                "{place}: a count must be a whole number from 0 to {}, not {count}",
                limits::PIECES_IN_ORDER
            )))
        }
        _ => Ok(count.map(|count| count as u32)),
    };
    for (index, object) in data.objects.0.iter().enumerate() {
        let place = format!("Objects[{index}]");
        let sheet =
            Stock::sheet(size(&place, object.length, Rounding::Up)?, size(&place, object.height, Rounding::Up)?);
        job.stock.push(Stock { quantity: count(&place, object.stock)?, cost: object.cost, ..sheet });
    }
    let mut most = Vec::new();
    for (index, item) in data.items.0.iter().enumerate() {
        let place = format!("Items[{index}]");
        let part =
            Part::rectangle(size(&place, item.length, Rounding::Down)?, size(&place, item.height, Rounding::Down)?);
        job.parts.push(Part { quantity: count(&place, item.demand)?.unwrap_or(1), ..part });
        most.push(count(&place, item.demand_max)?);
    }
    if let Some(fault) = job.bad_values().first() {
        return Err(ReadError::invalid(fault));
    }
    let is_weighted = |item: &Item| {
        item.value.is_some_and(|value| value > 0.0 && (value / (item.length * item.height) - 1.0).abs() > 1e-4)
    };
    let notes = data
        .items
        .0
        .iter()
        .any(is_weighted)
        .then(|| "the items' values are not used: a part counts by its area".to_owned());
    Ok(Benchmark { job, names_task: false, most, has_upright_strip: true, notes: notes.into_iter().collect() })
}
