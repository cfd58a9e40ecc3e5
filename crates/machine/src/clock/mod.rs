//! The processor's clock, as the FPI makes it (Kruszyna, "Apple IIgs Timing and the Fast Processor
//! Interface").

mod phase;
mod tables;

use serde::{Deserialize, Serialize};

use crate::time::{SECOND, Ticks};
pub(crate) use phase::{Phase, Turn};
pub(crate) use tables::{LONGEST_SLOW_RUN, SHORT_RUN};
use tables::{RAM_RUNS, end_of_slow_cycles, ram_run};

/// The length of a fast cycle, and of a refresh.
pub(crate) const FAST_CYCLE: Ticks = 5;
/// The most that a 1 MHz access can take, with the wait for its cycle and for a whole tick.
pub(crate) const LONGEST_SLOW_CYCLE: Ticks = 30;
const SHORTEST_SLOW_CYCLE: u32 = 14;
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

    /// At least as many cycles as [`Clock::cycles_before`] would count in `ticks`. There are some to spare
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
    /// Makes one cycle.
    #[inline(always)]
    pub fn cycle(&mut self, pace: Pace) {
        self.cycles += 1;
        match pace {
            Pace::Ram | Pace::Rom => {
                let waits = (pace == Pace::Ram) & (self.now % REFRESH_PERIOD < FAST_CYCLE);
                self.now += FAST_CYCLE * (1 + u64::from(waits));
            }
            Pace::Slow => self.now = end_of_slow_cycles(self.round_up(), 1),
            Pace::Accelerated(length) => self.add_fractions(length.into()),
        }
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
                self.now += match RAM_RUNS.get(count as usize) {
                    Some(ticks) => ticks[phase as usize].into(),
                    None => ram_run(phase, count),
                };
            }
            Pace::Slow => self.now = end_of_slow_cycles(self.round_up(), count),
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

    /// Waits for a whole tick, as a slow cycle does first.
    #[inline(always)]
    pub fn finish_tick(&mut self) {
        self.now = self.round_up();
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::time::{LINE, slow_cycle_start};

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
            for count in 0..140 {
                let mut whole = at(start);
                whole.advance(pace, count);
                assert_eq!(whole, single, "{count} cycles of {pace:?} from {start}");
                single.cycle(pace);
            }
        }
    }

    #[test]
    fn a_turn_equals_its_cycles() {
        for pace in [Pace::Ram, Pace::Rom, Pace::Slow] {
            for (start, cycles) in (0..1625).flat_map(|start| (0..30).map(move |n| (start, n))) {
                let mut single = at(slow_cycle_start(start));
                let (mut whole, mut phase) = (single, Phase::of(single.now));
                Turn::new(pace, cycles).unwrap().make(&mut whole, &mut phase);
                (0..cycles).for_each(|_| single.cycle(pace));
                single.cycle(Pace::Slow);
                assert_eq!((whole, phase), (single, Phase::of(single.now)), "{cycles} of {pace:?}");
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
