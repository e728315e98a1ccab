//! Stopping, focusing, pausing and slowing a run from another thread.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::focus::Focus;

/// Stops or focuses a run from another thread. Clones control the same run.
#[derive(Clone, Debug, Default)]
pub struct Control(Arc<Signals>);

#[derive(Debug, Default)]
struct Signals {
    stopped: AtomicBool,
    focus: Mutex<Option<Focus>>,
    gate: Mutex<Gate>,
    changed: Condvar,
}

/// What holds a run back between generations.
#[derive(Debug, Default)]
struct Gate {
    is_paused: bool,
    /// Generations that a paused run may still make.
    steps: u32,
    delay: Duration,
}

impl Control {
    /// Ends the run as soon as it has a plan, even if it is paused. It returns the front so far.
    pub fn stop(&self) {
        self.change(|_| self.0.stopped.store(true, Ordering::Relaxed));
    }

    /// Has the search spend most of its work inside a box, from its next generation on, or with `None` on the whole
    /// front again. Only a method that [can be focused](crate::Method::can_focus) takes notice.
    pub fn focus(&self, focus: Option<Focus>) {
        *self.0.focus.lock().unwrap_or_else(PoisonError::into_inner) = focus.filter(|focus| !focus.is_open());
    }

    pub(super) fn present_focus(&self) -> Option<Focus> {
        self.0.focus.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub(crate) fn is_stopped(&self) -> bool {
        self.0.stopped.load(Ordering::Relaxed)
    }

    /// Holds the run at the end of its present generation. The time that it is held does not count.
    pub(crate) fn pause(&self) {
        self.change(|gate| gate.is_paused = true);
    }

    pub(crate) fn resume(&self) {
        self.change(|gate| (gate.is_paused, gate.steps) = (false, 0));
    }

    /// Lets a paused run make one more generation, or pauses a run that is not.
    pub(crate) fn step(&self) {
        self.change(|gate| (gate.steps, gate.is_paused) = (gate.steps.saturating_add(gate.is_paused.into()), true));
    }

    pub(crate) fn is_paused(&self) -> bool {
        self.gate().is_paused
    }

    /// Slow motion: holds the run for `delay` after each generation. Zero is full speed.
    pub(crate) fn set_delay(&self, delay: Duration) {
        self.change(|gate| gate.delay = delay);
    }

    /// Whether someone wants to see every generation.
    pub(super) fn is_holding(&self) -> bool {
        let gate = self.gate();
        gate.is_paused || !gate.delay.is_zero()
    }

    pub(super) fn wait(&self) {
        let gate = self.gate();
        let delay = gate.delay;
        let is_slowed = |gate: &mut Gate| !self.is_stopped() && !gate.is_paused && gate.delay == delay;
        let (gate, _) =
            self.0.changed.wait_timeout_while(gate, delay, is_slowed).unwrap_or_else(PoisonError::into_inner);
        let is_held = |gate: &mut Gate| !self.is_stopped() && gate.is_paused && gate.steps == 0;
        let mut gate = self.0.changed.wait_while(gate, is_held).unwrap_or_else(PoisonError::into_inner);
        gate.steps = gate.steps.saturating_sub(1);
    }

    fn gate(&self) -> MutexGuard<'_, Gate> {
        self.0.gate.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn change(&self, change: impl FnOnce(&mut Gate)) {
        change(&mut self.gate());
        self.0.changed.notify_all();
    }
}
