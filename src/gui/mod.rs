//! The window. Only this module names egui.
//!
//! Each frame, the `views` read the `state` and return commands, and one function applies them. `kit` is what views
//! are made of, and `grid` is the spreadsheet of parts and stock.

mod app;
mod grid;
mod kit;
mod state;
#[cfg(test)]
mod tests;
mod views;

use std::path::PathBuf;

use self::app::App;
use self::state::{Preferences, Window};

/// Opens the window, with `file` in it if there is one, and returns when it is closed.
pub(crate) fn open(file: Option<PathBuf>) -> Result<(), String> {
    let folder = crate::formats::native::own_folder();
    let window = folder.as_deref().map(Preferences::load).unwrap_or_default().window;
    let viewport = egui::ViewportBuilder::default()
        .with_title("Cutfront")
        .with_app_id("cutfront")
        .with_icon(kit::icons::window_icon())
        .with_inner_size(window.size)
        .with_maximized(window.is_maximised)
        .with_min_inner_size(Window::LEAST_SIZE)
        .with_clamp_size_to_monitor_size(true);
    let options = eframe::NativeOptions { viewport, ..Default::default() };
    let create: eframe::AppCreator<'_> = Box::new(|creation| Ok(Box::new(App::new(&creation.egui_ctx, folder, file))));
    eframe::run_native("cutfront", options, create).map_err(|error| error.to_string())
}
