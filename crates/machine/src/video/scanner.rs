//! Drawing up to the beam.
//!
//! The scanner works in rows of 65 cycles, each starting where its control byte is read:
//!
//! | Cycles | 0 | 1-8 | 13-18 | 19-58 | 59-64 |
//! |---|---|---|---|---|---|
//! | | control byte | palette | left border | picture | right border |

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::beam::LINES_50_HZ;
use super::classic::ClassicLine;
use super::modes::{
    AUXILIARY, CONTROL_BYTES, Modes, ODD_HALF, PALETTES, is_in_a_buffer, super_hires_address,
    super_hires_offset,
};
use super::screen::{BORDER_CELLS, BORDER_ROWS, CELLS, PICTURE_CELLS, ROWS, Screen};
use super::super_hires::{Latches, SuperHiresLine};
use super::{CONTROL_CYCLE, Video, control_byte};
use crate::memory::SlowRam;
use crate::time::{CYCLES_PER_LINE, LINE, NEVER, SECOND, Ticks, slow_cycle_start, slow_cycles};

const ROW_CYCLES: usize = CYCLES_PER_LINE as usize;
const PALETTE: Range<usize> = 1..9;
const VISIBLE: Range<usize> = ROW_CYCLES - CELLS..ROW_CYCLES;
const PICTURE: Range<usize> = VISIBLE.start + BORDER_CELLS..VISIBLE.end - BORDER_CELLS;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Scanner {
    /// The line whose row is being drawn.
    line: u16,
    /// When the next row starts.
    row_end: Ticks,
    /// How many of the row's cycles are done.
    cycles_done: u8,
    latches: Latches,
    /// Where the bytes that the row shows start. The same again lie `partner` higher.
    first_source: usize,
    partner: usize,
}

impl Default for Scanner {
    fn default() -> Self {
        let row_end = LINE + slow_cycle_start(CONTROL_CYCLE);
        Self {
            line: 0,
            row_end,
            cycles_done: 0,
            latches: Latches::default(),
            first_source: 0,
            partner: 0,
        }
    }
}

impl Scanner {
    /// False only if a write to `address` cannot change anything that is still to be drawn.
    #[inline(always)]
    pub fn may_have_passed(&self, address: usize, now: Ticks) -> bool {
        now >= self.row_end || self.row_shows(address)
    }

    #[inline(always)]
    fn row_shows(&self, address: usize) -> bool {
        address.wrapping_sub(self.first_source) & !self.partner < 2 * PICTURE_CELLS
    }

    pub fn note_sources(&mut self, modes: &Modes) {
        (self.first_source, self.partner) = match modes.super_hires() {
            true => (super_hires_address(usize::from(self.line) * 160), ODD_HALF),
            false => (modes.classic_address(modes.classic_mode(self.line), self.line), AUXILIARY),
        };
    }

    /// How many of the row's cycles have made their fetch by `now`.
    fn cycles_due(&self, now: Ticks) -> usize {
        (slow_cycles(now) + 1 + CYCLES_PER_LINE).saturating_sub(slow_cycles(self.row_end)) as usize
    }

    pub fn is_valid(&self, now: Ticks) -> bool {
        self.line < LINES_50_HZ
            && usize::from(self.cycles_done) <= ROW_CYCLES
            && self.row_end % LINE == slow_cycle_start(CONTROL_CYCLE)
            && self.row_end.abs_diff(now) < SECOND
    }
}

/// The part of `cycles` that lies in `area`, counted from the area's start.
#[inline(always)]
fn within(area: Range<usize>, cycles: &Range<usize>) -> Range<usize> {
    let clamp = |cycle: usize| cycle.clamp(area.start, area.end) - area.start;
    clamp(cycles.start)..clamp(cycles.end)
}

impl Video {
    /// Draws everything up to and including the cycle that holds `now`.
    pub fn draw_to(&mut self, now: Ticks, ram: &SlowRam, screen: &mut Screen) {
        self.finish_rows(now, ram, screen);
        self.draw_cycles(self.scanner.cycles_due(now), ram, screen);
    }

    /// Until when writes to the page that starts at `address` need no [`before_write`](Self::before_write),
    /// if the modes stay as they are. It may be long past.
    pub fn out_of_sight_until(&self, address: usize) -> Ticks {
        /// Without the linear map a page has every other byte of twice its length.
        const SPAN: usize = 512;
        match super_hires_offset(address) {
            _ if !is_in_a_buffer(address) => NEVER,
            _ if !self.modes.super_hires() => 0,
            None => NEVER,
            Some(offset) if offset + SPAN > CONTROL_BYTES => 0,
            Some(offset) => {
                let [first, last] = [offset, offset + SPAN - 1].map(|at| (at / 160) as u16);
                let rows_before = match self.scanner.line {
                    line if line < first => first - line,
                    line if line > last => first + self.beam.lines.saturating_sub(line).max(1),
                    _ => return 0,
                };
                self.scanner.row_end + Ticks::from(rows_before - 1) * LINE
            }
        }
    }

    /// Draws what a write to `address` would be too late for.
    #[inline(never)]
    pub(super) fn draw_before_write(
        &mut self,
        address: usize,
        is_control: bool,
        now: Ticks,
        ram: &SlowRam,
        screen: &mut Screen,
    ) {
        self.finish_rows(now, ram, screen);
        if self.scanner.row_shows(address) {
            self.draw_cycles(self.scanner.cycles_due(now), ram, screen);
        } else if is_control && usize::from(self.scanner.cycles_done) < PALETTE.end {
            self.draw_cycles(self.scanner.cycles_due(now).min(PALETTE.end), ram, screen);
        }
    }

    /// Draws a whole frame from memory as it is now, for a screen that has lost its pixels.
    pub fn redraw(&self, ram: &SlowRam, screen: &mut Screen) {
        screen.unchanged_rows = 0;
        let mut video = self.clone();
        for line in 0..self.beam.lines {
            (video.scanner.line, video.scanner.cycles_done) = (line, 0);
            video.draw_cycles(ROW_CYCLES, ram, screen);
        }
    }

    fn finish_rows(&mut self, now: Ticks, ram: &SlowRam, screen: &mut Screen) {
        if now < self.scanner.row_end {
            return;
        }
        while now >= self.scanner.row_end {
            if !screen.is_still() {
                self.draw_cycles(ROW_CYCLES, ram, screen);
                screen.unchanged_rows += 1;
            }
            let scanner = &mut self.scanner;
            scanner.line = if scanner.line + 1 >= self.beam.lines { 0 } else { scanner.line + 1 };
            (scanner.row_end, scanner.cycles_done) = (scanner.row_end + LINE, 0);
        }
        self.scanner.note_sources(&self.modes);
    }

    /// Draws the current row until `end` of its cycles are done.
    fn draw_cycles(&mut self, end: usize, ram: &SlowRam, screen: &mut Screen) {
        let cycles = usize::from(self.scanner.cycles_done)..end;
        if cycles.is_empty() {
            return;
        }
        self.scanner.cycles_done = end as u8;
        let line = self.scanner.line;
        let row = line + BORDER_ROWS;
        let row = usize::from(if row >= self.beam.lines { row - self.beam.lines } else { row });
        if row >= ROWS {
            return;
        }
        let (visible, columns) = (within(VISIBLE, &cycles), within(PICTURE, &cycles));
        if line >= self.modes.picture_lines() {
            return screen.draw_border(row, visible, self.modes.border);
        }
        screen.draw_side_borders(row, visible, self.modes.border);
        if self.modes.super_hires() {
            self.latch(&cycles, ram);
            if !columns.is_empty() {
                let source = SuperHiresLine::fetch(line, self.scanner.latches, ram);
                screen.draw_super_hires(line, columns.start, &source);
            }
        } else if !columns.is_empty() {
            screen.draw_classic(
                line,
                columns.start,
                &ClassicLine::fetch(line, &self.modes, self.typeface(), ram),
            );
        }
    }

    /// The VGC reads the control byte, then two colours in each cycle.
    #[inline(always)]
    fn latch(&mut self, cycles: &Range<usize>, ram: &SlowRam) {
        let latches = &mut self.scanner.latches;
        if cycles.start == 0 {
            latches.control = control_byte(ram, self.scanner.line);
        }
        let palette = super_hires_address(PALETTES + usize::from(latches.control & 0x0F) * 32);
        let (low, high) = (&ram[palette..][..16], &ram[palette + ODD_HALF..][..16]);
        let pairs = within(PALETTE, cycles);
        if pairs.len() == PALETTE.len() {
            latches.green_and_blue.copy_from_slice(low);
            latches.red.copy_from_slice(high);
        } else {
            for colour in 2 * pairs.start..2 * pairs.end {
                (latches.green_and_blue[colour], latches.red[colour]) = (low[colour], high[colour]);
            }
        }
    }
}
