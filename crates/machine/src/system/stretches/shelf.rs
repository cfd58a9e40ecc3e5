//! The stretches whose starts have one hash, and how well they have served.

use cortland_cpu::Registers;

use super::stretch::{FEWEST_INSTRUCTIONS, Stretch};
use crate::memory::Memory;

pub(super) const SHELVES: usize = 1 << 12;
const MOST_STRETCHES: usize = 4;
/// After this many looks in a row have found none of them, the stretches cost more than they save.
const MOST_MISSES: u8 = 64;

/// A start is learned when it has been met this often. Each lesson multiplies that by [`RELUCTANCE`],
/// since some data never comes again, and each repeat wears it down.
const LEAST_PATIENCE: u16 = 4;
const MOST_PATIENCE: u16 = 4096;
const RELUCTANCE: u16 = 8;

/// A hash of the registers that tell most starts apart.
#[derive(Clone, Copy)]
pub(super) struct Key(u32);

impl Key {
    #[inline(always)]
    pub fn of(&Registers { a, x, y, s, pc, .. }: &Registers) -> Self {
        let mixed = (u32::from(pc) << 16 | u32::from(s)).wrapping_mul(0x9E37_79B1)
            ^ (u32::from(x) << 16 | u32::from(a)).wrapping_add(u32::from(y) << 7);
        Self(mixed.wrapping_mul(0x85EB_CA6B))
    }

    #[inline(always)]
    pub fn shelf(self) -> usize {
        (self.0 >> (u32::BITS - SHELVES.ilog2())) as usize
    }

    /// Bits that tell apart the keys of one shelf.
    #[inline(always)]
    fn tag(self) -> u16 {
        (self.0 >> 4) as u16
    }
}

#[derive(Default)]
pub(super) struct Shelf {
    /// The newest is first.
    stretches: Vec<Stretch>,
    misses: u8,
    /// The latest start for which no stretch was known, and how often it has been met.
    stranger: u16,
    meetings: u16,
    patience: u16,
}

impl Shelf {
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.stretches.is_empty()
    }

    pub fn starting_at(
        &self,
        start: &Registers,
        memory: &Memory,
    ) -> impl Iterator<Item = &Stretch> {
        self.stretches.iter().filter(|stretch| stretch.starts_at(start, memory))
    }

    /// The index of a stretch that is about to run.
    #[inline(always)]
    pub fn find(&self, start: &Registers, memory: &Memory) -> Option<usize> {
        let mut stretches = self.stretches.iter();
        stretches
            .position(|stretch| stretch.starts_at(start, memory) && stretch.inputs.are_in(memory))
    }

    #[inline(always)]
    pub fn lend(&mut self, index: usize) -> &Stretch {
        (self.misses, self.patience) = (0, self.patience.saturating_sub(1));
        &self.stretches[index]
    }

    /// Returns how many instructions it has given up.
    #[inline(always)]
    pub fn note_miss(&mut self) -> u32 {
        self.misses = self.misses.saturating_add(1);
        if self.misses == MOST_MISSES { self.keep_only(0) } else { 0 }
    }

    /// Returns whether this start has been met often enough to be learned.
    #[inline(always)]
    pub fn meet(&mut self, key: Key) -> bool {
        if self.stranger != key.tag() {
            (self.stranger, self.meetings, self.patience) = (key.tag(), 0, self.patience / 2);
        }
        self.meetings = self.meetings.saturating_add(1);
        self.meetings >= self.patience.max(LEAST_PATIENCE)
    }

    /// Returns how many instructions it has given up: those of the oldest stretch, or of one too short.
    pub fn add(&mut self, stretch: Stretch) -> u32 {
        self.meetings = 0;
        self.patience = (self.patience.max(LEAST_PATIENCE) * RELUCTANCE).min(MOST_PATIENCE);
        if stretch.instructions < FEWEST_INSTRUCTIONS {
            return stretch.instructions;
        }
        self.stretches.insert(0, stretch);
        self.misses = 0;
        self.keep_only(MOST_STRETCHES)
    }

    #[cold]
    fn keep_only(&mut self, count: usize) -> u32 {
        let first_to_go = count.min(self.stretches.len());
        self.stretches.drain(first_to_go..).map(|stretch| stretch.instructions).sum()
    }
}
