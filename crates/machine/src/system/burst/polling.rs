//! Loops that do nothing but read one soft switch until some of its bits change:
//!
//! ```text
//! wait:   lda $C0EC        wait:   lda $C0EE
//!         bpl wait                 and #$20
//!                                  bne wait
//! ```
//!
//! Each turn leaves no trace in the processor but the last value read. So the bus can go round such
//! a loop by itself, with every cycle timed as usual, and hand the processor only that last value.

use cortland_cpu::Access;

use crate::clock::Phase;
use crate::memory::page::WATCHED;
use crate::memory::switches::Direction::Read;
use crate::system::System;
use crate::time::Ticks;

const KEYBOARD: u8 = 0x00;
const BLANKING: u8 = 0x19;
const DISK_DATA: u8 = 0xEC;
const DISK_STATUS: u8 = 0xEE;

const BPL: u8 = 0x10;
const BMI: u8 = 0x30;
const BNE: u8 = 0xD0;
const BEQ: u8 = 0xF0;
const AND: u8 = 0x29;
const TOP_BIT: u8 = 0x80;
const TAKEN_BRANCH_CYCLES: u8 = 3;

#[derive(Clone, Copy)]
struct PollingLoop {
    /// The cycles between two reads, all of them at the instructions' own addresses.
    cycles: u8,
    /// The bits that it looks at, and whether it goes on while any is set or while none is.
    mask: u8,
    waits_while_set: bool,
}

impl PollingLoop {
    #[inline(always)]
    fn goes_on_after(self, value: u8) -> bool {
        (value & self.mask != 0) == self.waits_while_set
    }
}

impl System {
    /// Call after a burst's instruction has read `value` from the soft switch at `address`.
    /// Returns what that instruction reads in the last turn that the burst has time for.
    #[inline(always)]
    pub(super) fn finish_polling(&mut self, address: u32, mut value: u8) -> u8 {
        let Some(polling) = self.polling_loop(address) else { return value };
        let pace = self.burst.terms.pace;
        let turn = pace.longest_turn(polling.cycles);
        while polling.goes_on_after(value) && self.now() + turn < self.burst_limit() {
            let steady_until = self.steady_until(address, polling.mask).min(self.burst_limit());
            let clock = &mut self.chips.clock;
            if clock.now + 2 * turn < steady_until {
                let mut phase = Phase::of(clock.now);
                clock.poll_until(steady_until - 2 * turn - 1, pace, polling.cycles, &mut phase);
            }
            clock.advance(pace, polling.cycles.into());
            value = self.read_cycle(address, Access::Data);
        }
        value
    }

    /// Reads before this time can be left out, as long as one more follows them.
    fn steady_until(&self, address: u32, mask: u8) -> Ticks {
        match address as u8 {
            // A key's arrival and both edges of blanking are events.
            KEYBOARD | BLANKING if mask == TOP_BIT => self.next_event,
            DISK_STATUS if self.only_the_iwm_hears(address) => {
                self.chips.drives.iwm.steady_until(mask)
            }
            _ => 0,
        }
    }

    /// Each access would lengthen an accelerator's pause.
    #[inline(always)]
    fn only_the_iwm_hears(&self, address: u32) -> bool {
        !self.memory.page(address, Read).has(WATCHED)
            && !self.memory.switches().slot_has_card(6)
            && self.chips.speed.zip.is_none()
    }

    /// Whether a read of this soft switch takes a floppy's data, and does nothing else.
    #[inline(always)]
    pub(super) fn is_reading_disk(&self, address: u32) -> bool {
        address as u8 == DISK_DATA
            && self.only_the_iwm_hears(address)
            && self.chips.drives.iwm.is_reading()
    }

    /// Such a read, and the rest of a loop that waits for a nibble. A floppy is read by millions of these.
    #[inline(never)]
    pub(super) fn read_disk(&mut self, count: u32, address: u32) -> u8 {
        let [end] = self.slow_cycles::<1>(count);
        if let Some(due) = self.chips.drives.iwm.next_nibble(end - 1)
            && let Some(PollingLoop { cycles, mask: TOP_BIT, waits_while_set: false }) =
                self.polling_loop(address)
        {
            let pace = self.burst.terms.pace;
            let time = due.min(self.burst_limit().saturating_sub(pace.longest_turn(cycles) + 1));
            self.burst.count = self.burst.tally.poll_until(time, cycles, &mut self.chips.clock, pace);
        }
        self.chips.drives.iwm.read_nibble(self.chips.clock.now - 1)
    }

    #[inline(always)]
    fn polling_loop(&self, address: u32) -> Option<PollingLoop> {
        let start = self.burst.latest;
        let [opcode, _, operand_page, _] = self.memory.load(start);
        let mut length: u8 = match opcode {
            // LDA, LDX, LDY and BIT absolute; LDA long; LDA absolute,X where it has no extra cycle.
            0xAD | 0xAE | 0xAC | 0x2C => 3,
            0xAF => 4,
            0xBD if self.burst.mode.widths().has_short_index()
                && operand_page == (address >> 8) as u8 =>
            {
                3
            }
            _ => return None,
        };
        let (mask, waits_while_set, offset) = match self.memory.load(start + u32::from(length)) {
            [branch @ (BPL | BMI), offset, _, _] => (TOP_BIT, branch == BMI, offset),
            [AND, mask, branch @ (BNE | BEQ), offset] if matches!(opcode, 0xAD | 0xAF | 0xBD) => {
                length += 2;
                (mask, branch == BNE, offset)
            }
            _ => return None,
        };
        // Within one page, the branch cannot take an extra cycle.
        let is_together = (start as u8).checked_add(length + 2).is_some()
            && self.burst.window.reaches(start as usize + usize::from(length));
        let is_loop = is_together && offset == (length + 2).wrapping_neg();
        let cycles = TAKEN_BRANCH_CYCLES + length;
        is_loop.then_some(PollingLoop { cycles, mask, waits_while_set })
    }
}
