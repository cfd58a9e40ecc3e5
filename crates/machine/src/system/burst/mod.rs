//! The fast path: a run of instructions in which nothing happens but plain memory cycles.
//!
//! While a program stays in one kind of memory, its cycles need only be counted. The clock is
//! brought up to date by arithmetic when the burst ends, or when an access needs the full decoding
//! of [`super::cycle`]. A burst stops short of the next event, so no interrupt can arise unseen.

mod block_move;
mod bus;
mod decoded;
#[cfg_attr(not(target_family = "wasm"), path = "dispatch_by_jumps.rs")]
#[cfg_attr(target_family = "wasm", path = "dispatch_by_loop.rs")]
mod dispatch;
mod instruction;
mod mark_search;
mod nibbles;
mod opcodes;
mod other_pace;
mod polling;
mod slow_ram;
mod spinning;
mod tally;
mod terms;

use std::mem::take;

use cortland_cpu::Cpu;

use super::{Speed, System};
use crate::memory::CodeWindow;
use crate::memory::page::ANY_FLAG;
use crate::time::Ticks;
use dispatch::Mode;
use slow_ram::WrittenPage;
use spinning::Patience;
use tally::Tally;
use terms::{AllTerms, Terms};

/// The cycles of the longest instruction.
const LONGEST_INSTRUCTION: u64 = 9;
/// The most cycles that [`dispatch`] runs before it returns. This bounds the stack of a build in which
/// each instruction calls the next.
const LONGEST_CHAIN: u32 = if cfg!(debug_assertions) { 256 } else { 2048 };
/// The same while the next known [stretch](super::stretches) is looked for.
const HOPEFUL_CHAIN: u32 = 40;

/// The burst in progress.
#[derive(Default)]
pub(super) struct Burst {
    terms: Terms,
    all_terms: AllTerms,
    mode: Mode,
    /// Where the code is now, and the place of the latest instruction there.
    window: CodeWindow,
    latest: u32,
    /// The part of the window in which the dispatch in progress can follow a jump.
    landing: CodeWindow,
    written_page: WrittenPage,
    deadline: Ticks,
    /// The count of cycles, while no instruction has it in a [`Position`](instruction::Position).
    count: u32,
    tally: Tally,
    /// The count after the latest cycle that was decoded in full.
    granted_at: u32,
    /// No instruction starts once the count is this high.
    budget: u32,
    /// The count at which the dispatch in progress is to return, whatever the budget becomes.
    chain_end: u32,
    /// The lower of those two.
    limit: u32,
    patience: Patience,
    /// The latest instruction has read a nibble, and the dispatch has returned for that.
    may_be_searching: bool,
}

impl Burst {
    /// Something that the terms rest on has changed. Every further cycle is decoded in full.
    #[inline(always)]
    pub fn end(&mut self) {
        (self.terms.read_barred, self.terms.write_barred, self.deadline) = (ANY_FLAG, ANY_FLAG, 0);
    }

    pub fn follow_speed(&mut self, speed: &Speed) {
        self.all_terms = AllTerms::at(speed);
        self.end();
    }

    #[inline(always)]
    fn has_time(&self) -> bool {
        self.count < self.budget
    }
}

impl System {
    /// Runs instructions that start before `deadline`. It may run none.
    #[inline]
    pub fn run_burst(&mut self, cpu: &mut Cpu, deadline: Ticks) {
        if !cpu.is_quiet(self.irq_possible()) || !self.move_window(cpu) {
            return;
        }
        self.burst.deadline = deadline;
        self.take_terms();
        while self.burst.has_time() {
            if self.burst.count < self.burst.patience.end() {
                self.run_in_window(cpu);
            } else {
                self.skip_spinning(cpu);
            }
            if self.burst.window.contains(cpu.program_address()) && !self.repertoire.is_hopeful() {
                continue;
            }
            if !(self.burst.has_time() && self.move_window(cpu)) {
                break;
            }
            if self.is_at_stretch(cpu) {
                self.close_count();
                return self.pass_stretches(cpu, deadline);
            }
            if self.burst.window.kind & self.burst.terms.code_kinds == 0 {
                self.close_count();
                self.take_terms();
            }
        }
        self.close_count();
    }

    #[inline(always)]
    fn run_in_window(&mut self, cpu: &mut Cpu) {
        let burst = &mut self.burst;
        let chain = if self.repertoire.is_hopeful() { HOPEFUL_CHAIN } else { LONGEST_CHAIN };
        // An instruction has at least a cycle for each byte. So a chain that may go on for `reach`
        // cycles cannot leave the window, as long as no jump lands within `reach` bytes of its end.
        let place = burst.window.place_of(cpu.program_address());
        let reach = chain.min(burst.window.room_after(place) / 2);
        burst.landing = burst.window.without_last(reach);
        burst.chain_end = burst.patience.end().min(burst.count + reach + 1);
        burst.limit = burst.budget.min(burst.chain_end);
        dispatch::run(self, cpu);
        self.instruction = self.burst.window.address_of(self.burst.latest as usize);
        if take(&mut self.burst.may_be_searching) {
            self.search_for_mark(cpu);
        }
    }

    /// Returns false if no burst can run the next instruction.
    #[inline(always)]
    fn move_window(&mut self, cpu: &Cpu) -> bool {
        let window = self.memory.code_window(cpu.program_address(), cpu.low_byte_of_x());
        window.map(|window| self.burst.window = window).is_some()
    }

    #[inline(always)]
    fn take_terms(&mut self) {
        self.burst.terms = self.burst.all_terms.for_code_in(self.burst.window.kind);
        self.grant(0);
    }

    /// The time that a burst must stay short of.
    #[inline(always)]
    fn burst_limit(&self) -> Ticks {
        self.burst.deadline.min(self.next_event)
    }

    #[inline(always)]
    fn settle(&mut self, count: u32) {
        self.burst.tally.settle(count, &mut self.chips.clock, self.burst.terms.pace);
    }

    /// Works out the budget, and counts on from `count`. The clock must be up to date.
    #[inline(always)]
    fn grant(&mut self, count: u32) {
        let pace = self.burst.terms.pace;
        let cycles = self.chips.clock.cycles_before(self.burst_limit(), pace);
        let burst = &mut self.burst;
        if cycles > LONGEST_INSTRUCTION {
            burst.budget = count + (cycles - LONGEST_INSTRUCTION) as u32;
        } else {
            burst.budget = 0;
            burst.end();
        }
        burst.limit = burst.budget.min(burst.chain_end);
        (burst.count, burst.granted_at) = (count, count);
        burst.written_page.forget();
        burst.tally.start(count, &self.chips.clock, pace);
    }

    /// Brings the clock up to date between instructions, and has the count start again.
    #[inline(always)]
    fn close_count(&mut self) {
        let count = take(&mut self.burst.count);
        if count != self.burst.granted_at {
            self.chips.irq_sampled = self.irq;
            self.settle(count);
        }
        self.burst.patience.spend(count);
    }
}
