//! A run's time. The clock is a parameter, so that tests can take a run to its time limit without waiting.

use std::fmt::Debug;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use super::control::Control;

pub(crate) trait Clock: Debug + Send + Sync {
    /// The time since the run began.
    fn now(&self) -> Duration;
}

#[derive(Debug)]
pub(crate) struct SystemClock(Instant);

impl SystemClock {
    pub(crate) fn start() -> Arc<dyn Clock> {
        Arc::new(Self(Instant::now()))
    }
}

impl Clock for SystemClock {
    fn now(&self) -> Duration {
        self.0.elapsed()
    }
}

/// Moves on by a second whenever it is read.
#[cfg(test)]
#[derive(Debug, Default)]
pub(crate) struct FakeClock(AtomicU64);

#[cfg(test)]
impl Clock for FakeClock {
    fn now(&self) -> Duration {
        Duration::from_secs(self.0.fetch_add(1, Ordering::Relaxed))
    }
}

/// Tells any thread that the time is up or the user has stopped the run. It never ends a run on an evaluation budget,
/// so asking it cannot change a repeatable result.
#[derive(Clone, Debug)]
pub(crate) struct Deadline {
    pub(super) control: Control,
    clock: Arc<dyn Clock>,
    limit: Option<Duration>,
    held_nanoseconds: Arc<AtomicU64>,
}

impl Deadline {
    pub(super) fn new(control: &Control, clock: Arc<dyn Clock>, limit: Option<Duration>) -> Self {
        Self { control: control.clone(), clock, limit, held_nanoseconds: Arc::default() }
    }

    pub(crate) fn has_passed(&self) -> bool {
        self.control.is_stopped() || self.limit.is_some_and(|limit| self.elapsed() >= limit)
    }

    /// The time spent searching.
    pub(crate) fn elapsed(&self) -> Duration {
        self.clock.now().saturating_sub(Duration::from_nanos(self.held_nanoseconds.load(Ordering::Relaxed)))
    }

    /// Waits for as long as the control holds the run. That time does not count.
    pub(super) fn hold(&self) {
        let start = self.clock.now();
        self.control.wait();
        self.held_nanoseconds.fetch_add((self.clock.now() - start).as_nanos() as u64, Ordering::Relaxed);
    }
}
