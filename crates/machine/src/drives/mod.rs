//! The disk drives: floppies on the IWM in slots 5 and 6, and hard disks on a card in slot 7.

mod card;
mod error;
mod fingerprint;
mod floppy_history;
mod hard_disk;
mod host;
mod id;
mod iwm;
mod journal;
mod overdue;
mod shared;
#[cfg(test)]
mod tests;
mod time_travel;

use cortland_media::{Floppy, FloppyKind, Medium};
use serde::{Deserialize, Serialize};

use self::card::BlockDevice;
pub use self::error::DiskError;
use self::floppy_history::FloppyHistory;
use self::hard_disk::HardDisk;
pub(crate) use self::id::CARD_SLOT;
use self::id::Port;
pub use self::id::{Drive, UnknownDrive};
pub(crate) use self::iwm::Iwm;
use self::shared::Shared;
pub use self::time_travel::DiskRecord;
use crate::time::{Ticks, milliseconds};

/// A drive that has not been written for this long has gone quiet.
const QUIET_TIME: Ticks = milliseconds(500);
/// A floppy that has not been written for this long is not in the middle of a sector or a track.
const BETWEEN_WRITES: Ticks = milliseconds(5);
/// How long a transfer keeps the light of a hard disk on.
const LIGHT_TIME: Ticks = milliseconds(100);

/// What a drive shows from outside.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct DriveStatus {
    /// The name that its disk was inserted under.
    pub disk: Option<String>,
    /// The disk is out of the guest's sight, and waits for the host to take it.
    pub ejected: bool,
    /// The guest sees a locked disk.
    pub write_protected: bool,
    /// The light is on.
    pub active: bool,
    /// The whole track under the head of a floppy drive.
    pub track: Option<u8>,
}

/// Which drives to take the guest's writes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flush {
    /// Those that have not been written for half a second, or have been kept busy for two.
    Quiet,
    /// All of them, as before quitting.
    All,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Drives {
    pub iwm: Iwm,
    pub card: BlockDevice,
    #[serde(skip)]
    histories: [Option<Shared<FloppyHistory>>; iwm::DRIVES],
}

impl Drives {
    pub fn is_valid(&self) -> bool {
        self.iwm.is_valid()
    }

    pub fn describe(&self, now: Ticks) -> Vec<(String, String)> {
        let mut fields = self.iwm.describe();
        for drive in Drive::all() {
            let status = self.status(drive, now);
            let flags = [
                (status.ejected, "ejected"),
                (status.write_protected, "locked"),
                (status.active, "on"),
            ];
            let mut words = vec![status.disk.clone().unwrap_or_else(|| "empty".into())];
            words.extend(self.describe_head(drive));
            words.extend(flags.into_iter().filter(|&(set, _)| set).map(|(_, word)| word.into()));
            if status.disk.is_some() || drive.floppy_kind().is_some() {
                fields.push((drive.to_string(), words.join(", ")));
            }
        }
        fields
    }

    fn describe_head(&self, drive: Drive) -> Option<String> {
        let Port::Iwm(index) = drive.port() else { return None };
        let position = self.iwm.spindles[index].position();
        Some(match drive.floppy_kind()? {
            FloppyKind::FiveInch => format!("track {}.{:02}", position / 4, position % 4 * 25),
            FloppyKind::ThreeInch => format!("track {} side {}", position / 2, position % 2),
        })
    }

    fn insert(
        &mut self,
        drive: Drive,
        name: &str,
        medium: Medium,
        now: Ticks,
    ) -> Result<(), DiskError> {
        if self.status(drive, now).disk.is_some() {
            return Err(DiskError::Occupied(drive));
        }
        match (drive.port(), medium) {
            (Port::Iwm(index), Medium::Floppy(floppy))
                if drive.floppy_kind() == Some(floppy.kind()) =>
            {
                self.histories[index] = Some(Shared::new(FloppyHistory::new(name, &floppy)));
                self.iwm.exchange(index, Some(floppy), now);
            }
            (Port::Card(index), Medium::Blocks(store)) => {
                let unit = &mut self.card.units[index];
                unit.disk = Some(Shared::new(HardDisk::new(name, store)));
                unit.version = 0;
                unit.online = true;
            }
            _ => return Err(DiskError::WrongKind { drive, name: name.into() }),
        }
        Ok(())
    }

    fn eject(&mut self, drive: Drive, now: Ticks) -> Option<Floppy> {
        match drive.port() {
            Port::Iwm(index) => {
                let history = self.histories[index].take()?;
                history.lock().hand_over(&self.iwm.exchange(index, None, now)?)
            }
            Port::Card(index) => {
                let unit = &mut self.card.units[index];
                unit.disk.take()?.lock().close();
                unit.switched |= std::mem::take(&mut unit.online);
                None
            }
        }
    }

    fn set_write_protected(&mut self, drive: Drive, protected: bool) {
        match drive.port() {
            Port::Iwm(index) => {
                self.iwm.spindles[index]
                    .floppy
                    .iter_mut()
                    .for_each(|floppy| floppy.set_write_protected(protected));
            }
            Port::Card(index) => self.card.units[index]
                .disk
                .iter()
                .for_each(|disk| disk.lock().protected = protected),
        }
    }

    fn floppy(&self, drive: Drive) -> Option<&Floppy> {
        let Port::Iwm(index) = drive.port() else { return None };
        self.iwm.spindles[index].floppy.as_ref()
    }

    fn status(&self, drive: Drive, now: Ticks) -> DriveStatus {
        match drive.port() {
            Port::Iwm(index) => {
                let spindle = &self.iwm.spindles[index];
                let positions_in_track =
                    if drive.floppy_kind() == Some(FloppyKind::FiveInch) { 4 } else { 2 };
                DriveStatus {
                    disk: self.histories[index].as_ref().map(|history| history.lock().name.clone()),
                    ejected: spindle.ejected,
                    write_protected: spindle
                        .floppy
                        .as_ref()
                        .is_some_and(Floppy::is_write_protected),
                    active: self.iwm.is_active(index, now),
                    track: Some((spindle.position() / positions_in_track) as u8),
                }
            }
            Port::Card(index) => {
                let unit = &self.card.units[index];
                unit.disk.as_ref().map(Shared::lock).map_or_else(DriveStatus::default, |disk| {
                    DriveStatus {
                        disk: Some(disk.name.clone()),
                        ejected: !unit.online,
                        write_protected: disk.is_write_protected(),
                        active: unit
                            .last_transfer
                            .is_some_and(|then| now.saturating_sub(then) < LIGHT_TIME),
                        track: None,
                    }
                })
            }
        }
    }

    fn take_floppy_writes(&mut self, flush: Flush, now: Ticks) -> Vec<(Drive, Floppy)> {
        let is_due =
            |last_write: Ticks| flush == Flush::All || now.saturating_sub(last_write) >= QUIET_TIME;
        for unit in &self.card.units {
            match &unit.disk {
                Some(disk) if is_due(unit.last_write) => disk.lock().flush(),
                Some(disk) => disk.lock().flush_if_overdue(now),
                None => {}
            }
        }
        let written = Drive::all().filter_map(|drive| {
            let Port::Iwm(index) = drive.port() else { return None };
            let spindle = &self.iwm.spindles[index];
            let mut history = self.histories[index].as_ref()?.lock();
            let is_between_writes = now.saturating_sub(spindle.last_write) >= BETWEEN_WRITES;
            let is_ready = spindle.ejected
                || is_due(spindle.last_write)
                || history.overdue.is_due(now) && is_between_writes;
            Some((drive, history.hand_over(spindle.floppy.as_ref().filter(|_| is_ready)?)?))
        });
        written.collect()
    }
}
