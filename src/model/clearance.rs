//! Whether rectangles that must keep their places to each other can lie anywhere on a sheet with defects.

use super::Defect;
use crate::geometry::{Length, Rect};

/// A part, or the parts of a group, from the lower left corner of the box around them.
pub(super) struct Row(pub(super) Vec<Rect>);

impl Row {
    /// Whether it has a place in `room` clear of the `defects`, where a rip fence of this `reach` can free it.
    pub(super) fn has_place(&self, room: &Rect, defects: &[Defect], reach: Option<Length>) -> bool {
        let most = |of: fn(&Rect) -> Length| self.0.iter().map(of).max().unwrap_or_default();
        let (length, width) = (most(|rect| rect.x1), most(|rect| rect.y1));
        let mut corners = Rect { x1: room.x1 - length, y1: room.y1 - width, ..*room };
        if corners.y1 < corners.y0 {
            return false;
        }
        // No rip can run along the top of a part that is wider than the reach, so that must be the edge of the room.
        for wide in self.0.iter().filter(|rect| reach.is_some_and(|reach| rect.width() > reach)) {
            if wide.y1 < width {
                return false;
            }
            corners.y0 = corners.y1;
        }
        // Inside each of these, the row's corner would put a part on a defect.
        let shadow = |part: &Rect, defect: Rect| Rect {
            x0: defect.x0 - part.x1,
            y0: defect.y0 - part.y1,
            x1: defect.x1 - part.x0,
            y1: defect.y1 - part.y0,
        };
        let mut barred: Vec<Rect> =
            self.0.iter().flat_map(|part| defects.iter().map(move |defect| shadow(part, defect.rect()))).collect();
        barred.sort_unstable_by_key(|rect| rect.y0);
        // A row that has a place can slide left until it meets the edge or a defect.
        let stops = [corners.x0].into_iter().chain(barred.iter().map(|rect| rect.x1));
        stops.filter(|x| (corners.x0..=corners.x1).contains(x)).any(|x| {
            let in_the_way = barred.iter().filter(|rect| rect.x0 < x && x < rect.x1);
            in_the_way.fold(corners.y0, |y, rect| if rect.y0 < y { y.max(rect.y1) } else { y }) <= corners.y1
        })
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::SmallRng;
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn a_place_is_found_exactly_when_trying_every_one_finds_it() {
        let (mut random, mut found) = (SmallRng::seed_from_u64(1), 0);
        let mut up_to = |most: i32| Length::whole(random.random_range(1..=most));
        let room = Rect::new(Length::whole(1), Length::whole(1), Length::whole(9), Length::whole(6));
        for _ in 0..2000 {
            let first = Rect::new(Length::ZERO, Length::ZERO, up_to(4), up_to(5));
            let row = Row(vec![first, Rect::new(first.x1, Length::ZERO, up_to(4), up_to(5))]);
            let defects = [(); 4].map(|()| Defect::new(up_to(9), up_to(6), up_to(2), up_to(2)));
            let mut corners = (0..11).flat_map(|x| (0..8).map(move |y| (Length::whole(x), Length::whole(y))));
            let is_possible = corners.any(|(x, y)| {
                let mut parts = row.0.iter().map(|part| Rect::new(x + part.x0, y, part.length(), part.width()));
                parts.all(|part| room.contains(&part) && !defects.iter().any(|defect| defect.rect().overlaps(&part)))
            });
            assert_eq!(row.has_place(&room, &defects, None), is_possible, "{:?} among {defects:?}", row.0);
            found += usize::from(is_possible);
        }
        assert!((200..1800).contains(&found), "{found}");
    }
}
