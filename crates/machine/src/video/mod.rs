//! The display: the Mega II's scanner and the Video Graphics Controller.
//!
//! [`Video`] is what a program can see of them. [`Screen`] holds the pixels, which are drawn only
//! when something that the beam has passed is about to change.

mod beam;
mod classic;
mod colour;
mod dot_colours;
mod frame;
mod interrupts;
mod modes;
mod scanner;
mod screen;
mod super_hires;
mod test_mode;
mod text;

use serde::{Deserialize, Serialize};

pub use beam::BeamPosition;
pub use frame::{Frame, Rectangle};
pub use modes::VideoMode;
pub(crate) use modes::{Modes, is_in_a_buffer};
pub(crate) use screen::{SavedScreen, Screen};

use crate::memory::SlowRam;
use crate::revision::Revision;
use crate::time::{LINE, NEVER, SECOND, Ticks, slow_cycle_start};
use beam::{BLANKING_LINE, Beam, FIRST_PICTURE_CYCLE, LINES_50_HZ, LINES_60_HZ, RELOAD_LINE};
use interrupts::Interrupts;
use modes::{CONTROL_BYTES, SUPER_HIRES_LINES, super_hires_address};
use scanner::Scanner;
use test_mode::TestMode;

/// The cycle of a line in which the VGC reads its control byte, and interrupts if that says so.
const CONTROL_CYCLE: u64 = 6;
const CONTROL_INTERRUPT: u8 = 0x40;
/// $C02B bit 4.
const FIFTY_HERTZ: u8 = 0x10;
/// The "quarter second", and half a flash of the text.
const SLOW_TIMER_FRAMES: u8 = 16;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Video {
    pub modes: Modes,
    pub interrupts: Interrupts,
    /// $C02B.
    pub language: u8,
    pub test_mode: TestMode,
    #[serde(skip)]
    pub revision: Revision,
    /// Frames since power-on, counted as blanking starts.
    pub frames: u64,
    beam: Beam,
    /// The next of the lines 192, 256 and the frame's end, at which something happens.
    next_milestone: u16,
    /// How often the vertical counter has overflowed.
    overflows: u8,
    /// When a control byte that may ask for an interrupt is next read.
    next_control_read: Option<Ticks>,
    next_second: Ticks,
    scanner: Scanner,
}

impl Video {
    pub fn new() -> Self {
        Self { next_milestone: BLANKING_LINE, next_second: SECOND, ..Self::default() }
    }

    /// The beam keeps its place, since time does not go back.
    pub fn power_on(&mut self, screen: &mut Screen) {
        (self.modes, self.language, self.frames) = (Modes::default(), 0, 0);
        self.reset(screen);
    }

    pub fn reset(&mut self, screen: &mut Screen) {
        let Modes { text, mixed, text_colours, border, .. } = self.modes;
        self.modes =
            Modes { text, mixed, text_colours, border, new_video: 0x01, ..Modes::default() };
        (self.interrupts, self.test_mode) = Default::default();
        self.scanner.note_sources(&self.modes);
        screen.unchanged_rows = 0;
    }

    pub fn next_event(&self) -> Ticks {
        let control_read = self.next_control_read.unwrap_or(NEVER);
        self.beam.line_start(self.next_milestone).min(self.next_second).min(control_read)
    }

    /// Returns whether vertical blanking has begun.
    pub fn run_to(&mut self, now: Ticks, ram: &SlowRam, screen: &mut Screen) -> bool {
        let frames = self.frames;
        loop {
            match self.next_event() {
                time if time > now => return self.frames != frames,
                time if time == self.next_second => {
                    self.interrupts.one_second.occur();
                    self.next_second += SECOND;
                }
                time if Some(time) == self.next_control_read => self.read_control_byte(time, ram),
                time => {
                    self.draw_to(time, ram, screen);
                    self.pass_milestone(time, ram, screen);
                }
            }
        }
    }

    fn pass_milestone(&mut self, now: Ticks, ram: &SlowRam, screen: &mut Screen) {
        let flags_always_rise = !self.revision.is_first();
        let Interrupts { blanking, quarter_second, .. } = &mut self.interrupts;
        match self.next_milestone {
            BLANKING_LINE => {
                self.frames = self.frames.wrapping_add(1);
                if flags_always_rise || blanking.enabled {
                    blanking.occur();
                }
                self.next_milestone = RELOAD_LINE;
            }
            RELOAD_LINE => {
                self.overflows = self.overflows.wrapping_add(1);
                if self.overflows.is_multiple_of(SLOW_TIMER_FRAMES) {
                    if flags_always_rise || quarter_second.enabled {
                        quarter_second.occur();
                    }
                    // Text flashes.
                    if !self.modes.super_hires() {
                        screen.unchanged_rows = 0;
                    }
                }
                self.beam.lines =
                    if self.language & FIFTY_HERTZ == 0 { LINES_60_HZ } else { LINES_50_HZ };
                self.next_milestone = self.beam.lines;
            }
            _ => {
                self.beam.frame_start = now;
                self.next_milestone = BLANKING_LINE;
                self.find_interrupting_line(0, ram);
            }
        }
    }

    fn read_control_byte(&mut self, now: Ticks, ram: &SlowRam) {
        let line = self.beam.position(now).line;
        if self.modes.super_hires() && control_byte(ram, line) & CONTROL_INTERRUPT != 0 {
            self.interrupts.scan_line.occur();
        }
        self.find_interrupting_line(line + 1, ram);
    }

    fn find_interrupting_line(&mut self, first: u16, ram: &SlowRam) {
        let last = if self.modes.super_hires() { SUPER_HIRES_LINES } else { 0 };
        let line = (first..last).find(|&line| control_byte(ram, line) & CONTROL_INTERRUPT != 0);
        self.next_control_read = line.map(|line| self.control_read_time(line));
    }

    fn control_read_time(&self, line: u16) -> Ticks {
        self.beam.line_start(line) + slow_cycle_start(CONTROL_CYCLE)
    }

    /// Has the next control byte looked at, and those after it: one may now ask for an interrupt.
    fn recheck_control_bytes(&mut self, now: Ticks) {
        let line = self.beam.position(now).line;
        let next = if self.control_read_time(line) > now { line } else { line + 1 };
        if next < SUPER_HIRES_LINES {
            self.next_control_read = Some(self.control_read_time(next));
        }
    }

    /// Changes the modes from the second cycle after the one that holds `now`.
    pub fn set_modes(&mut self, modes: Modes, now: Ticks, ram: &SlowRam, screen: &mut Screen) {
        const ONE_CYCLE: Ticks = 14;
        if modes == self.modes {
            return;
        }
        // The border alone is not behind the scanner's pipeline.
        let delay = if modes.border == self.modes.border { ONE_CYCLE } else { 0 };
        self.draw_to(now + delay, ram, screen);
        let starts_super_hires = modes.super_hires() && !self.modes.super_hires();
        (self.modes, screen.unchanged_rows) = (modes, 0);
        self.scanner.note_sources(&self.modes);
        if starts_super_hires {
            self.recheck_control_bytes(now);
        }
    }

    /// Writes $C02B.
    pub fn set_language(&mut self, value: u8, now: Ticks, ram: &SlowRam, screen: &mut Screen) {
        self.draw_to(now, ram, screen);
        (self.language, screen.unchanged_rows) = (value & 0xF8, 0);
    }

    /// False if the picture cannot depend on this byte of the Mega II's memory until the modes change.
    #[inline(always)]
    pub fn may_show(&self, address: usize) -> bool {
        modes::super_hires_offset(address).is_some()
            || (!self.modes.super_hires() && is_in_a_buffer(address))
    }

    /// Call before the byte at `address` in the Mega II's memory becomes `value`.
    /// Returns whether [`next_event`](Self::next_event) may have changed.
    #[inline(always)]
    pub fn before_write(
        &mut self,
        address: usize,
        value: u8,
        now: Ticks,
        ram: &SlowRam,
        screen: &mut Screen,
    ) -> bool {
        if !self.may_show(address) {
            return false;
        }
        match modes::super_hires_offset(address) {
            Some(offset @ CONTROL_BYTES..) => {
                self.draw_before_write(address, true, now, ram, screen);
                screen.unchanged_rows = 0;
                self.note_control_byte(offset - CONTROL_BYTES, value, now)
            }
            _ => {
                if self.scanner.may_have_passed(address, now) {
                    self.draw_before_write(address, false, now, ram, screen);
                }
                screen.unchanged_rows = 0;
                false
            }
        }
    }

    /// Inlined, its test of `value` would be made for pixels too, where it cannot be predicted.
    #[inline(never)]
    fn note_control_byte(&mut self, line: usize, value: u8, now: Ticks) -> bool {
        let may_interrupt = line < usize::from(SUPER_HIRES_LINES) && value & CONTROL_INTERRUPT != 0;
        if may_interrupt {
            self.recheck_control_bytes(now);
        }
        may_interrupt
    }

    #[inline]
    pub fn position(&self, now: Ticks) -> BeamPosition {
        self.beam.position(now)
    }

    #[inline]
    pub fn counters(&self, now: Ticks) -> u16 {
        self.beam.counters(now)
    }

    /// Blanking starts at line 192 even in Super Hi-Res.
    #[inline]
    pub fn is_blanking(&self, now: Ticks) -> bool {
        self.beam.position(now).line >= BLANKING_LINE
    }

    pub fn frame_length(&self) -> Ticks {
        self.beam.frame_length()
    }

    /// When `line` next begins, after `now`.
    pub fn next_line_start(&self, line: u16, now: Ticks) -> Ticks {
        self.beam.next_time_at(Ticks::from(line % self.beam.lines) * LINE, now)
    }

    /// When the bottom border has next been drawn.
    pub fn next_frame_end(&self, now: Ticks) -> Ticks {
        self.next_line_start(SUPER_HIRES_LINES + screen::BORDER_ROWS + 1, now)
    }

    /// The byte that the scanner left on the Mega II's bus. In blanking it fetches nothing.
    #[inline]
    pub fn floating_bus(&self, now: Ticks, ram: &SlowRam) -> u8 {
        let BeamPosition { line, cycle } = self.beam.position(now);
        if line >= self.modes.picture_lines() || cycle < FIRST_PICTURE_CYCLE {
            return 0;
        }
        let column = usize::from(cycle - FIRST_PICTURE_CYCLE);
        if self.modes.super_hires() {
            return ram[super_hires_address(usize::from(line) * 160 + column * 4 + 3)];
        }
        ram[self.modes.classic_address(self.modes.classic_mode(line), line) + column]
    }

    pub fn mode_of_line(&self, line: u16, ram: &SlowRam) -> VideoMode {
        match self.modes.super_hires() {
            true => {
                VideoMode::from_control_byte(control_byte(ram, line.min(SUPER_HIRES_LINES - 1)))
            }
            false => self.modes.classic_mode(line),
        }
    }

    pub fn is_valid(&self, now: Ticks) -> bool {
        let near = |time: Ticks| time.abs_diff(now) <= 2 * SECOND;
        self.beam.is_valid(now)
            && [BLANKING_LINE, RELOAD_LINE, self.beam.lines].contains(&self.next_milestone)
            && near(self.next_second)
            && self.next_control_read.is_none_or(|time| {
                (0..SUPER_HIRES_LINES).any(|line| self.control_read_time(line) == time)
            })
            && self.scanner.is_valid(now)
    }

    pub fn describe(&self, now: Ticks, ram: &SlowRam) -> Vec<(String, String)> {
        let (modes, BeamPosition { line, cycle }) = (&self.modes, self.position(now));
        let switches = [
            ("TEXT", modes.text),
            ("MIXED", modes.mixed),
            ("PAGE2", modes.page2),
            ("HIRES", modes.hires),
            ("80STORE", modes.store80),
            ("80COL", modes.columns80),
            ("ALTCHARSET", modes.alternate_characters),
            ("DOUBLE", modes.double),
        ];
        let on: Vec<&str> =
            switches.iter().filter(|switch| switch.1).map(|switch| switch.0).collect();
        let hertz = if self.beam.lines == LINES_60_HZ { 60 } else { 50 };
        let (text, background) = (modes.text_colours >> 4, modes.text_colours & 0x0F);
        let rows = [
            ("mode", format!("{:?} at {hertz} Hz", self.mode_of_line(0, ram))),
            ("beam", format!("line {line}, cycle {cycle}")),
            ("switches on", on.join(" ")),
            ("new video ($C029)", format!("${:02X}", modes.new_video)),
            (
                "colours",
                format!("text {text:X}, background {background:X}, border {:X}", modes.border),
            ),
        ];
        rows.map(|(name, value)| (name.to_owned(), value))
            .into_iter()
            .chain(self.interrupts.describe())
            .collect()
    }
}

#[inline]
fn control_byte(ram: &SlowRam, line: u16) -> u8 {
    ram[super_hires_address(CONTROL_BYTES + usize::from(line))]
}
