//! The stretches that are known, and the judgement of which are worth learning.

use cortland_cpu::Registers;

use super::stretch::{FEWEST_INSTRUCTIONS, Stretch};
use crate::memory::Memory;

const SHELF_BITS: u32 = 12;
const STRETCHES_ON_A_SHELF: usize = 4;
/// When this many are known, all are forgotten. That bounds the memory that they take.
const MOST_STRETCHES: u32 = 2048;

/// A start is learned when it has been met this often. It must then be met [`RELUCTANCE`] times as
/// often before it is learned with other data, since some data never comes again. Each repeat
/// wears that down.
const FIRST_PATIENCE: u16 = 4;
const RELUCTANCE: u16 = 8;
const MOST_PATIENCE: u16 = 4096;

/// Learning an instruction takes as long as running about 25. So it runs up a debt, which must be paid
/// before more is known: slowly by far jumps, and quickly by stretches that prove useful.
const DEBT_PER_INSTRUCTION: u32 = 48;
const PAID_BY_A_REPEAT: u32 = 64;

const HOPE: u8 = 3;

/// A hash of the registers that tell most starts apart.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Key(u32);

impl Key {
    #[inline(always)]
    pub fn of(&Registers { a, x, y, s, pc, .. }: &Registers) -> Self {
        let mixed = (u32::from(pc) << 16 | u32::from(s)).wrapping_mul(0x9E37_79B1)
            ^ (u32::from(x) << 16 | u32::from(a)).wrapping_add(u32::from(y) << 7);
        Self(mixed.wrapping_mul(0x85EB_CA6B))
    }

    #[inline(always)]
    fn shelf(self) -> usize {
        (self.0 >> (u32::BITS - SHELF_BITS)) as usize
    }
}

/// The latest start with a shelf's hash for which no stretch was known.
#[derive(Clone, Copy, Default)]
struct Stranger {
    key: Key,
    meetings: u16,
    patience: u16,
}

#[derive(Default)]
struct Shelf {
    stretches: Vec<Stretch>,
    stranger: Stranger,
}

pub(super) enum Advice<'a> {
    Repeat(&'a Stretch),
    Learn,
    Run,
}

pub(in crate::system) struct Repertoire {
    shelves: Box<[Shelf; 1 << SHELF_BITS]>,
    known: u32,
    debt: u32,
    /// How many more starts may be unknown before the program is taken to have left its routine.
    hope: u8,
    /// What [`Memory::rebuilds`] was when the stretches were learned.
    rebuilds: u64,
}

impl Default for Repertoire {
    fn default() -> Self {
        let shelves: Box<[Shelf]> = (0..1 << SHELF_BITS).map(|_| Shelf::default()).collect();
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

    /// A quick look, which counts as a meeting if the answer is no.
    #[inline(always)]
    pub(super) fn is_worth_asking(&mut self, key: Key) -> bool {
        !self.shelves[key.shelf()].stretches.is_empty() || self.meet(key)
    }

    #[inline(always)]
    pub(super) fn advise(&mut self, registers: &Registers, memory: &Memory) -> Advice<'_> {
        let key = Key::of(registers);
        let known = &self.shelves[key.shelf()].stretches;
        let is_next =
            |known: &Stretch| known.starts_at(registers, memory) && known.inputs.are_in(memory);
        match known.iter().position(is_next) {
            Some(index) => {
                self.debt = self.debt.saturating_sub(PAID_BY_A_REPEAT);
                self.hope = HOPE;
                let Shelf { stretches, stranger } = &mut self.shelves[key.shelf()];
                stranger.patience = stranger.patience.saturating_sub(1);
                Advice::Repeat(&stretches[index])
            }
            None if self.meet(key) => Advice::Learn,
            None => Advice::Run,
        }
    }

    /// Notes a start for which no stretch is known. Returns whether it is time to learn one.
    #[inline(always)]
    fn meet(&mut self, key: Key) -> bool {
        let stranger = &mut self.shelves[key.shelf()].stranger;
        if stranger.key != key {
            *stranger =
                Stranger { key, meetings: 0, patience: FIRST_PATIENCE.max(stranger.patience / 2) };
        }
        stranger.meetings = stranger.meetings.saturating_add(1);
        (self.debt, self.hope) = (self.debt.saturating_sub(1), self.hope.saturating_sub(1));
        stranger.meetings >= stranger.patience && self.debt == 0
    }

    /// The physical addresses of the bytes that have spoiled the stretches that start here.
    pub(super) fn restless_bytes(&self, registers: &Registers, memory: &Memory) -> Vec<u32> {
        let known = self.shelves[Key::of(registers).shelf()].stretches.iter();
        let rivals = known.filter(|known| known.starts_at(registers, memory));
        rivals.flat_map(|rival| rival.inputs.changed_in(memory)).collect()
    }

    pub(super) fn learn(&mut self, stretch: Stretch) {
        if self.known == MOST_STRETCHES {
            self.forget();
        }
        self.abandon(stretch.instructions);
        let Shelf { stretches, stranger } = &mut self.shelves[Key::of(&stretch.start).shelf()];
        stranger.meetings = 0;
        stranger.patience = (stranger.patience.max(FIRST_PATIENCE) * RELUCTANCE).min(MOST_PATIENCE);
        if stretch.instructions >= FEWEST_INSTRUCTIONS {
            self.known += u32::from(stretches.len() < STRETCHES_ON_A_SHELF);
            stretches.truncate(STRETCHES_ON_A_SHELF - 1);
            stretches.insert(0, stretch);
        }
    }

    /// Pays for the attempt to learn a stretch.
    pub(super) fn abandon(&mut self, instructions: u32) {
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
