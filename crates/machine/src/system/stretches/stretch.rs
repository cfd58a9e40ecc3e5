//! What one stretch needs, and what it does.

use cortland_cpu::Registers;

use super::bytes::Bytes;
use super::rhythm::Rhythm;
use crate::memory::Memory;
use crate::memory::page::PRISTINE;
use crate::memory::switches::Direction::Write;
use crate::memory::switches::Switches;

/// Fewer are quicker to run than to look up.
pub(super) const FEWEST_INSTRUCTIONS: u32 = 6;

#[derive(Default)]
pub(super) struct Stretch {
    pub start: Registers,
    pub switches: Switches,
    /// What it reads from RAM and has not itself written. Its own code is among this.
    pub inputs: Bytes,
    pub outputs: Bytes,
    /// An address in each bank that it writes through.
    pub written_banks: Vec<u32>,
    pub rhythm: Rhythm,
    pub instructions: u32,
    pub last_instruction: u32,
    pub end: Registers,
}

impl Stretch {
    #[inline(always)]
    pub fn starts_at(&self, registers: &Registers, memory: &Memory) -> bool {
        self.start == *registers && self.switches == memory.switches()
    }

    #[inline(always)]
    pub fn write_to(&self, memory: &mut Memory) {
        for &address in &self.written_banks {
            if memory.page(address, Write).has(PRISTINE) {
                memory.note_write(address);
            }
        }
        self.outputs.store_in(memory);
    }
}
