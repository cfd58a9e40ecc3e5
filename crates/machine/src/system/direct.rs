//! Memory as the processor sees it, reached without a bus cycle: no time passes and no switch moves.

use std::ops::Range;

use super::System;
use crate::cards::DirectMemory;
use crate::memory::page::{IO, MEGA_II, PRISTINE, RAM, ROM, SHADOWED};
use crate::memory::switches::Direction::{Read, Write};
use crate::memory::{ADDRESS_MASK, SlowTarget};

impl System {
    #[inline]
    pub fn peek(&self, address: u32) -> u8 {
        let address = address & ADDRESS_MASK;
        match self.locate(address) {
            Some(physical) => self.memory.byte(physical),
            None => self.peek_beyond_memory(address),
        }
    }

    /// `N` bytes, at most four, from consecutive addresses.
    #[inline]
    pub fn peek_bytes<const N: usize>(&self, address: u32) -> [u8; N] {
        match self.locate_row(address, N) {
            Some(first) => self.memory.load(first),
            None => std::array::from_fn(|index| self.peek(address.wrapping_add(index as u32))),
        }
    }

    /// Fills `bytes` from consecutive addresses.
    pub fn peek_into(&self, address: u32, bytes: &mut [u8]) {
        for (start, part) in pieces(address, bytes.len()) {
            match self.locate_row(start, part.len()) {
                Some(first) => self.memory.load_into(first, &mut bytes[part]),
                None => {
                    (start..).zip(&mut bytes[part]).for_each(|(at, byte)| *byte = self.peek(at))
                }
            }
        }
    }

    /// [`poke`](Self::poke) for consecutive addresses.
    pub fn poke_from(&mut self, address: u32, bytes: &[u8]) {
        for (start, part) in pieces(address, bytes.len()) {
            let page = self.memory.page(start, Write);
            if page.has(RAM) && !page.has(SHADOWED | PRISTINE) {
                self.memory.store_from(page.physical(start), &bytes[part]);
            } else {
                (start..).zip(&bytes[part]).for_each(|(at, &byte)| self.poke(at, byte));
            }
        }
    }

    /// Where a page's worth of bytes or fewer start, if they lie in a row in physical memory too.
    #[inline(always)]
    fn locate_row(&self, address: u32, length: usize) -> Option<u32> {
        let distance = length as u32 - 1;
        let first = self.locate(address & ADDRESS_MASK)?;
        (self.locate(address.wrapping_add(distance) & ADDRESS_MASK)? == first + distance)
            .then_some(first)
    }

    #[inline(always)]
    fn locate(&self, address: u32) -> Option<u32> {
        let page = self.memory.page(address, Read);
        if page.has(RAM | ROM) {
            return Some(page.physical(address));
        }
        match self.memory.decode_slow(address, Read) {
            SlowTarget::Memory(physical) if page.has(MEGA_II) => Some(physical),
            _ => None,
        }
    }

    #[cold]
    fn peek_beyond_memory(&self, address: u32) -> u8 {
        if !self.memory.page(address, Read).has(IO | MEGA_II) {
            self.memory.empty_value(address)
        } else if address & 0x0F00 == 0 {
            self.peek_register(address as u8, self.now())
        } else {
            self.peek_slot_memory(address, self.now())
        }
    }

    /// Writes to RAM, with shadowing. Anything else ignores it.
    #[inline]
    pub fn poke(&mut self, address: u32, value: u8) {
        let address = address & ADDRESS_MASK;
        let page = self.memory.page(address, Write);
        if page.has(SHADOWED) {
            self.store_in_slow_ram(page, address, value, self.now());
        } else if page.has(RAM) {
            self.store_fast(page, address, value);
        } else if page.has(MEGA_II)
            && let SlowTarget::Memory(physical) = self.memory.decode_slow(address, Write)
        {
            self.store_slow(physical, value, self.now());
        }
    }
}

/// Cuts `length` bytes at the ends of pages. Gives each piece's address and its place among them.
#[inline(always)]
fn pieces(address: u32, length: usize) -> impl Iterator<Item = (u32, Range<usize>)> {
    let mut done = 0;
    std::iter::from_fn(move || {
        let start = address.wrapping_add(done as u32) & ADDRESS_MASK;
        let part = done..length.min(done + 0x100 - usize::from(start as u8));
        done = part.end;
        (!part.is_empty()).then_some((start, part))
    })
}

impl DirectMemory for System {
    fn peek(&self, address: u32) -> u8 {
        self.peek(address)
    }

    fn poke(&mut self, address: u32, value: u8) {
        self.poke(address, value);
    }

    fn poke_from(&mut self, address: u32, bytes: &[u8]) {
        self.poke_from(address, bytes);
    }
}
