//! How far instructions can be fetched without looking at the page table again.

use super::map::region_of;
use super::page::{MEGA_II, Page, RAM, ROM, TRAPPED};
use super::switches::Direction::Read;
use super::{Memory, SlowTarget};

/// An instruction may have this many bytes after its opcode.
const LONGEST_OPERAND: u32 = 3;

/// Addresses at which no trap is set, and an instruction's four bytes lie together in one kind of memory.
/// An instruction's physical address is called its place.
#[derive(Clone, Copy, Default)]
pub(crate) struct CodeWindow {
    first: u32,
    length: u32,
    /// What to add to a place to get the processor's address.
    offset: u32,
    /// [`RAM`], [`ROM`] or [`MEGA_II`].
    pub kind: u32,
}

impl CodeWindow {
    #[inline(always)]
    pub fn contains(&self, address: u32) -> bool {
        self.holds(self.place_of(address))
    }

    #[inline(always)]
    pub fn holds(&self, place: usize) -> bool {
        (place as u32).wrapping_sub(self.first) < self.length
    }

    /// How many of its places follow `place`.
    #[inline(always)]
    pub fn room_after(&self, place: usize) -> u32 {
        (self.first + self.length).saturating_sub(place as u32 + 1)
    }

    #[inline(always)]
    pub fn without_last(self, count: u32) -> Self {
        Self { length: self.length - count, ..self }
    }

    #[inline(always)]
    pub fn place_of(&self, address: u32) -> usize {
        address.wrapping_sub(self.offset) as usize
    }

    #[inline(always)]
    pub fn address_of(&self, place: usize) -> u32 {
        (place as u32).wrapping_add(self.offset)
    }
}

impl Memory {
    /// The window around `address`, if it is in one. It holds until the switches or marks change.
    /// `tool_set` is the low byte of X.
    #[inline(always)]
    pub fn code_window(&mut self, address: u32, tool_set: u8) -> Option<CodeWindow> {
        let bank = usize::from((address >> 16) as u8);
        if !self.windows[bank].contains(address) {
            if self.marks.dispatchers.addresses.contains(&address)
                && tool_set != self.marks.dispatchers.tool_set
            {
                return self.window_through_dispatcher(address);
            }
            self.windows[bank] = self.find_code_window(address)?;
        }
        Some(self.windows[bank])
    }

    /// An empty window, which a burst leaves after one instruction.
    #[inline(always)]
    fn window_through_dispatcher(&self, address: u32) -> Option<CodeWindow> {
        let is_plain = self.page(address, Read) == Page::of(ROM).with(TRAPPED, true);
        is_plain.then_some(CodeWindow { first: address, length: 0, offset: 0, kind: ROM })
    }

    #[inline(never)]
    fn find_code_window(&self, address: u32) -> Option<CodeWindow> {
        let (bank, page) = (address & 0xFF_0000, self.page(address, Read));
        let is_steered = page.has(MEGA_II) || address >> 16 < self.shadowed_banks().into();
        let (first_page, last_page) =
            if is_steered { region_of((address >> 8) as u8) } else { (0x00, 0xFF) };
        let (mut first, last) =
            (bank | u32::from(first_page) << 8, bank | u32::from(last_page) << 8 | 0xFF);
        let page = match page.has(MEGA_II) {
            true => self.slow_code_page(first, last)?,
            false => page.has(RAM | ROM).then(|| page.only(RAM | ROM))?,
        };
        let mut end = last + 1 - LONGEST_OPERAND;
        if self.trapped_banks[bank as usize >> 16] {
            for trap in &self.marks.execute {
                first = if *trap.end() < address { first.max(trap.end() + 1) } else { first };
                end = if *trap.end() >= address { end.min(*trap.start()) } else { end };
            }
        }
        let place = page.physical(first);
        (address < end).then(|| CodeWindow {
            first: place,
            length: end - first,
            offset: first.wrapping_sub(place),
            kind: page.flags(),
        })
    }

    /// `None` for I/O, and for memory that the linear map has interleaved.
    fn slow_code_page(&self, first: u32, last: u32) -> Option<Page> {
        match (self.decode_slow(first, Read), self.decode_slow(last, Read)) {
            (SlowTarget::Memory(start), SlowTarget::Memory(end))
                if start + (last - first) == end =>
            {
                Some(Page::moved(MEGA_II, first, start))
            }
            _ => None,
        }
    }
}
