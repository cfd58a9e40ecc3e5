//! Going from one slow access to the next with no division.

use super::tables::*;
use super::{Clock, FAST_CYCLE, Pace, REFRESH_PERIOD, SHORTEST_SLOW_CYCLE};
use crate::time::{LINE, Ticks};

/// Where a time lies between two refreshes, and in its line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Phase {
    refresh: u32,
    line: u32,
}

impl Phase {
    #[inline(always)]
    pub fn of(now: Ticks) -> Self {
        Self { refresh: (now % REFRESH_PERIOD) as u32, line: (now % LINE) as u32 }
    }

    /// Which slot the next cycle starts in. Slot 0 is the refresh.
    #[inline(always)]
    pub fn slot(self) -> u32 {
        (self.refresh as u8 / FAST_CYCLE as u8).into()
    }

    /// How long fewer than [`SHORT_RUN`] RAM cycles take from here.
    #[inline(always)]
    pub fn short_ram_run(self, cycles: u32) -> u32 {
        RAM_RUNS[(cycles % SHORT_RUN) as usize][self.refresh as usize % PHASES].into()
    }

    /// Moves on by `fast` ticks and then `slow` cycles, and returns how many ticks that is. It must be
    /// no more than 450.
    #[inline(always)]
    pub fn pass(&mut self, fast: u32, slow: u8) -> u32 {
        let lengths = &SLOW_CYCLE_ENDS[(self.line + fast) as usize % SLOW_CYCLE_ENDS.len()];
        let ticks = fast + u32::from(lengths[usize::from(slow)]);
        *self = self.after(ticks);
        ticks
    }

    #[inline(always)]
    fn after(self, ticks: u32) -> Self {
        let line = self.line + ticks;
        Self {
            refresh: REMAINDERS[(self.refresh + ticks) as usize % REMAINDERS.len()].into(),
            line: line.min(line.wrapping_sub(LINE as u32)),
        }
    }
}

/// A few cycles at one pace and then a slow one, as from one poll of a soft switch to the next.
#[derive(Clone, Copy)]
pub(crate) struct Turn {
    cycles: u8,
    /// How long all but the slow one take, unless that depends on the refresh.
    ticks: Option<u32>,
}

impl Turn {
    /// For fewer than 30 `cycles`, and no accelerator.
    #[inline(always)]
    pub fn new(pace: Pace, cycles: u8) -> Option<Self> {
        let each = match pace {
            Pace::Ram => None,
            Pace::Rom => Some(FAST_CYCLE as u32),
            // If the line's long cycle is among them, the wait for the last one makes up for it.
            Pace::Slow => Some(SHORTEST_SLOW_CYCLE),
            Pace::Accelerated(_) => return None,
        };
        Some(Self { cycles, ticks: each.map(|each| each * u32::from(cycles)) })
    }

    /// The latest cycle must have been slow, and the clock must be at `phase`.
    #[inline(always)]
    pub fn make(self, clock: &mut Clock, phase: &mut Phase) {
        let ticks = self.ticks.unwrap_or_else(|| phase.short_ram_run(self.cycles.into()));
        clock.now += Ticks::from(phase.pass(ticks, 1));
        clock.cycles += u64::from(self.cycles) + 1;
    }
}
