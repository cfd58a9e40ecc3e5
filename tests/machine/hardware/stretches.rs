//! Seeded random loops whose turns are mostly alike, so that the machine learns their stretches.
//! Whatever disturbs such a loop, it must give what single steps do.

use cortland_machine::time::{Ticks, milliseconds};
use cortland_machine::{Access, Config, Machine, Registers, Rom, Snapshot, Stop, Traps};
use cortland_tests::compare::assert_same;
use fastrand::Rng;

use super::shortcuts::{poke, rom_that_counts_frames};

const PIECES: usize = 20;
/// Where the pieces of a loop lie: in ROM, in fast RAM and in the Mega II's RAM.
const HOMES: [u32; 5] = [0xFE_1000, 0xFF_1000, 0x02_1000, 0x03_1000, 0xE1_0C00];
const START: u32 = 0x02_8000;
const STACK: u16 = 0x01FF;
const PICTURE: u32 = 0xE1_2000;
const PALETTE: u32 = 0xE1_9E00;
const SWITCHER: u32 = 0x03_8000;
const TIME_TO_LEARN: Ticks = milliseconds(500);
const MAIN_PAGES: u32 = 0x08;
const AUXILIARY_PAGES: u32 = 0x09;
const SPEED: u32 = 0x36;
/// Counted by the interrupt.
const FRAMES: u32 = 0x00_0300;
/// Data that no chip hears of. Some lies across pages, and some where a soft switch moves it.
const PLAIN: [u32; 9] =
    [0x40, 0xFF, 0x0C00, 0xD000, 0x02_0400, 0x04_00FF, 0x05_0000, 0xE1_A000, 0xE0_6001];
/// The picture, a shadowed page, nothing, the beam's counters and a soft switch.
const NOT_PLAIN: [u32; 6] = [PICTURE, 0x0400, 0xE8_0000, 0xE0_C02E, 0xE0_C054, FRAMES];

fn long(opcode: u8, address: u32) -> Vec<u8> {
    (address << 8 | u32::from(opcode)).to_le_bytes().into()
}

fn instruction(rng: &mut Rng) -> Vec<u8> {
    let address =
        if rng.u8(..20) == 0 { rng.choice(NOT_PLAIN) } else { rng.choice(PLAIN) }.unwrap();
    match rng.u8(..20) {
        // LDA, CMP, AND and STA long; LDA, EOR and ADC with a number.
        ..8 => long(rng.choice([0xAF, 0xAF, 0xCF, 0x2F, 0x8F, 0x8F]).unwrap(), address),
        8..13 => vec![rng.choice([0xA9, 0xA9, 0x49, 0x69]).unwrap(), rng.u8(..), rng.u8(..)],
        // A read of ROM, a push and a pull, a branch over NOP, and a change of the interrupt mask.
        13 => long(0xAF, 0xFE_0000),
        14 => vec![0x48, 0xFA],
        15 => vec![rng.choice([0x10, 0x90, 0xD0]).unwrap(), 1, 0xEA],
        16 => vec![rng.choice([0x78, 0x58, 0x58]).unwrap()],
        17 if rng.u8(..4) == 0 => long(0x8F, PICTURE + 160 * rng.u32(..2)),
        _ => vec![rng.choice([0xAA, 0xA8, 0x8A, 0x0A, 0xEB, 0x18]).unwrap()],
    }
}

/// Pieces of code with their addresses. Each jumps to the next.
fn routine(rng: &mut Rng) -> Vec<(u32, Vec<u8>)> {
    let homes = (0..PIECES as u32).map(|index| rng.choice(HOMES).unwrap() + index * 0x100);
    let addresses: Vec<u32> = [START].into_iter().chain(homes).chain([START]).collect();
    let pieces = addresses.windows(2).map(|pair| {
        // LDA, TAX, TAY, CLC and CLV keep the turns alike.
        let mut code = vec![0xA9, rng.u8(..), 0, 0xAA, 0xA8, 0x18, 0xB8];
        (0..rng.usize(..30)).for_each(|_| code.extend(instruction(rng)));
        code.extend(long(0x5C, pair[1]));
        (pair[0], code)
    });
    pieces.collect()
}

/// Has the processor write to a soft switch, and then go on where it was.
fn set_switch(machine: &mut Machine, register: u32, value: u8) {
    let before = machine.registers();
    poke(machine, SWITCHER, &long(0x8F, 0xE0_C000 | register));
    let mut registers = Registers { a: value.into(), p: 0x34, ..before };
    registers.set_program_address(SWITCHER);
    machine.set_registers(registers);
    machine.step();
    machine.set_registers(before);
}

fn machine(routine: &[(u32, Vec<u8>)], rom_byte: u8, megahertz: Option<f64>) -> Machine {
    let mut rom = rom_that_counts_frames(vec![rom_byte; 0x2_0000]);
    for (address, code) in routine.iter().filter(|(address, _)| *address >= 0xFE_0000) {
        let piece = &mut rom[*address as usize - 0xFE_0000..][..code.len()];
        piece.copy_from_slice(code);
        piece[2] = rom_byte;
    }
    let mut config = Config::default();
    config.rom = Rom::from_bytes(&rom).unwrap();
    config.ram = 6 << 16;
    config.accelerator_megahertz = megahertz;
    let mut machine = Machine::new(config).unwrap();
    for (address, code) in routine.iter().filter(|(address, _)| *address < 0xFE_0000) {
        poke(&mut machine, *address, code);
    }
    for (register, value) in [(SPEED, 0x80), (0x29, 0xC1), (0x41, 0x08)] {
        set_switch(&mut machine, register, value);
    }
    poke(&mut machine, PALETTE, &Vec::from_iter(0..32));
    let mut registers = Registers { s: STACK, p: 0, e: false, ..Registers::default() };
    registers.set_program_address(START);
    machine.set_registers(registers);
    machine
}

/// What [`Machine::run_until`] is to do. Returns whether it has reached the deadline.
fn step_until(machine: &mut Machine, deadline: Ticks) -> bool {
    let traps = machine.traps().clone();
    while machine.now() < deadline {
        let address = machine.registers().program_address();
        if traps.execute.contains(&address) && machine.instruction_is_next() {
            return false;
        }
        machine.step_before(deadline);
        let mut data = machine.last_cycles().iter().filter(|cycle| cycle.access == Access::Data);
        if data.any(|cycle| cycle.write && traps.write.iter().any(|at| at.contains(&cycle.address)))
        {
            return false;
        }
    }
    true
}

/// A machine, and the times that it can go back to.
struct Subject {
    machine: Machine,
    latest: Snapshot,
    with_other_rom: Snapshot,
}

impl Subject {
    fn new(routine: &[(u32, Vec<u8>)], megahertz: Option<f64>) -> Self {
        let with_other_rom = machine(routine, 0x22, megahertz).snapshot();
        let mut machine = machine(routine, 0x11, megahertz);
        Self { latest: machine.snapshot(), machine, with_other_rom }
    }

    /// A change that leaves the stretches known.
    fn disturb(&mut self, rng: &mut Rng, routine: &[(u32, Vec<u8>)]) {
        let (machine, piece) = (&mut self.machine, rng.choice(routine).unwrap().0);
        match rng.u8(..20) {
            0..3 => machine.poke(rng.choice(PLAIN).unwrap(), rng.u8(..)),
            3 => machine.poke(piece + 1, rng.u8(..)),
            4 => machine.poke(rng.choice(NOT_PLAIN).unwrap(), rng.u8(..)),
            5 if machine.registers().s == STACK => {
                set_switch(machine, rng.choice([MAIN_PAGES, AUXILIARY_PAGES]).unwrap(), 0)
            }
            6 => set_switch(machine, SPEED, rng.choice([0x00, 0x80, 0x80]).unwrap()),
            7..12 => self.latest = machine.snapshot(),
            12..16 => machine.restore(&self.latest).unwrap(),
            _ => {}
        }
    }

    /// A change after which they no longer hold.
    fn upset(&mut self, rng: &mut Rng, routine: &[(u32, Vec<u8>)]) {
        let (data, mut traps) = (rng.choice(PLAIN).unwrap(), Traps::default());
        match rng.u8(..3) {
            0 => self.machine.restore(&self.with_other_rom).unwrap(),
            1 => traps.execute.push(rng.choice(routine).unwrap().0 + 3),
            _ => traps.write.push(data..=data),
        }
        self.machine.set_traps(traps);
    }
}

fn run_both(whole: &mut Machine, stepped: &mut Machine, duration: Ticks, what: &str) {
    let outline = |machine: &Machine| {
        let data = (PLAIN.map(|at| machine.peek(at)), machine.peek(0xE0_0400));
        (machine.now(), machine.stats(), machine.registers(), machine.last_instruction(), data)
    };
    let deadline = whole.now() + duration;
    while whole.now() < deadline {
        let has_arrived = whole.run_until(deadline) == Stop::Deadline;
        assert_eq!(has_arrived, step_until(stepped, deadline), "{what}");
        assert_eq!(outline(whole), outline(stepped), "{what}");
        assert_eq!(whole.step(), stepped.step(), "{what}");
    }
    assert!((STACK - 8..=STACK).contains(&whole.registers().s), "{what}: the loop has crashed");
}

#[test]
fn repeated_stretches_leave_what_single_steps_leave() {
    let seeds = std::env::var("CORTLAND_RANDOM_SEEDS").map_or(16, |count| count.parse().unwrap());
    for seed in 0..seeds {
        let mut rng = Rng::with_seed(seed);
        let (routine, megahertz) = (routine(&mut rng), (seed % 4 == 3).then_some(7.3));
        let [mut whole, mut stepped] = [(); 2].map(|()| Subject::new(&routine, megahertz));
        let what = format!("seed {seed}");
        run_both(&mut whole.machine, &mut stepped.machine, TIME_TO_LEARN, &what);
        for _ in 0..300 {
            whole.disturb(&mut rng.clone(), &routine);
            stepped.disturb(&mut rng, &routine);
            let duration = rng.u64(..milliseconds(8)) / rng.u64(1..20);
            run_both(&mut whole.machine, &mut stepped.machine, duration, &what);
        }
        assert_same(&mut whole.machine, &mut stepped.machine, &what);
        whole.upset(&mut rng.clone(), &routine);
        stepped.upset(&mut rng, &routine);
        run_both(&mut whole.machine, &mut stepped.machine, TIME_TO_LEARN, &what);
        assert_same(&mut whole.machine, &mut stepped.machine, &what);
    }
}
