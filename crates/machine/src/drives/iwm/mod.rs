//! The Integrated Woz Machine at $C0E0-$C0EF, with the disk register at $C031 and four drives.
//!
//! See Hardware Reference ch. 7, as corrected by Technical Note 30.

mod five_inch;
mod lines;
mod reader;
mod spindle;
mod three_inch;
mod writer;

use cortland_media::{Floppy, FloppyKind};
use serde::{Deserialize, Serialize};

use self::five_inch::Stepper;
use self::lines::{DISK_REGISTER_BITS, Lines, MODE_BITS, Mode, Switch};
use self::reader::Reader;
pub(super) use self::spindle::Spindle;
use self::spindle::{disk_time, ticks};
use self::three_inch::Mechanism;
use self::writer::{IDLE_HANDSHAKE, Writer};
use crate::revision::Revision;
use crate::time::{NEVER, SECOND, Ticks};

/// The number of drives: two 5.25" ones, then two 3.5" ones.
pub(super) const DRIVES: usize = 4;
const FIRST_THREE_INCH: usize = 2;

const STATUS_SENSE: u8 = 0x80;
const STATUS_ENABLED: u8 = 0x20;
/// The data register while no drive is on.
const NO_DATA: u8 = 0xFF;

pub(super) fn drive_index(kind: FloppyKind, number: usize) -> usize {
    match kind {
        FloppyKind::FiveInch => number,
        FloppyKind::ThreeInch => FIRST_THREE_INCH + number,
    }
}

/// What a read gives, as Q6 and Q7 choose.
enum Register {
    Data,
    Status,
    Handshake,
    /// The chip is taking data or a mode, and gives nothing.
    Load,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Iwm {
    #[serde(skip)]
    pub revision: Revision,
    lines: Lines,
    /// While the drive runs on after being switched off, when it stops.
    stops_at: Option<Ticks>,
    /// No timer runs out before this.
    next_change: Ticks,
    reader: Reader,
    writer: Option<Writer>,
    pub(super) spindles: [Spindle; DRIVES],
    steppers: [Stepper; 2],
    mechanisms: [Mechanism; 2],
}

impl Iwm {
    /// The chip drives the bus only at even addresses.
    #[inline(always)]
    pub fn read(&mut self, address: u8, now: Ticks) -> Option<u8> {
        self.access(address, now);
        match self.register() {
            _ if address & 1 != 0 => None,
            Register::Data => Some(self.data(now)),
            Register::Status => Some(self.status(now)),
            Register::Handshake => Some(self.handshake(now)),
            Register::Load => None,
        }
    }

    /// Whether a read of $C0EC gives a drive's data, and moves no line.
    #[inline(always)]
    pub fn is_reading(&self) -> bool {
        matches!(self.register(), Register::Data) && self.lines.is_on(Switch::Enable)
    }

    /// While it [`is_reading`](Self::is_reading): until when reads from `now` on find no nibble, and
    /// change nothing.
    #[inline(always)]
    pub fn next_nibble(&self, now: Ticks) -> Ticks {
        let gap = self.reader.gap(self.lines);
        if gap.start <= disk_time(now) { ticks(gap.end).min(self.next_change) } else { now }
    }

    /// Such a read.
    #[inline(always)]
    pub fn read_nibble(&mut self, now: Ticks) -> u8 {
        self.follow_timers(now);
        self.data(now)
    }

    /// Call after a read. Until when the same read gives the same bits under `mask`, and leaves nothing
    /// that the next one would not replace.
    pub fn steady_until(&self, mask: u8) -> Ticks {
        let is_steady = matches!(self.register(), Register::Status) && mask & STATUS_SENSE == 0;
        if is_steady { self.next_change } else { 0 }
    }

    pub fn peek(&self, address: u8, now: Ticks) -> Option<u8> {
        self.clone().read(address, now)
    }

    pub fn write(&mut self, address: u8, value: u8, now: Ticks) {
        self.access(address, now);
        if address & 1 == 0 || !matches!(self.register(), Register::Load) {
            return;
        }
        if !self.is_enabled() {
            self.lines.mode = value & MODE_BITS;
        }
        let destination = self.destination();
        if let Some(writer) = &mut self.writer {
            writer.load(value, self.lines, disk_time(now));
            if writer.is_full() {
                writer.record(
                    destination.map(|(drive, position)| (&mut self.spindles[drive], position)),
                );
            }
        }
    }

    pub fn disk_register(&self) -> u8 {
        self.lines.disk_register
    }

    pub fn selects_three_inch(&self) -> bool {
        self.lines.drive_kind() == FloppyKind::ThreeInch
    }

    pub fn set_disk_register(&mut self, value: u8, now: Ticks) {
        self.run_to(now);
        self.set_lines(Lines { disk_register: value & DISK_REGISTER_BITS, ..self.lines }, now);
    }

    /// A write that reset cuts short leaves the disk as it was.
    pub fn reset(&mut self, now: Ticks) {
        self.run_to(now);
        self.writer = None;
        self.lines = Lines::default();
        self.stops_at = None;
        self.spindles.iter_mut().for_each(|spindle| spindle.set_turning(false, disk_time(now)));
        self.drive_five_inch(now);
    }

    /// Puts a floppy, or none, in a drive, and gives back the one that was there. A write that
    /// this cuts short leaves that disk as it was.
    pub(super) fn exchange(
        &mut self,
        drive: usize,
        floppy: Option<Floppy>,
        now: Ticks,
    ) -> Option<Floppy> {
        self.run_to(now);
        if self.connected_drive() == Some(drive) {
            self.writer = None;
            self.reader.restart(disk_time(now));
        }
        let spindle = &mut self.spindles[drive];
        if let Some(number) = drive.checked_sub(FIRST_THREE_INCH) {
            self.mechanisms[number].eject(spindle, now);
        }
        spindle.ejected = false;
        std::mem::replace(&mut spindle.floppy, floppy)
    }

    /// Whether the drive's light is on.
    pub(super) fn is_active(&self, drive: usize, now: Ticks) -> bool {
        self.connected_drive() == Some(drive) && self.stops_at.is_none_or(|stop| now < stop)
    }

    pub(super) fn describe(&self) -> Vec<(String, String)> {
        let on = |switch| u8::from(self.lines.is_on(switch));
        let fields = [
            ("mode", format!("${:02X}", self.lines.mode)),
            ("disk register", format!("${:02X}", self.lines.disk_register)),
            ("phases 3-0", format!("{:04b}", self.lines.phases())),
            ("enable", on(Switch::Enable).to_string()),
            ("drive", (on(Switch::SecondDrive) + 1).to_string()),
            ("Q6 Q7", format!("{} {}", on(Switch::Q6), on(Switch::Q7))),
        ];
        fields.into_iter().map(|(name, value)| (name.into(), value)).collect()
    }

    pub(super) fn is_valid(&self) -> bool {
        let (five_inch, three_inch) = self.spindles.split_at(FIRST_THREE_INCH);
        five_inch.iter().all(|spindle| spindle.is_valid(FloppyKind::FiveInch))
            && three_inch.iter().all(|spindle| spindle.is_valid(FloppyKind::ThreeInch))
    }

    #[inline(always)]
    fn follow_timers(&mut self, now: Ticks) {
        if now >= self.next_change {
            self.run_to(now);
        }
    }

    #[inline(always)]
    fn access(&mut self, address: u8, now: Ticks) {
        self.follow_timers(now);
        let lines = self.lines.after_access(address);
        if lines.switches != self.lines.switches {
            self.set_lines(lines, now);
        }
    }

    #[inline]
    fn register(&self) -> Register {
        match (self.lines.is_on(Switch::Q6), self.lines.is_on(Switch::Q7)) {
            (false, false) => Register::Data,
            (true, false) => Register::Status,
            (false, true) => Register::Handshake,
            (true, true) => Register::Load,
        }
    }

    #[inline(always)]
    fn data(&mut self, now: Ticks) -> u8 {
        if !self.is_enabled() {
            return NO_DATA;
        }
        let time = disk_time(now);
        if !self.reader.catch_up_from_queue(time) {
            let spindle = self.connected_drive().map(|drive| &self.spindles[drive]);
            self.reader.catch_up(spindle, time, self.revision);
        }
        self.reader.read(self.lines, time)
    }

    fn status(&mut self, now: Ticks) -> u8 {
        self.reader.restart(disk_time(now));
        let sense =
            self.connected_drive().is_none_or(|drive| match drive.checked_sub(FIRST_THREE_INCH) {
                Some(number) => {
                    self.mechanisms[number].sense(&self.spindles[drive], self.lines.function(), now)
                }
                None => self.destination().is_none(),
            });
        u8::from(sense) * STATUS_SENSE
            + u8::from(self.is_enabled()) * STATUS_ENABLED
            + (self.lines.mode & MODE_BITS)
    }

    fn handshake(&mut self, now: Ticks) -> u8 {
        self.writer
            .as_mut()
            .map_or(IDLE_HANDSHAKE, |writer| writer.handshake(self.lines, disk_time(now)))
    }

    #[inline]
    fn is_enabled(&self) -> bool {
        self.lines.is_on(Switch::Enable) || self.stops_at.is_some()
    }

    #[inline]
    fn connected_drive(&self) -> Option<usize> {
        let drive =
            drive_index(self.lines.drive_kind(), self.lines.is_on(Switch::SecondDrive).into());
        (self.is_enabled() && !self.lines.calls_smartport_bus()).then_some(drive)
    }

    /// The drive and head position whose cells pass the chip.
    fn source(&self) -> Option<(usize, usize)> {
        let drive = self.connected_drive().filter(|&drive| self.spindles[drive].is_turning())?;
        Some((drive, self.spindles[drive].position()))
    }

    /// Where a write would land. In a 5.25" drive, phase 1 is wired into the write-protect circuit.
    fn destination(&self) -> Option<(usize, usize)> {
        self.source().filter(|&(drive, _)| {
            self.spindles[drive].is_writable()
                && (drive >= FIRST_THREE_INCH || !self.lines.is_on(Switch::Phase1))
        })
    }

    /// Lets the timers that are due run out, each at its own time.
    #[cold]
    fn run_to(&mut self, now: Ticks) {
        loop {
            let stop = self.stops_at.unwrap_or(NEVER);
            let next = self.steppers.iter().map(Stepper::next_change).fold(stop, Ticks::min);
            self.next_change = next;
            if next > now {
                return;
            }
            self.reroute(next, |iwm| {
                iwm.stops_at.take_if(|stop| *stop == next);
                for (stepper, spindle) in iwm.steppers.iter_mut().zip(&mut iwm.spindles) {
                    if stepper.next_change() == next {
                        spindle.move_head(stepper.settle(spindle.position()), disk_time(next));
                    }
                }
                iwm.drive_five_inch(next);
            });
        }
    }

    #[inline(never)]
    fn set_lines(&mut self, lines: Lines, now: Ticks) {
        let was_held_empty = self.lines.is_on(Switch::Q6) && !self.revision.is_first();
        self.reroute(now, |iwm| {
            let before = std::mem::replace(&mut iwm.lines, lines);
            if lines.is_on(Switch::Enable) {
                iwm.stops_at = None;
            } else if before.is_on(Switch::Enable) && !lines.has_mode(Mode::NoTimer) {
                iwm.stops_at = Some(now + SECOND);
                iwm.next_change = iwm.next_change.min(now + SECOND);
            }
            iwm.drive_five_inch(now);
            iwm.drive_three_inch(lines.is_on(Switch::Phase3) && !before.is_on(Switch::Phase3), now);
        });
        // Q6 keeps the shift register empty. Copy protections use that to read out of step.
        if was_held_empty || lines.is_on(Switch::Q6) {
            self.reader.restart(disk_time(now));
        }
    }

    fn drive_five_inch(&mut self, now: Ticks) {
        let connected = self.connected_drive();
        for (drive, (stepper, spindle)) in
            self.steppers.iter_mut().zip(&mut self.spindles).enumerate()
        {
            let powered = connected == Some(drive);
            spindle.set_turning(powered, disk_time(now));
            stepper.set_magnets(if powered { self.lines.phases() } else { 0 }, now);
            self.next_change = self.next_change.min(stepper.next_change());
        }
    }

    fn drive_three_inch(&mut self, strobed: bool, now: Ticks) {
        let Some(drive @ FIRST_THREE_INCH..) = self.connected_drive() else { return };
        let (spindle, function) = (&mut self.spindles[drive], self.lines.function());
        Mechanism::select_head(spindle, function, now);
        if strobed {
            self.mechanisms[drive - FIRST_THREE_INCH].strobe(spindle, function, now);
        }
    }

    /// Makes a change that may alter what is under the head, or begin or end a write.
    fn reroute(&mut self, now: Ticks, change: impl FnOnce(&mut Self)) {
        let (time, source, destination) = (disk_time(now), self.source(), self.destination());
        change(self);
        let is_writing = self.lines.is_on(Switch::Q7) && self.lines.is_on(Switch::Enable);
        let write_ends = !is_writing || self.destination() != destination;
        if let Some(mut writer) = self.writer.take_if(|_| write_ends) {
            writer.finish(self.lines, time);
            writer
                .record(destination.map(|(drive, position)| (&mut self.spindles[drive], position)));
            self.reader.restart(time);
        }
        if self.source() != source {
            self.reader.restart(time);
        }
        if is_writing && self.writer.is_none() {
            let spindle = self.destination().map(|(drive, _)| &self.spindles[drive]);
            self.writer = Some(Writer::new(spindle, self.lines, time));
        }
    }
}
