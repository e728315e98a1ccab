//! Work on every core with a result that does not depend on timing.

use std::sync::{Mutex, PoisonError};

/// Calls `work` once on each item, on up to `threads` threads.
///
/// Items share nothing that changes, so it makes no difference which thread takes which. Put long items first.
pub(crate) fn in_parallel<T: Send>(threads: usize, items: &mut [T], work: impl Fn(&mut T) + Sync) {
    let helpers = threads.min(items.len()).saturating_sub(1);
    let queue = Mutex::new(items.iter_mut());
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    let drain = || std::iter::from_fn(next).for_each(&work);
    std::thread::scope(|scope| {
        // If the system refuses a thread, the others do its share.
        let helpers: Vec<_> =
            (0..helpers).filter_map(|_| std::thread::Builder::new().spawn_scoped(scope, drain).ok()).collect();
        drain();
        for helper in helpers {
            // Passing the panic on as it is keeps its message.
            helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        }
    });
}
