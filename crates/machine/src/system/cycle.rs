//! One bus cycle, decoded and timed in full. This is the definition that bursts must agree with.

use cortland_cpu::{Access, Bus};

use super::System;
use crate::BusCycle;
use crate::clock::Pace;
use crate::memory::page::{IO, MEGA_II, PRISTINE, Page, RAM, ROM, SHADOWED, WATCHED};
use crate::memory::switches::Direction::{Read, Write};
use crate::memory::switches::INHIBIT_IOLC;
use crate::memory::{Marks, SLOW_RAM, SlowTarget};
use crate::time::Ticks;
use crate::zip::Timed;

impl Bus for System {
    #[inline(never)]
    fn read(&mut self, address: u32, access: Access) -> u8 {
        self.read_cycle(address, access)
    }

    #[inline(never)]
    fn write(&mut self, address: u32, value: u8, access: Access) {
        self.write_cycle(address, value, access);
    }

    #[inline(always)]
    fn irq(&self) -> bool {
        self.chips.irq_sampled
    }
}

impl System {
    #[inline(always)]
    pub(super) fn read_cycle(&mut self, address: u32, access: Access) -> u8 {
        self.begin_cycle();
        let mut page = self.memory.page(address, Read);
        if access == Access::Vector {
            page = self.pull_vector(address, page);
        }
        let value = if page.has(RAM | ROM) {
            self.fast_cycle(page);
            self.memory.byte(page.physical(address))
        } else if page.has(IO) {
            self.read_io(address)
        } else if page.has(MEGA_II) {
            self.read_mega_ii(address)
        } else {
            self.fast_cycle(page);
            self.memory.empty_value(address)
        };
        if page.has(WATCHED) || self.logging {
            self.observe(BusCycle { address, value, access, write: false });
        }
        value
    }

    #[inline(always)]
    pub(super) fn write_cycle(&mut self, address: u32, value: u8, access: Access) {
        self.begin_cycle();
        let page = self.memory.page(address, Write);
        if page.has(SHADOWED) {
            let now = self.slow_cycle();
            self.store_in_slow_ram(page, address, value, now);
        } else if page.has(RAM) {
            self.fast_cycle(page);
            self.store_fast(page, address, value);
        } else if page.has(IO) {
            self.write_io(address, value);
        } else if page.has(MEGA_II) {
            self.write_mega_ii(address, value);
        } else {
            self.fast_cycle(page);
        }
        if page.has(WATCHED) || self.logging {
            self.observe(BusCycle { address, value, access, write: true });
        }
    }

    /// A cycle that stays on the FPI's side.
    #[inline(always)]
    pub(super) fn fast_cycle(&mut self, page: Page) {
        let speed = &self.chips.speed;
        self.chips.clock.cycle(if page.has(RAM) { speed.ram_pace } else { speed.rom_pace });
    }

    /// A cycle on the Mega II's side. Returns its last tick, when the data moves.
    #[inline(always)]
    pub(super) fn slow_cycle(&mut self) -> Ticks {
        self.chips.clock.cycle(Pace::Slow);
        let now = self.now() - 1;
        self.catch_up(now);
        now
    }

    #[inline(always)]
    fn read_mega_ii(&mut self, address: u32) -> u8 {
        let SlowTarget::Memory(physical) = self.memory.decode_slow(address, Read) else {
            return self.read_io(address);
        };
        self.slow_cycle();
        self.memory.byte(physical)
    }

    #[inline(always)]
    fn write_mega_ii(&mut self, address: u32, value: u8) {
        match self.memory.decode_slow(address, Write) {
            SlowTarget::Io => self.write_io(address, value),
            SlowTarget::WriteProtected => drop(self.slow_cycle()),
            SlowTarget::Memory(physical) => {
                let now = self.slow_cycle();
                self.store_slow(physical, value, now);
            }
        }
    }

    #[inline(always)]
    pub(super) fn store_fast(&mut self, page: Page, address: u32, value: u8) {
        if page.has(PRISTINE) {
            self.memory.note_write(address);
        }
        self.memory.store(page.physical(address), [value]);
    }

    /// For a shadowed page, or one of the Mega II's own below the I/O space.
    #[inline(always)]
    pub(super) fn store_in_slow_ram(&mut self, page: Page, address: u32, value: u8, now: Ticks) {
        if page.has(SHADOWED) {
            self.memory.store(page.physical(address), [value]);
        }
        self.store_slow(self.memory.decode_slow_ram(address, Write), value, now);
    }

    #[inline(always)]
    pub(super) fn store_slow(&mut self, physical: u32, value: u8, now: Ticks) {
        if self.memory.byte(physical) == value {
            return;
        }
        let (address, ram) = ((physical - SLOW_RAM) as usize, self.memory.slow_ram());
        if self.chips.video.before_write(address, value, now, ram, &mut self.screen) {
            self.reschedule();
        }
        self.memory.store(physical, [value]);
    }

    /// Vectors come from ROM whatever the language card says, unless it is switched out altogether.
    #[cold]
    fn pull_vector(&mut self, address: u32, page: Page) -> Page {
        self.vector_pulled = Some(address as u16 & !1);
        self.notice_timed(Timed::Interrupt, self.now());
        self.burst.end();
        if self.memory.switches().on(INHIBIT_IOLC) {
            return page;
        }
        Page::moved(ROM, address, 0xFF_0000 | address).with(WATCHED, page.has(WATCHED))
    }

    #[cold]
    fn observe(&mut self, cycle: BusCycle) {
        if self.logging {
            return self.log.push(cycle);
        }
        if is_watched(&cycle, self.memory.marks()) {
            self.log.push(cycle);
            self.burst.end();
        }
    }
}

pub(super) fn is_watched(cycle: &BusCycle, marks: &Marks) -> bool {
    let ranges = if cycle.write { &marks.write } else { &marks.read };
    matches!(cycle.access, Access::Data | Access::Vector)
        && ranges.iter().any(|range| range.contains(&cycle.address))
}
