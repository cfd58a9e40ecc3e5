//! The kinds of a stretch's cycles, in order. How long they take depends on when they begin.

use crate::clock::{Clock, FAST_CYCLE, LONGEST_SLOW_RUN, Pace, Phase, SLOTS_PER_REFRESH};
use crate::system::Speed;
use crate::time::Ticks;

/// So that their ticks fit a byte.
const MOST_FAST_CYCLES: u8 = 45;

/// Cycles on the fast side, and the slow ones that follow them.
#[derive(Clone, Copy, Default)]
struct Bar {
    fast: u8,
    slow: u8,
    /// How long the fast ones take at the machine's own speed, by the slot in which they begin.
    ticks: [u8; SLOTS_PER_REFRESH as usize],
}

#[derive(Default)]
pub(super) struct Rhythm {
    bars: Vec<Bar>,
    cycles: u64,
}

impl Rhythm {
    /// `pace` is what the cycle has at the machine's own speed.
    pub fn add_cycle(&mut self, pace: Pace) {
        let has_room = |bar: &Bar| match pace {
            Pace::Slow => bar.slow < LONGEST_SLOW_RUN,
            _ => bar.slow == 0 && bar.fast < MOST_FAST_CYCLES,
        };
        let bar = match self.bars.last_mut() {
            Some(bar) if has_room(bar) => bar,
            _ => self.bars.push_mut(Bar::default()),
        };
        self.cycles += 1;
        if pace == Pace::Slow {
            bar.slow += 1;
            return;
        }
        bar.fast += 1;
        const CYCLE: u8 = FAST_CYCLE as u8;
        for (first_slot, ticks) in (0..).zip(&mut bar.ticks) {
            let meets_refresh =
                (first_slot + *ticks / CYCLE).is_multiple_of(SLOTS_PER_REFRESH as u8);
            *ticks += CYCLE << u8::from(meets_refresh & (pace == Pace::Ram));
        }
    }

    /// The clock after these cycles, unless an accelerator has just left it between two ticks.
    #[inline(always)]
    pub fn played_from(&self, mut clock: Clock, speed: &Speed) -> Option<Clock> {
        if speed.ram_pace != Pace::Ram {
            for bar in &self.bars {
                clock.advance(speed.ram_pace, bar.fast.into());
                clock.advance(Pace::Slow, bar.slow.into());
            }
            return Some(clock);
        }
        let mut phase = Phase::of(clock.now);
        for bar in &self.bars {
            clock.now += Ticks::from(phase.pass(bar.ticks[phase.slot() as usize].into(), bar.slow));
        }
        clock.cycles += self.cycles;
        clock.is_on_a_tick().then_some(clock)
    }
}
