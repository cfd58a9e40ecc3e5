//! The stretches that are known, and the judgement of which are worth learning.
//!
//! Nothing here changes what the machine does, only how soon it is done.

use cortland_cpu::Registers;

use super::shelf::{Key, SHELVES, Shelf};
use super::stretch::Stretch;
use crate::memory::Memory;

/// When the stretches have this many instructions, all are forgotten. That bounds their memory.
const MOST_INSTRUCTIONS: u32 = 100_000;

/// Learning an instruction takes as long as running about 25. So it runs up a debt, which must be paid
/// before more is learned: by one for each start that is not known, and by more for each that is.
const DEBT_PER_INSTRUCTION: u32 = 48;
const PAID_BY_A_REPEAT: u32 = 64;
/// A program in debt is likely to have no routine, so only one of this many starts is looked up.
const GLANCES_IN_DEBT: u32 = 7;

/// How many starts in a row may be unknown before the program is taken to have left its routine.
const HOPE: u8 = 3;

pub(super) enum Advice<'a> {
    Repeat(&'a Stretch),
    Learn,
    Run,
}

pub(in crate::system) struct Repertoire {
    shelves: Box<[Shelf; SHELVES]>,
    /// The instructions of all the stretches.
    known: u32,
    debt: u32,
    hope: u8,
    /// What [`Memory::rebuilds`] was when the stretches were learned.
    rebuilds: u64,
}

impl Default for Repertoire {
    fn default() -> Self {
        let shelves: Box<[Shelf]> = (0..SHELVES).map(|_| Shelf::default()).collect();
        let shelves = shelves.try_into().unwrap_or_else(|_| unreachable!("the length is right"));
        Self { shelves, known: 0, debt: 0, hope: 0, rebuilds: 0 }
    }
}

impl Repertoire {
    /// Whether a known stretch is likely to start within a few instructions.
    #[inline(always)]
    pub fn is_hopeful(&self) -> bool {
        self.hope > 0
    }

    pub(super) fn give_up_hope(&mut self) {
        self.hope = 0;
    }

    /// A quick look, which is all that most starts get.
    #[inline(always)]
    pub(super) fn is_worth_asking(&mut self, registers: &Registers) -> bool {
        if !(self.debt.is_multiple_of(GLANCES_IN_DEBT) || self.is_hopeful()) {
            self.debt -= 1;
            return false;
        }
        let key = Key::of(registers);
        !self.shelves[key.shelf()].is_empty() || self.meet_stranger(key)
    }

    #[inline(always)]
    pub(super) fn advise(&mut self, registers: &Registers, memory: &Memory) -> Advice<'_> {
        let key = Key::of(registers);
        if let Some(index) = self.shelves[key.shelf()].find(registers, memory) {
            (self.debt, self.hope) = (self.debt.saturating_sub(PAID_BY_A_REPEAT), HOPE);
            return Advice::Repeat(self.shelves[key.shelf()].lend(index));
        }
        self.known -= self.shelves[key.shelf()].note_miss();
        if self.meet_stranger(key) { Advice::Learn } else { Advice::Run }
    }

    /// Notes a start for which no stretch is known. Returns whether to learn one.
    #[inline(always)]
    fn meet_stranger(&mut self, key: Key) -> bool {
        (self.debt, self.hope) = (self.debt.saturating_sub(1), self.hope.saturating_sub(1));
        self.shelves[key.shelf()].meet(key) && self.debt == 0
    }

    /// The physical addresses of the bytes that have spoiled the stretches that start here.
    pub(super) fn restless_bytes(&self, registers: &Registers, memory: &Memory) -> Vec<u32> {
        let rivals = self.shelves[Key::of(registers).shelf()].starting_at(registers, memory);
        rivals.flat_map(|rival| rival.inputs.changed_in(memory)).collect()
    }

    pub(super) fn learn(&mut self, stretch: Stretch) {
        if self.known >= MOST_INSTRUCTIONS {
            self.forget();
        }
        self.pay_for_lesson(stretch.instructions);
        self.known += stretch.instructions;
        self.known -= self.shelves[Key::of(&stretch.start).shelf()].add(stretch);
    }

    pub(super) fn pay_for_lesson(&mut self, instructions: u32) {
        self.debt += DEBT_PER_INSTRUCTION * (instructions + 1);
    }

    /// Forgets what may no longer hold.
    #[inline(always)]
    pub(super) fn follow(&mut self, memory: &Memory) {
        if std::mem::replace(&mut self.rebuilds, memory.rebuilds()) != self.rebuilds {
            self.forget();
        }
    }

    #[cold]
    fn forget(&mut self) {
        if std::mem::take(&mut self.known) > 0 {
            self.shelves.fill_with(Shelf::default);
        }
    }
}
