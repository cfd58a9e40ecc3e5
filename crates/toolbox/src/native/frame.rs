//! A native call's place on the guest's stack.
//!
//! From the top of memory down, it holds the room for results, the inputs and the return addresses.
//! While the function waits for the guest, its scratch bytes, its journal and a header follow.

use cortland_cpu::Registers;

use super::journal::Journal;
use super::table::{FUNCTION_ENTRIES, ROUTINE_ENTRIES};
use super::{Hardware, Value};

pub(super) const RETURN_ADDRESS_SIZE: u16 = 3;
/// How far above the stack pointer a header is looked for. The guest may leave its inputs there.
const DEEPEST_HEADER: u16 = 256;
/// A header starts with its own address, and then with that exclusive-or this.
const SEAL: u16 = 0xC0A7;

/// The seal, the entry, the stack pointer on entry, the sizes of the journal and of the awaited
/// results, whether a tool is awaited, and the registers.
type Header = ([u16; 2], u16, u16, u16, u8, u8, [u16; 4], [u8; 2]);

pub(super) struct Frame {
    /// The function's address in the firmware.
    pub(super) entry: u32,
    /// The registers on entry.
    pub(super) registers: Registers,
    pub(super) journal: Journal,
    /// The bytes in use below the return addresses.
    pub(super) scratch: u16,
}

/// What a suspended function waits for.
#[derive(Clone, Copy)]
pub(super) struct Awaited {
    pub(super) result_size: u8,
    /// Of a tool, only the error is kept. Of a routine, the accumulator and the flags are.
    pub(super) is_tool: bool,
}

pub(super) fn read_stack<const N: usize>(hardware: &dyn Hardware, address: u16) -> [u8; N] {
    let mut bytes = [0; N];
    hardware.read(address.into(), &mut bytes);
    bytes
}

pub(super) fn push(hardware: &mut dyn Hardware, registers: &mut Registers, bytes: &[u8]) {
    registers.s = registers.s.wrapping_sub(bytes.len() as u16);
    hardware.write(registers.s.wrapping_add(1).into(), bytes);
}

/// The address `distance` bytes on from a return address, within its bank.
pub(super) fn from_return_address(bytes: &[u8], distance: i16) -> u32 {
    u32::from(bytes[2]) << 16 | u32::from(u16::load(bytes).wrapping_add_signed(distance))
}

impl Frame {
    pub(super) fn new(registers: Registers) -> Self {
        let entry = registers.program_address();
        Self { entry, registers, journal: Journal::default(), scratch: 0 }
    }

    pub(super) fn is_tool(&self) -> bool {
        self.entry < ROUTINE_ENTRIES
    }

    /// A tool function has the dispatcher's return address as well as its caller's.
    pub(super) fn return_size(&self) -> u16 {
        RETURN_ADDRESS_SIZE * (1 + u16::from(self.is_tool()))
    }

    /// The address of the input that was pushed last.
    pub(super) fn inputs(&self) -> u16 {
        self.registers.s.wrapping_add(1 + self.return_size())
    }

    pub(super) fn caller(&self, hardware: &dyn Hardware) -> u32 {
        let outer = self.inputs().wrapping_sub(RETURN_ADDRESS_SIZE);
        from_return_address(&read_stack::<{ RETURN_ADDRESS_SIZE as usize }>(hardware, outer), -3)
    }

    pub(super) fn reserve(&mut self, size: u16) -> u16 {
        self.scratch = self.scratch.wrapping_add(size);
        self.registers.s.wrapping_sub(self.scratch).wrapping_add(1)
    }

    /// Pushes the journal and the header, and gives the registers with the stack below them.
    pub(super) fn suspend(&self, hardware: &mut dyn Hardware, awaited: Awaited) -> Registers {
        let Registers { a, x, y, d, s, dbr, p, .. } = self.registers;
        let mut below = Registers { s: s.wrapping_sub(self.scratch), ..self.registers };
        let journal = self.journal.bytes();
        push(hardware, &mut below, journal);
        let address = below.s.wrapping_sub(Header::SIZE as u16 - 1);
        let header: Header = (
            [address, address ^ SEAL],
            self.entry as u16,
            s,
            journal.len() as u16,
            awaited.result_size,
            awaited.is_tool.into(),
            [a, x, y, d],
            [dbr, p],
        );
        push(hardware, &mut below, &header.to_bytes());
        below
    }

    /// Takes up the frame that the guest has returned to, with its answer added to the journal.
    pub(super) fn resume(hardware: &mut dyn Hardware, returned: &Registers) -> Option<Self> {
        let address = (1..=DEEPEST_HEADER)
            .map(|depth| returned.s.wrapping_add(depth))
            .find(|&at| <[u16; 2]>::load(&read_stack::<4>(hardware, at)) == [at, at ^ SEAL])?;
        let (_, entry, s, length, result_size, is_tool, [a, x, y, d], [dbr, p]) =
            Header::load(&read_stack::<{ Header::SIZE }>(hardware, address));
        hardware.write(address.into(), &[0; 4]);

        let after_header = address.wrapping_add(Header::SIZE as u16);
        let mut journal = Journal::default();
        hardware.read(after_header.into(), journal.room(length.into()));
        if is_tool != 0 {
            let failed = returned.p & super::dispatch::CARRY != 0;
            journal.append(&if failed { returned.a } else { 0 });
        } else {
            journal.append(&(returned.a, returned.p));
        }
        let results = address.wrapping_sub(result_size.into());
        hardware.read(results.into(), journal.room(result_size.into()));

        let mut registers = Registers { a, x, y, d, s, dbr, p, ..*returned };
        registers.set_program_address(FUNCTION_ENTRIES & 0xFF_0000 | u32::from(entry));
        Some(Self { journal, ..Self::new(registers) })
    }
}
