//! Calls from a native function to the guest. `journal.rs` says how the function then goes on.

use cortland_cpu::Registers;

use super::dispatch::{CARRY, DECIMAL, NARROW_REGISTERS, RETURN_AT_ONCE};
use super::frame::Awaited;
use super::{Call, Catch, Result, Stop, Value};
use crate::signatures::Kind;

const TOOL_VECTOR: u32 = 0xE1_0000;
/// The entry to GS/OS and ProDOS 16 that takes its parameters on the stack.
const OS_VECTOR: u32 = 0xE1_00B0;

/// Guest code that ends with RTL, and the registers to give it. Those that are not set are as they
/// were when the native function was entered.
#[derive(Clone, Copy, Default)]
pub(crate) struct Routine {
    address: u32,
    a: Option<u16>,
    x: Option<u16>,
    y: Option<u16>,
    direct_page: Option<u16>,
    data_bank: Option<u8>,
    narrow: bool,
}

impl Routine {
    pub(crate) fn at(address: u32) -> Self {
        Self { address, ..Self::default() }
    }

    pub(crate) fn a(self, a: u16) -> Self {
        Self { a: Some(a), ..self }
    }

    pub(crate) fn x(self, x: u16) -> Self {
        Self { x: Some(x), ..self }
    }

    pub(crate) fn y(self, y: u16) -> Self {
        Self { y: Some(y), ..self }
    }

    pub(crate) fn direct_page(self, address: u16) -> Self {
        Self { direct_page: Some(address), ..self }
    }

    pub(crate) fn data_bank(self, bank: u8) -> Self {
        Self { data_bank: Some(bank), ..self }
    }

    /// With 8-bit registers, in place of 16-bit ones.
    pub(crate) fn narrow(self) -> Self {
        Self { narrow: true, ..self }
    }

    pub(super) fn enter(self, registers: &mut Registers) {
        let index_mask = if self.narrow { 0xFF } else { 0xFFFF };
        registers.a = self.a.unwrap_or(registers.a);
        registers.x = self.x.unwrap_or(registers.x) & index_mask;
        registers.y = self.y.unwrap_or(registers.y) & index_mask;
        registers.d = self.direct_page.unwrap_or(registers.d);
        registers.dbr = self.data_bank.unwrap_or(registers.dbr);
        registers.p &= !(NARROW_REGISTERS | DECIMAL);
        registers.p |= if self.narrow { NARROW_REGISTERS } else { 0 };
        registers.set_program_address(self.address);
    }
}

/// What a routine returned.
pub(crate) struct Reply<T> {
    pub(crate) results: T,
    pub(crate) a: u16,
    pub(crate) carry: bool,
}

/// A call that the guest is about to make for us.
pub(super) struct Excursion {
    pub(super) routine: Routine,
    /// As they will lie on the stack.
    pub(super) inputs: Vec<u8>,
    pub(super) awaited: Awaited,
}

impl Call<'_> {
    /// Calls a tool by its name, through the Tool Locator, so that any patch sees it. `inputs` is
    /// one value, or a tuple in the order of pushing. An error stops the function, unless caught.
    pub(crate) fn tool<T: Value>(&mut self, name: &str, inputs: impl Value) -> Result<T> {
        let inputs = inputs.to_pushed();
        let number = Kind::Tool.number_of(name).expect("the name is in the table of signatures");
        let sizes = || Kind::Tool.layout(number).and_then(|layout| layout.sizes());
        debug_assert!(sizes().is_none_or(|sizes| sizes == (inputs.len(), T::SIZE)), "{name}");
        self.tool_by_number(number, inputs)
    }

    /// The same, for a call whose failure, or whose absence, is no reason to stop.
    pub(crate) fn try_tool<T: Value>(
        &mut self,
        name: &str,
        inputs: impl Value,
    ) -> Result<Option<T>> {
        Ok(self.tool(name, inputs).catch()?.ok())
    }

    /// What a set's Status call says. A set that is not there is not running.
    pub(crate) fn is_running(&mut self, status_call: &str) -> Result<bool> {
        Ok(self.try_tool(status_call, ())?.unwrap_or(false))
    }

    /// A tool call with the number that goes in X, and the inputs as they lie on the stack.
    pub(crate) fn tool_by_number<T: Value>(&mut self, number: u16, inputs: Vec<u8>) -> Result<T> {
        let (error, results) = self.visit(Routine::at(TOOL_VECTOR).x(number), inputs, true)?;
        if error == 0 { Ok(results) } else { Err(Stop::Error(error)) }
    }

    /// Calls guest code, with room for its results and then `inputs` on the stack.
    pub(crate) fn routine<T: Value>(
        &mut self,
        routine: Routine,
        inputs: impl Value,
    ) -> Result<Reply<T>> {
        let ((a, p), results): ((_, u8), _) = self.visit(routine, inputs.to_pushed(), false)?;
        Ok(Reply { results, a, carry: p & CARRY != 0 })
    }

    /// Calls GS/OS or ProDOS 16 with the parameter block at `block`.
    pub(crate) fn os(&mut self, number: u16, block: u32) -> Result {
        let (error, ()) = self.visit(Routine::at(OS_VECTOR), (block, number).to_pushed(), true)?;
        if error == 0 { Ok(()) } else { Err(Stop::Error(error)) }
    }

    /// Lets time pass here and now, as when a chip is waited for.
    pub(crate) fn pause(&mut self, cycles: u32) -> Result {
        self.charge(cycles);
        self.visit::<u16, ()>(Routine::at(RETURN_AT_ONCE), Vec::new(), true).map(drop)
    }

    /// Gives the guest's answer if the journal has it, or else suspends the function.
    fn visit<Status: Value, T: Value>(
        &mut self,
        routine: Routine,
        inputs: Vec<u8>,
        is_tool: bool,
    ) -> Result<(Status, T)> {
        if let Some(status) = self.frame.journal.replay() {
            return Ok((status, T::load_pushed(self.frame.journal.take_bytes(T::SIZE))));
        }
        let awaited = Awaited { result_size: T::SIZE as u8, is_tool };
        self.excursion.get_or_insert(Excursion { routine, inputs, awaited });
        Err(Stop::Suspended)
    }
}
