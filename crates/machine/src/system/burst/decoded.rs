//! A burst's cycles that are decoded in full, and the choice between those and the shortcuts.
//!
//! Each function takes the burst's count, and leaves the new one in the burst.

use cortland_cpu::Access;

use crate::memory::page::{IO, MEGA_II};
use crate::memory::switches::Direction::Read;
use crate::system::System;

impl System {
    /// A read of one byte of data, which may be what a polling loop waits for.
    #[cold]
    pub(super) fn read_data_slowly(&mut self, count: u32, address: u32) -> u8 {
        if address & 0xFF00 != 0xC000 || !self.memory.page(address, Read).has(IO | MEGA_II) {
            self.read_byte_slowly(count, address, Access::Data)
        } else if self.is_reading_disk(address) && self.has_time_for_slow_word(count) {
            self.read_disk(count, address)
        } else {
            self.read_switch(count, address)
        }
    }

    #[inline(never)]
    pub(super) fn read_switch(&mut self, count: u32, address: u32) -> u8 {
        self.in_full(count, |system| {
            let value = system.read_cycle(address, Access::Data);
            system.finish_polling(address, value)
        })
    }

    #[cold]
    #[inline(never)]
    pub(super) fn read_byte_slowly(&mut self, count: u32, address: u32, access: Access) -> u8 {
        match self.read_slow_ram::<1>(count, [address]) {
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
    pub(super) fn write_in_full(&mut self, count: u32, address: u32, value: u8, access: Access) {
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
