//! Judges when nothing at all is happening, so that the machine can run several frames at a time.
//!
//! A host forgets its caches while it sleeps, and so a frame after each sleep costs three times as
//! much as one in a row. The frames run ahead of the clock, and the first sign of life ends that.

use std::time::Duration;

use web_time::Instant;

/// How long nothing must have happened.
const SETTLING: Duration = Duration::from_secs(3);
/// After this long, the stride is doubled.
const DEEP: Duration = Duration::from_secs(10);
/// How far the machine then runs ahead. A command or a byte from a cable may wait for this long.
const STRIDE: Duration = Duration::from_millis(150);

pub(super) struct Calm {
    last_life: Instant,
}

impl Calm {
    pub(super) fn new(now: Instant) -> Self {
        Self { last_life: now }
    }

    pub(super) fn disturb(&mut self, now: Instant) {
        self.last_life = now;
    }

    pub(super) fn holds(&self, now: Instant) -> bool {
        now - self.last_life > SETTLING
    }

    /// Whether it has gone on for so long that the sound device may as well be closed.
    pub(super) fn is_deep(&self, now: Instant) -> bool {
        now - self.last_life > DEEP
    }

    /// Whether to take a turn at once, though it is not `due` yet.
    pub(super) fn runs_ahead_to(&self, due: Instant, now: Instant) -> bool {
        self.holds(now) && due < now + if self.is_deep(now) { 2 * STRIDE } else { STRIDE }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_machine_runs_one_stride_ahead_and_only_after_a_quiet_while() {
        let start = Instant::now();
        let (mut calm, later) = (Calm::new(start), start + 2 * SETTLING);
        assert!(!calm.runs_ahead_to(start + STRIDE / 2, start));
        assert!(calm.runs_ahead_to(later + STRIDE / 2, later));
        assert!(!calm.runs_ahead_to(later + STRIDE, later));
        assert!(calm.runs_ahead_to(later + DEEP + STRIDE, later + DEEP));
        calm.disturb(later);
        assert!(!calm.runs_ahead_to(later + STRIDE / 2, later));
    }
}
