//! The preview of a cut list: its cells under a chooser for each column, and whatever the reader asks or mentions.

use egui::{Align, Frame, Rect, ScrollArea, Sense, Ui, vec2};

use super::{Footer, captioned, choose_joining, heading, labelled};
use crate::drawing::tables::counted;
use crate::formats::import::{Encoding, Holds, List, Reading, Role, Shape, Sizes, Tables};
use crate::gui::kit::theme::{self, Colours, RADIUS, ROW};
use crate::gui::kit::widgets::{self, Button, Tone};
use crate::gui::kit::{field, words};
use crate::gui::state::import::ListImport;
use crate::gui::state::{Command, Commands};
use crate::model::Job;
use crate::notation::{self, DecimalMark};

const GUTTER: f32 = 40.0;
/// What a chooser needs beside its text, and a cell beside its own.
const MARGINS: [f32; 2] = [56.0, 28.0];
const WIDEST_COLUMN: f32 = 240.0;
/// How many rows a column is fitted to.
const FITTED_ROWS: usize = 20;

pub(super) fn show(ui: &mut Ui, open_job: Option<&Job>, import: &mut ListImport, commands: &mut Commands) {
    let before = (import.options.clone(), import.joining, import.list.encoding());
    heading(
        ui,
        &if import.list.name.is_empty() {
            "Import the pasted list".to_owned()
        } else {
            format!("Import {}", import.list.name)
        },
    );
    ui.horizontal_wrapped(|ui| choosers(ui, import, commands));
    let has_ticks = ticks(ui, import, open_job);
    let room = ui.content_rect().height() - if has_ticks { 336.0 } else { 300.0 };
    let rows = import.list.tables[import.reading.table].rows.len() as f32;
    let height = (ROW * rows).clamp(2.0 * ROW, (0.55 * room).max(2.0 * ROW));
    Frame::new()
        .fill(Colours::of(ui).backdrop)
        .corner_radius(RADIUS)
        .inner_margin(6)
        .show(ui, |ui| cells(ui, import, height));
    let most = (room - height - 40.0).max(64.0);
    ScrollArea::vertical()
        .id_salt("findings")
        .min_scrolled_height(most)
        .max_height(most)
        .show(ui, |ui| findings(ui, import));
    Footer { is_ready: import.reading.is_settled(), ..Footer::new("Import") }.show_beside(ui, commands, |ui| {
        if open_job.is_some() {
            let replace = if import.reading.holds == Holds::Stock { "Replace its stock" } else { "Replace its parts" };
            choose_joining(ui, &mut import.joining, replace);
        }
        ui.weak(outcome(import));
    });
    if before != (import.options.clone(), import.joining, import.list.encoding()) {
        import.read_again(open_job);
        ui.request_repaint();
    }
}

fn outcome(import: &ListImport) -> String {
    let reading = &import.reading;
    let Some(first) =
        reading.parts.iter().find(|part| part.enabled).or(reading.parts.first()).filter(|_| reading.is_settled())
    else {
        return if reading.is_settled() {
            counted(reading.stock.len() as u64, "row") + " of stock"
        } else {
            String::new()
        };
    };
    let pieces = counted(reading.parts.iter().map(|part| u64::from(part.wanted())).sum(), "piece");
    let stock = if reading.stock.is_empty() {
        String::new()
    } else {
        format!(", and {} of stock", counted(reading.stock.len() as u64, "row"))
    };
    if reading.is_of_bars {
        return format!(
            "{pieces}{stock}, to cut from bars. The first is {} long.",
            notation::length_with_unit(first.length, reading.unit)
        );
    }
    format!("{pieces}{stock}. The first is {}.", notation::size(first.length, first.width, reading.unit))
}

fn choosers(ui: &mut Ui, import: &mut ListImport, commands: &mut Commands) {
    let ListImport { list, options, reading, .. } = import;
    if list.tables.len() > 1 {
        let each = (0..list.tables.len())
            .map(|index| (Some(Tables::One(index)), words::capitalised(&list.describe_table(index))));
        let usual = [(None, "As found".to_owned()), (Some(Tables::All), "All of them".to_owned())];
        options.tables = labelled(ui, "Table", options.tables, &usual.into_iter().chain(each).collect::<Vec<_>>())
            .unwrap_or(options.tables);
    }
    options.holds = labelled(ui, "The rows are", reading.holds, &[(Holds::Parts, "Parts"), (Holds::Stock, "Stock")])
        .or(options.holds);
    if let Some(shape) = options.shape.filter(|_| options.task.is_none()) {
        let shapes = [(Shape::Sheets, "Sheets"), (Shape::Bars, "Bars")];
        options.shape = labelled(ui, "Plan the rows for", shape, &shapes).or(options.shape);
    }
    let unit = options.bare_unit.or(reading.named_unit).unwrap_or(reading.unit);
    options.bare_unit = labelled(ui, "Bare numbers are", unit, &words::UNITS).or(options.bare_unit);
    let marks = [
        (None, "As found"),
        (Some(DecimalMark::Point), "Point: 1,200.5"),
        (Some(DecimalMark::Comma), "Comma: 1.200,5"),
    ];
    options.decimal_mark = labelled(ui, "Decimal mark", options.decimal_mark, &marks).unwrap_or(options.decimal_mark);
    if reading.parts.iter().any(|part| !part.banding.is_empty()) || options.sizes.is_some() {
        let sizes =
            [(None, "As found"), (Some(Sizes::Cut), "As they are cut"), (Some(Sizes::Finished), "With their bands")];
        options.sizes = labelled(ui, "The sizes are", options.sizes, &sizes).unwrap_or(options.sizes);
        let name = "Band thickness";
        captioned(ui, name, 120.0, |ui| {
            let text = field::text_of(options.band_thickness.map(|each| notation::length(each, reading.unit)));
            let read = |text: &str| field::optional(text, |text| field::read_margin(text, reading.unit));
            let (typed, _) =
                field::input(ui, egui::Id::unique(name), name, &text, read, |edit| edit.hint_text("as found"));
            options.band_thickness = typed.unwrap_or(options.band_thickness);
        });
    }
    if let Some(current) = list.encoding() {
        let mut encodings = Encoding::USUAL.map(|(name, encoding)| (encoding, name.to_owned())).to_vec();
        encodings.extend(encodings.iter().all(|(each, _)| *each != current).then(|| (current, current.to_string())));
        match labelled(ui, "Letters", current, &encodings).map(|encoding| list.decoded_as(encoding)) {
            Some(Ok(decoded)) => *list = decoded,
            Some(Err(problem)) => commands.push(Command::Tell(Tone::Error, problem.to_string())),
            None => {}
        }
    }
}

/// The choices that only some lists raise. Returns whether there are any.
fn ticks(ui: &mut Ui, import: &mut ListImport, open_job: Option<&Job>) -> bool {
    let (has_hidden_rows, mixes_parts) = (import.list.has_hidden_rows(), import.mixes_parts(open_job));
    if has_hidden_rows || mixes_parts {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 24.0;
            if has_hidden_rows {
                widgets::check(ui, &mut import.options.skips_hidden_rows, "Switch hidden rows off");
            }
            if mixes_parts {
                widgets::check(ui, &mut import.tags_with_name, "Tag each part with the name of its list");
            }
        });
    }
    has_hidden_rows || mixes_parts
}

fn cells(ui: &mut Ui, import: &mut ListImport, height: f32) {
    let ListImport { list, options, reading, .. } = import;
    let Some(table) = list.tables.get(reading.table) else { return };
    let colours = Colours::of(ui);
    let widths = column_widths(ui, list, reading);
    let is_at_fault =
        |row, column| reading.problems.iter().any(|problem| problem.cell == Some((reading.table, row, column)));
    let line = |ui: &mut Ui, number: Option<usize>, is_off: bool, text: &dyn Fn(usize) -> String| {
        let (whole, _) = ui.allocate_exact_size(vec2(GUTTER + widths.iter().sum::<f32>(), ROW), Sense::hover());
        let gutter = whole.with_max_x(whole.left() + GUTTER - 10.0);
        widgets::paint_text(
            ui.painter(),
            gutter,
            Align::Max,
            &field::text_of(number),
            theme::regular(10.5),
            colours.faint,
        );
        let mut corner = whole.min + vec2(GUTTER, 0.0);
        for (column, (role, width)) in reading.roles.iter().zip(&widths).enumerate() {
            let rect = Rect::from_min_size(corner, vec2(width - 6.0, ROW));
            corner.x += width;
            let mut ink = if *role == Role::Ignore || is_off { colours.faint } else { colours.text };
            if number.is_some_and(|row| is_at_fault(row, column)) {
                ui.painter().rect(
                    rect,
                    2.0,
                    colours.tint(colours.error),
                    (1.0, colours.error),
                    egui::StrokeKind::Inside,
                );
                ink = colours.error;
            }
            let font = if number.is_none() { theme::strong(12.5) } else { theme::regular(12.5) };
            widgets::paint_text(ui.painter(), rect.shrink2(vec2(10.0, 0.0)), Align::Min, &text(column), font, ink);
        }
    };
    ScrollArea::horizontal().auto_shrink([false, true]).show(ui, |ui| {
        ui.spacing_mut().item_spacing = vec2(6.0, 0.0);
        let holds = Some(reading.holds).filter(|_| !reading.roles.contains(&Role::Kind));
        let is_offered = |role: &&Role| role.applies_to(holds, options) || reading.roles.contains(role);
        let roles: Vec<_> = Role::ALL.iter().filter(is_offered).map(|&role| (role, role.title())).collect();
        ui.horizontal(|ui| {
            ui.add_space(GUTTER);
            for (column, &role) in reading.roles.iter().enumerate() {
                let visuals = &mut ui.visuals_mut().widgets.inactive;
                visuals.weak_bg_fill = if role == Role::Ignore {
                    colours.raised
                } else {
                    colours.panel.lerp_to_gamma(colours.accent, 0.22)
                };
                if let Some(role) =
                    widgets::choose(ui, &format!("Column {}", column + 1), widths[column] - 6.0, role, &roles)
                {
                    options.choose_role(reading.table, column, role);
                }
            }
        });
        if table.headings.iter().any(|heading| !heading.is_empty()) {
            line(ui, None, false, &|column| table.headings.get(column).cloned().unwrap_or_default());
        }
        ScrollArea::vertical().min_scrolled_height(height).max_height(height).show_rows(
            ui,
            ROW,
            table.rows.len(),
            |ui, rows| {
                for row in &table.rows[rows] {
                    let is_off = row.is_commented_out || (row.hidden.is_some() && options.skips_hidden_rows);
                    line(ui, Some(row.number), is_off, &|column| shortened(row.text(column)));
                }
            },
        );
        // The scroll bar floats over the foot of the area.
        ui.add_space(8.0);
    });
}

/// Each as wide as its chooser and its first cells, with an equal share of any room that is left.
fn column_widths(ui: &Ui, list: &List, reading: &Reading) -> Vec<f32> {
    let (table, roles) = (&list.tables[reading.table], &reading.roles);
    let measure = |text: &str, font| widgets::one_line(ui.painter(), text, font, WIDEST_COLUMN).size().x;
    let fit = |(column, role): (usize, &Role)| {
        let cells = table.rows.iter().take(FITTED_ROWS).map(|row| row.text(column));
        let texts = cells.chain(table.headings.get(column).map(String::as_str));
        let widest = texts.map(|text| measure(&shortened(text), theme::strong(12.5))).fold(0.0, f32::max);
        (measure(role.title(), theme::regular(theme::BODY)) + MARGINS[0]).max(widest + MARGINS[1])
    };
    let needed: Vec<f32> = roles.iter().enumerate().map(fit).collect();
    let spare = (ui.available_width() - GUTTER - needed.iter().sum::<f32>()).max(0.0) / roles.len() as f32;
    needed.iter().map(|width| (width + spare).min(WIDEST_COLUMN).floor()).collect()
}

fn shortened(text: &str) -> String {
    text.chars().take(80).collect()
}

fn findings(ui: &mut Ui, import: &mut ListImport) {
    for question in &import.reading.questions {
        widgets::notice(ui, Tone::Warning, |ui| {
            ui.label(words::sentence(&question.text));
            ui.horizontal_wrapped(|ui| {
                for (_, answer) in
                    question.answers.iter().filter(|(label, _)| Button::new(&words::capitalised(label)).clicked(ui))
                {
                    import.options.answer(answer);
                }
            });
        });
    }
    let problems = import.reading.problems.iter().map(|problem| &problem.text).collect();
    for (tone, lines) in [(Tone::Error, problems), (Tone::Info, Vec::from_iter(&import.reading.notes))] {
        if !lines.is_empty() {
            widgets::notice(ui, tone, |ui| lines.iter().for_each(|line| _ = ui.label(words::sentence(line))));
        }
    }
}
