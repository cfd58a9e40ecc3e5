//! A burst's count of cycles, and how it is turned into time.

use crate::clock::{Clock, FAST_CYCLE, Pace, Phase, SLOTS_PER_REFRESH};
use crate::time::Ticks;

/// The count itself is passed from hand to hand, so that it can stay in a host register.
#[derive(Default)]
pub(super) struct Tally {
    /// The count when the clock was last up to date.
    settled: u32,
    phase: Phase,
    /// At the pace of ROM, this plus the count is the number of the next cycle's slot. It grows with
    /// each refresh that a RAM cycle waits for.
    slot: u32,
    /// The number of the next slot when the clock was last up to date.
    settled_slot: u32,
}

impl Tally {
    /// Counts on from a clock that is up to date.
    #[inline(always)]
    pub fn start(&mut self, count: u32, clock: &Clock, pace: Pace) {
        self.phase = Phase::of(clock.now);
        self.start_in_phase(count, pace);
    }

    #[inline(always)]
    fn start_in_phase(&mut self, count: u32, pace: Pace) {
        self.settled = count;
        if pace == Pace::Rom {
            self.settled_slot = self.phase.slot();
            self.slot = self.settled_slot.wrapping_sub(count);
        }
    }

    /// At the pace of ROM, call before counting one or two cycles that may be in RAM.
    #[inline(always)]
    pub fn note_refresh(&mut self, count: u32, cycles: u32, in_ram: bool) {
        // A tenth of 2^32. Multiplying by it leaves the remainder by ten, as a fraction.
        const TENTH: u32 = u32::MAX / SLOTS_PER_REFRESH as u32 + 1;
        let last = self.slot.wrapping_add(count + cycles - 1);
        let waits = in_ram & (last.wrapping_mul(TENTH) < cycles * TENTH);
        self.slot = self.slot.wrapping_add(waits.into());
    }

    /// Brings the clock up to date, makes one or two slow cycles, and counts on from `next_count`.
    /// Returns when each of them ends.
    #[inline(always)]
    pub fn slow_cycles<const N: usize>(
        &mut self,
        count: u32,
        next_count: u32,
        clock: &mut Clock,
        pace: Pace,
    ) -> [Ticks; N] {
        let cycles = count - self.settled;
        let fast = match pace {
            Pace::Ram => self.phase.short_ram_run(cycles),
            Pace::Rom => u8::try_from(self.slots(count) * FAST_CYCLE as u32).ok(),
            _ => None,
        };
        if let Some(fast) = fast.filter(|_| clock.is_on_a_tick()) {
            let ends = clock.slow_cycles_after(fast, cycles, &mut self.phase);
            self.start_in_phase(next_count, pace);
            return ends;
        }
        self.settle(count, clock, pace);
        let ends = std::array::from_fn(|_| {
            clock.cycle(Pace::Slow);
            clock.now
        });
        self.start(next_count, clock, pace);
        ends
    }

    /// Call after a slow cycle. Does [`Clock::poll_until`], and returns what to count on from.
    #[inline(always)]
    pub fn poll_until(&mut self, time: Ticks, cycles: u8, clock: &mut Clock, pace: Pace) -> u32 {
        let start = clock.now;
        clock.poll_until(time, pace, cycles, &mut self.phase);
        self.start_in_phase(self.settled + pace.cycles_covering(clock.now - start), pace);
        self.settled
    }

    #[inline(always)]
    fn slots(&self, count: u32) -> u32 {
        self.slot.wrapping_add(count) - self.settled_slot
    }

    /// Brings the clock up to date. Call [`start`](Self::start) before counting more.
    #[inline(always)]
    pub fn settle(&self, count: u32, clock: &mut Clock, pace: Pace) {
        let cycles = u64::from(count - self.settled);
        if pace == Pace::Rom {
            clock.now += FAST_CYCLE * Ticks::from(self.slots(count));
            clock.cycles += cycles;
        } else {
            clock.advance(pace, cycles);
        }
    }
}
