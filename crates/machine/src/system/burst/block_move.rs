//! MVN and MVP in runs, where both ends are plain memory.

use cortland_cpu::{Cpu, Registers};

use super::opcodes::MVN;
use crate::clock::Pace;
use crate::memory::page::RAM;
use crate::memory::switches::Direction::{Read, Write};
use crate::system::System;

/// For each byte: the instruction's own three, the read, the write, and two idle ones at the destination.
const CYCLES: u32 = 7;

impl System {
    /// Call when the latest instruction is a block move that has more to do. Moves what it can within
    /// the two pages, short of the last byte, and returns the new count.
    #[inline(never)]
    pub(super) fn move_run<const OPCODE: u8>(&mut self, cpu: &mut Cpu, count: u32) -> u32 {
        let (place, registers, terms) = (self.burst.latest, cpu.registers(), self.burst.terms);
        let [opcode, to_bank, from_bank] = self.memory.load(place);
        let from = u32::from(from_bank) << 16 | u32::from(registers.x);
        let to = u32::from(to_bank) << 16 | u32::from(registers.y);
        let destination = self.memory.page(to, Write);
        let [source, idle] = [from, to].map(|address| self.memory.page(address, Read));
        if destination.has(terms.write_barred)
            || source.has(terms.read_barred)
            || idle.has(terms.read_barred)
        {
            return count;
        }
        let (from, to) = (source.physical(from), destination.physical(to));
        let may_overwrite_itself = [place, place + 2].iter().any(|byte| byte >> 8 == to >> 8);
        if may_overwrite_itself || (opcode, to_bank) != (OPCODE, registers.dbr) {
            return count;
        }

        let room = |address: u32| u32::from(if OPCODE == MVN { !address } else { address } as u8);
        let affordable = self.burst.budget.saturating_sub(count) / CYCLES;
        let length = room(from).min(room(to)).min(affordable).min(registers.a.into());
        let step = if OPCODE == MVN { 1 } else { -1 };
        self.memory.copy_in_order(from, to, length, step);
        if terms.pace == Pace::Rom {
            let tally = &mut self.burst.tally;
            for start in (count..).step_by(CYCLES as usize).take(length as usize) {
                tally.note_refresh(start + 3, 1, source.has(RAM));
                tally.note_refresh(start + 4, 1, true);
                tally.note_refresh(start + 5, 2, idle.has(RAM));
            }
        }
        let [x, y] = [registers.x, registers.y]
            .map(|index| index.wrapping_add_signed(length as i16 * step as i16));
        cpu.set_registers(Registers { a: registers.a - length as u16, x, y, ..registers });
        count + length * CYCLES
    }
}
