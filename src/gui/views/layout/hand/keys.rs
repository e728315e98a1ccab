//! What the user can ask for while changing a plan, and the keys for it.

use egui::{Event, EventFilter, Key, Modifiers, Response, Ui};

use crate::edit::{Destination, Heading, Source};
use crate::geometry::{Axis, Vector};

/// By how many degrees Shift+R turns a part that may lie at any angle.
const FINE_TURN: f64 = 15.0;

/// Those that name no part are about the selected one.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Request {
    Done,
    Show(Destination),
    /// Shows the next sheet, or the one before.
    Leaf {
        onward: bool,
    },
    /// A placement of the shown sheet.
    Select(Option<usize>),
    /// Selects the next part that way.
    Look(Heading),
    /// Selects each part in turn, which reaches one that lies in the middle of another.
    Next,
    /// Gives up a drag, a swap or the selection.
    Cancel,
    /// Begins to drag a part, which is held this far from the middle of its box.
    Grab(Source, Vector),
    LetGo,
    /// One of the job's parts that is set aside.
    PutBack(usize),
    Swap,
    Turn(f64),
    Flip,
    Step(Heading),
    Nudge(Heading),
    Send(Destination),
    /// Sends it to the next sheet that has room, or to the one before.
    Pass {
        onward: bool,
    },
    SetAside,
}

/// The request of this frame's keys, if the sheet has the keyboard. Escape leaves it only when there is no `choice` to
/// give up.
pub(super) fn read(ui: &Ui, sheet: &Response, has_choice: bool) -> Option<Request> {
    if !sheet.has_focus() {
        return None;
    }
    let filter = EventFilter { tab: false, horizontal_arrows: true, vertical_arrows: true, escape: has_choice };
    ui.memory_mut(|memory| memory.set_focus_lock_filter(sheet.id, filter));
    ui.input(|input| {
        input.events.iter().find_map(|event| match *event {
            Event::Key { key, pressed: true, modifiers, .. } => request(key, modifiers),
            _ => None,
        })
    })
}

fn request(key: Key, modifiers: Modifiers) -> Option<Request> {
    let arrow = |axis, is_rising| match (Heading { axis, is_rising }) {
        heading if modifiers.command => Request::Nudge(heading),
        heading if modifiers.shift => Request::Step(heading),
        heading => Request::Look(heading),
    };
    Some(match key {
        Key::ArrowLeft => arrow(Axis::X, false),
        Key::ArrowRight => arrow(Axis::X, true),
        Key::ArrowDown => arrow(Axis::Y, false),
        Key::ArrowUp => arrow(Axis::Y, true),
        _ if modifiers.command || modifiers.alt => return None,
        Key::PageUp | Key::PageDown if modifiers.shift => Request::Pass { onward: key == Key::PageDown },
        Key::PageUp | Key::PageDown => Request::Leaf { onward: key == Key::PageDown },
        Key::R => Request::Turn(if modifiers.shift { FINE_TURN } else { 90.0 }),
        Key::F => Request::Flip,
        Key::N => Request::Next,
        Key::S => Request::Swap,
        Key::Delete | Key::Backspace => Request::SetAside,
        Key::Escape => Request::Cancel,
        _ => return None,
    })
}
