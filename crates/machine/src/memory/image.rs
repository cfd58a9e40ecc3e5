//! Copies of RAM that share whatever did not change between them.

use std::sync::{Arc, LazyLock};

use super::{BANK, Memory};

const CHUNK: usize = 4096;
type Chunk = [u8; CHUNK];
type Bank = [Arc<Chunk>; BANK / CHUNK];

/// The fast banks in order, then $E0 and $E1.
#[derive(Clone)]
pub(crate) struct RamImage(Vec<Arc<Bank>>);

impl RamImage {
    pub fn zeroed(ram_banks: u8) -> Self {
        // One for all, so that banks that were never written are known to be equal at a glance.
        static ZEROS: LazyLock<Arc<Bank>> = LazyLock::new(|| {
            let chunk = Arc::new([0; CHUNK]);
            Arc::new(std::array::from_fn(|_| Arc::clone(&chunk)))
        });
        Self(vec![Arc::clone(&ZEROS); usize::from(ram_banks) + 2])
    }

    /// The image with these contents for its banks, and zeros elsewhere.
    /// `None` if a bank does not exist or has the wrong length.
    pub fn from_banks<'a>(
        ram_banks: u8,
        banks: impl Iterator<Item = (u8, &'a [u8])>,
    ) -> Option<Self> {
        let mut image = Self::zeroed(ram_banks);
        for (number, bytes) in banks {
            let index = bank_numbers(ram_banks).position(|bank| bank == number)?;
            update(&mut image.0[index], bytes.try_into().ok()?);
        }
        Some(image)
    }

    pub fn ram_banks(&self) -> u8 {
        (self.0.len() - 2) as u8
    }
}

fn bank_numbers(ram_banks: u8) -> impl Iterator<Item = u8> {
    (0..ram_banks).chain([0xE0, 0xE1])
}

/// Makes `copy` equal to `bytes`. Returns how many bytes that took to hold.
fn update(copy: &mut Arc<Bank>, bytes: &[u8; BANK]) -> usize {
    let mut new_bytes = 0;
    for (index, chunk) in bytes.as_chunks::<CHUNK>().0.iter().enumerate() {
        if *copy[index] != *chunk {
            Arc::make_mut(copy)[index] = Arc::new(*chunk);
            new_bytes += CHUNK;
        }
    }
    new_bytes
}

impl Memory {
    /// Each bank of RAM with its number.
    pub fn banks(&self) -> impl Iterator<Item = (u8, &[u8; BANK])> {
        let banks = self.bytes.as_chunks::<BANK>().0;
        bank_numbers(self.ram_banks).map(|number| (number, &banks[usize::from(number)]))
    }

    /// A copy of RAM, and how many of its bytes are not shared with the one before.
    pub fn capture(&mut self) -> (RamImage, usize) {
        let (changed, banks) = (self.take_changed_banks(), self.bytes.as_chunks::<BANK>().0);
        let mut new_bytes = size_of_val(&self.baseline.0[..]);
        for (copy, number) in self.baseline.0.iter_mut().zip(bank_numbers(self.ram_banks)) {
            if changed[usize::from(number)] {
                new_bytes += update(copy, &banks[usize::from(number)]);
            }
        }
        (self.baseline.clone(), new_bytes)
    }

    pub fn restore(&mut self, image: &RamImage) {
        if image.ram_banks() != self.ram_banks {
            self.restore(&RamImage::zeroed(self.ram_banks));
            self.ram_banks = image.ram_banks();
            self.rebuilds += 1;
            self.baseline = RamImage::zeroed(self.ram_banks);
            self.map_all();
        }
        let changed = self.take_changed_banks();
        let banks = self.bytes.as_chunks_mut::<BANK>().0;
        let copies = self.baseline.0.iter().zip(&image.0);
        for ((old, new), number) in copies.zip(bank_numbers(self.ram_banks).map(usize::from)) {
            if changed[number] || !Arc::ptr_eq(old, new) {
                let chunks = banks[number].as_chunks_mut::<CHUNK>().0.iter_mut().zip(new.iter());
                // Comparing first leaves the host's untouched pages uncommitted.
                chunks
                    .filter(|(chunk, new)| **chunk != ***new)
                    .for_each(|(chunk, new)| *chunk = **new);
            }
        }
        self.baseline = image.clone();
    }

    /// The physical banks that may differ from the baseline. Starts tracking afresh.
    fn take_changed_banks(&mut self) -> [bool; 256] {
        let mut changed = [false; 256];
        changed[0xE0..=0xE1].fill(true);
        for bank in 0..0x80 {
            if std::mem::take(&mut self.written[usize::from(bank)]) {
                changed[usize::from(self.ram_behind(bank).unwrap_or(bank))] = true;
                self.map_bank(bank);
            }
        }
        changed
    }
}
