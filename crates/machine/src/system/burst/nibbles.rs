//! A burst's reads of a floppy's data. A disk is read by millions of these, most of them in vain.

use cortland_cpu::Cpu;

use super::mark_search::MarkSearch;
use super::opcodes::{BPL, BRANCH_LENGTH, TAKEN_BRANCH_CYCLES};
use crate::clock::{Clock, LONGEST_SLOW_CYCLE, Phase, Turn};
use crate::drives::Iwm;
use crate::system::{Chips, System};
use crate::time::Ticks;

pub(super) const TOP_BIT: u8 = 0x80;
const DATA_REGISTER: u8 = 0xEC;
/// More than the time from one nibble's read to the first poll for the next, in a [`MarkSearch`].
const LONGEST_TURN: Ticks = 16 * LONGEST_SLOW_CYCLE;

/// The IWM and the clock, just after a slow cycle.
pub(super) struct Head<'a> {
    iwm: &'a mut Iwm,
    clock: Clock,
    phase: Phase,
    /// No turn starts at this time or later.
    last_start: Ticks,
}

impl Head<'_> {
    #[inline(always)]
    pub fn has_time(&self) -> bool {
        self.clock.now < self.last_start
    }

    #[inline(always)]
    pub fn turn(&mut self, turn: Turn) {
        turn.make(&mut self.clock, &mut self.phase);
    }

    /// Call after a poll's cycle. Polls on until one is worth making, and returns what it reads.
    #[inline(always)]
    pub fn wait_for_nibble(&mut self, between_polls: Turn) -> u8 {
        let due = self.iwm.next_nibble(self.clock.now - 1).min(self.last_start);
        while self.clock.now <= due {
            self.turn(between_polls);
        }
        self.iwm.read_nibble(self.clock.now - 1)
    }
}

impl System {
    /// Whether a read of this soft switch takes a floppy's data, and does nothing else.
    #[inline(always)]
    pub(super) fn is_reading_disk(&self, address: u32) -> bool {
        address as u8 == DATA_REGISTER
            && self.only_the_iwm_hears()
            && self.chips.drives.iwm.is_reading()
    }

    /// Such a read, and the rest of a loop that waits for a nibble.
    #[inline(never)]
    pub(super) fn read_disk(&mut self, count: u32, address: u32) -> u8 {
        let length = self.load_length(address).filter(|&length| self.closes_loop(length, BPL));
        let turn = length
            .and_then(|length| Turn::new(self.burst.terms.pace, TAKEN_BRANCH_CYCLES + length));
        let (Some(length), Some(between_polls)) = (length, turn) else {
            return self.read_switch(count, address);
        };
        let (last_start, burst) =
            (self.burst_limit().saturating_sub(LONGEST_TURN), &mut self.burst);
        let code = self.memory.load(burst.latest + u32::from(length + BRANCH_LENGTH));
        if MarkSearch::may_end_with(code) {
            (burst.may_be_searching, burst.limit) = (true, 0);
        }
        let (Chips { clock, drives, .. }, pace) = (&mut self.chips, burst.terms.pace);
        let mut later = *clock;
        let phase = burst.tally.pass(count, 1, &mut later, pace);
        let mut head = Head { iwm: &mut drives.iwm, clock: later, phase, last_start };
        let nibble = head.wait_for_nibble(between_polls);
        burst.count = burst.tally.start_after(head.clock.now - clock.now, head.phase, pace);
        *clock = head.clock;
        nibble
    }

    /// Call just after an instruction has read a nibble.
    #[inline(never)]
    pub(super) fn search_for_mark(&mut self, cpu: &mut Cpu) {
        let mut registers = cpu.registers();
        let Some(search) = MarkSearch::around(&self.burst, &self.memory, &registers) else {
            return;
        };
        self.close_count();
        let last_start = self.burst_limit().saturating_sub(LONGEST_TURN);
        let Chips { clock, drives, .. } = &mut self.chips;
        let phase = Phase::of(clock.now);
        let mut head = Head { iwm: &mut drives.iwm, clock: *clock, phase, last_start };
        search.run(&mut head, &mut registers);
        *clock = head.clock;
        cpu.set_registers(registers);
        self.grant(0);
    }
}
