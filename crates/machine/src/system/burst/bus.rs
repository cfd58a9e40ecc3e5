//! The bus during a burst. It counts plain cycles, and settles the clock for any other.

use cortland_cpu::{Access, Bus, Word};

use crate::clock::Pace;
use crate::memory::ADDRESS_MASK;
use crate::memory::page::RAM;
use crate::memory::switches::Direction::{Read, Write};
use crate::system::System;

pub(super) struct CountingBus<'a> {
    system: &'a mut System,
    pub count: u32,
    /// Where the instruction is, and those of its bytes that are still to be fetched.
    pub place: usize,
    prefetched: u32,
}

impl<'a> CountingBus<'a> {
    /// The bus for the instruction at `place`.
    #[inline(always)]
    pub fn at(system: &'a mut System, place: u32, count: u32) -> Self {
        system.burst.latest = place;
        let prefetched = u32::from_le_bytes(system.memory.load(place));
        Self { system, count, place: place as usize, prefetched }
    }

    /// Counts one or two cycles in RAM or ROM.
    #[inline(always)]
    fn count(&mut self, cycles: u32, in_ram: bool) {
        if self.system.burst.terms.pace == Pace::Rom {
            self.system.burst.tally.note_refresh(self.count, cycles, in_ram);
        }
        self.count += cycles;
    }

    /// Makes an access that is more than a count.
    #[inline(always)]
    fn slowly<T>(&mut self, access: impl FnOnce(&mut System, u32) -> T) -> T {
        let result = access(self.system, self.count);
        // Reading these again spares each instruction the saving of two host registers.
        let burst = &self.system.burst;
        (self.count, self.place) = (burst.count, (burst.latest & ADDRESS_MASK) as usize);
        result
    }

    /// `None` if that needs more than a count.
    #[inline(always)]
    fn load_byte(&mut self, address: u32) -> Option<u8> {
        let page = self.system.memory.page(address, Read);
        if page.has(self.system.burst.terms.read_barred) {
            return None;
        }
        self.count(1, page.has(RAM));
        Some(self.system.memory.byte(page.physical(address)))
    }

    /// A read that is not taken for part of a polling loop.
    #[inline(always)]
    fn read_once(&mut self, address: u32, access: Access) -> u8 {
        // A closure that held the bus might not be inlined, and would then force it into memory.
        match self.load_byte(address) {
            Some(value) => value,
            None => self.slowly(|system, count| system.read_byte_slowly(count, address, access)),
        }
    }

    /// Stores a word in one page. Returns false if that needs more than a count.
    #[inline(always)]
    fn store_word(&mut self, at: Word, value: u16) -> bool {
        let page = self.system.memory.page(at.low, Write);
        if page.has(self.system.burst.terms.write_barred) || at.low as u8 == 0xFF {
            return false;
        }
        self.count(2, true);
        self.system.memory.store(page.physical(at.low), value.to_le_bytes());
        true
    }
}

impl Bus for CountingBus<'_> {
    #[inline(always)]
    fn fetch_opcode(&mut self, address: u32) -> u8 {
        self.fetch_operand(address)
    }

    #[inline(always)]
    fn fetch_operand(&mut self, _: u32) -> u8 {
        let byte = self.prefetched as u8;
        self.prefetched >>= 8;
        self.count += 1;
        byte
    }

    #[inline(always)]
    fn fetch_operand_word(&mut self, _: Word) -> u16 {
        let word = self.prefetched as u16;
        self.prefetched >>= 16;
        self.count += 2;
        word
    }

    #[inline(always)]
    fn idle_at_instruction(&mut self, _: u32) {
        self.count += 1;
    }

    #[inline(always)]
    fn read(&mut self, address: u32, access: Access) -> u8 {
        match access {
            Access::Vector => {
                self.slowly(|system, count| system.read_in_full(count, address, access))
            }
            Access::Data => match self.load_byte(address) {
                Some(value) => value,
                None => self.slowly(|system, count| system.read_data_slowly(count, address)),
            },
            _ => self.read_once(address, access),
        }
    }

    #[inline(always)]
    fn write(&mut self, address: u32, value: u8, access: Access) {
        let page = self.system.memory.page(address, Write);
        if page.has(self.system.burst.terms.write_barred) {
            return self
                .slowly(|system, count| system.write_byte_slowly(count, address, value, access));
        }
        self.count(1, true);
        self.system.memory.store(page.physical(address), [value]);
    }

    #[inline(always)]
    fn read_word(&mut self, at: Word) -> u16 {
        let page = self.system.memory.page(at.low, Read);
        if page.has(self.system.burst.terms.read_barred) || at.low as u8 == 0xFF {
            return self.slowly(|system, count| read_word_slowly(system, count, at.low, at.high));
        }
        self.count(2, page.has(RAM));
        u16::from_le_bytes(self.system.memory.load(page.physical(at.low)))
    }

    #[inline(always)]
    fn write_word(&mut self, at: Word, value: u16) {
        if !self.store_word(at, value) {
            self.slowly(|system, count| {
                write_word_slowly::<false>(system, count, at.low, at.high, value)
            });
        }
    }

    #[inline(always)]
    fn write_word_downward(&mut self, at: Word, value: u16) {
        if !self.store_word(at, value) {
            self.slowly(|system, count| {
                write_word_slowly::<true>(system, count, at.low, at.high, value)
            });
        }
    }
}

#[cold]
fn read_word_slowly(system: &mut System, count: u32, low: u32, high: u32) -> u16 {
    let bytes = system.read_slow_ram::<2>(count, [low, high]);
    bytes.map_or_else(|| read_two_bytes(system, count, low, high), u16::from_le_bytes)
}

#[inline(never)]
fn read_two_bytes(system: &mut System, count: u32, low: u32, high: u32) -> u16 {
    if let Some(bytes) = system.read_at_other_pace(count, [low, high]) {
        return u16::from_le_bytes(bytes);
    }
    let mut bus = CountingBus::at(system, system.burst.latest, count);
    let bytes = [bus.read_once(low, Access::Data), bus.read_once(high, Access::Data)];
    system.burst.count = bus.count;
    u16::from_le_bytes(bytes)
}

#[cold]
fn write_word_slowly<const DOWNWARD: bool>(
    system: &mut System,
    count: u32,
    low: u32,
    high: u32,
    value: u16,
) {
    // With no call in its midst, this case need not save any of the host's registers.
    if system.is_ready_for_word(count, low) {
        system.write_slow_word::<DOWNWARD>(count, low, value);
    } else {
        write_word_unprepared::<DOWNWARD>(system, count, low, high, value);
    }
}

#[inline(never)]
fn write_word_unprepared<const DOWNWARD: bool>(
    system: &mut System,
    count: u32,
    low: u32,
    high: u32,
    value: u16,
) {
    if system.prepare_for_word(count, low) {
        system.write_slow_word::<DOWNWARD>(count, low, value);
    } else {
        let (first, second, values) =
            if DOWNWARD { (high, low, value.swap_bytes()) } else { (low, high, value) };
        write_two_bytes(system, count, first, second, values);
    }
}

#[inline(never)]
fn write_two_bytes(system: &mut System, count: u32, first: u32, second: u32, values: u16) {
    if system.write_at_other_pace(count, [first, second], values.to_le_bytes()) {
        return;
    }
    let mut bus = CountingBus::at(system, system.burst.latest, count);
    bus.write(first, values as u8, Access::Data);
    bus.write(second, (values >> 8) as u8, Access::Data);
    system.burst.count = bus.count;
}
