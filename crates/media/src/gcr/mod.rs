//! Group-coded recording: sectors to nibbles to bits, and back.
//!
//! A nibble is a byte on the disk. Its top bit is set and it has no long run of zeros, so it
//! carries six bits of data at most. See *Beneath Apple DOS*, chapter 3.

pub(crate) mod five_inch;
pub(crate) mod nibble_image;
pub(crate) mod three_inch;

use crate::Track;

const ADDRESS_PROLOGUE: [u8; 3] = [0xD5, 0xAA, 0x96];
const DATA_PROLOGUE: [u8; 3] = [0xD5, 0xAA, 0xAD];
const EPILOGUE: [u8; 2] = [0xDE, 0xAA];
const SYNC: u8 = 0xFF;
/// A sync nibble is followed by two zeros, which bring a reader into step.
const SYNC_CELLS: usize = 10;
/// How many nibbles after an address prologue its data field must have begun.
const DATA_FIELD_REACH: usize = 64;

/// The nibble for each six-bit value: those with two adjacent ones below the top bit, and at most
/// one pair of adjacent zeros.
const NIBBLES: [u8; 64] = {
    let mut table = [0; 64];
    let (mut nibble, mut count) = (0x80_u32, 0);
    while count < table.len() {
        let (ones, zeros) = (nibble & 0x7F, !nibble & 0x7F);
        if ones & ones >> 1 != 0 && (zeros & zeros >> 1).count_ones() <= 1 {
            table[count] = nibble as u8;
            count += 1;
        }
        nibble += 1;
    }
    table
};

/// The six-bit value of each nibble that has one.
const VALUES: [Option<u8>; 256] = {
    let mut table = [None; 256];
    let mut value = 0;
    while value < NIBBLES.len() {
        table[NIBBLES[value] as usize] = Some(value as u8);
        value += 1;
    }
    table
};

/// The six-bit values of the first `N` nibbles, if there are so many and all are valid.
fn six_bit_values<const N: usize>(nibbles: &[u8]) -> Option<[u8; N]> {
    let mut values = *nibbles.first_chunk::<N>()?;
    for value in &mut values {
        *value = VALUES[usize::from(*value)]?;
    }
    Some(values)
}

/// Lays down a track from its start.
#[derive(Default)]
struct TrackWriter {
    bytes: Vec<u8>,
    /// The cells that do not yet fill a byte, in the low bits.
    pending: u32,
    pending_count: usize,
}

impl TrackWriter {
    fn cells(&mut self, cells: u32, count: usize) {
        self.pending = self.pending << count | cells;
        self.pending_count += count;
        while self.pending_count >= 8 {
            self.pending_count -= 8;
            self.bytes.push((self.pending >> self.pending_count) as u8);
        }
    }

    fn nibbles(&mut self, nibbles: &[u8]) {
        self.whole_nibbles(nibbles.iter().copied());
    }

    /// Each nibble fills exactly one byte, and leaves as many cells pending as there were.
    fn whole_nibbles(&mut self, nibbles: impl Iterator<Item = u8>) {
        let (mut pending, pending_count) = (self.pending, self.pending_count);
        self.bytes.extend(nibbles.map(|nibble| {
            pending = pending << 8 | u32::from(nibble);
            (pending >> pending_count) as u8
        }));
        self.pending = pending;
    }

    /// Writes the nibble for the low six bits of each value.
    fn six_bit_values(&mut self, values: &[u8]) {
        self.whole_nibbles(values.iter().map(|&value| NIBBLES[usize::from(value & 0x3F)]));
    }

    fn sync(&mut self, count: usize) {
        (0..count).for_each(|_| self.cells(u32::from(SYNC) << 2, SYNC_CELLS));
    }

    fn bit_count(&self) -> usize {
        self.bytes.len() * 8 + self.pending_count
    }

    /// Fills with sync nibbles as far as they fit in `cells`.
    fn sync_until(&mut self, cells: usize) {
        self.sync(cells.saturating_sub(self.bit_count()) / SYNC_CELLS);
    }

    fn finish(mut self) -> Track {
        let bit_count = self.bit_count();
        self.cells(0, (8 - self.pending_count) % 8);
        Track::new(self.bytes, bit_count)
    }
}

/// The nibbles that begin in the first `cells` cells, going round the track as often as it takes,
/// each with the cell where it begins.
fn frame(track: &Track, cells: usize) -> impl Iterator<Item = (usize, u8)> {
    let (mut cell, mut turn_start) = (0, 0);
    std::iter::from_fn(move || {
        while cell < cells {
            while cell - turn_start >= track.bit_count() {
                turn_start += track.bit_count();
            }
            let window = track.window(cell - turn_start);
            if window >> 63 == 1 {
                cell += 8;
                return Some((cell - 8, (window >> 56) as u8));
            }
            cell += window.leading_zeros() as usize;
        }
        None
    })
}

/// Two turns of nibbles, so that a field which lies over the start of the track is whole in them.
fn two_turns(track: &Track) -> Vec<u8> {
    frame(track, 2 * track.bit_count()).map(|(_, nibble)| nibble).collect()
}

/// What follows each address prologue, and what follows the data prologue that belongs to it.
fn sector_fields(nibbles: &[u8]) -> impl Iterator<Item = (&[u8], &[u8])> {
    let starts =
        (0..nibbles.len()).filter_map(|start| nibbles[start..].strip_prefix(&ADDRESS_PROLOGUE));
    starts.filter_map(|address| {
        let mut ahead = (0..address.len().min(DATA_FIELD_REACH)).map(|offset| &address[offset..]);
        Some((address, ahead.find_map(|rest| rest.strip_prefix(&DATA_PROLOGUE))?))
    })
}
