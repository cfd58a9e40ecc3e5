//! The clock's sums, worked out beforehand.
//!
//! Programs that draw or read a disk make a slow access every few cycles, and tables are quicker than
//! the divisions. Their lengths are powers of two, so that a mask takes the place of a bounds check.

use super::{FAST_CYCLE, REFRESH_PERIOD, SHORTEST_SLOW_CYCLE, SLOTS_PER_REFRESH};
use crate::time::{CYCLES_PER_LINE, LINE, Ticks, slow_cycle_start, slow_cycles};

/// The tables know runs of fewer RAM cycles than this,
pub(crate) const SHORT_RUN: u32 = 32;
/// and up to this many slow cycles from any time.
pub(crate) const LONGEST_SLOW_RUN: u8 = 4;

/// How long `count` RAM cycles take, at least one, from `phase` ticks after a refresh slot began.
pub(super) const fn ram_run(phase: Ticks, count: u64) -> Ticks {
    let before_refresh = (SLOTS_PER_REFRESH - phase / FAST_CYCLE) % SLOTS_PER_REFRESH;
    FAST_CYCLE * (count + (count + 8 - before_refresh) / 9)
}

/// At least the ticks from one refresh to the next.
pub(super) const PHASES: usize = 64;

/// [`ram_run`] for few cycles, by their number and by the ticks since a refresh.
pub(super) static RAM_RUNS: [[u8; PHASES]; SHORT_RUN as usize] = {
    let (mut ticks, mut index) = ([[0; _]; _], PHASES);
    while index < ticks.len() * PHASES {
        let (count, phase) = (index / PHASES, index % PHASES);
        ticks[count][phase] = ram_run(phase as Ticks % REFRESH_PERIOD, count as u64) as u8;
        index += 1;
    }
    ticks
};

/// How long a few slow accesses take, from each tick of a line and some way beyond.
pub(super) static SLOW_CYCLE_ENDS: [[u8; LONGEST_SLOW_RUN as usize + 1]; 2048] = {
    let (mut ticks, mut index) = ([[0; _]; _], 0);
    while index < ticks.len() * LONGEST_SLOW_RUN as usize {
        let (start, count) = (index % ticks.len(), index / ticks.len() + 1);
        let first = if start == 0 { 0 } else { slow_cycles(start as Ticks - 1) + 1 };
        ticks[start][count] = (slow_cycle_start(first + count as u64) - start as Ticks) as u8;
        index += 1;
    }
    ticks
};

/// The end of `count` 1 MHz cycles, at least one, of which the first starts at `earliest` or later.
#[inline(always)]
pub(super) fn end_of_slow_cycles(earliest: Ticks, count: u64) -> Ticks {
    const SHORT: Ticks = SHORTEST_SLOW_CYCLE as Ticks;
    /// What the long cycle adds to a line.
    const STRETCH: Ticks = LINE - CYCLES_PER_LINE * SHORT;
    let start = earliest % LINE;
    let first = Ticks::from(SLOW_CYCLE_ENDS[start as usize][1]);
    if count == 1 {
        return earliest + first;
    }
    // The line in which the first cycle ends has had its long cycle by then.
    let (in_line, rest) = (start + first - 1, SHORT * (count - 1));
    let long_cycles = (in_line.min(in_line.wrapping_sub(LINE)) - STRETCH + rest) / (LINE - STRETCH);
    earliest + first + rest + STRETCH * long_cycles
}

/// The ticks since a refresh, for some way beyond the next.
pub(super) static REMAINDERS: [u8; 512] = {
    let (mut table, mut ticks) = ([0; 512], 0);
    while ticks < table.len() {
        table[ticks] = (ticks % REFRESH_PERIOD as usize) as u8;
        ticks += 1;
    }
    table
};
