//! From the soft switches to the page table (Hardware Reference ch. 3).

use std::ops::RangeInclusive;

use super::page::{EMPTY, IO, MEGA_II, PRISTINE, Page, RAM, ROM, SHADOWED, TRAPPED, WATCHED};
use super::switches::Direction::{self, Read, Write};
use super::switches::*;
use super::{CodeWindow, Memory, PAGES, SLOW_RAM};
use crate::RomVersion;

const AUXILIARY: u32 = 0x1_0000;
const LAST_BANK: u32 = 0xFF_0000;
/// $C036 bit 4 reaches every bank below this one, whether or not it has RAM.
const FIRST_UNSHADOWED_BANK: u8 = 0xF0;
/// A shadowed write to a bank with no RAM leaves its own copy here, where nothing reads it.
const NOWHERE: u32 = 0xE2_0000;

const BULK: u64 = RAMRD | RAMWRT;
const PAGE_FLIP: u64 = STORE80 | PAGE2;
const SUPER_HIRES: u64 = BULK | INHIBIT_SUPER_HIRES;
const ANY_HIRES: u64 = SUPER_HIRES | INHIBIT_AUX_HIRES;
const SLOTS: u64 = INTCXROM | INTC8ROM | SLOTC3ROM | SLOT_REGISTER;
const CARD: u64 = ALTZP | RDROM | CARD_WRITABLE;

/// Runs of pages in a shadowed bank that are always mapped alike, and the switches that move them.
const REGIONS: [(RangeInclusive<u8>, u64); 21] = [
    (0x00..=0x01, ALTZP),
    (0x02..=0x03, BULK),
    (0x04..=0x07, BULK | PAGE_FLIP | INHIBIT_TEXT1),
    (0x08..=0x0B, BULK | INHIBIT_TEXT2),
    (0x0C..=0x1F, BULK),
    (0x20..=0x3F, ANY_HIRES | INHIBIT_HIRES1 | PAGE_FLIP | HIRES),
    (0x40..=0x5F, ANY_HIRES | INHIBIT_HIRES2),
    (0x60..=0x9F, SUPER_HIRES),
    (0xA0..=0xBF, BULK),
    (0xC0..=0xC0, INHIBIT_IOLC),
    (0xC1..=0xC1, INHIBIT_IOLC | SLOTS),
    (0xC2..=0xC2, INHIBIT_IOLC | SLOTS),
    (0xC3..=0xC3, INHIBIT_IOLC | SLOTS),
    (0xC4..=0xC4, INHIBIT_IOLC | SLOTS),
    (0xC5..=0xC5, INHIBIT_IOLC | SLOTS),
    (0xC6..=0xC6, INHIBIT_IOLC | SLOTS),
    (0xC7..=0xC7, INHIBIT_IOLC | SLOTS),
    (0xC8..=0xCE, INHIBIT_IOLC | SLOTS),
    (0xCF..=0xCF, INHIBIT_IOLC),
    (0xD0..=0xDF, INHIBIT_IOLC | CARD | LCBNK2),
    (0xE0..=0xFF, INHIBIT_IOLC | CARD),
];

/// The first and last page of the region that `page` is in.
#[inline]
pub(super) fn region_of(page: u8) -> (u8, u8) {
    static BOUNDS: [(u8, u8); 256] = {
        let (mut bounds, mut page, mut region) = ([(0, 0); 256], 0, 0);
        while page < 256 {
            region += (page > *REGIONS[region].0.end() as usize) as usize;
            bounds[page] = (*REGIONS[region].0.start(), *REGIONS[region].0.end());
            page += 1;
        }
        bounds
    };
    BOUNDS[usize::from(page)]
}

/// Addresses at which the debugger or the tool trap wants a say.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Marks {
    pub execute: Vec<RangeInclusive<u32>>,
    pub dispatchers: Dispatchers,
    pub read: Vec<RangeInclusive<u32>>,
    pub write: Vec<RangeInclusive<u32>>,
}

/// Marked addresses in ROM that matter only when a call is for one tool set.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Dispatchers {
    pub addresses: Vec<u32>,
    pub tool_set: u8,
}

/// What an access to bank $E0 or $E1 reaches.
pub(crate) enum SlowTarget {
    /// RAM, or for a read ROM, at this physical address.
    Memory(u32),
    Io,
    WriteProtected,
}

impl Memory {
    /// Throws the switches. Returns whether any address now leads elsewhere.
    pub fn set_switches(&mut self, switches: Switches) -> bool {
        let mut changed = self.switches.changes(switches);
        self.switches = switches;
        if changed == 0 {
            return false;
        }
        self.windows[SLOW_RAM as usize >> 16..][..2].fill(CodeWindow::default());
        if changed & SHADOW_ALL_BANKS != 0 {
            self.map_all();
            return true;
        }
        if switches.on(INHIBIT_IOLC) && changed & BULK != 0 {
            // Without I/O and the card, the top of the bank is ordinary RAM.
            changed |= INHIBIT_IOLC;
        }
        for bank in (0..self.shadowed_banks()).filter(|&bank| !is_slow(bank)) {
            self.map_shadowed_bank(bank, changed);
        }
        true
    }

    pub fn marks(&self) -> &Marks {
        &self.marks
    }

    pub fn set_marks(&mut self, marks: Marks) {
        if marks == self.marks {
            return;
        }
        self.trapped_banks.fill(false);
        for addresses in &marks.execute {
            self.trapped_banks[usize::from((addresses.start() >> 16) as u8)] = true;
        }
        self.marks = marks;
        self.rebuilds += 1;
        self.map_all();
    }

    /// Call before the first write through a [`PRISTINE`] page.
    #[cold]
    pub fn note_write(&mut self, address: u32) {
        let bank = (address >> 16) as u8;
        self.written[usize::from(bank)] = true;
        self.map_bank(bank);
    }

    pub(super) fn shadowed_banks(&self) -> u8 {
        if self.switches.on(SHADOW_ALL_BANKS) { FIRST_UNSHADOWED_BANK } else { 2 }
    }

    pub(super) fn map_all(&mut self) {
        (0..=0xFF).for_each(|bank| self.map_bank(bank));
    }

    pub(super) fn map_bank(&mut self, bank: u8) {
        if bank < self.shadowed_banks() && !is_slow(bank) {
            // These are remapped too often to be worth tracking.
            self.written[usize::from(bank)] = true;
            return self.map_shadowed_bank(bank, u64::MAX);
        }
        let first_rom_bank = if self.version == RomVersion::Rom01 { 0xFE } else { 0xFC };
        let [read, write] = match self.ram_behind(bank) {
            Some(chip) => {
                let page = Page::moved(RAM, u32::from(bank) << 16, u32::from(chip) << 16);
                [page, page.with(PRISTINE, !self.written[usize::from(bank)])]
            }
            None if bank >= first_rom_bank => [Page::of(ROM), Page::of(EMPTY)],
            None if is_slow(bank) => [Page::of(MEGA_II); 2],
            None => [Page::of(EMPTY); 2],
        };
        self.fill(bank, &(0..=0xFF), Read, read);
        self.fill(bank, &(0..=0xFF), Write, write);
        self.apply_marks(bank);
    }

    fn map_shadowed_bank(&mut self, bank: u8, changed: u64) {
        for (pages, _) in REGIONS.iter().filter(|region| region.1 & changed != 0) {
            let address = u32::from(bank) << 16 | u32::from(*pages.start()) << 8;
            let (mut read, mut write) =
                (self.decode_shadowed(address, Read), self.decode_shadowed(address, Write));
            if bank | 1 >= self.ram_banks {
                [read, write] = [read, write].map(|page| self.beyond_ram(page, address));
            }
            self.fill(bank, pages, Read, read);
            self.fill(bank, pages, Write, write);
        }
        self.apply_marks(bank);
    }

    /// What becomes of a shadowed bank's page that may lead past the end of RAM.
    #[cold]
    fn beyond_ram(&self, page: Page, address: u32) -> Page {
        let (physical, flags) = (page.physical(address), page.flags());
        let offset = physical & 0xFFFF;
        match self.ram_behind((physical >> 16) as u8) {
            _ if !page.has(RAM) => page,
            Some(chip) => Page::moved(flags, address, u32::from(chip) << 16 | offset),
            None if page.has(SHADOWED) => Page::moved(flags, address, NOWHERE | offset),
            None => Page::of(EMPTY),
        }
    }

    #[inline(always)]
    fn fill(&mut self, bank: u8, pages: &RangeInclusive<u8>, direction: Direction, page: Page) {
        let table = &mut self.pages[direction as usize * PAGES + usize::from(bank) * 256..][..256];
        table[usize::from(*pages.start())..=usize::from(*pages.end())].fill(page);
    }

    /// Every change to a bank's pages ends with this.
    fn apply_marks(&mut self, bank: u8) {
        let bank = usize::from(bank);
        self.windows[bank] = CodeWindow::default();
        if !self.trapped_banks[bank] && self.marks.read.is_empty() && self.marks.write.is_empty() {
            return;
        }
        let mut mark = |addresses: &RangeInclusive<u32>, direction: Direction, flag: u32| {
            let first = (*addresses.start() as usize >> 8).max(bank * 256);
            let last = (*addresses.end() as usize >> 8).min(bank * 256 + 255);
            for index in (first..=last).map(|page| direction as usize * PAGES + page) {
                self.pages[index] = self.pages[index].with(flag, true);
            }
        };
        self.marks.execute.iter().for_each(|addresses| mark(addresses, Read, TRAPPED));
        self.marks.read.iter().for_each(|addresses| mark(addresses, Read, WATCHED));
        self.marks.write.iter().for_each(|addresses| mark(addresses, Write, WATCHED));
    }

    /// The page of an address in a bank that behaves as a IIe's main or auxiliary memory.
    #[inline(always)]
    fn decode_shadowed(&self, address: u32, direction: Direction) -> Page {
        let (switches, page) = (self.switches, (address >> 8) as u8);
        let flat = page >= 0xC0 && switches.on(INHIBIT_IOLC);
        let auxiliary = match flat {
            true => switches.bulk_is_auxiliary(direction),
            false => switches.selects_auxiliary(page, direction),
        };
        let physical = if auxiliary { address | AUXILIARY } else { address };
        let rom = Page::moved(ROM, address, address | LAST_BANK);
        match (page, direction) {
            // The card's bank 1 is the RAM at $C000, which shows through when nothing covers it.
            _ if flat => Page::moved(RAM, address, physical),
            (..0xC0, Write) if self.is_shadowed(physical) => {
                Page::moved(RAM | SHADOWED, address, physical)
            }
            (..0xC0, _) => Page::moved(RAM, address, physical),
            (0xC1..0xCF, Read) if self.shows_firmware_quietly(page) => rom,
            (..0xD0, _) => Page::of(IO),
            (_, Read) if switches.on(RDROM) => rom,
            (_, Write) if !switches.on(CARD_WRITABLE) => Page::of(EMPTY),
            _ => Page::moved(RAM, address, self.in_language_card(physical)),
        }
    }

    /// Whether a page of slot space reads as internal ROM, with no effect on who owns $C800.
    fn shows_firmware_quietly(&self, page: u8) -> bool {
        let (intcxrom, claimed) = (self.switches.on(INTCXROM), self.switches.on(INTC8ROM));
        match page & 0x0F {
            slot @ ..8 if self.switches.slot_is_internal(slot) => claimed,
            ..8 => intcxrom,
            _ => intcxrom || claimed,
        }
    }

    #[inline(always)]
    fn in_language_card(&self, address: u32) -> u32 {
        let in_bank_1 = address & 0xF000 == 0xD000 && !self.switches.on(LCBNK2);
        if in_bank_1 { address - 0x1000 } else { address }
    }

    /// Whether a write that ends up at `physical` is copied to the Mega II.
    #[inline(always)]
    fn is_shadowed(&self, physical: u32) -> bool {
        let allowed = |inhibit: u64| !self.switches.on(inhibit);
        let odd = physical & AUXILIARY != 0;
        let super_hires = odd && allowed(INHIBIT_SUPER_HIRES);
        let hires = |inhibit: u64| allowed(inhibit) && (!odd || allowed(INHIBIT_AUX_HIRES));
        match (physical >> 8) as u8 {
            0x04..=0x07 => allowed(INHIBIT_TEXT1),
            0x08..=0x0B => allowed(INHIBIT_TEXT2) && self.version == RomVersion::Rom03,
            0x20..=0x3F => super_hires || hires(INHIBIT_HIRES1),
            0x40..=0x5F => super_hires || hires(INHIBIT_HIRES2),
            0x60..=0x9F => super_hires,
            _ => false,
        }
    }

    /// The RAM below the I/O space that `address` reaches while no switch selects auxiliary memory.
    pub fn unswitched_ram(&self, address: u32) -> Option<u32> {
        let is_linear = self.switches.on(LINEAR_VIDEO);
        match ((address >> 16) as u8, address as u16) {
            (_, 0xC000..) => None,
            (0xE1, 0x2000..0xA000) if is_linear => Some(interleave(address)),
            (0xE0 | 0xE1, _) => Some(address),
            (bank, offset) => Some(u32::from(self.ram_behind(bank)?) << 16 | u32::from(offset)),
        }
    }

    /// Decodes an access that reaches the Mega II.
    #[inline(always)]
    pub fn decode_slow(&self, address: u32, direction: Direction) -> SlowTarget {
        SlowTarget::Memory(match (address as u16, direction) {
            (..0xC000, _) => self.decode_slow_ram(address, direction),
            (..0xD000, _) => return SlowTarget::Io,
            (_, Read) if self.switches.on(RDROM) => address | LAST_BANK,
            (_, Write) if !self.switches.on(CARD_WRITABLE) => return SlowTarget::WriteProtected,
            _ => self.in_language_card(self.decode_slow_ram(address, direction)),
        })
    }

    /// The Mega II's RAM at an address, of whose bank it sees only the lowest bit.
    #[inline(always)]
    pub fn decode_slow_ram(&self, address: u32, direction: Direction) -> u32 {
        self.decode_slow_word(address, address, direction)[0]
    }

    /// The same for two addresses in one page.
    #[inline(always)]
    pub fn decode_slow_word(&self, first: u32, second: u32, direction: Direction) -> [u32; 2] {
        let (switches, page) = (self.switches, (first >> 8) as u8);
        let latched = first & AUXILIARY != 0 && switches.on(BANK_LATCH);
        let auxiliary = latched || switches.selects_auxiliary(page, direction);
        let bank = if auxiliary { SLOW_RAM | AUXILIARY } else { SLOW_RAM };
        let (first, second) = (bank | first & 0xFFFF, bank | second & 0xFFFF);
        if auxiliary && matches!(page, 0x20..0xA0) && switches.on(LINEAR_VIDEO) {
            [interleave(first), interleave(second)]
        } else {
            [first, second]
        }
    }
}

fn is_slow(bank: u8) -> bool {
    bank & !1 == 0xE0
}

/// The linear map puts even bytes at $2000 and odd ones at $6000, so that two are read at once.
#[inline(always)]
fn interleave(physical: u32) -> u32 {
    const START: u32 = SLOW_RAM + AUXILIARY + 0x2000;
    let offset = physical - START;
    START + offset / 2 + offset % 2 * 0x4000
}
