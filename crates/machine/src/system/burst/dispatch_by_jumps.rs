//! From one instruction to the next on a real processor: each opcode has a handler, which ends by
//! calling the next.
//!
//! An optimised build makes that call a jump. No build depends on it, because a chain of handlers
//! returns after [`LONGEST_CHAIN`](super::LONGEST_CHAIN) cycles.

use cortland_cpu::{Cpu, Widths};
use seq_macro::seq;

use super::instruction::{self, Position};
use crate::system::System;

/// It takes a [`Position`]. A fifth argument would not be passed in a register on Windows.
type Handler = fn(&mut System, &mut Cpu, usize, u32);

struct Table {
    handlers: [Handler; 256],
    widths: Widths,
}

/// A table for each of [`Widths::ALL`], and one for emulation mode.
static TABLES: [Table; 5] = {
    let [wide, x_set, m_set, short] = Widths::ALL;
    let emulation = Table { handlers: handlers::<true, true>(), widths: short };
    [native_table(wide), native_table(x_set), native_table(m_set), native_table(short), emulation]
};
const EMULATION_TABLE: usize = 4;

const fn native_table(widths: Widths) -> Table {
    let short = handlers::<false, true>();
    let (mut handlers, mut opcode) = (handlers::<false, false>(), 0);
    while opcode < 256 {
        if widths.is_short_for(opcode as u8) {
            handlers[opcode] = short[opcode];
        }
        opcode += 1;
    }
    Table { handlers, widths }
}

const fn handlers<const EMULATION: bool, const SHORT: bool>() -> [Handler; 256] {
    seq!(OPCODE in 0..=255 { [#(handle::<EMULATION, SHORT, OPCODE>,)*] })
}

/// The handlers that the burst runs on now.
#[derive(Clone, Copy)]
pub(super) struct Mode(&'static Table);

impl Mode {
    #[inline(always)]
    pub fn new(emulation: bool, widths: Widths) -> Self {
        Self(&TABLES[if emulation { EMULATION_TABLE } else { widths.index() }])
    }

    #[inline(always)]
    pub fn widths(self) -> Widths {
        self.0.widths
    }
}

impl Default for Mode {
    fn default() -> Self {
        Self::new(false, Widths::default())
    }
}

/// Runs one instruction, and more while they are [allowed](Position::allowed).
#[inline(always)]
pub(super) fn run(system: &mut System, cpu: &mut Cpu) {
    system.burst.mode = Mode::new(cpu.is_emulating(), cpu.widths());
    let first = Position::of(system, cpu);
    dispatch(system, cpu, first);
}

#[inline(always)]
fn dispatch(system: &mut System, cpu: &mut Cpu, Position { place, count }: Position) {
    let opcode = system.memory.opcode(place);
    system.burst.mode.0.handlers[usize::from(opcode)](system, cpu, place, count);
}

fn handle<const EMULATION: bool, const SHORT: bool, const OPCODE: u8>(
    system: &mut System,
    cpu: &mut Cpu,
    place: usize,
    count: u32,
) {
    let position = Position { place, count };
    let (next, flow) = instruction::run::<EMULATION, SHORT, OPCODE>(system, cpu, position);
    match next.allowed(flow, &system.burst) {
        Some(next) => dispatch(system, cpu, next),
        None => instruction::pause(system, cpu, next.place, next.count),
    }
}
