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

use super::nibbles::TOP_BIT;
use super::opcodes::*;
use crate::clock::{Clock, Pace, Phase, Turn};
use crate::system::System;
use crate::time::Ticks;

const KEYBOARD: u8 = 0x00;
const BLANKING: u8 = 0x19;
const DISK_STATUS: u8 = 0xEE;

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

    /// Makes the cycles of its turns, from one read up to the first that ends at `time` or later.
    fn go_round(self, clock: &mut Clock, pace: Pace, time: Ticks) {
        let (turn, mut phase) = (Turn::new(pace, self.cycles), Phase::of(clock.now));
        while clock.now < time {
            if let Some(turn) = turn {
                turn.make(clock, &mut phase);
            } else {
                clock.advance(pace, self.cycles.into());
                clock.cycle(Pace::Slow);
            }
        }
    }
}

impl System {
    /// Call after a burst's instruction has read `value` from the soft switch at `address`.
    /// Returns what that instruction reads in the last turn that the burst has time for.
    #[inline(always)]
    pub(super) fn finish_polling(&mut self, address: u32, value: u8) -> u8 {
        match self.polling_loop(address) {
            Some(polling) if polling.goes_on_after(value) => self.poll(address, value, polling),
            _ => value,
        }
    }

    #[inline(never)]
    fn poll(&mut self, address: u32, mut value: u8, polling: PollingLoop) -> u8 {
        let pace = self.burst.terms.pace;
        let longest = pace.longest_turn(polling.cycles);
        while polling.goes_on_after(value) && self.now() + longest < self.burst_limit() {
            let steady_until = self.steady_until(address, polling.mask).min(self.burst_limit());
            let clock = &mut self.chips.clock;
            if clock.now + 2 * longest < steady_until {
                polling.go_round(clock, pace, steady_until - 2 * longest);
            }
            clock.advance(pace, polling.cycles.into());
            value = self.read_cycle(address, Access::Data);
        }
        self.grant(self.burst.count);
        value
    }

    /// Reads before this time can be left out, as long as one more follows them.
    fn steady_until(&self, address: u32, mask: u8) -> Ticks {
        match address as u8 {
            // A key's arrival and both edges of blanking are events.
            KEYBOARD | BLANKING if mask == TOP_BIT => self.next_event,
            DISK_STATUS if self.only_the_iwm_hears() => self.chips.drives.iwm.steady_until(mask),
            _ => 0,
        }
    }

    /// Each access would lengthen an accelerator's pause.
    #[inline(always)]
    pub(super) fn only_the_iwm_hears(&self) -> bool {
        !self.memory.switches().slot_has_card(6) && self.chips.speed.zip.is_none()
    }

    #[inline(always)]
    fn polling_loop(&self, address: u32) -> Option<PollingLoop> {
        let length = self.load_length(address)?;
        let [opcode] = self.memory.load(self.burst.latest);
        let (length, mask, branch) = match self.memory.load(self.burst.latest + u32::from(length)) {
            [branch @ (BPL | BMI), _, _] => (length, TOP_BIT, branch),
            [AND_NUMBER, mask, branch @ (BNE | BEQ)]
                if matches!(opcode, LDA_ABSOLUTE | LDA_LONG | LDA_INDEXED) =>
            {
                (length + 2, mask, branch)
            }
            _ => return None,
        };
        let (cycles, waits_while_set) = (TAKEN_BRANCH_CYCLES + length, matches!(branch, BMI | BNE));
        self.closes_loop(length, branch).then_some(PollingLoop { cycles, mask, waits_while_set })
    }

    /// The length of the latest instruction, if it is a load from `address` that has a cycle for each byte.
    #[inline(always)]
    pub(super) fn load_length(&self, address: u32) -> Option<u8> {
        match self.memory.load(self.burst.latest) {
            [LDA_ABSOLUTE | LDX_ABSOLUTE | LDY_ABSOLUTE | BIT_ABSOLUTE, _, _] => Some(3),
            [LDA_LONG, _, _] => Some(4),
            [LDA_INDEXED, _, page]
                if self.burst.mode.widths().has_short_index() && page == (address >> 8) as u8 =>
            {
                Some(3)
            }
            _ => None,
        }
    }

    /// Whether `branch` lies `length` bytes after the latest instruction, and leads back to it.
    #[inline(always)]
    pub(super) fn closes_loop(&self, length: u8, branch: u8) -> bool {
        let (start, place) = (self.burst.latest, self.burst.latest + u32::from(length));
        // Within one page, the branch cannot take an extra cycle.
        self.memory.load(place) == [branch, (length + BRANCH_LENGTH).wrapping_neg()]
            && (start as u8).checked_add(length + BRANCH_LENGTH).is_some()
            && self.burst.window.holds(place as usize)
    }
}
