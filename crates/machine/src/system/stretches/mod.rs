//! Stretches of instructions that a program runs again and again with the same data, as an event loop
//! does while nothing happens.
//!
//! A stretch that touches no chip depends only on the registers, the switches and the bytes that it
//! reads. When all of those are as they once were, it must write the same bytes in the same cycles. So
//! it is watched once, cycle by cycle, and after that its outcome is looked up.

mod bytes;
mod repertoire;
mod rhythm;
mod shelf;
mod stretch;
mod witness;

use cortland_cpu::Cpu;

use super::System;
use super::cycle::is_watched;
use crate::time::Ticks;
use repertoire::Advice;
pub(super) use repertoire::Repertoire;
use witness::Witness;

/// A stretch ends at the first far jump after this many instructions. A changed byte or an event
/// costs a whole stretch, so short ones do best.
const ENOUGH_INSTRUCTIONS: u32 = 48;
const MOST_INSTRUCTIONS: u32 = 256;

impl System {
    /// Whether a burst that has made a far jump should give way to [`pass_stretches`](Self::pass_stretches).
    #[inline(always)]
    pub(super) fn is_at_stretch(&mut self, cpu: &Cpu) -> bool {
        !self.irq_possible() && self.repertoire.is_worth_asking(&cpu.registers())
    }

    /// Goes through known stretches that end before `deadline` and the next event. It may then learn one.
    #[inline(never)]
    pub(super) fn pass_stretches(&mut self, cpu: &mut Cpu, deadline: Ticks) {
        self.repertoire.follow(&self.memory);
        let (limit, mut registers) = (deadline.min(self.next_event), cpu.registers());
        let should_learn = loop {
            let stretch = match self.repertoire.advise(&registers, &self.memory) {
                Advice::Repeat(stretch) => stretch,
                Advice::Learn => break true,
                Advice::Run => break false,
            };
            let clock = stretch.rhythm.played_from(self.chips.clock, &self.chips.speed);
            let Some(clock) = clock.filter(|clock| clock.now < limit) else {
                self.repertoire.give_up_hope();
                break false;
            };
            stretch.write_to(&mut self.memory);
            (self.chips.clock, self.instruction) = (clock, stretch.last_instruction);
            registers = stretch.end;
        };
        cpu.set_registers(registers);
        if should_learn {
            self.learn_stretch(cpu, deadline);
        }
    }

    /// Runs a stretch with every cycle logged.
    #[cold]
    fn learn_stretch(&mut self, cpu: &mut Cpu, deadline: Ticks) {
        let restless = self.repertoire.restless_bytes(&cpu.registers(), &self.memory);
        let mut witness = Witness::new(cpu.registers(), self.memory.switches(), restless);
        while witness.instructions() < MOST_INSTRUCTIONS {
            if self.now() >= deadline || self.irq_possible() || self.reset_requested {
                return self.repertoire.pay_for_lesson(witness.instructions());
            }
            let address = cpu.program_address();
            let Some(window) = self.memory.code_window(address, cpu.low_byte_of_x()) else { break };
            (self.instruction, self.logging) = (address, true);
            cpu.step(self);
            self.logging = false;
            let is_plain = witness.see(&self.log, cpu, &self.memory);
            self.log.retain(|cycle| is_watched(cycle, self.memory.marks()));
            let has_jumped_far = !window.contains(cpu.program_address());
            if !is_plain || (has_jumped_far && witness.instructions() >= ENOUGH_INSTRUCTIONS) {
                break;
            }
        }
        self.repertoire.learn(witness.into_stretch());
    }
}
