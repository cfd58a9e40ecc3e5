//! Loops that only wait for an interrupt to change something in fast RAM:
//!
//! ```text
//! wait:   lda ticks
//!         cmp seen
//!         beq wait
//! ```
//!
//! If a few instructions write nothing, touch no chip and bring every register back to what it was,
//! they will do the same until the next event. So their turns need only be counted.

use cortland_cpu::Cpu;

use super::terms::Terms;
use crate::clock::Pace;
use crate::memory::page::ANY_FLAG;
use crate::system::System;

const LONGEST_LOOP: usize = 8;

/// When to look for such a loop next. Each look that finds none doubles the wait.
#[derive(Default)]
pub(super) struct Patience {
    /// The burst's count at which it runs out.
    end: u32,
    span: u32,
}

impl Patience {
    const LEAST: u32 = 64;
    /// The longest wait is a time, as a fast accelerator's count leaps at each slow access.
    const MOST_SLOW_WORDS: u32 = 1024;
    const USUAL_COST: u32 = 16;

    #[inline(always)]
    pub fn end(&self) -> u32 {
        self.end
    }

    /// Call when the count goes back to zero.
    #[inline(always)]
    pub fn spend(&mut self, count: u32) {
        self.end = self.end.saturating_sub(count);
    }

    fn renew(&mut self, found_loop: bool, terms: &Terms) {
        let most = Self::MOST_SLOW_WORDS * terms.slow_word_cost.max(Self::USUAL_COST);
        self.span = if found_loop { 0 } else { 2 * self.span }.clamp(Self::LEAST, most);
        self.end = self.span;
    }
}

impl System {
    /// Runs a few instructions. If they are such a loop, runs as many turns as there is time for.
    #[cold]
    pub(super) fn skip_spinning(&mut self, cpu: &mut Cpu) {
        // At the pace of ROM, turns differ in the refreshes that they wait for.
        let turn = (self.burst.terms.pace != Pace::Rom).then(|| self.try_turn(cpu)).flatten();
        let burst = &mut self.burst;
        if let Some(cycles) = turn {
            burst.count += (burst.budget - burst.count) / cycles * cycles;
        }
        if burst.has_time() {
            self.close_count();
            self.burst.patience.renew(turn.is_some(), &self.burst.terms);
            self.grant(0);
        } else {
            burst.patience.renew(turn.is_some(), &burst.terms);
        }
    }

    /// Returns the cycles of the turn that it has made, if it was one.
    fn try_turn(&mut self, cpu: &mut Cpu) -> Option<u32> {
        let (registers, clock, start) = (cpu.registers(), self.chips.clock, self.burst.count);
        // With this, a write settles the clock, as any access to a chip does.
        let write_barred = std::mem::replace(&mut self.burst.terms.write_barred, ANY_FLAG);
        let mut turn = None;
        for _ in 0..LONGEST_LOOP {
            // Patience has run out, so this is one instruction.
            self.run_in_window(cpu);
            let (burst, address) = (&self.burst, cpu.program_address());
            if self.chips.clock != clock || !burst.has_time() || !burst.window.contains(address) {
                break;
            }
            if address == registers.program_address() {
                turn = (cpu.registers() == registers).then_some(burst.count - start);
                break;
            }
        }
        self.burst.terms.write_barred = write_barred;
        turn
    }
}
