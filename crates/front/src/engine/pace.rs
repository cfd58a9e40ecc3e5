//! Keeps the machine in step with the wall clock.

use std::time::Duration;

use cortland_machine::time::{SECOND, Ticks};
use web_time::Instant;

/// A machine that is further behind than this does not race to catch up.
const GREATEST_DEBT: Duration = Duration::from_millis(100);
const METER_INTERVAL: Duration = Duration::from_secs(1);

pub(super) fn real_time(ticks: Ticks) -> Duration {
    Duration::from_secs_f64(ticks as f64 / SECOND as f64)
}

/// Whether a turn that was `due` is too late to be made up for.
pub(super) fn is_hopeless(due: Instant, now: Instant) -> bool {
    now > due + GREATEST_DEBT
}

/// When to start the turn after one of `length` that was `due`.
pub(super) fn next_due(due: Instant, length: Duration, now: Instant) -> Instant {
    if is_hopeless(due, now) { now } else { due + length }
}

/// How early to take the turn after one that brought a press. The guest hears of a key partway through
/// a frame, so its answer often shows only in the next. The sound's queue has room for this much.
pub(super) fn lead_after_press(length: Duration) -> Duration {
    length / 2
}

/// Measures how fast the machine really runs.
pub(super) struct Meter {
    since: Instant,
    ticks: Ticks,
    /// Emulated time as a percentage of real time.
    pub(super) percent: u32,
}

impl Meter {
    pub(super) fn new(now: Instant) -> Self {
        Self { since: now, ticks: 0, percent: 100 }
    }

    /// Counts time that the machine has run. True when there is a new reading.
    pub(super) fn count(&mut self, ticks: Ticks, now: Instant) -> bool {
        if ticks == 0 {
            // A pause is not slowness.
            *self = Self::new(now);
        }
        self.ticks += ticks;
        let elapsed = now - self.since;
        if elapsed < METER_INTERVAL {
            return false;
        }
        let percent = (real_time(self.ticks).div_duration_f64(elapsed) * 100.0).round() as u32;
        // A frame more or less in a second is not worth showing.
        *self = Self {
            percent: if percent.abs_diff(100) <= 3 { 100 } else { percent },
            ..Self::new(now)
        };
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FRAME: Duration = Duration::from_millis(20);

    #[test]
    fn a_short_delay_is_made_up_and_a_long_one_forgiven() {
        let due = Instant::now();
        assert_eq!(next_due(due, FRAME, due + 2 * FRAME), due + FRAME);
        assert_eq!(next_due(due, FRAME, due + 50 * FRAME), due + 50 * FRAME);
    }

    #[test]
    fn the_meter_compares_emulated_time_with_real_time_and_ignores_pauses() {
        let start = Instant::now();
        let mut meter = Meter::new(start);
        assert!(!meter.count(0, start + 100 * FRAME));
        assert!(!meter.count(SECOND, start + 101 * FRAME));
        assert!(meter.count(2 * SECOND, start + 150 * FRAME));
        assert_eq!(meter.percent, 300);
    }
}
