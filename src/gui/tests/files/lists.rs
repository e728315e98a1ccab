//! Several cut lists as one job.

use super::{Dropped, Window, open};

#[test]
fn lists_of_parts_are_cut_together_and_say_whose_they_are() {
    let mut window = Window::new();
    for name in ["north.csv", "south.csv", "late.csv"] {
        std::fs::write(window.path(name), "Cabinet,Length,Width\nB1,600,400\n").unwrap();
    }
    for name in ["north.csv", "south.csv"] {
        let file = std::sync::Arc::new(Dropped(window.path(name)));
        window.harness.input_mut().dropped_files.push(file);
    }
    window.wait_until(|state| state.dialogs.len() == 2);
    (0..2).for_each(|_| window.click("Import"));
    open(&mut window, "late.csv");
    ["Add to this job", "Tag each part with the name of its list", "Import"]
        .into_iter()
        .for_each(|name| window.click(name));
    let mut lists: Vec<_> = window.job().parts.iter().map(|part| part.tags.get("List")).collect();
    lists.sort();
    assert_eq!(lists, [None, Some("north"), Some("south")]);
    assert!(window.job().parts.iter().all(|part| part.tags.get("Cabinet") == Some("B1")));
}
