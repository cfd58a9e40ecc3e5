//! The processor's clock, as the FPI makes it (Kruszyna, "Apple IIgs Timing and the Fast Processor
//! Interface").

use serde::{Deserialize, Serialize};

use crate::time::{LINE, SECOND, Ticks, slow_cycle_start, slow_cycles};

/// The length of a fast cycle, and of a refresh.
pub(crate) const FAST_CYCLE: Ticks = 5;
/// The most that a 1 MHz access can take, with the wait for its cycle and for a whole tick.
pub(crate) const LONGEST_SLOW_CYCLE: Ticks = 30;
const SHORTEST_SLOW_CYCLE: u32 = 14;
/// A power of two. The ticks of fewer fast cycles than this fit a byte.
pub(crate) const SHORT_RUN: u32 = 32;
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

    /// The latest cycle must have been slow, and the clock must be at `phase`.
    #[inline(always)]
    pub fn turn(&mut self, turn: Turn, phase: &mut Phase) {
        let ticks = turn.ticks[phase.refresh as usize % PHASES];
        self.now += Ticks::from(phase.pass(ticks.into(), 1));
        self.cycles += u64::from(turn.cycles);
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

    /// How long fewer than [`SHORT_RUN`] RAM cycles take from here.
    #[inline(always)]
    pub fn short_ram_run(self, cycles: u32) -> u32 {
        RAM_RUNS[(cycles % SHORT_RUN) as usize][self.refresh as usize % PHASES].into()
    }

    /// Moves on by `fast` ticks and then `slow` cycles, and returns how many ticks that is.
    #[inline(always)]
    pub fn pass(&mut self, fast: u32, slow: u8) -> u32 {
        let lengths = &SLOW_CYCLE_ENDS[(self.line + fast) as usize % SLOW_CYCLE_ENDS.len()];
        let ticks = fast + u32::from(lengths[usize::from(slow)]);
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

/// A few cycles at one pace and then a slow one, as from one poll of a soft switch to the next.
#[derive(Clone, Copy)]
pub(crate) struct Turn {
    /// How long all but the slow one take, by the ticks since a refresh.
    ticks: &'static [u16; PHASES],
    cycles: u8,
}

impl Turn {
    /// For fewer than 30 `cycles`. An accelerator's have no table.
    #[inline(always)]
    pub fn new(pace: Pace, cycles: u8) -> Option<Self> {
        let table = match pace {
            Pace::Ram => &RAM_RUNS,
            Pace::Rom => &ROM_RUNS,
            Pace::Slow => &SLOW_RUNS,
            Pace::Accelerated(_) => return None,
        };
        Some(Self { ticks: &table[usize::from(cycles) % table.len()], cycles: cycles + 1 })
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

/// At least the ticks from one refresh to the next.
const PHASES: usize = 64;

/// How long few cycles take, by their number and by the ticks since a refresh.
type Runs = [[u16; PHASES]; SHORT_RUN as usize];

static RAM_RUNS: Runs = runs(Pace::Ram);
static ROM_RUNS: Runs = runs(Pace::Rom);
/// These hold only from one slow cycle to another. If the line's long cycle lies between, the wait for
/// the second makes up for it.
static SLOW_RUNS: Runs = runs(Pace::Slow);

const fn runs(pace: Pace) -> Runs {
    let (mut ticks, mut index) = ([[0; _]; _], PHASES);
    while index < ticks.len() * PHASES {
        let (count, phase) = (index / PHASES, index % PHASES);
        ticks[count][phase] = match pace {
            Pace::Ram => ram_run(phase as Ticks % REFRESH_PERIOD, count as u64),
            Pace::Slow => count as Ticks * SHORTEST_SLOW_CYCLE as Ticks,
            _ => count as Ticks * FAST_CYCLE,
        } as u16;
        index += 1;
    }
    ticks
}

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
    fn a_turn_equals_its_cycles() {
        for pace in [Pace::Ram, Pace::Rom, Pace::Slow] {
            for (start, cycles) in (0..1625).flat_map(|start| (0..30).map(move |n| (start, n))) {
                let mut single = at(slow_cycle_start(start));
                let (mut whole, mut phase) = (single, Phase::of(single.now));
                whole.turn(Turn::new(pace, cycles).unwrap(), &mut phase);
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
