//! One instruction of a burst, compiled for its opcode and its width.

use std::hint::cold_path;

use cortland_cpu::{Cpu, Flow};

use super::Burst;
use super::bus::CountingBus;
use super::dispatch::Mode;
use super::opcodes::{MVN, MVP};
use crate::memory::ADDRESS_MASK;
use crate::system::System;

/// Masking a place with this shows the compiler that it needs no bounds check.
const PLACES: usize = ADDRESS_MASK as usize;

/// What passes from one instruction to the next, in the host's registers.
#[derive(Clone, Copy)]
pub(super) struct Position {
    pub place: usize,
    pub count: u32,
}

impl Position {
    #[inline(always)]
    pub fn of(system: &System, cpu: &Cpu) -> Self {
        let place = system.burst.window.place_of(cpu.program_address());
        Self { place: place & PLACES, count: system.burst.count }
    }

    /// Itself, unless the dispatch has come to its limit, or has jumped where it cannot go on.
    #[inline(always)]
    pub fn allowed(self, flow: Flow, burst: &Burst) -> Option<Self> {
        if self.count >= burst.limit {
            cold_path();
            return None;
        }
        match flow {
            Flow::Onward => Some(self),
            _ => burst
                .landing
                .holds(self.place)
                .then_some(Self { place: self.place & PLACES, ..self }),
        }
    }
}

/// Runs an instruction, and returns the next one's position. `SHORT` is as for [`Cpu::execute_quietly`].
#[inline(always)]
pub(super) fn run<const EMULATION: bool, const SHORT: bool, const OPCODE: u8>(
    system: &mut System,
    cpu: &mut Cpu,
    Position { place, count }: Position,
) -> (Position, Flow) {
    let pc = system.burst.window.address_of(place) as u16;
    let mut bus = CountingBus::at(system, (place & PLACES) as u32, count);
    let executed = cpu.execute_quietly::<EMULATION, SHORT, OPCODE>(&mut bus, pc);
    let CountingBus { mut count, place, .. } = bus;
    if const { matches!(OPCODE, MVN | MVP) } && executed.flow == Flow::Branch {
        count = system.move_run::<OPCODE>(cpu, count);
    }

    // The compiler knows the distance of all but a jump, and so never works out `pc` for them.
    let distance = executed.pc.wrapping_sub(pc);
    let place = match executed.flow {
        Flow::Onward => place + usize::from(distance),
        Flow::Branch => place.wrapping_add_signed(distance.cast_signed().into()),
        Flow::Jump => system.burst.window.place_of(cpu.in_program_bank(executed.pc)),
    };
    if !cpu.stays_quiet(executed, system.irq_possible()) {
        cold_path();
        (system.burst.budget, system.burst.limit) = (0, 0);
    }
    if executed.may_have_changed_widths {
        system.burst.mode = Mode::new(EMULATION, cpu.widths());
    }
    (Position { place, count }, executed.flow)
}

/// Hands a position that is not allowed back to the processor and the burst.
#[cold]
#[inline(never)]
pub(super) fn pause(system: &mut System, cpu: &mut Cpu, place: usize, count: u32) {
    cpu.set_program_counter(system.burst.window.address_of(place) as u16);
    system.burst.count = count;
}
