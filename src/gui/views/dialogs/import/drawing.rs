//! The preview of drawings: how they are read, the parts that come of them, and the sheet to cut them from.

use egui::{Frame, ScrollArea, Ui, vec2};

use super::{CHOOSER_WIDTH, Footer, captioned, choose_joining, heading, labelled, operations, shapes, typed};
use crate::drawing::tables::counted;
use crate::formats::import::{DrawingOptions, Purpose, Scale};
use crate::geometry::Rounding;
use crate::gui::kit::theme::{Colours, RADIUS};
use crate::gui::kit::widgets::{self, Button, Tone};
use crate::gui::kit::{field, words};
use crate::gui::state::import::{DrawingFile, DrawingImport};
use crate::gui::state::{Commands, Joining};
use crate::gui::views::job::TURNS;
use crate::model::{Job, Unit};
use crate::notation;

const MOST_FAULTS_SHOWN: usize = 50;

pub(super) fn show(ui: &mut Ui, open_job: Option<&Job>, import: &mut DrawingImport, commands: &mut Commands) {
    let choices = |import: &DrawingImport| {
        let own = Vec::from_iter(import.files.iter().map(|file| (file.scale, file.drops_frame)));
        (import.options.clone(), import.joining, import.are_remnants, own)
    };
    let (before, mut refusals) = (choices(import), Vec::new());
    let count = if import.files.len() > 1 { format!("{} drawings from ", import.files.len()) } else { String::new() };
    heading(ui, &format!("Import {count}{}", import.name()));
    ui.horizontal_wrapped(|ui| choosers(ui, import, open_job, &mut refusals));
    let first_index = open_job.filter(|_| import.joining == Joining::Add).map_or(0, |job| job.parts.len());
    ui.horizontal_top(|ui| wells(ui, import, first_index, &mut refusals));
    ui.horizontal_wrapped(|ui| order(ui, import, &mut refusals));
    let notices = ScrollArea::vertical().id_salt("findings").min_scrolled_height(96.0).max_height(96.0);
    notices.show(ui, |ui| findings(ui, import, &refusals));
    let wanted = || import.rows.iter().map(|row| u64::from(row.part.quantity)).filter(|&quantity| quantity > 0);
    let (pieces, kinds) = (wanted().sum::<u64>(), wanted().count() as u64);
    let [action, replace, noun] = match import.are_remnants {
        true => ["Add as stock", "Replace its stock", "remnant"],
        false => ["Import and run", "Replace its parts", "piece"],
    };
    Footer { is_ready: pieces > 0 && refusals.is_empty(), ..Footer::new(action) }.show_beside(ui, commands, |ui| {
        if open_job.is_some() {
            choose_joining(ui, &mut import.joining, replace);
        }
        ui.weak(format!("{} of {}", counted(pieces, noun), counted(kinds, "kind")));
    });
    if before != choices(import) {
        import.read_again(open_job);
        ui.request_repaint();
    }
}

/// The drawing, the operations if there is any choice among them, and the parts.
fn wells(ui: &mut Ui, import: &mut DrawingImport, first_index: usize, refusals: &mut Vec<String>) {
    let has_table = import.table.len() > 1 || import.table.iter().any(|row| row.purpose != Purpose::CUT);
    let has_materials =
        import.files.len() > 1 || import.are_remnants || import.rows.iter().any(|row| !row.part.material.is_empty());
    let shares = match (has_table, has_materials) {
        (false, _) => [0.5, 0.0, 0.5],
        (true, false) => [0.33, 0.33, 0.34],
        (true, true) => [0.25, 0.31, 0.44],
    };
    let gaps = ui.spacing().item_spacing.x * if has_table { 2.0 } else { 1.0 };
    let height = (ui.content_rect().height() - 400.0).clamp(120.0, 560.0);
    let [drawing, table, parts] = shares.map(|share| vec2((ui.available_width() - gaps) * share - 12.0, height));
    let well = Frame::new().fill(Colours::of(ui).backdrop).corner_radius(RADIUS).inner_margin(6);
    well.show(ui, |ui| shapes::overview(ui, drawing, import, first_index));
    if has_table {
        well.show(ui, |ui| operations::show(ui, table, import, refusals));
    }
    well.show(ui, |ui| shapes::parts(ui, parts, import, (first_index, has_materials), refusals));
}

/// Such as `Gap, mm`.
fn with_unit(name: &str, unit: Unit) -> String {
    match words::unit_symbol(unit) {
        "" => name.to_owned(),
        symbol => format!("{name}, {symbol}"),
    }
}

fn choosers(ui: &mut Ui, import: &mut DrawingImport, open_job: Option<&Job>, refusals: &mut Vec<String>) {
    let kinds = [(false, "Parts"), (true, "Remnants of stock")];
    if let Some(are_remnants) = labelled(ui, "The shapes are", import.are_remnants, &kinds) {
        import.are_remnants = are_remnants;
        import.joining = if are_remnants && open_job.is_some() { Joining::Add } else { import.joining };
    }
    let DrawingImport { files, shown, options, setting, are_remnants, .. } = import;
    let drawing = &files[*shown].drawing;
    let title = |scale: Scale| match scale {
        Scale::Unit(unit) => words::UNITS.iter().find(|each| each.0 == unit).map_or("", |each| each.1).to_owned(),
        Scale::PerInch(pixels) => format!("{pixels} to the inch"),
    };
    let assumed = drawing.assumption(options).map(|(scale, _)| scale).filter(|_| files.len() == 1);
    let own = assumed.is_none().then(|| (None, "As the file says".to_owned()));
    let scales: Vec<_> = own.into_iter().chain(Scale::USUAL.map(|scale| (Some(scale), title(scale)))).collect();
    options.scale = labelled(ui, "The drawing's unit", options.scale.or(assumed), &scales).unwrap_or(options.scale);
    if !*are_remnants {
        options.turn = labelled(ui, "Parts may turn", options.turn, &TURNS).unwrap_or(options.turn);
    }
    let (unit, tolerance) =
        (setting.unit, drawing.tolerance(&DrawingOptions { job_unit: Some(setting.unit), ..options.clone() }));
    let read = |text: &str| field::read_size(text, unit, Rounding::Nearest);
    let name = with_unit("Tolerance", unit);
    options.tolerance = typed(ui, &name, &notation::length(tolerance, unit), read, refusals).or(options.tolerance);
    if options.widest_gap.is_some() || files.iter().any(|file| !file.found.skipped.is_empty()) {
        let current = options.widest_gap.map_or_else(String::new, |gap| notation::length(gap, unit));
        let read = |text: &str| field::optional(text, |text| field::read_margin(text, unit));
        let name = with_unit("Close gaps to", unit);
        options.widest_gap = typed(ui, &name, &current, read, refusals).unwrap_or(options.widest_gap);
    }
    let (is_alone, file) = (files.len() == 1, &mut files[*shown]);
    if file.found.has_frame && (is_alone || file.found.is_frame_likely || file.drops_frame) {
        captioned(ui, "Around everything is", 200.0, |ui| {
            let choices = [(false, "A part"), (true, "The sheet's edge")];
            let chosen = widgets::choose(ui, "The outer rectangle", CHOOSER_WIDTH, file.drops_frame, &choices);
            file.drops_frame = chosen.unwrap_or(file.drops_frame);
        });
    }
}

/// The sheet and the machine, if the job has none yet, and the number of sets.
fn order(ui: &mut Ui, import: &mut DrawingImport, refusals: &mut Vec<String>) {
    let Job { unit, machine, stock, .. } = &mut import.setting;
    if let Some(sheet) = stock.first_mut().filter(|_| import.asks_for_sheet) {
        let sides = [("Sheet length", sheet.length.get_or_insert_default()), ("Sheet width", &mut sheet.width)];
        let margins = [("Gap", &mut machine.kerf), ("Trim", &mut machine.trim)];
        for (index, (name, length)) in sides.into_iter().chain(margins).enumerate() {
            let read = |text: &str| {
                if index < 2 { field::read_size(text, *unit, Rounding::Up) } else { field::read_margin(text, *unit) }
            };
            if let Some(new) = typed(ui, &with_unit(name, *unit), &notation::length(*length, *unit), read, refusals) {
                (*length, import.is_sheet_typed) = (new, true);
            }
        }
        ui.add_space(16.0);
    }
    let read = |text: &str| field::read_count(text, 1..=100_000);
    let name = if import.files.len() > 1 { "Sets of them all" } else { "Sets of the drawing" };
    if let Some(sets) = typed(ui, name, &import.sets.to_string(), read, refusals) {
        import.order_sets(sets as u32);
    }
    if import.files.len() > 1 {
        let first = import.rows.first().map(|row| &row.part.material);
        let common = first.filter(|&first| import.rows.iter().all(|row| row.part.material == *first)).cloned();
        if let Some(material) =
            typed(ui, "Material of all", &common.unwrap_or_default(), |text| Ok(text.to_owned()), refusals)
        {
            import.rows.iter_mut().for_each(|row| row.part.material.clone_from(&material));
        }
    }
}

/// The errors, the warnings and the notes about one file.
fn remarks(file: &DrawingFile, import: &DrawingImport) -> [Vec<String>; 3] {
    let DrawingFile { drawing, found, problem, .. } = file;
    let is_empty = found.parts.is_empty() && problem.is_none();
    let errors = problem.iter().cloned().chain(is_empty.then(|| "there is no closed outline to cut".to_owned()));
    let faults = found.skipped.iter().take(MOST_FAULTS_SHOWN).map(|fault| format!("skipped: {}", fault.text));
    let more = found.skipped.len().checked_sub(MOST_FAULTS_SHOWN + 1).map(|more| format!("and {} more", more + 1));
    let assumed = drawing.assumption(&import.options).filter(|_| import.options.scale.or(file.scale).is_none());
    let frame = found
        .is_frame_likely
        .then(|| "the rectangle around everything is read as a part: is it the sheet's edge?".to_owned());
    let doubts = found.doubts.iter().map(|doubt| doubt.0.clone());
    let warnings =
        faults.chain(more).chain(assumed.map(|(_, text)| text + ": check the sizes")).chain(frame).chain(doubts);
    [errors.collect(), warnings.collect(), found.notes.clone()]
}

fn findings(ui: &mut Ui, import: &mut DrawingImport, refusals: &[String]) {
    let is_alone = import.files.len() == 1;
    let named = |file: &DrawingFile, text: &str| {
        if is_alone { text.to_owned() } else { format!("in {}: {text}", file.drawing.name) }
    };
    if let Some(file) = import.files.iter_mut().find(|file| file.doubt.is_some())
        && let Some(doubt) = file.doubt.clone()
    {
        let text = words::sentence(&named(file, &doubt.text));
        let scale = if is_alone { &mut import.options.scale } else { &mut file.scale };
        widgets::notice(ui, Tone::Warning, |ui| {
            ui.horizontal_wrapped(|ui| {
                ui.label(text);
                *scale =
                    doubt.likely.filter(|likely| Button::new(&format!("Read it in {likely}")).clicked(ui)).or(*scale);
            });
        });
    }
    let mut lines = [[refusals, &import.unopened].concat(), Vec::new(), Vec::new()];
    if let Some(list) = &import.list {
        lines[0].extend(import.list_faults.iter().map(|fault| format!("in the list {}: {fault}", list.name)));
        lines[2]
            .push(format!("quantities and materials are from the list {}; what it does not name has none", list.name));
    }
    for file in &import.files {
        for (all, own) in lines.iter_mut().zip(remarks(file, import)) {
            all.extend(own.iter().map(|text| named(file, text)));
        }
    }
    for (tone, lines) in [Tone::Error, Tone::Warning, Tone::Info].into_iter().zip(lines) {
        if !lines.is_empty() {
            widgets::notice(ui, tone, |ui| {
                lines.iter().take(4 * MOST_FAULTS_SHOWN).for_each(|line| _ = ui.label(words::sentence(line)))
            });
        }
    }
}
