//! Carries out a request: it changes the selection, or becomes a move of the editor and then a command.

use std::sync::Arc;

use super::Hand;
use super::drag::{Drag, Target};
use super::keys::Request;
use super::list::Card;
use crate::edit::{Destination, Draft, Editor, Heading, Refusal, Source, fine_step};
use crate::geometry::Point;
use crate::gui::state::{Command, Commands};

impl Hand {
    fn open(&mut self, sheet: Destination) {
        if std::mem::replace(&mut self.shown, sheet) != sheet {
            self.selected = None;
            self.large.show_all();
        }
    }

    pub(super) fn carry_out(&mut self, request: Request, editor: Editor<'_>, cards: &[Card], commands: &mut Commands) {
        self.refusal = None;
        self.large.take_keyboard();
        let mut follows = true;
        let draft = match (request, self.spot()) {
            (Request::Show(sheet), _) => return self.open(sheet),
            (Request::Leaf { onward }, _) => {
                return self.others(cards, onward).next().into_iter().for_each(|next| self.open(next));
            }
            (Request::Cancel, _) if self.drag.take().is_some() || self.swapping.take().is_some() => return,
            (Request::Cancel, _) => return self.selected = None,
            (Request::Look(heading), _) => return self.selected = self.neighbour(editor, heading).or(self.selected),
            (Request::Next, _) => {
                let count = if let Destination::Of(index) = self.shown {
                    editor.plan.patterns[index].placements.len()
                } else {
                    0
                };
                return self.selected = self.selected.map_or(0, |index| index + 1).checked_rem(count);
            }
            (Request::Select(placement), _) => {
                self.selected = placement;
                let Some((first, second)) = self.spot().and_then(|second| Some((self.swapping.take()?, second))) else {
                    return;
                };
                editor.swap(Source::Placed(first), second)
            }
            (Request::Grab(source, grip), _) => {
                self.selected = if let Source::Placed(spot) = source { Some(spot.placement) } else { None };
                self.swapping = None;
                return self.drag = Some(Drag::new(editor, source, grip));
            }
            (Request::LetGo, _) => {
                let Some((target, draft)) = self.drag.take().and_then(Drag::outcome) else { return };
                // Whoever sends one part away may want to send the next.
                follows = !matches!(target, Target::Card(_));
                draft
            }
            (Request::PutBack(part), _) => editor
                .send_to_any(Source::Aside(part), [self.shown].into_iter().chain(editor.sheets()))
                .map_err(|_| Refusal::NoSheet { part: editor.movable(Source::Aside(part)).name(editor.job) }),
            (Request::Done, _) | (_, None) => return,
            (Request::Swap, Some(spot)) => match self.swapping.take() {
                Some(first) => editor.swap(Source::Placed(first), spot),
                None => return self.swapping = Some(spot),
            },
            (Request::Turn(degrees), Some(spot)) => editor
                .movable(Source::Placed(spot))
                .turned(editor.job, degrees)
                .and_then(|turned| editor.turn(spot, &turned)),
            (Request::Flip, Some(spot)) => {
                editor.movable(Source::Placed(spot)).flipped(editor.job).and_then(|flipped| editor.turn(spot, &flipped))
            }
            (Request::Step(heading), Some(spot)) => editor.step(spot, heading),
            (Request::Nudge(heading), Some(spot)) => editor.nudge(spot, heading, fine_step(editor.job)),
            (Request::Send(sheet), Some(spot)) => editor.send(Source::Placed(spot), sheet),
            (Request::Pass { onward }, Some(spot)) => {
                editor.send_to_any(Source::Placed(spot), self.others(cards, onward))
            }
            (Request::SetAside, Some(spot)) => editor.set_aside(spot),
        };
        self.refusal = draft.and_then(|draft| self.make(&draft, editor, follows, commands)).err();
    }

    /// If it `follows` the part, the sheet on which that lands is shown, and otherwise the one that it left.
    fn make(
        &mut self,
        draft: &Draft,
        editor: Editor<'_>,
        follows: bool,
        commands: &mut Commands,
    ) -> Result<(), Refusal> {
        let Some(changed) = draft.finish(editor.job, editor.plan)? else { return Ok(()) };
        let landing = changed.landing.filter(|_| follows || changed.origin.is_none());
        let near = if let Destination::Of(index) = self.shown { index } else { usize::MAX };
        let index =
            landing.map(|spot| spot.pattern).or(changed.origin).unwrap_or(near.min(changed.plan.patterns.len() - 1));
        let from = std::mem::replace(&mut self.plan, Arc::new(changed.plan));
        commands.push(Command::ChangeByHand { from, to: Arc::clone(&self.plan) });
        self.open(Destination::Of(index));
        (self.selected, self.swapping) = (landing.map(|spot| spot.placement), None);
        Ok(())
    }

    /// The sheets after the shown one, or those before it, the nearest first.
    fn others(&self, cards: &[Card], onward: bool) -> impl Iterator<Item = Destination> + use<> {
        let (mut sheets, shown): (Vec<Destination>, _) = (cards.iter().map(|card| card.sheet).collect(), self.shown);
        if !onward {
            sheets.reverse();
        }
        sheets.into_iter().skip_while(move |&sheet| sheet != shown).skip(1)
    }

    /// The placement beside the selected one. With none selected, the one nearest to the lower left corner.
    fn neighbour(&self, editor: Editor<'_>, heading: Heading) -> Option<usize> {
        let Destination::Of(pattern) = self.shown else { return None };
        let placements = &editor.plan.patterns[pattern].placements;
        let middle = |index: usize| {
            let rect = placements[index].rect(editor.job);
            Point { x: rect.x0 + rect.x1, y: rect.y0 + rect.y1 }
        };
        let remoteness = |index: usize| match self.selected {
            Some(selected) => heading.remoteness(middle(selected), middle(index)),
            None => Some(placements[index].x + placements[index].y),
        };
        (0..placements.len()).filter_map(|index| Some((remoteness(index)?, index))).min().map(|(_, index)| index)
    }
}
