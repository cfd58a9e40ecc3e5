//! From the processor's arrival at an entry to its return to the guest.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use cortland_cpu::Registers;

use super::frame::{Frame, RETURN_ADDRESS_SIZE, from_return_address, push, read_stack};
use super::guest_calls::Excursion;
use super::table::{FUNCTION_ENTRIES, Function};
use super::{Call, Hardware, Result, Routine, Stop};
use crate::Stress;

// As in the firmware's include/native.s.
/// The part of the built-in firmware that holds the entries.
pub const ENTRIES: RangeInclusive<u32> = FUNCTION_ENTRIES..=MISSING_FUNCTION - 1;
/// Where guest code that a function has called returns to.
const RESUME: u32 = FUNCTION_ENTRIES + 1;
const MISSING_FUNCTION: u32 = 0xFE_FF00;
pub(super) const HALT: u32 = 0xFE_FF04;
pub(super) const RETURN_AT_ONCE: u32 = 0xFE_FF08;
const MESSAGE_BUFFER: u32 = 0xE1_0C00;
const LONGEST_MESSAGE: usize = 255;
/// What fills the entries. The firmware in an older saved state has none.
const ENTRY_BYTE: u8 = 0x42;

pub(super) const CARRY: u8 = 0x01;
const ZERO: u8 = 0x02;
pub(super) const DECIMAL: u8 = 0x08;
pub(super) const NARROW_REGISTERS: u8 = 0x30;
const NEGATIVE: u8 = 0x80;

/// What every run of a function costs, besides what it charges.
const CYCLES_PER_RUN: u32 = 20;

/// What the machine has left to do for a native call.
pub struct Served {
    /// The processor cycles to let pass.
    pub cycles: u32,
    /// The handles that the call has made.
    pub new_handles: Vec<u32>,
    /// The address of the JSL that made the call.
    pub caller: u32,
}

/// Whether a native function is to take the place of the built-in firmware's instruction at `address`.
pub fn is_entry(hardware: &dyn Hardware, address: u32) -> bool {
    let mut byte = [0];
    if ENTRIES.contains(&address) {
        hardware.read(address, &mut byte);
    }
    byte == [ENTRY_BYTE]
}

/// `functions` are by the addresses of their entries.
pub(crate) fn dispatch(
    functions: &BTreeMap<u32, &Function>,
    hardware: &mut dyn Hardware,
    registers: &mut Registers,
    stress: &mut Stress,
) -> Served {
    let resumed =
        (registers.program_address() == RESUME).then(|| Frame::resume(hardware, registers));
    let frame = resumed.flatten().unwrap_or_else(|| Frame::new(*registers));
    let caller = frame.caller(hardware);
    let mut call = Call {
        registers: frame.registers,
        hardware,
        stress,
        frame,
        excursion: None,
        input_size: 0,
        error: 0,
        keeps_flags: false,
        cycles: CYCLES_PER_RUN,
        new_handles: Vec::new(),
    };
    let outcome = match functions.get(&call.frame.entry) {
        Some(function) => call.require_known_edition().and_then(|()| (function.run)(&mut call)),
        None => Err(missing(&call)),
    };
    *registers = leave(&mut call, outcome);
    Served { cycles: call.cycles, new_handles: call.new_handles, caller }
}

fn missing(call: &Call) -> Stop {
    if call.frame.entry == RESUME {
        return Stop::Fatal("A routine returned to the toolbox with a damaged stack.".into());
    }
    let number = (call.frame.entry as u16 & 0x1FFF).swap_bytes();
    if !call.frame.is_tool() {
        let [set, routine] = number.to_le_bytes();
        return Stop::Fatal(format!(
            "This program called inner routine ${routine:02X} of tool set ${set:02X}, which \
             Cortland's built-in firmware does not have."
        ));
    }
    Stop::Missing(number)
}

/// The registers with which the guest goes on.
fn leave(call: &mut Call, outcome: Result) -> Registers {
    if let Some(excursion) = call.excursion.take() {
        return visit_guest(call, &excursion);
    }
    let mut registers = Registers { s: call.frame.registers.s, ..call.registers };
    match outcome {
        Ok(()) | Err(Stop::Suspended) => return_to_caller(call, &mut registers, call.error),
        Err(Stop::Error(code)) => return_to_caller(call, &mut registers, code),
        Err(Stop::PassOn(address)) => registers.set_program_address(address),
        Err(Stop::Missing(number)) => {
            Routine::at(MISSING_FUNCTION).x(number).enter(&mut registers);
        }
        Err(Stop::Fatal(message)) => {
            let text: Vec<u8> = message.bytes().take(LONGEST_MESSAGE).collect();
            call.hardware.write(MESSAGE_BUFFER, &text);
            Routine::at(HALT).x(text.len() as u16).enter(&mut registers);
        }
    }
    registers
}

fn visit_guest(call: &mut Call, excursion: &Excursion) -> Registers {
    let mut registers = call.frame.suspend(call.hardware, excursion.awaited);
    push(call.hardware, &mut registers, &[0; 256][..excursion.awaited.result_size.into()]);
    push(call.hardware, &mut registers, &excursion.inputs);
    push(call.hardware, &mut registers, &(RESUME - 1).to_le_bytes()[..RETURN_ADDRESS_SIZE.into()]);
    excursion.routine.enter(&mut registers);
    registers
}

/// Removes the inputs from under the return addresses, and does as RTL does.
fn return_to_caller(call: &mut Call, registers: &mut Registers, error: u16) {
    let size = call.frame.return_size();
    let both: [u8; 2 * RETURN_ADDRESS_SIZE as usize] =
        read_stack(call.hardware, registers.s.wrapping_add(1));
    let (first, rest) = both[..size.into()].split_at(RETURN_ADDRESS_SIZE.into());
    registers.s = registers.s.wrapping_add(size).wrapping_add(call.input_size);
    push(call.hardware, registers, rest);
    registers.set_program_address(from_return_address(first, 1));
    if call.frame.is_tool() {
        registers.p &= !NARROW_REGISTERS;
    }
    if (call.frame.is_tool() && !call.keeps_flags) || error != 0 {
        registers.a = error;
        registers.p &= !(NEGATIVE | ZERO | CARRY);
        registers.p |= if error == 0 { ZERO } else { CARRY };
    }
}
