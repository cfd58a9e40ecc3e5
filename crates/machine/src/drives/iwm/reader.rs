//! The read side of the IWM: cells from the head are framed into nibbles.
//!
//! The reader works ahead. It knows the next nibble and when it will be complete, so a poll of the
//! data register before then is a comparison. Nibbles that follow with no gap are framed together.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::lines::{Lines, Mode};
use super::spindle::{Circle, DiskTime, Spindle};
use crate::drives::fingerprint::mix;
use crate::revision::Revision;

/// In asynchronous mode the register clears 2 µs after a nibble is read from it.
const CLEAR_DELAY: DiskTime = 16;
/// In synchronous mode a nibble stays until two bits of the next are in, and this much longer.
const EXTRA_HOLD: DiskTime = 8;
/// After a longer pause between reads, framing starts afresh this long before the read. That is
/// at least 64 nibbles, in which a reader falls into step as it would have from further back.
const LONGEST_CATCH_UP: DiskTime = 64 * 8 * 32;
const TOP_BITS: u64 = 0x8080_8080_8080_8080;
const NEVER: DiskTime = DiskTime::MAX;

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Reader {
    /// The last complete nibble. The compiler would load a byte with its neighbours, and the host would
    /// then wait for the stores to each.
    latched: u32,
    /// When the register clears because that nibble was read.
    clears_at: DiskTime,
    /// The nibble that is being shifted in, or zero if framing has yet to start.
    upcoming: u8,
    /// When that nibble is complete, or when framing starts.
    due: DiskTime,
    /// Up to seven nibbles that come straight after it, the first in the top byte.
    queue: u64,
    /// The cell that follows the queue.
    cell: u32,
    /// The cells before that one, as recorded, the latest in bit 0.
    history: u8,
    /// How long the cells of the upcoming nibble are.
    cell_time: u8,
    /// The flutter that `due` includes.
    lag: u8,
}

impl Reader {
    /// Empties the shift register.
    pub fn restart(&mut self, time: DiskTime) {
        self.upcoming = 0;
        self.queue = 0;
        self.due = time;
        self.latched = 0;
    }

    #[inline]
    fn is_behind(&self, time: DiskTime) -> bool {
        time >= self.due
    }

    /// Catches up if the queue is enough for that, and tells whether it was.
    #[inline]
    pub fn catch_up_from_queue(&mut self, time: DiskTime) -> bool {
        while self.is_behind(time) && self.queue != 0 {
            self.latch();
            self.upcoming = (self.queue >> 56) as u8;
            self.queue <<= 8;
            self.due += 8 * DiskTime::from(self.cell_time);
        }
        !self.is_behind(time)
    }

    /// Frames the cells that have passed the head of the connected drive, if there is one.
    pub fn catch_up(&mut self, spindle: Option<&Spindle>, time: DiskTime, revision: Revision) {
        let Some(spindle) = spindle.filter(|spindle| spindle.is_turning()) else {
            self.restart(NEVER);
            return;
        };
        let circle = spindle.circle();
        if self.upcoming == 0 || time - self.due > LONGEST_CATCH_UP {
            self.start_framing(
                spindle,
                self.due.max(time.saturating_sub(LONGEST_CATCH_UP)),
                revision,
            );
            self.latch();
            self.frame_nibbles(circle);
        }
        while !self.catch_up_from_queue(time) {
            self.latch();
            self.frame_nibbles(circle);
        }
    }

    #[inline]
    fn latch(&mut self) {
        self.latched = self.upcoming.into();
        self.clears_at = NEVER;
    }

    #[cold]
    fn start_framing(&mut self, spindle: &Spindle, time: DiskTime, revision: Revision) {
        let lag = flutter(time);
        let (circle, angle) = (spindle.circle(), spindle.angle_at(time.saturating_sub(lag.into())));
        let mut cell = circle.cell_at(angle);
        // A transition lies in the middle of its cell, so half-way through it has been missed.
        if 2 * angle >= circle.start_of(cell) + circle.start_of(cell + 1) && !revision.is_first() {
            cell += 1;
        }
        *self = Self {
            due: (time + circle.start_of(cell)).saturating_sub(angle),
            cell: (cell % circle.cells) as u32,
            history: u8::MAX,
            cell_time: circle.cell_time as u8,
            lag,
            ..Self::default()
        };
    }

    /// A nibble is the eight cells that begin with the next one that is set.
    #[inline]
    fn frame_nibbles(&mut self, circle: Circle) {
        let earlier_lag = std::mem::replace(&mut self.lag, flutter(self.due));
        self.due = (self.due + DiskTime::from(self.lag)).saturating_sub(earlier_lag.into());
        let recorded = circle.track.map_or(0, |track| track.window(self.cell as usize));
        let seen = with_noise(recorded, self.history, self.due);
        let mut count = seen.leading_zeros() + 8;
        self.upcoming = (seen >> (64 - count)) as u8;
        if let Some(duration) = circle.flux_duration(self.cell as usize, count as usize) {
            self.due += duration;
            self.cell_time = (duration / DiskTime::from(count)) as u8;
        } else {
            self.due += DiskTime::from(count) * circle.cell_time;
            let rest = seen << count;
            let queued = (!rest & TOP_BITS).leading_zeros().min(64 - count) / 8 * 8;
            self.queue = rest & !(u64::MAX >> queued);
            count += queued;
        }
        self.history = (recorded >> (64 - count)) as u8;
        let next = self.cell as usize + count as usize;
        self.cell = if next < circle.cells { next } else { next % circle.cells } as u32;
    }

    /// The data register. The reader must not be behind.
    #[inline]
    pub fn read(&mut self, lines: Lines, time: DiskTime) -> u8 {
        if lines.has_mode(Mode::Asynchronous) {
            self.clears_at = self.clears_at.min(time + CLEAR_DELAY);
            return if time < self.clears_at { self.latched as u8 } else { 0 };
        }
        if lines.has_mode(Mode::Latch) || time < self.hold_ends() {
            return self.latched as u8;
        }
        let cells_to_come = ((self.due - time) as u32).div_ceil(self.cell_time.into());
        self.upcoming >> cells_to_come
    }

    /// The time before the next nibble in which a read gives no top bit, and changes nothing.
    #[inline]
    pub fn gap(&self, lines: Lines) -> Range<DiskTime> {
        match (lines.has_mode(Mode::Asynchronous), lines.has_mode(Mode::Latch)) {
            (true, _) => self.clears_at..self.due,
            (false, true) => NEVER..NEVER,
            (false, false) => self.hold_ends()..self.due,
        }
    }

    #[inline]
    fn hold_ends(&self) -> DiskTime {
        self.due.saturating_sub((6 * DiskTime::from(self.cell_time)).saturating_sub(EXTRA_HOLD))
    }
}

/// How late the disk is: up to eight cycles, rising and falling every 64 ms. No real drive keeps
/// step with the processor, and a loop that retries until it meets a nibble at the right moment
/// would otherwise meet it at the same wrong moment on every turn.
#[inline]
fn flutter(time: DiskTime) -> u8 {
    const SWING: u8 = 64;
    const STEP_TIME: DiskTime = 4096;
    let phase = (time / STEP_TIME) as u8 % (2 * SWING);
    phase.min(2 * SWING - phase)
}

/// These cells, which follow `history`, as the drive reports them. After three cells with no
/// transition its amplifier has turned itself up so far that it finds transitions in the noise.
#[inline]
fn with_noise(recorded: u64, history: u8, time: DiskTime) -> u64 {
    /// Set in all noise, so that every window holds a whole nibble.
    const ALWAYS_FIRES: u64 = 1 << 32;
    let earlier = |by: u32| recorded >> by | u64::from(history) << (64 - by);
    let weak = !(recorded | earlier(1) | earlier(2) | earlier(3));
    if weak == 0 {
        return recorded;
    }
    // A quarter of the cells fire, by a hash of the time: each pass differs, and a rerun does not.
    recorded | weak & (mix(time) & mix(!time) | ALWAYS_FIRES)
}
