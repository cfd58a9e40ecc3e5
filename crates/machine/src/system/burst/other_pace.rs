//! A burst's accesses to fast memory whose pace is not the code's. Much of GS/OS lies in the Mega II's
//! RAM, and keeps its stack and direct page in fast RAM.
//!
//! Each function takes the burst's count and the addresses of a byte or a word. Where it declines, it has
//! done nothing.

use crate::clock::Pace;
use crate::memory::page::{PRISTINE, Page, RAM, ROM, SHADOWED, WATCHED};
use crate::memory::switches::Direction::{Read, Write};
use crate::system::System;

impl System {
    #[inline(always)]
    pub(super) fn read_at_other_pace<const N: usize>(
        &mut self,
        count: u32,
        at: [u32; N],
    ) -> Option<[u8; N]> {
        let page = self.memory.page(at[0], Read);
        let has_read =
            page.has(RAM | ROM) && !page.has(WATCHED) && self.fast_cycles(count, page, at);
        has_read.then(|| at.map(|address| self.memory.byte(page.physical(address))))
    }

    /// Returns whether it has written.
    #[inline(always)]
    pub(super) fn write_at_other_pace<const N: usize>(
        &mut self,
        count: u32,
        at: [u32; N],
        values: [u8; N],
    ) -> bool {
        let page = self.memory.page(at[0], Write);
        let is_plain = page.has(RAM) && !page.has(SHADOWED | WATCHED | PRISTINE);
        if !(is_plain && self.fast_cycles(count, page, at)) {
            return false;
        }
        for (address, value) in at.into_iter().zip(values) {
            self.memory.store(page.physical(address), [value]);
        }
        true
    }

    /// Makes the cycles, if they are in one page, at the machine's own speed, and there is time for them.
    #[inline(always)]
    fn fast_cycles<const N: usize>(&mut self, count: u32, page: Page, at: [u32; N]) -> bool {
        let is_simple = (at[0] ^ at[N - 1]) <= 0xFF && self.chips.speed.ram_pace == Pace::Ram;
        if !(is_simple && self.has_time_for_slow_word(count)) {
            return false;
        }
        self.settle(count);
        self.chips.clock.advance(if page.has(RAM) { Pace::Ram } else { Pace::Rom }, N as u64);
        let burst = &mut self.burst;
        burst.count = count + burst.terms.slow_word_cost;
        burst.tally.start(burst.count, &self.chips.clock, burst.terms.pace);
        true
    }
}
