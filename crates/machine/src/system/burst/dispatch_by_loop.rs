//! From one instruction to the next in WebAssembly, where a call through a table costs more than a
//! whole instruction: one loop holds every opcode.

use cortland_cpu::{Cpu, Flow, Widths};
use seq_macro::seq;

use super::instruction::{self, Position};
use crate::system::System;

#[derive(Clone, Copy, Default)]
pub(super) struct Mode(Widths);

impl Mode {
    #[inline(always)]
    pub fn new(_emulation: bool, widths: Widths) -> Self {
        Self(widths)
    }

    #[inline(always)]
    pub fn widths(self) -> Widths {
        self.0
    }
}

/// Runs one instruction, and more while they are [allowed](Position::allowed).
#[inline(always)]
pub(super) fn run(system: &mut System, cpu: &mut Cpu) {
    system.burst.mode = Mode(cpu.widths());
    match cpu.is_emulating() {
        true => run_loop::<true>(system, cpu),
        false => run_loop::<false>(system, cpu),
    }
}

#[inline(never)]
fn run_loop<const EMULATION: bool>(system: &mut System, cpu: &mut Cpu) {
    let mut position = Position::of(system, cpu);
    loop {
        let (next, flow) = seq!(OPCODE in 0..=255 {
            match system.memory.opcode(position.place) {
                #(OPCODE => run_opcode::<EMULATION, OPCODE>(system, cpu, position),)*
            }
        });
        match next.allowed(flow, &system.burst) {
            Some(next) => position = next,
            None => return instruction::pause(system, cpu, next.place, next.count),
        }
    }
}

#[inline(always)]
fn run_opcode<const EMULATION: bool, const OPCODE: u8>(
    system: &mut System,
    cpu: &mut Cpu,
    position: Position,
) -> (Position, Flow) {
    if EMULATION || cpu.widths().is_short_for(OPCODE) {
        instruction::run::<EMULATION, true, OPCODE>(system, cpu, position)
    } else {
        instruction::run::<EMULATION, false, OPCODE>(system, cpu, position)
    }
}
