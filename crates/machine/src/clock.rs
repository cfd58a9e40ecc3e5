//! The processor's clock, as the FPI makes it (Kruszyna, "Apple IIgs Timing and the Fast Processor
//! Interface").

use serde::{Deserialize, Serialize};

use crate::time::{LINE, SECOND, Ticks, slow_cycle_start, slow_cycles};

/// The length of a fast cycle, and of a refresh.
pub(crate) const FAST_CYCLE: Ticks = 5;
/// The most that a 1 MHz access can take, with the wait for its cycle and for a whole tick.
pub(crate) const LONGEST_SLOW_CYCLE: Ticks = 30;
const SHORTEST_SLOW_CYCLE: u32 = 14;
/// The most slow cycles that [`Phase::pass`] takes at once.
pub(crate) const LONGEST_SLOW_RUN: u8 = 4;
/// Time is a row of slots of one fast cycle each. Every tenth refreshes fast RAM.
pub(crate) const SLOTS_PER_REFRESH: u64 = 10;
const REFRESH_PERIOD: Ticks = FAST_CYCLE * SLOTS_PER_REFRESH;
/// An accelerator's cycles are measured in 2^-20 ticks.
const FRACTION_BITS: u32 = 20;

/// How long a cycle takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Pace {
    /// Fast, but it waits for a refresh.
    #[default]
    Ram,
    /// Fast. A refresh goes on behind it.
    Rom,
    /// It waits for the next 1 MHz cycle and takes all of it.
    Slow,
    /// From an accelerator's cache, taking this many fractions of a tick.
    Accelerated(u32),
}

impl Pace {
    /// The pace of an accelerator at `kilohertz`, which is at least 100.
    pub fn accelerated(kilohertz: u32) -> Self {
        Self::Accelerated(((SECOND << FRACTION_BITS) / (u64::from(kilohertz) * 1000)).max(1) as u32)
    }

    /// At least as many cycles as [`Clock::cycles_before`] would count in `ticks`. There is one to spare
    /// for a refresh that the cycles before those ticks have met early.
    #[inline(always)]
    pub fn cycles_covering(self, ticks: Ticks) -> u32 {
        match self {
            Self::Accelerated(length) => ((ticks << FRACTION_BITS) as u32).div_ceil(length),
            Self::Slow => ticks as u32 / SHORTEST_SLOW_CYCLE + 2,
            Self::Ram | Self::Rom => ticks as u32 / FAST_CYCLE as u32 + 2,
        }
    }

    /// The most that a few `cycles` and then a slow one can take.
    #[inline(always)]
    pub fn longest_turn(self, cycles: u8) -> Ticks {
        let each = match self {
            Self::Accelerated(length) => Ticks::from(length >> FRACTION_BITS) + 1,
            _ => LONGEST_SLOW_CYCLE,
        };
        Ticks::from(cycles) * each + LONGEST_SLOW_CYCLE
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Clock {
    /// When the latest cycle ended.
    pub now: Ticks,
    /// The part of a tick beyond `now`.
    fraction: u32,
    /// Processor cycles since power-on.
    pub cycles: u64,
}

impl Clock {
    /// Which slot the next cycle starts in. Slot 0 is the refresh.
    #[inline(always)]
    pub fn slot(&self) -> u64 {
        u64::from((self.now % REFRESH_PERIOD) as u8 / FAST_CYCLE as u8)
    }

    /// Makes one cycle.
    #[inline(always)]
    pub fn cycle(&mut self, pace: Pace) {
        self.cycles += 1;
        match pace {
            Pace::Ram | Pace::Rom => {
                self.now += FAST_CYCLE * (1 + u64::from((pace == Pace::Ram) & (self.slot() == 0)));
            }
            Pace::Slow => self.now = end_of_next_slow_cycle(self.round_up()),
            Pace::Accelerated(length) => self.add_fractions(length.into()),
        }
    }

    /// Makes `fast` ticks of `cycles` fast cycles, then one or two slow ones, and returns when those end.
    /// The clock must be at `phase`.
    #[inline(always)]
    pub fn slow_cycles_after<const N: usize>(
        &mut self,
        fast: u8,
        cycles: u32,
        phase: &mut Phase,
    ) -> [Ticks; N] {
        let (fast, start) = (u32::from(fast), self.now);
        let lengths = SLOW_CYCLE_ENDS[(phase.line + fast) as usize % SLOW_CYCLE_ENDS.len()];
        let ends =
            std::array::from_fn(|index| start + Ticks::from(fast + u32::from(lengths[index + 1])));
        *phase = phase.after(fast + u32::from(lengths[N]));
        self.now = ends[N - 1];
        self.cycles += u64::from(cycles) + N as u64;
        ends
    }

    /// Goes round a loop of a few `cycles` and a slow one, until a slow one ends after `time`. The latest
    /// cycle must have been slow, and the clock must be at `phase`.
    #[inline(always)]
    pub fn poll_until(&mut self, time: Ticks, pace: Pace, cycles: u8, phase: &mut Phase) {
        let turn = u64::from(cycles) + 1;
        if self.now > time {
            return;
        }
        match pace {
            Pace::Ram | Pace::Rom => {
                let in_rom = cycles * FAST_CYCLE as u8;
                while self.now <= time {
                    let in_ram = phase.short_ram_run(cycles.into()).filter(|_| pace == Pace::Ram);
                    self.now += Ticks::from(phase.pass(in_ram.unwrap_or(in_rom), 1));
                    self.cycles += turn;
                }
                return;
            }
            Pace::Slow => {
                let done = slow_cycles(self.now);
                let more = ((slow_cycles(time) - done) / turn + 1) * turn;
                (self.now, self.cycles) = (slow_cycle_start(done + more), self.cycles + more);
            }
            Pace::Accelerated(_) => {
                while self.now <= time {
                    self.advance(pace, cycles.into());
                    self.cycle(Pace::Slow);
                }
            }
        }
        *phase = Phase::of(self.now);
    }

    #[inline(always)]
    pub fn is_on_a_tick(&self) -> bool {
        self.fraction == 0
    }

    /// Makes `count` cycles at once.
    #[inline(always)]
    pub fn advance(&mut self, pace: Pace, count: u64) {
        if count == 0 {
            return;
        }
        match pace {
            Pace::Rom => self.now += FAST_CYCLE * count,
            Pace::Ram => {
                let phase = self.now % REFRESH_PERIOD;
                self.now += match SHORT_RAM_RUNS[phase as usize].get(count as usize) {
                    Some(&ticks) => ticks.into(),
                    None => ram_run(phase, count),
                };
            }
            Pace::Slow => {
                let first_ends = slow_cycles(end_of_next_slow_cycle(self.round_up()));
                self.now = slow_cycle_start(first_ends + count - 1);
            }
            Pace::Accelerated(length) => self.add_fractions(u64::from(length) * count),
        }
        self.cycles += count;
    }

    /// A number of cycles that is sure to end before `deadline`, and is not far short of it.
    /// At the pace of ROM, any of them may be RAM cycles.
    #[inline(always)]
    pub fn cycles_before(&self, deadline: Ticks, pace: Pace) -> u64 {
        let ticks = deadline.saturating_sub(self.now + 16).min(1 << 20);
        match pace {
            Pace::Ram | Pace::Rom => ticks * 23 / 128,
            Pace::Slow => ticks * 9 / 128,
            Pace::Accelerated(length) => {
                ((ticks << FRACTION_BITS) / u64::from(length)).min(1 << 30)
            }
        }
    }

    /// Lets time pass with the processor halted.
    pub fn wait_until(&mut self, time: Ticks) {
        if time > self.now {
            (self.now, self.fraction) = (time, 0);
        }
    }

    /// The next whole tick, for a cycle that ends on one.
    #[inline(always)]
    fn round_up(&mut self) -> Ticks {
        self.now + u64::from(std::mem::take(&mut self.fraction) != 0)
    }

    #[inline(always)]
    fn add_fractions(&mut self, fractions: u64) {
        let total = u64::from(self.fraction) + fractions;
        self.now += total >> FRACTION_BITS;
        self.fraction = (total % (1 << FRACTION_BITS)) as u32;
    }

    pub fn is_valid(&self) -> bool {
        self.now < 1 << 56 && self.cycles < 1 << 62 && self.fraction < 1 << FRACTION_BITS
    }
}

/// Where a time lies between two refreshes, and in its line. Keeping this from one slow access to the
/// next is quicker than two divisions.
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

    /// How long a few RAM cycles take from here.
    #[inline(always)]
    pub fn short_ram_run(self, cycles: u32) -> Option<u8> {
        SHORT_RAM_RUNS[self.refresh as usize % SHORT_RAM_RUNS.len()].get(cycles as usize).copied()
    }

    /// Moves on by `fast` ticks and then `slow` cycles, and returns how many ticks that is.
    #[inline(always)]
    pub fn pass(&mut self, fast: u8, slow: u8) -> u32 {
        let lengths = &SLOW_CYCLE_ENDS[(self.line + u32::from(fast)) as usize % SLOW_CYCLE_ENDS.len()];
        let ticks = u32::from(fast) + u32::from(lengths[usize::from(slow)]);
        *self = self.after(ticks);
        ticks
    }

    #[inline(always)]
    fn after(self, ticks: u32) -> Self {
        static REMAINDERS: [u8; 512] = {
            let (mut table, mut ticks) = ([0; 512], 0);
            while ticks < table.len() {
                table[ticks] = (ticks % REFRESH_PERIOD as usize) as u8;
                ticks += 1;
            }
            table
        };
        let line = self.line + ticks;
        Self {
            refresh: REMAINDERS[(self.refresh + ticks) as usize % REMAINDERS.len()].into(),
            line: line.min(line.wrapping_sub(LINE as u32)),
        }
    }
}

/// How long `count` RAM cycles take, at least one, from `phase` ticks after a refresh slot began.
const fn ram_run(phase: Ticks, count: u64) -> Ticks {
    let before_refresh = (SLOTS_PER_REFRESH - phase / FAST_CYCLE) % SLOTS_PER_REFRESH;
    FAST_CYCLE * (count + (count + 8 - before_refresh) / 9)
}

// Programs that draw make a slow access every few cycles, and each must wait for the clock's sums.
// These two tables are quicker than the divisions. Their lengths are powers of two, so that a mask
// takes the place of a bounds check.

/// [`ram_run`] for few cycles.
static SHORT_RAM_RUNS: [[u8; 32]; 64] = {
    let mut ticks = [[0; 32]; 64];
    let mut index = 0;
    while index < 31 * REFRESH_PERIOD as usize {
        let (phase, count) = (index / 31, index % 31 + 1);
        ticks[phase][count] = ram_run(phase as Ticks, count as u64) as u8;
        index += 1;
    }
    ticks
};

/// How long a few slow accesses take, from each tick of a line and some way beyond.
static SLOW_CYCLE_ENDS: [[u8; LONGEST_SLOW_RUN as usize + 1]; 2048] = {
    let (mut ticks, mut index) = ([[0; _]; _], 0);
    while index < ticks.len() * LONGEST_SLOW_RUN as usize {
        let (start, count) = (index % ticks.len(), index / ticks.len() + 1);
        let first = if start == 0 { 0 } else { slow_cycles(start as Ticks - 1) + 1 };
        ticks[start][count] = (slow_cycle_start(first + count as u64) - start as Ticks) as u8;
        index += 1;
    }
    ticks
};

/// The end of the first 1 MHz cycle that starts at `earliest` or later.
#[inline(always)]
fn end_of_next_slow_cycle(earliest: Ticks) -> Ticks {
    earliest + Ticks::from(SLOW_CYCLE_ENDS[(earliest % LINE) as usize][1])
}

#[cfg(test)]
mod tests {
    use super::*;

    const PACES: [Pace; 4] = [Pace::Ram, Pace::Rom, Pace::Slow, Pace::Accelerated(1_234_567)];

    fn at(now: Ticks) -> Clock {
        Clock { now, ..Clock::default() }
    }

    fn duration(start: Ticks, pace: Pace, count: u64) -> Ticks {
        let mut clock = at(start);
        (0..count).for_each(|_| clock.cycle(pace));
        clock.now - start
    }

    #[test]
    fn fifty_ticks_hold_nine_ram_cycles_or_ten_rom_cycles() {
        assert_eq!(duration(0, Pace::Ram, 900), 5000);
        assert_eq!(duration(0, Pace::Rom, 1000), 5000);
    }

    #[test]
    fn a_slow_cycle_takes_14_to_29_ticks_and_65_make_a_line() {
        let lengths: Vec<Ticks> = (0..LINE).map(|start| duration(start, Pace::Slow, 1)).collect();
        assert_eq!((lengths.iter().min(), lengths.iter().max()), (Some(&14), Some(&29)));
        assert_eq!(duration(0, Pace::Slow, 65), LINE);
    }

    #[test]
    fn advancing_at_once_equals_cycle_by_cycle() {
        for (pace, start) in PACES.into_iter().flat_map(|pace| (0..1000).map(move |t| (pace, t))) {
            let mut single = at(start);
            for count in 0..80 {
                let mut whole = at(start);
                whole.advance(pace, count);
                assert_eq!(whole, single, "{count} cycles of {pace:?} from {start}");
                single.cycle(pace);
            }
        }
    }

    #[test]
    fn the_cycles_before_a_deadline_end_before_it() {
        for (pace, start) in PACES.into_iter().flat_map(|pace| (0..LINE).map(move |t| (pace, t))) {
            for distance in (1..400).chain([100_000, 1 << 21]) {
                let mut clock = at(start);
                clock.advance(pace, clock.cycles_before(start + distance, pace));
                assert!(clock.now < start + distance, "{pace:?} from {start} for {distance}");
            }
        }
    }
}
