//! Changes of unit. Parts round down and stock rounds up, so that an exact fit survives.

use crate::geometry::{Length, Rounding};
use crate::model::{Job, Outline, Part, Trims, Unit};

/// `number` of the unit `from`, in the unit `to`. Bare numbers stay as they are.
pub(crate) fn convert_units(number: f64, from: Unit, to: Unit) -> f64 {
    match (from.millimetres(), to.millimetres()) {
        (Some(old), Some(new)) if from != to => number * old / new,
        _ => number,
    }
}

/// The same job in another unit. From or to no unit, the numbers stay as they are.
///
/// A size may leave the limits on the way; [`Job::check`] then says which.
pub(crate) fn convert_job(job: &Job, unit: Unit) -> Job {
    let from = job.unit;
    let convert = |length: &mut Length, rounding| {
        *length = Length::rounded(convert_units(length.to_f64(), from, unit), rounding).unwrap_or(Length::MAX);
    };
    let mut job = Job { unit, ..job.clone() };
    let is_bars = job.is_bars();
    job.rates = if is_bars { job.rates.converted_for_bars(from, unit) } else { job.rates.converted(from, unit) };
    job.quote = job.quote.converted(from, unit);
    convert(&mut job.machine.kerf, Rounding::Down);
    convert(&mut job.machine.trim, Rounding::Down);
    job.machine.max_rip.iter_mut().for_each(|reach| convert(reach, Rounding::Up));
    for trims in job.stock.iter_mut().map(|stock| &mut stock.trims).chain([&mut job.machine.trims]) {
        let mut edges = trims.edges();
        edges.iter_mut().flatten().for_each(|trim| convert(trim, Rounding::Down));
        *trims = Trims::from_edges(edges);
    }
    for stock in &mut job.stock {
        for defect in &mut stock.defects {
            for (start, size) in [(&mut defect.x, &mut defect.length), (&mut defect.y, &mut defect.width)] {
                let mut end = *start + *size;
                convert(start, Rounding::Up);
                convert(&mut end, Rounding::Down);
                *size = (end - *start).max(Length::from_ticks(1));
            }
        }
        for side in stock.length.iter_mut().chain([&mut stock.width]) {
            convert(side, Rounding::Up);
        }
        if let Some(mut outline) = stock.outline.take() {
            for point in outline.holes.iter_mut().flatten().chain(&mut outline.boundary) {
                [&mut point.x, &mut point.y].into_iter().for_each(|length| convert(length, Rounding::Up));
            }
            stock.outline = Some(Outline::new(outline.boundary, outline.holes));
        }
        if job.task.has_open_length() {
            stock.cost = stock.cost.map(|per_length| convert_units(per_length, unit, from));
        }
    }
    for part in &mut job.parts {
        convert(&mut part.length, Rounding::Down);
        if !is_bars {
            convert(&mut part.width, Rounding::Down);
        }
        if let Some(outline) = part.outline.take() {
            let shape = Part::outlined(convert_outline(outline, from, unit));
            (part.length, part.width, part.outline) = (shape.length, shape.width, shape.outline);
        }
        part.marks.iter_mut().for_each(|mark| *mark = mark.scaled(convert_units(1.0, from, unit)));
        let banding = &mut part.banding;
        for band in [&mut banding.bottom, &mut banding.top, &mut banding.left, &mut banding.right].into_iter().flatten()
        {
            convert(&mut band.thickness, Rounding::Nearest);
        }
    }
    job.drop_widths_of_bars();
    job
}

fn convert_outline(outline: Outline, from: Unit, to: Unit) -> Outline {
    let factor = convert_units(1.0, from, to);
    if factor == 1.0 {
        return outline;
    }
    outline.curves_scaled(factor).unwrap_or_else(|| {
        let mut polygon = Outline::new(outline.boundary, outline.holes);
        for point in polygon.holes.iter_mut().flatten().chain(&mut polygon.boundary) {
            for length in [&mut point.x, &mut point.y] {
                *length =
                    Length::rounded(convert_units(length.to_f64(), from, to), Rounding::Down).unwrap_or(Length::MAX);
            }
        }
        polygon
    })
}
