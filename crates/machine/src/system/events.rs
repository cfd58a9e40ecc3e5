//! Chips are not ticked. Each says when it next needs attention, and catches up then or when touched.

use super::System;
use crate::time::{NEVER, Ticks};
use crate::zip::Zip;

impl System {
    /// The moment at which the processor samples IRQ.
    #[inline(always)]
    pub fn begin_cycle(&mut self) {
        self.catch_up(self.now());
        self.chips.irq_sampled = self.irq;
    }

    #[inline(always)]
    pub(super) fn irq_possible(&self) -> bool {
        self.irq | self.chips.irq_sampled
    }

    #[inline(always)]
    pub(super) fn catch_up(&mut self, now: Ticks) {
        if now >= self.next_event {
            self.run_events(now);
        }
    }

    #[cold]
    fn run_events(&mut self, now: Ticks) {
        let chips = &mut self.chips;
        if chips.video.run_to(now, self.memory.slow_ram(), &mut self.screen) {
            chips.adb.vertical_blank(now);
        }
        if chips.adb.next_event() <= now {
            chips.adb.run_to(now);
        }
        if chips.scc.next_event() <= now {
            chips.scc.run_to(now);
        }
        chips.sound.run_to(now, &mut chips.slots);
        if let Some(zip) = &mut chips.speed.zip {
            zip.run_to(now);
            self.update_speed();
        }
        if self.cards.next_event <= now {
            self.chips.each_card(|card| card.run_to(now));
            self.heed_cards();
        }
        self.reschedule();
    }

    /// Call after anything that may have changed a chip's interrupt or its next event.
    pub fn reschedule(&mut self) {
        let chips = &mut self.chips;
        let irq = chips.video.interrupts.irq()
            | chips.adb.irq()
            | chips.sound.irq()
            | chips.scc.irq()
            | self.cards.irq;
        let zip = chips.speed.zip.as_ref().map_or(NEVER, Zip::next_event);
        self.next_event = (chips.video.next_event().min(chips.adb.next_event()))
            .min(chips.sound.next_event().min(chips.scc.next_event()))
            .min(zip.min(self.cards.next_event));
        self.reset_requested |= chips.adb.take_reset_request();
        if irq != self.irq || self.reset_requested {
            self.irq = irq;
            self.burst.end();
        }
    }

    /// Lets time pass for a halted processor, until `deadline` or until something may wake it.
    pub fn wait(&mut self, deadline: Ticks) {
        self.chips.clock.wait_until(deadline.min(self.next_event));
    }

    /// Spends cycles in ROM without touching the bus, as the cost of work done by native code.
    pub fn idle(&mut self, cycles: u64) {
        if let Some(all_but_last) = cycles.checked_sub(1) {
            self.chips.clock.advance(self.chips.speed.rom_pace, all_but_last);
            self.begin_cycle();
            self.chips.clock.cycle(self.chips.speed.rom_pace);
        }
    }
}
