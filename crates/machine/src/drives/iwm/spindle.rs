//! What both kinds of drive share: a floppy that turns under a head.
//!
//! Nothing is moved as time passes. The angle is worked out from the time when it is needed.

use cortland_media::{Floppy, FloppyKind, POSITIONS, Track};
use serde::{Deserialize, Serialize};

use crate::time::{LINE, Ticks};

/// A moment or a duration in eighths of the average 1 MHz cycle. This is the "125 ns" of bit
/// timings: a standard 5.25" cell lasts exactly the four cycles that disk software counts on.
pub(super) type DiskTime = u64;

const DISK_TIME_IN_LINE: DiskTime = 65 * 8;

#[inline]
pub(super) fn disk_time(now: Ticks) -> DiskTime {
    now.wrapping_mul(DISK_TIME_IN_LINE) / LINE
}

/// The first tick at which it is `time`.
#[inline]
pub(super) fn ticks(time: DiskTime) -> Ticks {
    time.saturating_mul(LINE).saturating_add(DISK_TIME_IN_LINE - 1) / DISK_TIME_IN_LINE
}

/// The circle under the head, whether or not anything is recorded on it.
#[derive(Clone, Copy)]
pub(super) struct Circle<'a> {
    pub track: Option<&'a Track>,
    pub cells: usize,
    pub cell_time: DiskTime,
}

impl Circle<'_> {
    /// How long after the start of the circle a cell begins. `cell` may be one past the last.
    #[inline]
    pub fn start_of(self, cell: usize) -> DiskTime {
        match self.track.and_then(Track::cell_ends) {
            Some(ends) => ends.get(cell.wrapping_sub(1)).map_or(0, |&end| end.into()),
            None => cell as DiskTime * self.cell_time,
        }
    }

    /// How long `count` cells from `first` on take to pass, if this is a flux track.
    #[inline]
    pub fn flux_duration(self, first: usize, count: usize) -> Option<DiskTime> {
        self.track?.cell_ends()?;
        let (turns, next) = ((first + count) / self.cells, (first + count) % self.cells);
        let end = turns as DiskTime * self.period() + self.start_of(next);
        Some(end.saturating_sub(self.start_of(first)).max(1))
    }

    pub fn period(self) -> DiskTime {
        self.start_of(self.cells)
    }

    pub fn cell_at(self, angle: DiskTime) -> usize {
        match self.track.and_then(Track::cell_ends) {
            Some(ends) => ends.partition_point(|&end| DiskTime::from(end) <= angle),
            None => (angle / self.cell_time) as usize,
        }
    }
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(in crate::drives) struct Spindle {
    pub floppy: Option<Floppy>,
    /// The floppy sticks out of the drive, where the guest cannot see it.
    pub ejected: bool,
    pub last_write: Ticks,
    position: usize,
    turning_since: Option<DiskTime>,
    /// How far past the start of the circle the head was when the disk last started or stopped.
    angle: u32,
}

impl Spindle {
    /// The floppy that the guest can use.
    #[inline]
    pub fn loaded(&self) -> Option<&Floppy> {
        self.floppy.as_ref().filter(|_| !self.ejected)
    }

    pub fn position(&self) -> usize {
        self.position
    }

    pub(super) fn is_writable(&self) -> bool {
        self.loaded().is_some_and(|floppy| !floppy.is_write_protected())
    }

    pub(super) fn is_turning(&self) -> bool {
        self.turning_since.is_some()
    }

    /// An empty drive is taken for a 5.25" one, since only those turn without a disk.
    #[inline]
    pub(super) fn circle(&self) -> Circle<'_> {
        let floppy = self.loaded();
        let kind = floppy.map_or(FloppyKind::FiveInch, Floppy::kind);
        let track = floppy.and_then(|floppy| floppy.track(self.position)).map(AsRef::as_ref);
        Circle {
            track,
            cells: track.map_or_else(|| kind.standard_bit_count(self.position), Track::bit_count),
            cell_time: floppy.map_or(kind.standard_bit_timing(), Floppy::bit_timing).into(),
        }
    }

    /// How far past the start of the circle the head is.
    pub(super) fn angle_at(&self, time: DiskTime) -> DiskTime {
        let turned = self.turning_since.map_or(0, |since| time.saturating_sub(since));
        (DiskTime::from(self.angle) + turned) % self.circle().period()
    }

    pub(super) fn set_turning(&mut self, turning: bool, time: DiskTime) {
        if turning != self.is_turning() {
            self.angle = self.angle_at(time) as u32;
            self.turning_since = turning.then_some(time);
        }
    }

    /// Moves the head. Tracks differ in length, so the angle is kept as a share of the turn.
    pub(super) fn move_head(&mut self, position: usize, time: DiskTime) {
        if position != self.position {
            let (angle, period) = (self.angle_at(time), self.circle().period());
            self.position = position;
            self.set_angle(angle * self.circle().period() / period, time);
        }
    }

    pub(super) fn set_angle(&mut self, angle: DiskTime, time: DiskTime) {
        self.angle = angle as u32;
        self.turning_since = self.turning_since.map(|_| time);
    }

    pub(super) fn is_valid(&self, kind: FloppyKind) -> bool {
        self.position < POSITIONS && self.floppy.as_ref().is_none_or(|floppy| floppy.kind() == kind)
    }
}
