//! Room among rectangles, exactly. A part snaps to the edges, to one kerf from a part, and into line with one.

use super::{Heading, Room, along, apart, moved_to, rounded, within};
use crate::edit::movable::with_placements;
use crate::edit::{Movable, Refusal, cuts};
use crate::geometry::{Axis, Length, Point, Rect};
use crate::model::{Job, Pattern};

/// The most stops on each axis that a part near them is tried at.
const MOST_STOPS: usize = 16;
/// Pushing compares every two parts, so it is not tried on a sheet with more than these.
const MOST_PUSHED: usize = 1000;

pub(super) struct Rectangles<'a> {
    job: &'a Job,
    sheet: &'a Pattern,
    movable: &'a Movable,
    size: Point,
    /// The places at which the part is within the usable area.
    range: Rect,
    /// For each part and then each defect, the places at which it is in the way. Their edges are free.
    barred: Vec<Rect>,
}

impl<'a> Rectangles<'a> {
    pub(super) fn new(job: &'a Job, sheet: &'a Pattern, movable: &'a Movable, range: Rect) -> Self {
        let own = movable.rect(job);
        let parts = sheet.placements.iter().map(|placed| placed.rect(job).grown(job.machine.kerf));
        let bar = |rect: Rect| Rect { x0: rect.x0 - own.length(), y0: rect.y0 - own.width(), ..rect };
        let barred = parts.chain(cuts::defects(job, sheet)).map(bar).collect();
        Self { job, sheet, movable, size: Point { x: own.length(), y: own.width() }, range, barred }
    }

    /// How far along `axis` the part may be drawn to a stop when it has no room where it is.
    fn pull(&self, axis: Axis) -> Length {
        Length::from_ticks(along(self.size, axis).ticks() / 2)
    }

    fn is_in_range(&self, axis: Axis, at: Length) -> bool {
        (self.range.low(axis)..=self.range.high(axis)).contains(&at)
    }

    /// Where on `axis` the part touches an edge or one of `barred`.
    fn contacts<'r>(&'r self, axis: Axis, barred: impl IntoIterator<Item = &'r Rect>) -> Vec<Length> {
        let ends = barred.into_iter().chain([&self.range]).flat_map(|rect| [rect.low(axis), rect.high(axis)]);
        let mut contacts: Vec<Length> = ends.filter(|&at| self.is_in_range(axis, at)).collect();
        contacts.sort_unstable();
        contacts.dedup();
        contacts
    }

    /// Where on `axis` it touches something or lies in line with a part, the nearest to `wanted` first.
    fn stops(&self, axis: Axis, wanted: Length) -> Vec<Length> {
        let rects = self.sheet.placements.iter().map(|placed| placed.rect(self.job));
        let in_line = rects.flat_map(|rect| [rect.low(axis), rect.high(axis) - along(self.size, axis)]);
        let mut stops = self.contacts(axis, &self.barred);
        stops.extend(in_line.filter(|&at| self.is_in_range(axis, at)));
        stops.sort_unstable_by_key(|&at| (apart(at, wanted), at));
        stops.dedup();
        stops
    }

    /// What bars the line on which `axis` is `at`.
    fn across(&self, axis: Axis, at: Length) -> Vec<&Rect> {
        self.barred.iter().filter(|rect| is_between(rect, axis, at)).collect()
    }

    /// The free places on the line on which `axis` is `at`, where the part touches something along that line.
    fn contacts_on(&self, axis: Axis, at: Length) -> impl Iterator<Item = Point> {
        let (barred, other) = (self.across(axis, at), axis.other());
        let mut free = self.contacts(other, barred.iter().copied());
        free.retain(|&contact| !barred.iter().any(|rect| is_between(rect, other, contact)));
        free.into_iter().map(move |contact| moved_to(Point { x: at, y: at }, other, contact))
    }

    fn is_free(&self, place: Point) -> bool {
        Axis::BOTH.into_iter().all(|axis| self.is_in_range(axis, along(place, axis)))
            && !self.barred.iter().any(|rect| is_between(rect, Axis::X, place.x) && is_between(rect, Axis::Y, place.y))
    }

    /// Keeps the order of the parts along `axis`, and moves each as little as the part at `place` demands.
    fn pushed_along(&self, axis: Axis, place: Point) -> Option<Pattern> {
        let (job, kerf) = (self.job, self.job.machine.kerf);
        let movables = self.sheet.placements.iter().map(|placed| (Movable::around(job, placed), placed));
        let movables =
            movables.filter(|(movable, placed)| movable.placements[0] == **placed).map(|(movable, _)| movable);
        let movables: Vec<Movable> = movables.chain([self.movable.at(place)]).collect();
        let mut rects: Vec<Rect> = movables.iter().map(|movable| movable.rect(job)).collect();
        let mut order: Vec<usize> = (0..rects.len()).collect();
        order.sort_by_key(|&index| rects[index].low(axis) + rects[index].high(axis));
        let other = axis.other();
        let share_a_row =
            |a: &Rect, b: &Rect| a.low(other) < b.high(other) + kerf && b.low(other) < a.high(other) + kerf;
        let shifted = |rect: Rect, by: Length| rect.spanning(axis, rect.low(axis) + by, rect.high(axis) + by);
        for (rank, &index) in order.iter().enumerate() {
            let before = order[..rank].iter().map(|&each| &rects[each]).filter(|each| share_a_row(each, &rects[index]));
            let low = before.map(|each| each.high(axis) + kerf).fold(rects[index].low(axis), Length::max);
            rects[index] = shifted(rects[index], low - rects[index].low(axis));
        }
        // A strip grows instead.
        let is_open = axis == Axis::X && job.task.has_open_length();
        let end = if is_open { Length::MAX } else { self.range.high(axis) + along(self.size, axis) };
        for (rank, &index) in order.iter().enumerate().rev() {
            let after =
                order[rank + 1..].iter().map(|&each| &rects[each]).filter(|each| share_a_row(each, &rects[index]));
            let high = after.map(|each| each.low(axis) - kerf).fold(rects[index].high(axis).min(end), Length::min);
            rects[index] = shifted(rects[index], high - rects[index].high(axis));
        }
        let is_on_stock = rects.iter().all(|rect| rect.low(axis) >= self.range.low(axis));
        let moved = movables
            .iter()
            .zip(&rects)
            .flat_map(|(movable, rect)| movable.at(Point { x: rect.x0, y: rect.y0 }).placements);
        let sheet = with_placements(job, self.sheet, moved.collect());
        let is_sound = !sheet.placements.iter().any(|placed| job.stock[sheet.stock].has_defect_in(&placed.rect(job)));
        (is_on_stock && is_sound && self.is_in_range(other, along(place, other))).then_some(sheet)
    }
}

impl Room for Rectangles<'_> {
    fn clash(&self, place: Point) -> Option<Refusal> {
        cuts::spaced_rects(self.job, &self.movable.at(place).added_to(self.job, self.sheet)).err()
    }

    fn near(&self, wanted: Point, snap: Length) -> Vec<Point> {
        let (wanted, loose) = (within(&self.range, wanted), within(&self.range, rounded(self.job, wanted)));
        // A stop counts by its distance, and a place at none as if it were `snap` away.
        let [xs, ys] = Axis::BOTH.map(|axis| {
            let pull = snap.max(self.pull(axis));
            let stops =
                self.stops(axis, along(wanted, axis)).into_iter().map(|at| (apart(at, along(wanted, axis)), at));
            let stops = stops.take_while(|&(distance, _)| distance <= pull).take(MOST_STOPS);
            stops.chain([(snap, along(loose, axis))]).collect::<Vec<_>>()
        });
        let pairs = xs.iter().flat_map(|&(far, x)| ys.iter().map(move |&(more, y)| (far + more, Point { x, y })));
        let mut places: Vec<_> = pairs.filter(|&(_, place)| self.is_free(place)).collect();
        places.sort_by_key(|&(distance, _)| distance);
        places.into_iter().map(|(_, place)| place).collect()
    }

    fn anywhere(&self) -> Vec<Point> {
        self.contacts(Axis::X, &self.barred).into_iter().flat_map(|x| self.contacts_on(Axis::X, x)).collect()
    }

    fn ahead(&self, from: Point, heading: Heading) -> Vec<Point> {
        let side = heading.axis.other();
        let mut places: Vec<Point> = self.contacts_on(side, along(from, side)).collect();
        places.extend(self.anywhere());
        places.retain(|&place| heading.remoteness(from, place).is_some());
        places.sort_by_key(|&place| (along(place, side) != along(from, side), heading.remoteness(from, place)));
        places
    }

    fn pushed(&self, wanted: Point) -> Vec<Pattern> {
        if self.sheet.placements.len() > MOST_PUSHED {
            return Vec::new();
        }
        let wanted = within(&self.range, wanted);
        let [x, y] = Axis::BOTH.map(|axis| {
            let (at, pull) = (along(wanted, axis), self.pull(axis));
            let stop = self.stops(axis, at).first().copied().filter(|&stop| apart(stop, at) <= pull);
            stop.unwrap_or(along(within(&self.range, rounded(self.job, wanted)), axis))
        });
        let place = Point { x, y };
        let mut sheets: Vec<Pattern> =
            Axis::BOTH.into_iter().filter_map(|axis| self.pushed_along(axis, place)).collect();
        let stay =
            |sheet: &Pattern| sheet.placements.iter().filter(|placed| self.sheet.placements.contains(placed)).count();
        sheets.sort_by_cached_key(|sheet| std::cmp::Reverse(stay(sheet)));
        sheets
    }
}

fn is_between(rect: &Rect, axis: Axis, at: Length) -> bool {
    rect.low(axis) < at && at < rect.high(axis)
}
