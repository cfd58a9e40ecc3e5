//! The loop with which disk routines pass over nibbles until a sector's mark comes round:
//!
//! ```text
//! search: ldx #2          ; may be left out
//!         dey             ; or INY. It may be left out with its branch
//!         bne poll        ; or BEQ to somewhere else
//!         ...
//! poll:   lda $C0EC
//!         bpl poll
//!         cmp marks,x     ; or CMP or EOR with a number
//!         bne search
//! ```
//!
//! Most of a floppy's time goes to this. A turn changes only the count, the nibble and their flags, so
//! the bus can make the turns by itself, with every cycle timed as usual.

use cortland_cpu::Registers;

use super::Burst;
use super::nibbles::{Head, TOP_BIT};
use super::opcodes::*;
use super::slow_ram::is_plain;
use super::terms::Terms;
use crate::clock::{Pace, Turn};
use crate::memory::Memory;
use crate::memory::page::{MEGA_II, ROM};
use crate::memory::switches::Direction::Read;

const CARRY: u8 = 0x01;
const ZERO: u8 = 0x02;
const SHORT_REGISTERS: u8 = 0x30;
const NEGATIVE: u8 = 0x80;

pub(super) struct MarkSearch {
    comparison: Comparison,
    /// What a turn adds to Y.
    step: i8,
    /// From a nibble up to the reading of the mark, if that is in slow RAM.
    to_slow_mark: Option<Turn>,
    /// From then on up to the first poll.
    to_poll: Turn,
    between_polls: Turn,
}

struct Comparison {
    mark: u8,
    sets_carry: bool,
    length: u8,
    /// Its cycles at the pace of the code, and whether a slow one follows them.
    cycles: u8,
    is_slow: bool,
}

impl Comparison {
    fn at(place: u32, terms: &Terms, memory: &Memory, registers: &Registers) -> Option<Self> {
        let [opcode, low, high] = memory.load(place);
        let sets_carry = opcode != EOR_NUMBER;
        if opcode != CMP_INDEXED {
            return Some(Self { mark: low, sets_carry, length: 2, cycles: 2, is_slow: false });
        }
        let low = low.checked_add(registers.x as u8)?;
        let address = u32::from_le_bytes([low, high, registers.dbr, 0]);
        let page = memory.page(address, Read);
        let is_slow = is_plain(page, MEGA_II, address);
        let keeps_pace = !page.has(terms.read_barred) && (terms.pace != Pace::Rom || page.has(ROM));
        let at =
            if is_slow { memory.decode_slow_ram(address, Read) } else { page.physical(address) };
        let (mark, cycles) = (memory.byte(at), 3 + u8::from(!is_slow));
        (is_slow || keeps_pace).then_some(Self { mark, sets_carry, length: 3, cycles, is_slow })
    }
}

/// What the loop does first.
struct Opening {
    step: i8,
    cycles: u8,
    /// Where it leads while the count lasts.
    next: u32,
}

impl Opening {
    fn at(place: u32, memory: &Memory, registers: &Registers) -> Self {
        let loads_x = memory.load(place) == [LDX_NUMBER, registers.x as u8];
        let (place, cycles) = if loads_x { (place + 2, 2) } else { (place, 0) };
        let [count @ (INY | DEY), branch @ (BNE | BEQ), offset] = memory.load(place) else {
            return Self { step: 0, cycles, next: place };
        };
        let (distance, branch_cycles) =
            if branch == BNE { (offset, TAKEN_BRANCH_CYCLES) } else { (0, BRANCH_LENGTH) };
        Self {
            step: if count == INY { 1 } else { -1 },
            cycles: cycles + 2 + branch_cycles,
            next: place + 1 + u32::from(BRANCH_LENGTH) + u32::from(distance),
        }
    }
}

impl MarkSearch {
    /// A quick look at the bytes that follow a polling loop.
    #[inline(always)]
    pub fn may_end_with(code: [u8; 4]) -> bool {
        matches!(code, [CMP_NUMBER | EOR_NUMBER, _, BNE, _] | [CMP_INDEXED, _, _, BNE])
    }

    /// The search around the burst's latest instruction, which is the load of a polling loop that
    /// [may end](Self::may_end_with) as one does.
    pub fn around(burst: &Burst, memory: &Memory, registers: &Registers) -> Option<Self> {
        let poll = burst.latest;
        let load_length = match memory.byte(poll) {
            _ if registers.p & SHORT_REGISTERS != SHORT_REGISTERS => return None,
            LDA_ABSOLUTE | LDA_INDEXED => 3,
            LDA_LONG => 4,
            _ => return None,
        };
        let after_poll = poll + u32::from(load_length + BRANCH_LENGTH);
        let comparison = Comparison::at(after_poll, &burst.terms, memory, registers)?;
        let branch = after_poll + u32::from(comparison.length);
        let end = branch + u32::from(BRANCH_LENGTH);
        let start = end.wrapping_add_signed(memory.byte(branch + 1).cast_signed().into());
        let opening = Opening::at(start, memory, registers);
        let is_in_window = [start, branch].iter().all(|&place| burst.window.holds(place as usize));
        if !(is_in_window && start >> 8 == end >> 8 && opening.next == poll) {
            return None;
        }

        let turn = |cycles| Turn::new(burst.terms.pace, cycles);
        let (to_mark, back) =
            (BRANCH_LENGTH + comparison.cycles, TAKEN_BRANCH_CYCLES + load_length);
        Some(Self {
            step: opening.step,
            to_slow_mark: turn(to_mark).filter(|_| comparison.is_slow),
            to_poll: turn(if comparison.is_slow { 0 } else { to_mark } + opening.cycles + back)?,
            between_polls: turn(back)?,
            comparison,
        })
    }

    /// Makes every turn that leads back to the poll and that there is time for. It starts and ends just
    /// after the load.
    #[inline(always)]
    pub fn run(&self, head: &mut Head, registers: &mut Registers) {
        let Comparison { mark, sets_carry, .. } = self.comparison;
        let (mut nibble, mut count, mut passed) = (registers.a as u8, registers.y as u8, None);
        while nibble & TOP_BIT != 0 && nibble != mark && head.has_time() {
            let next_count = count.wrapping_add_signed(self.step);
            if self.step != 0 && next_count == 0 {
                break;
            }
            if let Some(turn) = self.to_slow_mark {
                head.turn(turn);
            }
            head.turn(self.to_poll);
            (passed, count) = (Some(nibble), next_count);
            nibble = head.wait_for_nibble(self.between_polls);
        }
        let Some(passed) = passed else { return };
        if sets_carry {
            registers.p = registers.p & !CARRY | u8::from(passed >= mark);
        }
        registers.p =
            registers.p & !(NEGATIVE | ZERO) | nibble & NEGATIVE | (u8::from(nibble == 0) * ZERO);
        (registers.a, registers.y) = (registers.a & 0xFF00 | u16::from(nibble), count.into());
    }
}
