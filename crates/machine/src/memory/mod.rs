//! RAM, ROM, and the page table that leads to them.

mod code;
mod image;
mod map;
pub(crate) mod page;
pub(crate) mod switches;

pub(crate) use code::CodeWindow;
pub(crate) use image::RamImage;
pub(crate) use map::{Dispatchers, Marks, SlowTarget};

use crate::{Rom, RomVersion};
use page::Page;
use switches::{Direction, Switches};

pub(crate) const ADDRESS_MASK: u32 = 0xFF_FFFF;
pub(crate) const BANK: usize = 0x1_0000;
/// Where the Mega II's main and auxiliary banks lie.
pub(crate) const SLOW_RAM: u32 = 0xE0_0000;
const PAGES: usize = 0x1_0000;
/// The spare bytes let eight be read from any address.
const PHYSICAL_BYTES: usize = 256 * BANK + 8;

/// The Mega II's 128K, as the video scanner sees it.
pub(crate) type SlowRam = [u8; 2 * BANK];

pub(crate) struct Memory {
    /// Every chip at its own address, with each language card's bank 1 at $C000.
    /// The host commits only the parts that are written.
    bytes: Box<[u8; PHYSICAL_BYTES]>,
    /// The entries for reads, then those for writes.
    pages: Box<[Page; 2 * PAGES]>,
    switches: Switches,
    version: RomVersion,
    ram_banks: u8,
    marks: Marks,
    /// Counts the changes to the ROM, the amount of RAM and the marks.
    rebuilds: u64,
    trapped_banks: [bool; 256],
    /// The code window that was last asked for in each bank, unless the bank has been mapped since.
    windows: Box<[CodeWindow; 256]>,
    /// RAM as it was at the last snapshot, and the banks written through since.
    baseline: RamImage,
    written: [bool; 256],
}

fn boxed_array<T: Clone, const N: usize>(value: T) -> Box<[T; N]> {
    vec![value; N].try_into().unwrap_or_else(|_| unreachable!("the length is N"))
}

impl Memory {
    pub fn new(rom: &Rom, ram_banks: u8) -> Self {
        let mut memory = Self {
            bytes: boxed_array(0),
            pages: boxed_array(Page::of(page::EMPTY)),
            switches: Switches::default(),
            version: rom.version(),
            ram_banks,
            marks: Marks::default(),
            rebuilds: 0,
            trapped_banks: [false; 256],
            windows: boxed_array(CodeWindow::default()),
            baseline: RamImage::zeroed(ram_banks),
            written: [false; 256],
        };
        memory.load_rom(rom);
        memory.map_all();
        memory
    }

    /// The ROM must be of this board's size.
    pub fn load_rom(&mut self, rom: &Rom) {
        self.bytes[256 * BANK - rom.bytes().len()..256 * BANK].copy_from_slice(rom.bytes());
        self.rebuilds += 1;
    }

    pub fn rebuilds(&self) -> u64 {
        self.rebuilds
    }

    pub fn version(&self) -> RomVersion {
        self.version
    }

    pub fn ram_banks(&self) -> u8 {
        self.ram_banks
    }

    #[inline(always)]
    pub fn switches(&self) -> Switches {
        self.switches
    }

    #[inline(always)]
    pub fn page(&self, address: u32, direction: Direction) -> Page {
        self.pages[direction as usize * PAGES + usize::from((address >> 8) as u16)]
    }

    /// `N` bytes, at most eight, from a physical address.
    #[inline(always)]
    pub fn load<const N: usize>(&self, physical: u32) -> [u8; N] {
        *self.bytes[(physical & ADDRESS_MASK) as usize..]
            .first_chunk()
            .expect("there are spare bytes")
    }

    #[inline(always)]
    pub fn byte(&self, physical: u32) -> u8 {
        self.bytes[(physical & ADDRESS_MASK) as usize]
    }

    /// The byte at a physical address that is known to be one, with no time spent on masking it.
    #[inline(always)]
    pub fn opcode(&self, place: usize) -> u8 {
        self.bytes[place]
    }

    /// Stores at most eight bytes at a physical address. The page must not be [`page::PRISTINE`].
    #[inline(always)]
    pub fn store<const N: usize>(&mut self, physical: u32, bytes: [u8; N]) {
        self.bytes[(physical & ADDRESS_MASK) as usize..][..N].copy_from_slice(&bytes);
    }

    #[inline(always)]
    pub fn load_into(&self, physical: u32, bytes: &mut [u8]) {
        bytes.copy_from_slice(&self.bytes[physical as usize..][..bytes.len()]);
    }

    /// The page must not be [`page::PRISTINE`].
    #[inline(always)]
    pub fn store_from(&mut self, physical: u32, bytes: &[u8]) {
        self.bytes[physical as usize..][..bytes.len()].copy_from_slice(bytes);
    }

    /// Copies as a block move does: a byte at a time, going up or down by `step` from physical addresses.
    #[inline(always)]
    pub fn copy_in_order(&mut self, from: u32, to: u32, length: u32, step: i32) {
        let lead = to.wrapping_sub(from).cast_signed() * step;
        if (1..length.cast_signed()).contains(&lead) {
            for offset in (0..length.cast_signed()).map(|index| index * step) {
                self.store(
                    to.wrapping_add_signed(offset),
                    [self.byte(from.wrapping_add_signed(offset))],
                );
            }
        } else {
            let [from, to] =
                [from, to].map(|first| if step > 0 { first } else { first + 1 - length } as usize);
            self.bytes.copy_within(from..from + length as usize, to);
        }
    }

    #[inline(always)]
    pub fn slow_ram(&self) -> &SlowRam {
        self.bytes[SLOW_RAM as usize..].first_chunk().expect("physical memory has 256 banks")
    }

    /// What an address with nothing behind it reads as. The bank number lingers on the data bus,
    /// unless a ROM 03's expansion card drives it.
    pub fn empty_value(&self, address: u32) -> u8 {
        let bank = (address >> 16) as u8;
        let has_card = self.ram_banks > self.motherboard_banks();
        if self.version == RomVersion::Rom03 && has_card && bank < 0x80 { 0xFF } else { bank }
    }

    fn motherboard_banks(&self) -> u8 {
        if self.version == RomVersion::Rom01 { 2 } else { 16 }
    }

    /// The RAM bank that answers at `bank`. An expansion card repeats every 1M or 4M.
    fn ram_behind(&self, bank: u8) -> Option<u8> {
        let first = self.motherboard_banks();
        let period = match self.ram_banks.saturating_sub(first) {
            0..=16 => 16,
            17..=64 => 64,
            _ => 128,
        };
        let chip = if bank < first { bank } else { first + (bank - first) % period };
        (bank < 0x80 && chip < self.ram_banks).then_some(chip)
    }
}
