//! A burst's cycles that are decoded in full, and the choice between those and the shortcuts.
//!
//! Each function takes the burst's count, and leaves the new one in the burst.

use cortland_cpu::Access;

use super::slow_ram::is_plain;
use crate::memory::page::{IO, MEGA_II, SHADOWED, WATCHED};
use crate::memory::switches::Direction::{self, Read, Write};
use crate::system::System;
use crate::system::io::is_fast;
use crate::time::Ticks;

impl System {
    /// A read of one byte of data, which may be what a polling loop waits for.
    #[cold]
    pub(super) fn read_data_slowly(&mut self, count: u32, address: u32) -> u8 {
        if !self.is_slow_switch(count, address, Read) {
            self.read_byte_slowly(count, address, Access::Data)
        } else if self.is_reading_disk(address) {
            self.read_disk(count, address)
        } else {
            self.read_switch(count, address)
        }
    }

    /// Whether `address` is an unwatched soft switch that takes a slow cycle, and there is time for one.
    #[inline(always)]
    fn is_slow_switch(&self, count: u32, address: u32, direction: Direction) -> bool {
        let page = || self.memory.page(address, direction);
        address & 0xFF00 == 0xC000
            && page().has(IO | MEGA_II)
            && !page().has(WATCHED)
            && !is_fast(address as u8, direction)
            && self.has_time_for_slow_word(count)
    }

    /// Makes a slow cycle that there is time for, and that a chip may hear of. Most leave the budget as it was.
    #[inline(always)]
    fn slow_access<T>(&mut self, count: u32, access: impl FnOnce(&mut Self, Ticks) -> T) -> T {
        self.chips.irq_sampled = self.irq;
        self.slow_cycles(count, 1);
        let before = (self.now(), self.burst_limit());
        let result = access(self, before.0 - 1);
        self.burst.written_page.forget();
        if (self.now(), self.burst_limit()) != before {
            self.grant(self.burst.count);
        }
        result
    }

    #[inline(never)]
    pub(super) fn read_switch(&mut self, count: u32, address: u32) -> u8 {
        let value = self.slow_access(count, |system, now| system.read_register(address as u8, now));
        self.finish_polling(address, value)
    }

    #[cold]
    #[inline(never)]
    pub(super) fn read_byte_slowly(&mut self, count: u32, address: u32, access: Access) -> u8 {
        match self.read_slow_ram::<1>(count, [address]) {
            Some([value]) => value,
            None => self.read_other_byte(count, address, access),
        }
    }

    #[inline(never)]
    fn read_other_byte(&mut self, count: u32, address: u32, access: Access) -> u8 {
        match self.read_at_other_pace(count, [address]) {
            Some([value]) => value,
            None => self.read_in_full(count, address, access),
        }
    }

    #[cold]
    #[inline(never)]
    pub(super) fn read_in_full(&mut self, count: u32, address: u32, access: Access) -> u8 {
        self.in_full(count, |system| system.read_cycle(address, access))
    }

    #[cold]
    #[inline(never)]
    pub(super) fn write_byte_slowly(
        &mut self,
        count: u32,
        address: u32,
        value: u8,
        access: Access,
    ) {
        let page = self.memory.page(address, Write);
        if self.is_slow_switch(count, address, Write) {
            self.slow_access(count, |system, now| system.write_register(address as u8, value, now));
        } else if is_plain(page, SHADOWED | MEGA_II, address) && self.has_time_for_slow_word(count)
        {
            self.slow_access(count, |system, now| {
                system.store_in_slow_ram(page, address, value, now)
            });
        } else if !self.write_at_other_pace(count, [address], [value]) {
            self.write_in_full(count, address, value, access);
        }
    }

    #[inline(never)]
    fn write_in_full(&mut self, count: u32, address: u32, value: u8, access: Access) {
        self.in_full(count, |system| system.write_cycle(address, value, access));
    }

    #[inline(always)]
    fn in_full<T>(&mut self, count: u32, cycles: impl FnOnce(&mut Self) -> T) -> T {
        self.settle(count);
        let result = cycles(self);
        self.grant(count);
        result
    }
}
