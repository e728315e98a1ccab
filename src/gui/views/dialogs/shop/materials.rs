//! The materials that the shop buys.

use egui::{Id, RichText, Ui};

use super::{bin, cell, list, new_row, unit};
use crate::geometry::{Length, Rounding};
use crate::gui::kit::field::{self, optional, read_margin, read_number, read_size, text_of};
use crate::gui::kit::icons::Icon;
use crate::gui::kit::theme::{self, BODY};
use crate::gui::kit::widgets::{self, Button};
use crate::gui::state::{Command, Commands, ShopCommand, ShopDraft, State};
use crate::model::{Band, Rates, Stock, limits};
use crate::notation;
use crate::shop::{Item, Material, Shop};

pub(super) fn show(ui: &mut Ui, state: &State, draft: &mut ShopDraft, commands: &mut Commands) {
    let (materials, open) = (&state.shop.materials, state.project().map(|project| project.job.clone()));
    ui.horizontal(|ui| {
        ui.weak("A part that names one of these gets its stock, grain and band.");
        let own = open.clone().filter(|job| !Shop::materials_of(job).is_empty());
        let button = Button::new("Keep this job's materials").at_least(0.0, 24.0).enabled(own.is_some());
        if let (true, Some(job)) = (widgets::from_right(ui, |ui| button.clicked(ui)), own) {
            commands.change_shop(move |shop| shop.keep_materials(&job));
        }
    });
    list(ui, materials.is_empty().then_some("None yet. Keep those of a job, or add one below."), |ui| {
        for material in materials {
            ui.horizontal(|ui| head(ui, material, open.is_some(), draft, commands));
            material.sizes.iter().for_each(|size| size_row(ui, material, size, commands));
            band(ui, material, commands);
            ui.add_space(8.0);
        }
    });
    let inputs = [("Material", 200.0), ("Length", 80.0), ("Width", 80.0), ("Price", 64.0)];
    if new_row(ui, &mut draft.new_row, &inputs, "Add a size") {
        draft.problem = add(state, &draft.new_row, commands);
        if draft.problem.is_none() {
            draft.new_row = Default::default();
        }
    }
}

/// Returns what is wrong with the `cells`, if the size is not added.
fn add(state: &State, cells: &[String; 4], commands: &mut Commands) -> Option<String> {
    let [name, length, width, price] = cells.each_ref().map(|text| text.trim());
    let unit = state.shop.material(name).map_or(unit(state), |material| material.unit);
    let side = |text: &str| read_size(text, unit, Rounding::Up);
    match (
        optional(length, side),
        optional(width, side).map(Option::unwrap_or_default),
        optional(price, |text| read_number(text, 0.0..=limits::COST)),
    ) {
        (Err(problem), ..) | (_, Err(problem), _) | (.., Err(problem)) => Some(problem.to_string()),
        (Ok(length), Ok(width), Ok(cost))
            if width.max(length.unwrap_or_default()) > Length::ZERO && !name.is_empty() =>
        {
            let (name, size) = (name.to_owned(), Stock { length, cost, ..Stock::roll(width) });
            commands.change_shop(move |shop| {
                shop.change_material(&name, unit, |material| {
                    material.sizes.retain(|own| (own.length, own.width) != (length, width));
                    material.sizes.push(size);
                });
            });
            None
        }
        _ => Some(
            "a size needs its material and its sides; without a length it is a roll, and without a width a bar"
                .to_owned(),
        ),
    }
}

fn change(commands: &mut Commands, material: &Material, change: impl FnOnce(&mut Material) + Send + 'static) {
    let (name, unit) = (material.name.clone(), material.unit);
    commands.change_shop(move |shop| shop.change_material(&name, unit, change));
}

fn head(ui: &mut Ui, material: &Material, has_job: bool, draft: &mut ShopDraft, commands: &mut Commands) {
    let (name, mut has_grain) = (material.name.clone(), material.has_grain);
    cell(ui, 300.0, RichText::new(&name).font(theme::strong(BODY)));
    let grain = widgets::check(ui, &mut has_grain, "Grain").accessible_name(format!("{name} has a grain"));
    if grain.on_hover_text("Its parts lie along the length, unless you let one turn").changed() {
        change(commands, material, move |material| material.has_grain = has_grain);
    }
    widgets::from_right(ui, |ui| {
        bin(ui, &name, || Item::Material(material.clone()), draft, commands);
        let add = Button::new("Add to the job").at_least(0.0, 24.0).enabled(has_job).show(ui);
        if add.accessible_name(format!("Add {name} to the job")).clicked() {
            commands.push(Command::Shop(ShopCommand::Restock(Some(name))));
        }
    });
}

fn size_row(ui: &mut Ui, material: &Material, size: &Stock, commands: &mut Commands) {
    let sides = (size.length, size.width);
    let is_it = move |own: &Stock| (own.length, own.width) == sides;
    let (text, per) = match size.length {
        Some(length) if size.width == Length::ZERO => {
            (notation::length_with_unit(length, material.unit), "a bar".to_owned())
        }
        Some(length) => (notation::size(length, size.width, material.unit), "a sheet".to_owned()),
        None => {
            (notation::length_with_unit(size.width, material.unit) + " wide", format!("for each {}", material.unit))
        }
    };
    let row = ui.horizontal(|ui| {
        ui.add_space(16.0);
        cell(ui, 284.0, &text);
        let name = format!("Price of {}, {text}", material.name);
        let (cost, problem) = price(ui, &name, size.cost, 72.0);
        if let Some(cost) = cost {
            change(commands, material, move |material| {
                material.sizes.iter_mut().filter(|own| is_it(own)).for_each(|own| own.cost = cost);
            });
        }
        ui.weak(per);
        if widgets::from_right(ui, |ui| Button::tool(Icon::Close, &format!("Delete the size {text}")).clicked(ui)) {
            change(commands, material, move |material| material.sizes.retain(|own| !is_it(own)));
        }
        problem
    });
    row.inner.into_iter().for_each(|problem| field::problem(ui, &problem));
}

fn band(ui: &mut Ui, material: &Material, commands: &mut Commands) {
    let (band, unit) = (material.band.clone().unwrap_or_default(), material.unit);
    let row = ui.horizontal(|ui| {
        ui.add_space(16.0);
        cell(ui, 76.0, RichText::new("Edge band").weak());
        let name = format!("Band of {}", material.name);
        let (new, _) = field::input(
            ui,
            Id::unique(&name),
            &name,
            &band.name,
            |text| Ok(text.to_owned()),
            |edit| edit.hint_text("None").desired_width(200.0),
        );
        if let Some(name) = new {
            change(commands, material, move |material| {
                let old = material.band.take().unwrap_or_default();
                material.band = (!name.is_empty()).then_some(Band { name, ..old });
            });
        }
        material.band.as_ref()?;
        let (name, now) =
            (format!("Thickness of the band of {}", material.name), notation::length(band.thickness, unit));
        let read = |text: &str| read_margin(text, unit);
        let (new, problem) = field::input(ui, Id::unique(&name), &name, &now, read, |edit| edit.desired_width(72.0));
        ui.weak(format!("{unit} thick"));
        if let Some(thickness) = new {
            change(commands, material, move |material| {
                material.band.iter_mut().for_each(|band| band.thickness = thickness)
            });
        }
        let name = format!("Price of the band of {}", material.name);
        let (new, refusal) = price(ui, &name, material.band_price, 52.0);
        ui.weak(format!("for each {}", Rates::yardstick(unit).1));
        new.into_iter().for_each(|price| change(commands, material, move |material| material.band_price = price));
        problem.or(refusal)
    });
    row.inner.into_iter().for_each(|problem| field::problem(ui, &problem));
}

/// An input for a price. Returns a new one, and why its text is refused.
fn price(ui: &mut Ui, name: &str, now: Option<f64>, width: f32) -> (Option<Option<f64>>, Option<String>) {
    let read = |text: &str| optional(text, |text| read_number(text, 0.0..=limits::COST));
    field::input(ui, Id::unique(name), name, &text_of(now), read, |edit| edit.hint_text("Price").desired_width(width))
}
