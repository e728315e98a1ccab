//! The settings and the recovery copy that release 0.1.0 left behind when it was killed.

use std::fs;
use std::path::Path;

use super::{Window, example};
use crate::geometry::Length;
use crate::gui::state::Theme;
use crate::model::Part;

#[test]
fn settings_and_unsaved_work_come_back_whole() {
    let (folder, saved) =
        (tempfile::tempdir().unwrap(), Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/version-1/window"));
    fs::create_dir_all(folder.path().join("cutfront/unsaved/window-1")).unwrap();
    for name in ["preferences.json", "unsaved/window-1/unsaved.json"] {
        fs::copy(saved.join(name), folder.path().join("cutfront").join(name)).unwrap();
    }
    let mut window = Window::in_folder(folder);
    let preferences = &window.state().preferences;
    assert_eq!((preferences.theme, &preferences.recent[..]), (Theme::Light, &["/jobs/strip.ron".into()][..]));
    window.click("Restore");
    let mut job = example("Duct");
    job.parts.push(Part { name: "Flange".to_owned(), ..Part::rectangle(Length::whole(300), Length::ZERO) });
    assert_eq!(*window.job(), job);
    assert_eq!(window.state().document.as_ref().unwrap().path, Some("/jobs/strip.ron".into()));
}
