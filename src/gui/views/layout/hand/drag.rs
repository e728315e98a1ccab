//! A part that is being dragged. The sheet under it shows, all the while, what letting go would do.

use egui::{CursorIcon, Id, LayerId, Order, Pos2, Shape, Stroke, Ui, UiBuilder};

use super::keys::{self, Request};
use super::scenes::Scenes;
use super::sheet::Sight;
use crate::drawing::Scene;
use crate::edit::{Destination, Draft, Editor, Movable, Refusal, Source, Spot};
use crate::geometry::curve::Affine;
use crate::geometry::{Length, Point, Rect, Vector};
use crate::gui::kit::picture;
use crate::gui::kit::theme::Colours;
use crate::gui::views::layout::Drawn;

/// In points: how near an edge must be for a part to snap to it. Straight cuts snap from further, since any gap
/// costs one more.
const SNAP: f64 = 14.0;
const SNAP_FOR_CUTS: f64 = 28.0;
/// How many seconds a part is held over a sheet's card until that sheet is shown.
const DWELL: f64 = 0.7;
/// In points: the most that a part measures while it is off the large sheet, where it would hide its target.
const SMALL: f64 = 48.0;

/// What a part is held over.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Target {
    /// The large sheet, with the part under the pointer.
    Place {
        sheet: Destination,
        snap: Length,
        over: Option<Spot>,
    },
    /// A sheet in the list.
    Card(Destination),
    Tray,
}

/// What letting go would do.
struct Prospect {
    target: Target,
    draft: Result<Draft, Refusal>,
    /// The sheet that the part is held over, as it would be.
    scene: Option<Scene>,
    /// The time at which the part came over the target.
    since: f64,
}

pub(super) struct Drag {
    source: Source,
    /// Where the pointer has it, turned as the user wants it.
    held: Movable,
    /// From the middle of its box to the pointer.
    grip: Vector,
    prospect: Option<Prospect>,
}

impl Drag {
    pub(super) fn new(editor: Editor<'_>, source: Source, grip: Vector) -> Self {
        Self { source, held: editor.movable(source), grip, prospect: None }
    }

    pub(super) fn outcome(self) -> Option<(Target, Result<Draft, Refusal>)> {
        self.prospect.map(|prospect| (prospect.target, prospect.draft))
    }

    pub(super) fn refusal(&self) -> Option<&Refusal> {
        self.prospect.as_ref()?.draft.as_ref().err()
    }

    /// If the part is held over `target`: whether it can go there, and the sheet as it would then be.
    pub(super) fn over(&self, target: Target) -> Option<(bool, Option<&Scene>)> {
        let prospect = self.prospect.as_ref().filter(|prospect| prospect.target == target)?;
        Some((prospect.draft.is_ok(), prospect.scene.as_ref()))
    }

    /// Goes with the pointer. `beside` is what that is on, other than the large sheet.
    pub(super) fn follow(
        &mut self,
        ui: &Ui,
        drawn: &Drawn,
        sight: &Sight<'_>,
        beside: Option<Target>,
    ) -> Option<Request> {
        let (job, before) = (sight.editor.job, self.held.clone());
        let turned = match keys::read(ui, &sight.response, true) {
            Some(Request::Cancel) => return Some(Request::Cancel),
            Some(Request::Turn(degrees)) => self.held.turned(job, degrees).ok(),
            Some(Request::Flip) => self.held.flipped(job).ok(),
            _ => None,
        };
        if let Some(turned) = turned {
            (self.held, self.grip) = (turned, Vector::default());
        }
        let (pointer, is_held, is_loose, now) = ui.input(|input| {
            (input.pointer.latest_pos(), input.pointer.primary_down(), input.modifiers.shift, input.time)
        });
        let length = |units: f64| Length::from_f64(units).unwrap_or_default();
        let place = pointer.filter(|&pointer| sight.response.rect.contains(pointer)).map(|pointer| {
            let middle = sight.place(pointer) - self.grip;
            self.held =
                self.held.centred(job, &Rect::new(length(middle.x), length(middle.y), Length::ZERO, Length::ZERO));
            let reach = if job.lists_cuts() { SNAP_FOR_CUTS } else { SNAP };
            let snap = if is_loose { Length::ZERO } else { length(reach / sight.view.scale) };
            Target::Place { sheet: sight.sheet, snap, over: sight.spot_at(pointer) }
        });
        let target = place.or(beside);
        if self.prospect.as_ref().map(|prospect| prospect.target) != target || self.held != before {
            self.prospect = target.and_then(|target| self.weigh(sight.editor, drawn, target, now));
            // The list and the line below are drawn before this.
            ui.request_repaint();
        }
        match self.prospect {
            _ if !is_held => Some(Request::LetGo),
            Some(Prospect { target: Target::Card(sheet), since, .. }) if sheet != sight.sheet => {
                ui.request_repaint_after_secs((since + DWELL - now).max(0.0) as f32);
                (now >= since + DWELL).then_some(Request::Show(sheet))
            }
            _ => None,
        }
    }

    fn weigh(&self, editor: Editor<'_>, drawn: &Drawn, target: Target, since: f64) -> Option<Prospect> {
        let (sheet, draft) = match (target, self.source) {
            (Target::Place { sheet, snap, over }, _) => {
                (sheet, editor.let_go(self.source, &self.held, sheet, snap, over))
            }
            (Target::Card(sheet), _) => (sheet, editor.send(self.source, sheet)),
            (Target::Tray, Source::Placed(spot)) => {
                return Some(Prospect { target, draft: editor.set_aside(spot), scene: None, since });
            }
            (Target::Tray, Source::Aside(_)) => return None,
        };
        let pattern = draft.as_ref().ok().and_then(|draft| draft.preview(editor.job, sheet));
        Some(Prospect { target, scene: pattern.map(|pattern| drawn.scene_of(&pattern)), draft, since })
    }

    /// Paints the large sheet, and the part at the pointer.
    pub(super) fn paint(&self, ui: &mut Ui, sight: &Sight<'_>, scenes: &Scenes) {
        let colours = Colours::of(ui);
        let on_sight = self.prospect.as_ref().filter(|prospect| match prospect.target {
            Target::Place { sheet, .. } | Target::Card(sheet) => sheet == sight.sheet,
            Target::Tray => false,
        });
        match on_sight {
            Some(Prospect { scene: Some(scene), draft: Ok(draft), .. }) => {
                picture::paint(ui, scene, &sight.view);
                let accent = Stroke::new(3.0, colours.accent);
                draft.landed_at().for_each(|index| picture::trace(ui, scene, &sight.view, index, accent));
            }
            _ => {
                picture::paint(ui, sight.scene, &sight.view);
                if let Source::Placed(spot) = self.source
                    && sight.sheet == Destination::Of(spot.pattern)
                {
                    sight.trace(ui, spot.placement, Stroke::new(3.0, colours.accent));
                }
                on_sight.and(self.refusal()).into_iter().for_each(|refusal| sight.blame(ui, refusal));
            }
        }
        ui.set_cursor_icon(if self.refusal().is_some() { CursorIcon::NoDrop } else { CursorIcon::Grabbing });
        if let Some(pointer) = ui.input(|input| input.pointer.latest_pos()) {
            self.paint_held(ui, sight, scenes, pointer);
        }
    }

    fn paint_held(&self, ui: &mut Ui, sight: &Sight<'_>, scenes: &Scenes, pointer: Pos2) {
        let (job, colours, is_on_sheet) = (sight.editor.job, Colours::of(ui), sight.response.rect.contains(pointer));
        let own = self.held.rect(job);
        let size = Vector::from(Point { x: own.length(), y: own.width() });
        let scale = if is_on_sheet { sight.view.scale } else { sight.view.scale.min(SMALL / size.x.max(size.y)) };
        let held_at = Vector::from(self.held.corner()) + size * 0.5 + self.grip;
        let to_screen = Affine::shifting(-held_at)
            .then(&Affine::scaling(scale, -scale))
            .then(&Affine::shifting(Vector::new(pointer.x.into(), pointer.y.into())));
        let above = UiBuilder::new().layer_id(LayerId::new(Order::Tooltip, Id::unique("held part")));
        let mut above = ui.new_child(above.max_rect(egui::Rect::from_min_size(pointer, egui::Vec2::ZERO)));
        above.set_clip_rect(if is_on_sheet { sight.response.rect } else { ui.content_rect() });
        let is_refused = self.refusal().is_some();
        for placed in &self.held.placements {
            above.set_opacity(if is_on_sheet && !is_refused { 0.25 } else { 0.75 });
            picture::figure(&above, &scenes.figure(job, placed.part), &placed.map(job).then(&to_screen), placed.part);
            above.set_opacity(1.0);
            let boundary =
                placed.rings(job).swap_remove(0).into_iter().map(|corner| picture::carried(&to_screen, corner));
            let stroke = if is_refused { Stroke::new(2.0, colours.error) } else { Stroke::new(1.0, colours.accent) };
            above.painter().add(Shape::closed_line(boundary.collect(), stroke));
        }
    }
}
