//! Parts whose grain runs on: making a group of some rows, and showing it as the block that is cut.

use egui::accesskit::Role;
use egui::{Align, Rect, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

use crate::drawing::tables;
use crate::geometry::{Length, common_divisor};
use crate::gui::kit::theme::{self, Colours};
use crate::gui::kit::widgets::{self, Button, Tone, paint_text};
use crate::gui::kit::{field, picture};
use crate::gui::state::{Command, Commands};
use crate::model::{Along, Block, Group, Job, Part, limits};

/// The height of [`show`].
pub(super) const HEIGHT: f32 = 148.0;
/// The most places in a block that one row is split into: a tall chest of drawers.
const MOST_ALIKE: u32 = 5;

/// Makes a group of `rows`, or says why not.
pub(super) fn make(job: &Job, rows: &[usize], commands: &mut Commands) {
    let first = rows.first().copied().unwrap_or(0);
    let Some(rows) = Some(first..first + rows.len()).filter(|all| all.clone().eq(rows.iter().copied())) else {
        return commands
            .push(Command::Tell(Tone::Error, "the filter hides rows between these: show all parts first".to_owned()));
    };
    let members = match members(&job.parts[rows.clone()]) {
        Ok(members) if job.parts.len() - rows.len() + members.len() <= limits::PART_KINDS => members,
        Ok(_) => return commands.push(Command::Tell(Tone::Error, "the job has no room for more rows".to_owned())),
        Err(refusal) => return commands.push(Command::Tell(Tone::Error, refusal.to_owned())),
    };
    let is_free = |name: &String| job.parts.iter().all(|part| part.group != *name);
    let name = (1..).map(|number| format!("G{number}")).find(is_free).unwrap_or_default();
    // Drawer fronts share their width and follow each other; a pair of doors shares its length.
    let (first, count) = (&members[0], members.len());
    let shares = |size: fn(&Part) -> Length| members.iter().all(|part| size(part) == size(first));
    let is_pair = shares(|part| part.length) && (!shares(|part| part.width) || first.length > first.width);
    let news = (count > rows.len()).then(|| {
        format!("the rows were split, to make {} of {count} parts", tables::counted(first.quantity.into(), "block"))
    });
    commands.edit(move |job| {
        job.parts.splice(rows, members.into_iter().map(|part| Part { group: name.clone(), ..part }));
        lay(job, &name, if is_pair { Along::Width } else { Along::Length });
    });
    news.into_iter().for_each(|news| commands.push(Command::Tell(Tone::Info, news)));
}

/// A row for each place in the block that `parts` make, with the number of blocks as its quantity.
fn members(parts: &[Part]) -> Result<Vec<Part>, &'static str> {
    let blocks = match parts {
        [] | [Part { quantity: 1, .. }] => {
            return Err("select the rows first, in the order in which the grain runs through them");
        }
        _ if parts.iter().any(|part| part.wanted() == 0) => return Err("a part that is not wanted cannot be grouped"),
        _ if parts.iter().any(|part| part.outline.is_some()) => return Err("only rectangles can be grouped"),
        _ if parts.iter().any(|part| part.material != parts[0].material) => {
            return Err("the rows of a group need one material");
        }
        [only] if only.quantity > MOST_ALIKE && only.quantity % 2 == 0 => only.quantity / 2,
        [_] => 1,
        _ => parts.iter().map(|part| i64::from(part.quantity)).fold(0, common_divisor) as u32,
    };
    if parts.iter().any(|part| part.quantity / blocks > MOST_ALIKE) {
        return Err("these quantities do not make equal blocks: give each row of the group the same one");
    }
    let places = |part: &Part| vec![Part { quantity: blocks, ..part.clone() }; (part.quantity / blocks) as usize];
    Ok(parts.iter().flat_map(places).collect())
}

/// Lays the group `name`, and drops what is said of groups that no part is in.
fn lay(job: &mut Job, name: &str, along: Along) {
    job.groups.retain(|group| group.name != name && job.parts.iter().any(|part| part.group == group.name));
    job.groups.extend((along != Along::default()).then(|| Group::new(name, along)));
}

fn rename(job: &mut Job, old: &str, new: &str) {
    let along = if new.is_empty() { Along::default() } else { job.group_along(old) };
    job.parts.iter_mut().filter(|part| part.group == old).for_each(|part| new.clone_into(&mut part.group));
    lay(job, new, along);
}

/// The group's name and direction, above its parts as they will lie.
pub(super) fn show(ui: &mut Ui, job: &Job, block: &Block<'_>, commands: &mut Commands) {
    let refusal = widgets::bar(ui, |ui| {
        let read = |text: &str| match text != block.name
            && job.parts.iter().any(|part| part.group == text && !text.is_empty())
        {
            true => Err("another group has this name".to_owned()),
            false => Ok(text.to_owned()),
        };
        let id = ui.make_persistent_id("group");
        let (mut renamed, refusal) =
            field::input(ui, id, "Name of the group", block.name, read, |edit| edit.desired_width(72.0));
        let (name, ways) = (block.name.to_owned(), [(Along::Length, "End to end"), (Along::Width, "Side by side")]);
        if let Some(along) = widgets::segments(ui, 184.0, job.group_along(&name), &ways) {
            let name = name.clone();
            commands.edit(move |job| lay(job, &name, along));
        }
        if widgets::from_right(ui, |ui| Button::new("Ungroup").quiet().clicked(ui)) {
            renamed = Some(String::new());
        }
        if let Some(new) = renamed {
            commands.edit(move |job| rename(job, &name, &new));
        }
        refusal
    });
    let (room, response) = ui.allocate_exact_size(ui.available_size(), Sense::hover());
    let size = tables::size(block.length, block.width, job);
    response.widget_info(|| {
        WidgetInfo::labeled(Role::Image, true, format!("The group {} as one block of {size}", block.name))
    });
    let (above, below) = room.shrink2(vec2(12.0, 6.0)).split_top_bottom_at_y(room.bottom() - 24.0);
    let colours = Colours::of(ui);
    let (words, ink) = refusal
        .map_or((format!("One block of {size}. The grain runs left to right."), colours.weak), |refusal| {
            (refusal, colours.error)
        });
    paint_text(ui.painter(), below, Align::Center, &words, theme::regular(12.0), ink);
    paint(ui, job, block, above);
}

fn paint(ui: &Ui, job: &Job, block: &Block<'_>, room: Rect) {
    let (palette, size) = (picture::palette(ui), vec2(block.length.to_f64() as f32, block.width.to_f64() as f32));
    if size.min_elem() <= 0.0 {
        return;
    }
    let scale = (room.size() / size).min_elem();
    let whole = Rect::from_center_size(room.center(), size * scale);
    let place = |x: Length, y: Length| whole.left_bottom() + vec2(x.to_f64() as f32, -y.to_f64() as f32) * scale;
    for (&row, rect) in block.rows.iter().zip(&block.rects) {
        let rect = Rect::from_two_pos(place(rect.x0, rect.y0), place(rect.x1, rect.y1));
        let edge = Stroke::new(1.0, picture::colour(palette.part_edge));
        ui.painter().rect(rect, 0.0, picture::part_colour(ui, row), edge, StrokeKind::Inside);
        let (label, font) = (job.part_label(row), theme::regular(11.0));
        let fits = widgets::one_line(ui.painter(), &label, font.clone(), f32::INFINITY).size().x + 4.0 < rect.width();
        if rect.size().min_elem() > 11.0 {
            let label = if fits { label } else { (row + 1).to_string() };
            paint_text(ui.painter(), rect, Align::Center, &label, font, picture::colour(palette.ink));
        }
    }
}
