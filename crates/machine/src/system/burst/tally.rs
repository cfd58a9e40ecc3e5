//! A burst's count of cycles, and how it is turned into time.

use std::hint::cold_path;

use crate::clock::{Clock, FAST_CYCLE, Pace, Phase, SHORT_RUN, SLOTS_PER_REFRESH};
use crate::time::Ticks;

/// The count itself is passed from hand to hand, so that it can stay in a host register.
#[derive(Default)]
pub(super) struct Tally {
    /// The count when the clock was last up to date.
    settled: u32,
    /// The clock's phase then. It is not kept for a pace that has no short runs.
    phase: Phase,
    /// The time of fewer cycles than this can be looked up by the phase.
    short_run: u32,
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
        let is_fast = matches!(pace, Pace::Ram | Pace::Rom);
        self.short_run = if is_fast && clock.is_on_a_tick() { SHORT_RUN } else { 0 };
        let phase = if is_fast { Phase::of(clock.now) } else { self.phase };
        self.start_in_phase(count, phase, pace);
    }

    #[inline(always)]
    fn start_in_phase(&mut self, count: u32, phase: Phase, pace: Pace) {
        (self.settled, self.phase) = (count, phase);
        if pace == Pace::Rom {
            self.settled_slot = phase.slot();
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

    /// Whether the time of the cycles so far can be looked up.
    #[inline(always)]
    pub fn is_short(&self, count: u32) -> bool {
        count - self.settled < self.short_run
    }

    /// Brings the clock up to date, makes one or two slow cycles, and counts on from `next_count`.
    #[inline(always)]
    pub fn slow_cycles(
        &mut self,
        count: u32,
        slow: u8,
        next_count: u32,
        clock: &mut Clock,
        pace: Pace,
    ) {
        let phase = self.pass(count, slow, clock, pace);
        self.start_in_phase(next_count, phase, pace);
    }

    /// Counts on after [`pass`](Self::pass), when the clock has gone on by `ticks` in all. Returns the count.
    #[inline(always)]
    pub fn start_after(&mut self, ticks: Ticks, phase: Phase, pace: Pace) -> u32 {
        self.start_in_phase(self.settled + pace.cycles_covering(ticks), phase, pace);
        self.settled
    }

    /// Brings the clock up to date, makes one or two slow cycles, and returns its phase.
    #[inline(always)]
    pub fn pass(&self, count: u32, slow: u8, clock: &mut Clock, pace: Pace) -> Phase {
        let (mut phase, mut cycles) = (self.phase, count - self.settled);
        let fast = if !self.is_short(count) {
            cold_path();
            self.settle(count, clock, pace);
            clock.finish_tick();
            (phase, cycles) = (Phase::of(clock.now), 0);
            0
        } else if pace == Pace::Rom {
            self.slots(count) * FAST_CYCLE as u32
        } else {
            phase.short_ram_run(cycles)
        };
        clock.now += Ticks::from(phase.pass(fast, slow));
        clock.cycles += u64::from(cycles + u32::from(slow));
        phase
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
