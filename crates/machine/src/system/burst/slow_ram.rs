//! A burst's accesses to slow or shadowed RAM that involve no chip. Graphics code makes them by the
//! hundred thousand, and the toolbox keeps its variables there.
//!
//! Each function takes the burst's count. Where it declines, it has made no cycle.

use crate::memory::SLOW_RAM;
use crate::memory::page::{MEGA_II, Page, SHADOWED, WATCHED};
use crate::memory::switches::Direction::{Read, Write};
use crate::system::System;
use crate::time::{Ticks, slow_cycle_start, slow_cycles};

/// The page that was last written to, decoded. It holds until a cycle is next decoded in full.
#[derive(Clone, Copy, Default)]
pub(super) struct WrittenPage {
    /// Its first address, and how many words start in it: none if no page is known.
    start: u32,
    words: u32,
    entry: Page,
    /// Where its first two bytes are in physical memory.
    starts: [u32; 2],
    /// Whether its even and odd bytes lie apart.
    is_interleaved: bool,
    is_shown: bool,
    out_of_sight_until: Ticks,
}

impl WrittenPage {
    #[inline(always)]
    pub fn forget(&mut self) {
        self.words = 0;
    }

    #[inline(always)]
    fn holds_word(&self, low: u32) -> bool {
        low.wrapping_sub(self.start) < self.words
    }

    /// Where the word at `offset` has its two bytes.
    #[inline(always)]
    fn locate(&self, offset: u32) -> [u32; 2] {
        let [even, odd] = self.starts;
        match (self.is_interleaved, offset % 2) {
            (false, _) => [even + offset, odd + offset],
            (true, 0) => [even + offset / 2, odd + offset / 2],
            (true, _) => [odd + offset / 2, even + offset / 2 + 1],
        }
    }
}

/// Whether `address` is in an unwatched page of one of these kinds, below the I/O space.
#[inline(always)]
pub(super) fn is_plain(page: Page, kinds: u32, address: u32) -> bool {
    page.has(kinds) && !page.has(WATCHED) && (address as u16) < 0xC000
}

impl System {
    #[inline(always)]
    pub(super) fn has_time_for_slow_word(&self, count: u32) -> bool {
        count + self.burst.terms.slow_word_cost < self.burst.budget
    }

    /// Makes one or two slow cycles that there is time for.
    #[inline(always)]
    pub(super) fn slow_cycles(&mut self, count: u32, slow: u8) {
        let burst = &mut self.burst;
        burst.count = count + burst.terms.slow_word_cost;
        burst.tally.slow_cycles(count, slow, burst.count, &mut self.chips.clock, burst.terms.pace);
    }

    /// Reads a byte, or the two of a word.
    #[inline(always)]
    pub(super) fn read_slow_ram<const N: usize>(
        &mut self,
        count: u32,
        at: [u32; N],
    ) -> Option<[u8; N]> {
        let (first, last) = (at[0], at[N - 1]);
        let is_plain = is_plain(self.memory.page(first, Read), MEGA_II, first);
        if !(is_plain && (first ^ last) <= 0xFF && self.has_time_for_slow_word(count)) {
            return None;
        }
        self.slow_cycles(count, N as u8);
        let physical = self.memory.decode_slow_word(first, last, Read);
        Some(std::array::from_fn(|index| self.memory.byte(physical[index])))
    }

    /// Whether a word can be written at `low` with nothing but a few sums.
    #[inline(always)]
    pub(super) fn is_ready_for_word(&self, count: u32, low: u32) -> bool {
        self.has_time_for_slow_word(count)
            && self.burst.written_page.holds_word(low)
            && self.burst.tally.is_short(count)
    }

    /// Returns whether [`write_slow_word`](Self::write_slow_word) can write at `low`.
    #[inline(always)]
    pub(super) fn prepare_for_word(&mut self, count: u32, low: u32) -> bool {
        self.has_time_for_slow_word(count)
            && (self.burst.written_page.holds_word(low) || self.turn_to_page(low))
    }

    #[inline(always)]
    pub(super) fn write_slow_word<const DOWNWARD: bool>(
        &mut self,
        count: u32,
        low: u32,
        value: u16,
    ) {
        let (entry, values) = (self.burst.written_page.entry, value.to_le_bytes());
        self.slow_cycles(count, 2);
        if entry.has(SHADOWED) {
            self.memory.store(entry.physical(low), values);
        }
        let page = &self.burst.written_page;
        let at = page.locate(low & 0xFF);
        if self.now() > page.out_of_sight_until {
            let order = if DOWNWARD { [1, 0] } else { [0, 1] };
            let (at, values) = (order.map(|byte| at[byte]), order.map(|byte| values[byte]));
            return self.write_near_the_beam(at, values);
        }
        if self.screen.has_drawn_since_change()
            && page.is_shown
            && at.map(|at| self.memory.byte(at)) != values
        {
            self.screen.note_change();
        }
        self.memory.store(at[0], [values[0]]);
        self.memory.store(at[1], [values[1]]);
    }

    #[inline(always)]
    fn turn_to_page(&mut self, low: u32) -> bool {
        let (entry, start) = (self.memory.page(low, Write), low & !0xFF);
        if !is_plain(entry, SHADOWED | MEGA_II, low) || low as u8 == 0xFF {
            return false;
        }
        let [even, odd] = self.memory.decode_slow_word(start, start + 1, Write);
        let address = (even - SLOW_RAM) as usize;
        self.burst.written_page = WrittenPage {
            start,
            words: 0xFF,
            entry,
            starts: [even, odd],
            is_interleaved: odd != even + 1,
            is_shown: self.chips.video.may_show(address),
            out_of_sight_until: self.chips.video.out_of_sight_until(address),
        };
        true
    }

    #[inline(never)]
    fn write_near_the_beam(&mut self, at: [u32; 2], values: [u8; 2]) {
        let (first_end, second_end) = (slow_cycle_start(slow_cycles(self.now()) - 1), self.now());
        self.store_slow(at[0], values[0], first_end - 1);
        // A control byte may just have brought an interrupt forward.
        self.catch_up(first_end);
        self.chips.irq_sampled = self.irq;
        self.store_slow(at[1], values[1], second_end - 1);
        self.grant(self.burst.count);
    }
}
