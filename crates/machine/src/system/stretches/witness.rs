//! Builds a stretch from the cycles of its instructions.

use cortland_cpu::{Access, Activity, Cpu, Registers};

use super::stretch::{FEWEST_INSTRUCTIONS, Stretch};
use crate::BusCycle;
use crate::clock::Pace;
use crate::memory::page::{MEGA_II, RAM, ROM, SHADOWED};
use crate::memory::switches::Direction::{Read, Write};
use crate::memory::switches::Switches;
use crate::memory::{Memory, SLOW_RAM, SlowTarget};
use crate::system::cycle::is_watched;
use crate::video::is_in_a_buffer;

/// Where a cycle goes that concerns no chip and no watchpoint. RAM comes with its physical address.
#[derive(Clone, Copy)]
enum Target {
    Rom,
    FastRam(u32),
    SlowRam(u32),
}

impl Target {
    fn of(cycle: &BusCycle, memory: &Memory) -> Option<Self> {
        let direction = if cycle.write { Write } else { Read };
        let page = memory.page(cycle.address, direction);
        let is_shadowed = cycle.write && page.has(SHADOWED);
        if cycle.access == Access::Vector || is_shadowed || is_watched(cycle, memory.marks()) {
            None
        } else if page.has(RAM) {
            Some(Self::FastRam(page.physical(cycle.address)))
        } else if page.has(MEGA_II) {
            let SlowTarget::Memory(at) = memory.decode_slow(cycle.address, direction) else {
                return None;
            };
            let is_drawing = cycle.write && is_in_a_buffer((at - SLOW_RAM) as usize);
            (!is_drawing).then_some(Self::SlowRam(at))
        } else {
            (page.has(ROM) && !cycle.write).then_some(Self::Rom)
        }
    }

    fn physical(self) -> Option<u32> {
        match self {
            Self::Rom => None,
            Self::FastRam(physical) | Self::SlowRam(physical) => Some(physical),
        }
    }

    fn pace(self) -> Pace {
        match self {
            Self::Rom => Pace::Rom,
            Self::FastRam(_) => Pace::Ram,
            Self::SlowRam(_) => Pace::Slow,
        }
    }
}

pub(super) struct Witness {
    stretch: Stretch,
    /// The physical addresses of bytes that are known to change. The stretch ends before it needs one.
    restless: Vec<u32>,
    targets: Vec<Target>,
}

impl Witness {
    pub fn new(start: Registers, switches: Switches, restless: Vec<u32>) -> Self {
        let stretch = Stretch { start, switches, end: start, ..Stretch::default() };
        Self { stretch, restless, targets: Vec::new() }
    }

    pub fn instructions(&self) -> u32 {
        self.stretch.instructions
    }

    /// Adds the instruction that has just made `cycles`. Returns false if the stretch ends before it.
    pub fn see(&mut self, cycles: &[BusCycle], cpu: &Cpu, memory: &Memory) -> bool {
        self.targets.clear();
        self.targets.extend(cycles.iter().map_while(|cycle| Target::of(cycle, memory)));
        let is_plain = self.targets.len() == cycles.len()
            && memory.switches() == self.stretch.switches
            && cpu.activity() == Activity::Running;
        if !is_plain || (self.instructions() >= FEWEST_INSTRUCTIONS && self.reads_restless(cycles))
        {
            return false;
        }
        let stretch = &mut self.stretch;
        cycles.iter().zip(&self.targets).for_each(|(cycle, &target)| add(stretch, cycle, target));
        stretch.instructions += 1;
        stretch.last_instruction = stretch.end.program_address();
        stretch.end = cpu.registers();
        true
    }

    fn reads_restless(&self, cycles: &[BusCycle]) -> bool {
        let mut cycles = cycles.iter().zip(&self.targets);
        cycles.any(|(cycle, target)| {
            target
                .physical()
                .is_some_and(|at| self.restless.contains(&at) && is_input(&self.stretch, cycle, at))
        })
    }

    pub fn into_stretch(self) -> Stretch {
        self.stretch
    }
}

fn is_input(stretch: &Stretch, cycle: &BusCycle, physical: u32) -> bool {
    !cycle.write && cycle.access != Access::Idle && !stretch.outputs.contains(physical)
}

fn add(stretch: &mut Stretch, cycle: &BusCycle, target: Target) {
    stretch.rhythm.add_cycle(target.pace());
    let Some(physical) = target.physical() else { return };
    if is_input(stretch, cycle, physical) {
        stretch.inputs.set(physical, cycle.value);
    } else if cycle.write {
        stretch.outputs.set(physical, cycle.value);
        if !stretch.written_banks.iter().any(|known| known >> 16 == cycle.address >> 16) {
            stretch.written_banks.push(cycle.address);
        }
    }
}
