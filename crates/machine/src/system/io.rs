//! The soft switches at $C000-$C08F (Hardware Reference appendix E), handed on to their chips.

use super::speed::SHADOW_ALL;
use super::{Chips, System};
use crate::RomVersion;
use crate::memory::page::{Page, ROM};
use crate::memory::switches::Direction::{self, Read, Write};
use crate::memory::switches::*;
use crate::time::Ticks;
use crate::video::Modes;

/// These bits of $C03C read as ones.
const WRITE_ONLY_VOLUME: u8 = 0x0F;

/// The FPI answers these by itself, without slowing down.
#[inline(always)]
pub(super) fn is_fast(register: u8, direction: Direction) -> bool {
    matches!((register, direction), (0x35..=0x37, _) | (0x2D | 0x68 | 0x71..=0x7F, Read))
}

impl System {
    /// A read cycle in $C000-$CFFF.
    #[inline(never)]
    pub(super) fn read_io(&mut self, address: u32) -> u8 {
        if address & 0x0F00 != 0 {
            return self.read_slot_memory(address);
        }
        let now = self.io_cycle(address, Read);
        self.read_register(address as u8, now)
    }

    #[inline(always)]
    pub(super) fn read_register(&mut self, register: u8, now: Ticks) -> u8 {
        let chips = &mut self.chips;
        let value = match register {
            0x90.. => return self.read_slot_register(register, now),
            0x00..=0x10 | 0x24..=0x27 => chips.adb.read(register, now),
            0x38..=0x3B => chips.scc.read(register, now),
            0x3D => chips.sound.read(register, now, &mut chips.slots),
            _ => {
                // The bus is read before a switch acts.
                let value = self.peek_register(register, now);
                self.touch_register(register, Read, now);
                return value;
            }
        };
        self.reschedule();
        value
    }

    /// A write cycle in $C000-$CFFF.
    #[inline(never)]
    pub(super) fn write_io(&mut self, address: u32, value: u8) {
        if address & 0x0F00 != 0 {
            return self.write_slot_memory(address, value);
        }
        let now = self.io_cycle(address, Write);
        self.write_register(address as u8, value, now);
    }

    #[inline(always)]
    fn io_cycle(&mut self, address: u32, direction: Direction) -> Ticks {
        if is_fast(address as u8, direction) && address < 0x80_0000 {
            self.fast_cycle(Page::of(ROM));
            return self.now();
        }
        self.slow_cycle()
    }

    /// What a read of $C0xx would give.
    pub(super) fn peek_register(&self, register: u8, now: Ticks) -> u8 {
        let (chips, switches) = (&self.chips, self.memory.switches());
        let (video, interrupts) = (&chips.video, &chips.video.interrupts);
        let floating = || self.floating_bus(now);
        match register {
            0x00..=0x10 | 0x24..=0x27 => chips.adb.peek(register, now),
            0x11..=0x1F => u8::from(self.flag(register, now)) << 7 | chips.adb.peek(0, now) & 0x7F,
            0x22 => video.modes.text_colours,
            0x23 => interrupts.vgc_register(),
            0x29 => video.modes.new_video,
            0x2B => video.language,
            0x2C => video.character_rom(now, self.memory.slow_ram()),
            0x2D => switches.register(SLOT_REGISTER),
            0x2E => (video.counters(now) >> 8) as u8,
            0x2F => video.counters(now) as u8,
            0x31 => chips.drives.iwm.disk_register(),
            0x33 => chips.rtc.read(register),
            0x34 => chips.rtc.read(register) | video.modes.border,
            0x35 => switches.register(SHADOW_REGISTER),
            0x36 => chips.speed.register,
            0x38..=0x3B => chips.scc.peek(register, now),
            0x3C if !chips.revision.is_first() => chips.sound.peek(register) | WRITE_ONLY_VOLUME,
            0x3C..=0x3F => chips.sound.peek(register),
            0x41 => interrupts.mega_ii_enables(),
            0x46 => {
                u8::from(!video.modes.double) << 5
                    | interrupts.mega_ii_status()
                    | u8::from(self.irq)
            }
            0x58..=0x5F => (chips.speed.zip.as_ref().and_then(|zip| zip.read(register, now)))
                .unwrap_or_else(floating),
            0x60..=0x67 => {
                u8::from(chips.game_port.input(register, chips.adb.apple_keys(), now)) << 7
                    | floating() & 0x7F
            }
            0x68 => switches.register(STATE_REGISTER),
            0x71..=0x7F => self.memory.byte(0xFF_C000 | u32::from(register)),
            0x37 | 0x44 | 0x45 | 0x69..=0x6F => 0,
            0x32 | 0x47 if chips.revision.is_first() => 0,
            0x90.. => self.peek_slot_register(register, now),
            _ => floating(),
        }
    }

    /// Bit 7 of $C011-$C01F.
    fn flag(&self, register: u8, now: Ticks) -> bool {
        let (switches, video) = (self.memory.switches(), &self.chips.video);
        match register {
            0x11 => switches.on(LCBNK2),
            0x12 => !switches.on(RDROM),
            0x13 => switches.on(RAMRD),
            0x14 => switches.on(RAMWRT),
            0x15 => switches.on(INTCXROM),
            0x16 => switches.on(ALTZP),
            0x17 => switches.on(SLOTC3ROM),
            0x18 => switches.on(STORE80),
            0x19 => video.is_blanking(now),
            0x1A => video.modes.text,
            0x1B => video.modes.mixed,
            0x1C => switches.on(PAGE2),
            0x1D => switches.on(HIRES),
            0x1E => video.modes.alternate_characters,
            _ => video.modes.columns80,
        }
    }

    #[inline]
    pub(super) fn floating_bus(&self, now: Ticks) -> u8 {
        self.chips.video.floating_bus(now, self.memory.slow_ram())
    }

    /// What an access does whatever its data.
    fn touch_register(&mut self, register: u8, direction: Direction, now: Ticks) {
        let (on, switches) = (register & 1 != 0, self.memory.switches());
        if self.chips.speed.zip.is_some() {
            self.watch_switch_access(register, direction, now);
        }
        match register {
            0x2E | 0x2F => {
                let cleared = direction == Read && self.chips.video.interrupts.clear_scan_line();
                if cleared {
                    self.reschedule();
                }
            }
            0x30 => self.chips.sound.toggle_speaker(now, &mut self.chips.slots),
            0x47 => {
                self.chips.video.interrupts.clear_mega_ii();
                self.reschedule();
            }
            0x50 | 0x51 => self.change_modes(now, |modes| modes.text = on),
            0x52 | 0x53 => self.change_modes(now, |modes| modes.mixed = on),
            0x54 | 0x55 => self.set_shared_switches(switches.with(PAGE2, on), now),
            0x56 | 0x57 => self.set_shared_switches(switches.with(HIRES, on), now),
            0x5E | 0x5F if !self.chips.speed.zip.as_ref().is_some_and(|zip| zip.is_unlocked()) => {
                self.change_modes(now, |modes| modes.double = !on);
            }
            0x70 => self.chips.game_port.trigger(now),
            0x80..=0x8F => self.set_switches(switches.after_card_access(register, direction)),
            _ => {}
        }
    }

    pub(super) fn write_register(&mut self, register: u8, value: u8, now: Ticks) {
        let (on, switches) = (register & 1 != 0, self.memory.switches());
        match register {
            0x00 | 0x01 => self.set_shared_switches(switches.with(STORE80, on), now),
            0x02..=0x0B => {
                let switch =
                    [RAMRD, RAMWRT, INTCXROM, ALTZP, SLOTC3ROM][usize::from(register / 2 - 1)];
                self.set_switches(switches.with(switch, on));
            }
            0x0C | 0x0D => self.change_modes(now, |modes| modes.columns80 = on),
            0x0E | 0x0F => self.change_modes(now, |modes| modes.alternate_characters = on),
            0x22 => self.change_modes(now, |modes| modes.text_colours = value),
            0x29 => {
                self.set_switches(
                    switches.with(BANK_LATCH, value & 1 != 0).with(LINEAR_VIDEO, value & 0xC0 != 0),
                );
                self.change_modes(now, |modes| modes.new_video = value & 0xE1);
                self.reschedule();
            }
            0x2B => {
                self.chips.video.set_language(value, now, self.memory.slow_ram(), &mut self.screen)
            }
            0x2D => self.set_switches(switches.with_register(SLOT_REGISTER, value)),
            0x31 => {
                self.chips.drives.iwm.set_disk_register(value, now);
                self.update_speed();
            }
            0x33 => self.chips.rtc.write(register, value, now),
            0x34 => {
                self.chips.rtc.write(register, value, now);
                self.change_modes(now, |modes| modes.border = value & 0x0F);
            }
            0x35 => self.set_switches(switches.with_register(SHADOW_REGISTER, value)),
            0x36 => {
                let has_power_on_flag = self.memory.version() == RomVersion::Rom03;
                self.set_speed_register(if has_power_on_flag { value } else { value & !0x40 });
                self.set_switches(switches.with(SHADOW_ALL_BANKS, value & SHADOW_ALL != 0));
            }
            0x3C..=0x3F => {
                // Sound RAM is filled by the ten thousand of these, and they seldom move an interrupt.
                let Chips { sound, slots, .. } = &mut self.chips;
                let before = (sound.next_event(), sound.irq());
                sound.write(register, value, now, slots);
                if (sound.next_event(), sound.irq()) != before {
                    self.reschedule();
                }
            }
            0x10..=0x1F | 0x23 | 0x24..=0x27 | 0x32 | 0x38..=0x3B | 0x41 => {
                self.write_interrupting_register(register, value, now);
            }
            0x58..=0x5F => {
                self.touch_register(register, Write, now);
                self.write_zip(register, value);
            }
            0x68 => self.set_shared_switches(switches.with_register(STATE_REGISTER, value), now),
            0x6D..=0x6F => self.chips.video.test_mode.write(register, value),
            0x90.. => self.write_slot_register(register, value, now),
            _ => self.touch_register(register, Write, now),
        }
    }

    fn write_interrupting_register(&mut self, register: u8, value: u8, now: Ticks) {
        let chips = &mut self.chips;
        match register {
            0x23 => chips.video.interrupts.set_vgc_enables(value),
            0x32 => chips.video.interrupts.clear_vgc(value),
            0x41 => chips.video.interrupts.set_mega_ii_enables(value),
            0x38..=0x3B => chips.scc.write(register, value, now),
            _ => chips.adb.write(register, value, now),
        }
        self.reschedule();
    }

    pub(super) fn set_switches(&mut self, switches: Switches) {
        if self.memory.set_switches(switches) {
            self.burst.end();
        }
    }

    /// For the switches that steer both memory and the display.
    fn set_shared_switches(&mut self, switches: Switches, now: Ticks) {
        self.set_switches(switches);
        self.change_modes(now, |modes| {
            (modes.page2, modes.hires, modes.store80) =
                (switches.on(PAGE2), switches.on(HIRES), switches.on(STORE80));
        });
    }

    #[inline(always)]
    fn change_modes(&mut self, now: Ticks, change: impl FnOnce(&mut Modes)) {
        let mut modes = self.chips.video.modes;
        change(&mut modes);
        self.chips.video.set_modes(modes, now, self.memory.slow_ram(), &mut self.screen);
    }
}
