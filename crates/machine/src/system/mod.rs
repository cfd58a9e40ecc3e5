//! Everything on the processor's bus.

mod burst;
mod cards;
mod cycle;
mod direct;
mod events;
mod for_tools;
mod io;
mod slots;
mod speed;
mod stretches;

use serde::{Deserialize, Serialize};

use crate::cards::Slots;
use crate::clock::Clock;
use crate::drives::Drives;
use crate::input::{Adb, GamePort};
use crate::memory::switches::Switches;
use crate::memory::{Memory, RamImage};
use crate::revision::Revision;
use crate::rtc::Rtc;
use crate::serial::Scc;
use crate::sound::Sound;
use crate::time::Ticks;
use crate::tools::Tools;
use crate::video::{Screen, Video};
use crate::{BusCycle, RomVersion};
use burst::Burst;
use cards::CardSignals;
pub(crate) use speed::Speed;
use stretches::Repertoire;

/// The state of every chip but the processor and memory. A copy of it is cheap.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Chips {
    pub revision: Revision,
    pub clock: Clock,
    pub speed: Speed,
    pub video: Video,
    pub adb: Adb,
    pub game_port: GamePort,
    pub rtc: Rtc,
    pub sound: Sound,
    pub scc: Scc,
    pub drives: Drives,
    pub slots: Slots,
    pub tools: Tools,
    /// The IRQ line as the latest cycle began, which is what the processor goes by.
    pub irq_sampled: bool,
    pub powered_at: Ticks,
    /// A program with [marks](crate::source_marks) has run since the last reset.
    pub has_met_source_marks: bool,
}

impl Chips {
    /// Whether a loaded state is safe to run.
    pub fn is_valid(&self) -> bool {
        let now = self.clock.now;
        self.clock.is_valid()
            && self.powered_at <= now
            && self.speed.is_valid()
            && self.video.is_valid(now)
            && self.sound.is_valid(now)
            && self.drives.is_valid()
            && self.slots.is_valid(now)
    }
}

pub(crate) struct System {
    pub chips: Chips,
    pub memory: Memory,
    pub screen: Screen,
    /// The IRQ line, and the earliest time at which a chip wants attention.
    irq: bool,
    next_event: Ticks,
    cards: CardSignals,
    burst: Burst,
    repertoire: Repertoire,
    /// The keyboard has asked for a reset, which happens between instructions.
    pub reset_requested: bool,
    /// The latest vector pull, which the debugger may want to stop for.
    pub vector_pulled: Option<u16>,
    /// The address of the latest instruction.
    pub instruction: u32,
    /// While set, each cycle is added to `log`. Otherwise only the watched ones are.
    pub logging: bool,
    pub log: Vec<BusCycle>,
}

impl System {
    pub fn new(chips: Chips, memory: Memory) -> Self {
        let mut system = Self {
            chips,
            memory,
            screen: Screen::default(),
            irq: false,
            next_event: 0,
            cards: CardSignals::default(),
            burst: Burst::default(),
            repertoire: Repertoire::default(),
            reset_requested: false,
            vector_pulled: None,
            instruction: 0,
            logging: false,
            log: Vec::new(),
        };
        system.resume();
        system
    }

    #[inline(always)]
    pub fn now(&self) -> Ticks {
        self.chips.clock.now
    }

    /// Works out what follows from the chips' state, after that was replaced.
    pub fn resume(&mut self) {
        let chips = &mut self.chips;
        chips.video.revision = chips.revision;
        chips.adb.revision = chips.revision;
        chips.drives.iwm.revision = chips.revision;
        chips.drives.card.revision = chips.revision;
        self.reset_requested = false;
        self.update_speed();
        self.burst.follow_speed(&self.chips.speed);
        self.heed_cards();
        self.reschedule();
    }

    pub fn power_on(&mut self) {
        let now = self.now();
        self.draw();
        self.memory.restore(&RamImage::zeroed(self.memory.ram_banks()));
        let chips = &mut self.chips;
        (chips.powered_at, chips.clock.cycles) = (now, 0);
        chips.video.power_on(&mut self.screen);
        chips.adb.power_on(now);
        chips.sound.power_on(now, &mut chips.slots);
        chips.tools.power_on();
        self.reset();
        self.chips.speed.power_on(self.memory.version() == RomVersion::Rom03);
    }

    /// What the reset line does to everything but the processor.
    pub fn reset(&mut self) {
        let now = self.now();
        self.draw();
        self.memory.set_switches(Switches::default());
        let chips = &mut self.chips;
        chips.speed.reset();
        chips.video.reset(&mut self.screen);
        chips.adb.reset(now);
        chips.rtc.reset();
        chips.sound.reset(now, &mut chips.slots);
        chips.scc.reset(now);
        chips.drives.iwm.reset(now);
        chips.each_card(|card| card.reset(now));
        chips.slots.expansion_owner = None;
        chips.tools.reset();
        self.resume();
    }

    /// Draws the whole screen from memory, when its pixels belong to another time.
    pub fn redraw(&mut self) {
        self.chips.video.redraw(self.memory.slow_ram(), &mut self.screen);
    }

    /// Brings the screen up to the beam.
    pub fn draw(&mut self) {
        self.chips.video.draw_to(self.chips.clock.now, self.memory.slow_ram(), &mut self.screen);
    }
}
