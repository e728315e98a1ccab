//! Where on a figure its label goes: an upright rectangle that lies wholly on the material.

use super::marks::DrawnMark;
use super::{Figure, Frame};
use crate::geometry::curve::Affine;
use crate::geometry::{Bounds, Vector, ring};

/// Cells along each side of the figure's box. The finer grids are for thin walls.
const GRIDS: [usize; 3] = [32, 96, 288];
/// A label is about this much longer than it is high.
const PROPORTION: f64 = 2.5;
/// A room clear of marks is taken if it has this share of the area that there would be without them.
const LEAST_CLEAR: f64 = 0.08;

/// The best room on `figure` as `map` carries it, beside its `marks` if they leave enough. It is empty if the material is
/// too thin to find any.
pub(super) fn find(figure: &Figure, marks: &[DrawnMark], map: &Affine) -> Frame {
    let (whole, area) = (clear_of(figure, &[], map), |room: &Frame| room.width() * room.height());
    let clear = (!marks.is_empty()).then(|| clear_of(figure, marks, map));
    clear.filter(|clear| area(clear) >= LEAST_CLEAR * area(&whole)).unwrap_or(whole)
}

fn clear_of(figure: &Figure, marks: &[DrawnMark], map: &Affine) -> Frame {
    let facets = figure.facets(figure.size() / 1000.0);
    let bounds = Bounds::around(facets.corners.iter().map(|&corner| map.carry(corner)));
    let mut best = Frame::new(bounds.low.x, bounds.low.y, 0.0, 0.0);
    for count in GRIDS {
        let cell = bounds.size() * (1.0 / count as f64);
        let to_grid = map.then(&Affine::shifting(-bounds.low)).then(&Affine::scaling(1.0 / cell.x, 1.0 / cell.y));
        // A line that is followed there and back takes up its cells, and encloses none. It is moved off their edges.
        let lines = marks.iter().flat_map(|mark| mark.linework.lines()).flat_map(|line| line.windows(2));
        let lines = lines.flat_map(ring::sides).map(|(from, to)| (from + cell * 0.01, to + cell * 0.01));
        let sides = facets.rings().flat_map(ring::sides).chain(lines);
        let sides = sides.map(|(from, to)| (to_grid.carry(from), to_grid.carry(to)));
        let Some([x, y, along, across]) = best_block(&solid_cells(sides, count), cell) else { continue };
        best = Frame::new(bounds.low.x + x * cell.x, bounds.low.y + y * cell.y, along * cell.x, across * cell.y);
        if along.min(across) >= 3.0 {
            break;
        }
    }
    best
}

/// Row by row, whether each cell lies wholly within the `sides`, which are measured in cells.
fn solid_cells(sides: impl Iterator<Item = (Vector, Vector)>, count: usize) -> Vec<Vec<bool>> {
    // A side that runs along the edge of a cell leaves it whole.
    const HAIR: f64 = 1e-6;
    let (mut is_cut, mut crossings) = (vec![vec![false; count]; count], vec![vec![false; count + 1]; count]);
    let cells = |a: f64, b: f64| (a.min(b) + HAIR) as usize..((a.max(b) - HAIR).ceil() as usize).min(count);
    for (from, to) in sides {
        let x_at = |y: f64, level: f64| match to.y - from.y {
            0.0 => level,
            rise => from.x + (to.x - from.x) * ((y - from.y) / rise).clamp(0.0, 1.0),
        };
        for row in cells(from.y, to.y) {
            let y = row as f64;
            cells(x_at(y, from.x), x_at(y + 1.0, to.x)).for_each(|column| is_cut[row][column] = true);
            if (from.y > y + 0.5) != (to.y > y + 0.5) {
                crossings[row][(x_at(y + 0.5, from.x).round() as usize).min(count)] ^= true;
            }
        }
    }
    let solid = |(is_cut, crossings): (Vec<bool>, Vec<bool>)| {
        let mut is_inside = false;
        let cell = |(is_cut, crosses): (bool, bool)| {
            is_inside ^= crosses;
            is_inside && !is_cut
        };
        is_cut.into_iter().zip(crossings).map(cell).collect()
    };
    is_cut.into_iter().zip(crossings).map(solid).collect()
}

/// The column, row, length and height of the block of solid cells that takes the largest text.
fn best_block(rows: &[Vec<bool>], cell: Vector) -> Option<[f64; 4]> {
    let (mut heights, mut best) = (vec![0_usize; rows.len() + 1], (0.0, None));
    for (row, cells) in rows.iter().enumerate() {
        heights.iter_mut().zip(cells).for_each(|(height, &is_solid)| *height = if is_solid { *height + 1 } else { 0 });
        // The blocks that are still growing to the right: where each starts, and its height.
        let mut open: Vec<(usize, usize)> = Vec::new();
        for (column, &height) in heights.iter().enumerate() {
            let mut start = column;
            while let Some((from, tall)) = open.pop_if(|block| block.1 >= height) {
                let (along, across) = ((column - from) as f64 * cell.x, tall as f64 * cell.y);
                let text = across.min(along / PROPORTION).max(0.8 * along.min(across / PROPORTION));
                let merit = text * text * (along * across).sqrt();
                if merit > best.0 {
                    best = (merit, Some([from, row + 1 - tall, column - from, tall].map(|cells| cells as f64)));
                }
                start = from;
            }
            open.push((start, height));
        }
    }
    best.1
}
