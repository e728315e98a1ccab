//! The moves. Each tries the places that come nearest to what was asked, and takes the first that can be cut.

use super::room::{self, Heading, room};
use super::{Destination, Draft, Movable, Refusal, Spot, cuts};
use crate::geometry::{Length, Point, Rect};
use crate::model::{Job, Pattern, Plan, Task};

/// The most places that one move tries to cut.
const MOST_TRIES: usize = 300;
/// The most places that are compared for a part that may lie anywhere.
const MOST_WEIGHED: usize = 48;

/// Where a part is taken from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    Placed(Spot),
    /// One of those that the plan lacks of the job's part at this index.
    Aside(usize),
}

/// A verified plan of a sound job, and the moves that can be made in it.
#[derive(Clone, Copy)]
pub(crate) struct Editor<'a> {
    pub(crate) job: &'a Job,
    pub(crate) plan: &'a Plan,
    /// For each pattern, how many of its sheets are cut or locked.
    pub(crate) fixed: &'a [u32],
}

type Drafted = Result<Draft, Refusal>;

impl Editor<'_> {
    /// Whether the plans of `job` place parts one by one on an area. Rolls have lanes, and bars only an order.
    pub(crate) fn suits(job: &Job) -> bool {
        !matches!(job.task, Task::Rolls | Task::Bars)
    }

    pub(crate) fn is_fixed(self, sheet: Destination) -> bool {
        matches!(sheet, Destination::Of(index) if self.fixed[index] >= self.plan.patterns[index].repeat)
    }

    /// The plan's patterns, and then a fresh sheet of each stock that there is more of.
    pub(crate) fn sheets(self) -> impl Iterator<Item = Destination> {
        let fresh = (0..self.job.stock.len()).filter(move |&stock| self.job.has_more(self.plan, stock));
        (0..self.plan.patterns.len()).map(Destination::Of).chain(fresh.map(Destination::New))
    }

    /// Which of the job's stock `sheet` is of.
    pub(crate) fn stock(self, sheet: Destination) -> usize {
        match sheet {
            Destination::Of(index) => self.plan.patterns[index].stock,
            Destination::New(stock) => stock,
        }
    }

    /// The parts that the plan lacks, with how many of each. The first part of a group stands for it.
    pub(crate) fn aside(self) -> Vec<(usize, u64)> {
        let lacking = self.job.parts.iter().zip(self.plan.made(self.job));
        let lacking = lacking.map(|(part, made)| u64::from(part.wanted()).saturating_sub(made)).enumerate();
        lacking.filter(|&(part, count)| count > 0 && Movable::of(self.job, part).part() == part).collect()
    }

    /// What moves when the part at `source` is moved.
    pub(crate) fn movable(self, source: Source) -> Movable {
        match source {
            Source::Placed(spot) => {
                Movable::around(self.job, &self.plan.patterns[spot.pattern].placements[spot.placement])
            }
            Source::Aside(part) => Movable::of(self.job, part),
        }
    }

    /// Takes the part off its sheet, and out of the plan.
    pub(crate) fn set_aside(self, spot: Spot) -> Drafted {
        self.lift(Draft::default(), Source::Placed(spot))?.checked(self.job)
    }

    /// Lets the part go on `sheet` as `held`, which is what moves with it, in any place and turned in any way allowed. It snaps
    /// to what is within `snap`. Where it has no room, it is swapped with the part `over` which it is let go, or else
    /// pushes its neighbours along.
    pub(crate) fn let_go(
        self,
        source: Source,
        held: &Movable,
        sheet: Destination,
        snap: Length,
        over: Option<Spot>,
    ) -> Drafted {
        let lifted = self.lift(Draft::default(), source)?;
        let rest = self.sheet_for(&lifted, sheet, held)?;
        let room = room(self.job, &rest, held);
        let land = |pattern| lifted.clone().landed(sheet, pattern, held);
        let near = room.near(held.corner(), snap).into_iter().map(|place| held.at(place).added_to(self.job, &rest));
        let over = over.filter(|&spot| rest.placements.contains(&self.movable(Source::Placed(spot)).placements[0]));
        match (self.first_sound(near.map(land)), over) {
            (Some(Ok(draft)), _) => Ok(draft),
            (_, Some(spot)) => self.swap(source, spot),
            (Some(refused), None) => refused,
            (None, None) => self.first_sound(room.pushed(held.corner()).into_iter().map(land)).unwrap_or_else(|| {
                Err(room.clash(room::rounded(self.job, held.corner())).unwrap_or_else(|| self.no_room(held)))
            }),
        }
    }

    /// Puts the part wherever `sheet` has room, turned if that helps. On a saw's sheet that is where it adds the least
    /// work and spoils the least leftover, and otherwise as near to the left as can be.
    pub(crate) fn send(self, source: Source, sheet: Destination) -> Drafted {
        let (lifted, movable) = (self.lift(Draft::default(), source)?, self.movable(source));
        let rest = self.sheet_for(&lifted, sheet, &movable)?;
        let ways = movable.ways(self.job, rest.stock);
        let mut patterns = self.anywhere(&rest, &ways);
        let is_weighed = self.job.is_sawn() && !self.job.task.has_open_length();
        let weighed = patterns.by_ref().take(if is_weighed { MOST_WEIGHED } else { 0 });
        let mut weighed: Vec<(f64, Pattern)> = weighed.map(|each| (cuts::rough_cost(self.job, &each), each)).collect();
        weighed.sort_by(|a, b| a.0.total_cmp(&b.0));
        let patterns = weighed.into_iter().map(|(_, pattern)| pattern).chain(patterns);
        let drafts = patterns.map(|pattern| lifted.clone().landed(sheet, pattern, &movable));
        self.first_sound(drafts).unwrap_or_else(|| Err(self.no_room(&movable)))
    }

    /// Sends the part to the first of `sheets` that takes it.
    pub(crate) fn send_to_any(self, source: Source, sheets: impl IntoIterator<Item = Destination>) -> Drafted {
        let lifted = self.lift(Draft::default(), source)?;
        // A part that is alone on its sheet gains nothing by a fresh one of the same stock.
        let emptied = match source {
            Source::Placed(spot) => {
                lifted.sheet(Destination::Of(spot.pattern)).filter(|rest| rest.placements.is_empty())
            }
            Source::Aside(_) => None,
        };
        let mut sheets =
            sheets.into_iter().filter(|&sheet| emptied.is_none_or(|own| sheet != Destination::New(own.stock)));
        let draft = sheets.find_map(|sheet| self.send(source, sheet).ok());
        draft.ok_or_else(|| Refusal::NoOtherSheet { part: self.movable(source).name(self.job) })
    }

    /// Moves the part to the next place ahead where it touches something, passing over the parts in its way.
    pub(crate) fn step(self, spot: Spot, heading: Heading) -> Drafted {
        let (lifted, sheet, rest, movable) = self.lift_from(spot)?;
        let places = room(self.job, &rest, &movable).ahead(movable.corner(), heading).into_iter();
        let drafts =
            places.map(|place| lifted.clone().landed(sheet, movable.at(place).added_to(self.job, &rest), &movable));
        self.first_sound(drafts).unwrap_or_else(|| Err(Refusal::NoFurther { part: movable.name(self.job) }))
    }

    /// Moves the part by exactly `distance`.
    pub(crate) fn nudge(self, spot: Spot, heading: Heading, distance: Length) -> Drafted {
        let (lifted, sheet, rest, movable) = self.lift_from(spot)?;
        let place = heading.ahead(movable.corner(), distance);
        room(self.job, &rest, &movable).clash(place).map_or(Ok(()), Err)?;
        lifted.landed(sheet, movable.at(place).added_to(self.job, &rest), &movable).checked(self.job)
    }

    /// Lays the part as `turned`, which is the part turned or flipped: where it lies if it can, or else elsewhere on
    /// its sheet.
    pub(crate) fn turn(self, spot: Spot, turned: &Movable) -> Drafted {
        let (lifted, sheet, rest, movable) = self.lift_from(spot)?;
        let ways = std::slice::from_ref(turned);
        let patterns = self.around(&rest, ways, movable.rect(self.job)).chain(self.anywhere(&rest, ways));
        let drafts = patterns.map(|pattern| lifted.clone().landed(sheet, pattern, turned));
        self.first_sound(drafts).unwrap_or_else(|| Err(Refusal::NoRoomToTurn { part: movable.name(self.job) }))
    }

    /// Gives each of two parts the other's place, turning them and pushing their neighbours along if it must. If one
    /// was set aside, the other then is.
    pub(crate) fn swap(self, source: Source, spot: Spot) -> Drafted {
        let (job, there) = (self.job, Destination::Of(spot.pattern));
        let (first, second) = (&self.movable(source), &self.movable(Source::Placed(spot)));
        let here = if let Source::Placed(from) = source { Some(Destination::Of(from.pattern)) } else { None };
        if here == Some(there) && first == second {
            return Ok(Draft::default());
        }
        let lifted = self.lift(self.lift(Draft::default(), source)?, Source::Placed(spot))?;
        let rest = self.sheet_for(&lifted, there, first)?;
        // Between two sheets, any place on the other sheet is better than none.
        let may_stray = here != Some(there);
        let places = |rest: &Pattern, movable: &Movable, place: &Movable| -> Vec<Pattern> {
            let ways = movable.ways(job, rest.stock);
            let mut patterns: Vec<Pattern> = self.around(rest, &ways, place.rect(job)).collect();
            patterns.extend(self.anywhere(rest, if may_stray { &ways } else { &[] }).take(MOST_TRIES));
            patterns
        };
        let halves = places(&rest, first, second).into_iter().map(|each| lifted.clone().landed(there, each, first));
        let no_room = |movable: &Movable| {
            Err(Refusal::NoRoomInstead {
                part: movable.name(job),
                other: if movable == first { second } else { first }.name(job),
            })
        };
        let finish = |half: Draft, here: Destination| {
            let patterns = half.sheet(here).map(|rest| places(rest, second, first)).unwrap_or_default();
            patterns.into_iter().map(move |pattern| half.clone().followed(here, pattern, second))
        };
        match here {
            Some(here) if here == there => {
                let larger = if first.rect(job).area() < second.rect(job).area() { second } else { first };
                self.first_sound(halves.flat_map(|half| finish(half, here))).unwrap_or_else(|| no_room(larger))
            }
            _ => {
                let half = self.first_sound(halves).unwrap_or_else(|| no_room(first))?;
                let Some(here) = here else { return Ok(half) };
                self.first_sound(finish(half, here)).unwrap_or_else(|| no_room(second))
            }
        }
    }

    /// `draft` with the part at `source` in hand.
    fn lift(self, draft: Draft, source: Source) -> Drafted {
        match source {
            Source::Placed(spot) => {
                let (sheet, movable) = (Destination::Of(spot.pattern), self.movable(source));
                let rest = movable.taken_from(self.job, &self.sheet_for(&draft, sheet, &movable)?);
                Ok(draft.with(sheet, rest))
            }
            Source::Aside(part) if self.plan.made(self.job)[part] < self.job.parts[part].wanted().into() => Ok(draft),
            Source::Aside(part) => Err(Refusal::NoneAside { part: self.job.part_label(part) }),
        }
    }

    /// For a move within one sheet: the draft with the part in hand, its sheet, what else lies there, and what moves.
    fn lift_from(self, spot: Spot) -> Result<(Draft, Destination, Pattern, Movable), Refusal> {
        let (source, sheet) = (Source::Placed(spot), Destination::Of(spot.pattern));
        let (lifted, movable) = (self.lift(Draft::default(), source)?, self.movable(source));
        let rest = self.sheet_for(&lifted, sheet, &movable)?;
        Ok((lifted, sheet, rest, movable))
    }

    /// `sheet` as it stands in `draft`, if it may be changed and `movable` may lie on it.
    fn sheet_for(self, draft: &Draft, sheet: Destination, movable: &Movable) -> Result<Pattern, Refusal> {
        match sheet {
            _ if self.job.parts[movable.part()].material != self.job.stock[self.stock(sheet)].material => {
                Err(Refusal::Material { part: self.job.part_label(movable.part()) })
            }
            _ if self.is_fixed(sheet) => Err(Refusal::Fixed),
            Destination::Of(index) => Ok(draft.sheet(sheet).unwrap_or(&self.plan.patterns[index]).clone()),
            Destination::New(stock) if self.job.has_more(self.plan, stock) => Ok(Pattern::on(stock)),
            Destination::New(_) => Err(Refusal::OutOfStock),
        }
    }

    /// `rest` with one of `ways` at about `place`: in one of its corners, near its middle, or with others pushed along.
    fn around<'b>(&'b self, rest: &'b Pattern, ways: &'b [Movable], place: Rect) -> impl Iterator<Item = Pattern> + 'b {
        let job = self.job;
        let corners = move |way: &Movable| {
            let own = way.rect(job);
            let (x, y) = (place.x1 - own.length(), place.y1 - own.width());
            [(place.x0, place.y0), (x, place.y0), (place.x0, y), (x, y)].map(|(x, y)| Point { x, y })
        };
        let clear = ways.iter().flat_map(move |way| {
            let room = room(job, rest, way);
            let mut places: Vec<Point> = corners(way).into_iter().filter(|&at| room.clash(at).is_none()).collect();
            places.dedup();
            places
                .extend(room.near(way.centred(job, &place).corner(), place.length().min(place.width())).iter().take(8));
            places.into_iter().map(move |at| way.at(at).added_to(job, rest))
        });
        let pushing = ways.iter().flat_map(move |way| {
            let room = room(job, rest, way);
            corners(way).into_iter().flat_map(move |at| room.pushed(at))
        });
        clear.chain(pushing)
    }

    /// `rest` with one of `ways` in each free place.
    fn anywhere<'b>(&'b self, rest: &'b Pattern, ways: &'b [Movable]) -> impl Iterator<Item = Pattern> + 'b {
        ways.iter().flat_map(move |way| {
            let places = room(self.job, rest, way).anywhere().into_iter().take(MOST_TRIES / ways.len());
            places.map(move |place| way.at(place).added_to(self.job, rest))
        })
    }

    /// The first of `drafts` that can be cut, or else why the first of all cannot. Nothing, if there are none.
    fn first_sound(self, drafts: impl Iterator<Item = Draft>) -> Option<Drafted> {
        let mut verdicts = drafts.take(MOST_TRIES).map(|draft| draft.checked(self.job));
        let first = verdicts.next()?;
        Some(if first.is_ok() { first } else { verdicts.find(Result::is_ok).unwrap_or(first) })
    }

    fn no_room(self, movable: &Movable) -> Refusal {
        Refusal::NoRoom { part: movable.name(self.job) }
    }
}
