//! Scattered bytes of physical memory, kept so that they are quick to compare and to store.

use crate::memory::{ADDRESS_MASK, Memory};

const GROUP: u32 = u8::BITS;
const CHOICE_SHIFT: u32 = ADDRESS_MASK.count_ones();

/// Some of eight bytes in a row. It is packed, because the host spends more time fetching groups
/// than comparing them.
#[derive(Clone, Copy)]
struct Group {
    /// The physical address of the first, under a bit for each one that belongs.
    start_and_choice: u32,
    values: [u8; GROUP as usize],
}

/// The bits of the bytes that each choice stands for.
static MASKS: [u64; 256] = {
    let (mut masks, mut choice) = ([0; 256], 1);
    while choice < masks.len() {
        masks[choice] = masks[choice >> 1] << u8::BITS | (0xFF * (choice as u64 & 1));
        choice += 1;
    }
    masks
};

impl Group {
    #[inline(always)]
    fn start(self) -> u32 {
        self.start_and_choice & ADDRESS_MASK
    }

    /// The eight bytes as they are in memory, and the bits in which the group differs.
    #[inline(always)]
    fn compare(self, memory: &Memory) -> (u64, u64) {
        let held = u64::from_le_bytes(memory.load(self.start()));
        let mask = MASKS[(self.start_and_choice >> CHOICE_SHIFT) as usize];
        (held, (held ^ u64::from_le_bytes(self.values)) & mask)
    }
}

#[derive(Default)]
pub(super) struct Bytes(Vec<Group>);

impl Bytes {
    fn index_of(&self, physical: u32) -> Option<usize> {
        self.0.iter().rposition(|group| group.start() == physical - physical % GROUP)
    }

    pub fn contains(&self, physical: u32) -> bool {
        let group = self.index_of(physical).map(|index| self.0[index]);
        group.is_some_and(|group| group.start_and_choice & choice_of(physical) != 0)
    }

    pub fn set(&mut self, physical: u32, value: u8) {
        let offset = physical % GROUP;
        let group = match self.index_of(physical) {
            Some(index) => &mut self.0[index],
            None => self.0.push_mut(Group { start_and_choice: physical - offset, values: [0; _] }),
        };
        group.start_and_choice |= choice_of(physical);
        group.values[offset as usize] = value;
    }

    /// Those of them that memory no longer holds.
    pub fn changed_in(&self, memory: &Memory) -> impl Iterator<Item = u32> {
        self.0.iter().flat_map(|group| {
            let changes = (group.start()..).zip(group.compare(memory).1.to_le_bytes());
            changes.filter(|&(_, change)| change != 0).map(|(physical, _)| physical)
        })
    }

    #[inline(always)]
    pub fn are_in(&self, memory: &Memory) -> bool {
        self.0.iter().all(|group| group.compare(memory).1 == 0)
    }

    #[inline(always)]
    pub fn store_in(&self, memory: &mut Memory) {
        for group in &self.0 {
            let (held, changes) = group.compare(memory);
            memory.store(group.start(), (held ^ changes).to_le_bytes());
        }
    }
}

fn choice_of(physical: u32) -> u32 {
    1 << (CHOICE_SHIFT + physical % GROUP)
}
