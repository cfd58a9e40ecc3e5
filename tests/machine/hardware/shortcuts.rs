//! Each shortcut of the fast path gives what single steps do, at every pace and in every kind of memory.

use cortland_asm::Program;
use cortland_machine::drives::Drive;
use cortland_machine::time::milliseconds;
use cortland_machine::{Config, Machine, Registers, Rom};
use cortland_media::{Floppy, SectorOrder};
use cortland_tests::compare::assert_same;
use cortland_tests::guest::assemble;
use fastrand::Rng;

const LOOPS: [&str; 19] = [
    "wait_for_frame",
    "count_while_waiting",
    "write_while_waiting",
    "watch_the_beam",
    "move_up",
    "move_down",
    "move_between_kinds",
    "read_nibbles",
    "read_indexed",
    "read_status",
    "wait_for_motor",
    "search_counting_up",
    "search_counting_down",
    "search_without_count",
    "search_by_table",
    "search_across_pages",
    "search_and_count_more",
    "wait_for_blanking",
    "cross_pages",
];
const ORIGIN: u32 = 0xD000;
/// Where copies of the loops go: in ROM, in the Mega II's RAM and in fast RAM.
const HOMES: [u32; 4] = [0xFE_D000, 0xE1_1000, 0x02_D000, 0x03_D000];
const SETUP: u32 = 0x03_0000;
/// PHA, LDA long, INC, STA long, then clear the interrupt, PLA and RTI. It works at either width.
const HANDLER: [u8; 16] =
    [0x48, 0xAF, 0, 3, 0, 0x1A, 0x8F, 0, 3, 0, 0x8F, 0x47, 0xC0, 0xE0, 0x68, 0x40];

fn random_bytes(rng: &mut Rng, length: usize) -> Vec<u8> {
    (0..length).map(|_| rng.u8(..)).collect()
}

pub fn poke(machine: &mut Machine, start: u32, bytes: &[u8]) {
    (start..).zip(bytes).for_each(|(address, &byte)| machine.poke(address, byte));
}

/// Gives 128K of ROM a handler for the frame's interrupt, which counts at $00/0300.
pub fn rom_that_counts_frames(mut rom: Vec<u8>) -> Vec<u8> {
    rom[0x1_F000..][..HANDLER.len()].copy_from_slice(&HANDLER);
    rom[0x1_FFE0..].copy_from_slice(&[0x00, 0xF0].repeat(16));
    rom
}

fn machine(rng: &mut Rng, code: &[u8]) -> Machine {
    let mut rom = rom_that_counts_frames(random_bytes(rng, 0x2_0000));
    rom[ORIGIN as usize..][..code.len()].copy_from_slice(code);
    let mut config = Config::default();
    config.rom = Rom::from_bytes(&rom).unwrap();
    config.ram = 4 << 16;
    config.accelerator_megahertz = rng.choice([None, None, None, Some(7.3)]).unwrap();
    let mut machine = Machine::new(config).unwrap();
    poke(&mut machine, 0x02_0000, &random_bytes(rng, 0x1_0000));
    let five_inch = Floppy::from_sectors(&random_bytes(rng, 143_360), SectorOrder::Dos, 254);
    machine.insert(Drive::new(6, 1).unwrap(), "disk", five_inch.unwrap()).unwrap();
    machine
}

/// Sets the speed, the video's map and the disk port, turns on the frame's interrupt, and jumps.
fn setup(rng: &mut Rng, target: u32) -> Vec<u8> {
    let (speed, mode) =
        (rng.choice([0x80, 0x80, 0x00]).unwrap(), rng.choice([0x00, 0x04, 0x07]).unwrap());
    let video = rng.choice([0x01, 0xC1]).unwrap();
    let stores = [
        (0x36, speed),
        (0x29, video),
        (0x41, 0x08),
        (0xE8, 0),
        (0xED, 0),
        (0xEF, mode),
        (0xEE, 0),
        (0xEC, 0),
        (0xE9, 0),
    ];
    // PHP, SEP, PHA; LDA and STA for each; PLA, PLP, JML.
    let mut code = vec![0x08, 0xE2, 0x20, 0x48];
    code.extend(stores.into_iter().flat_map(|(at, value)| [0xA9, value, 0x8F, at, 0xC0, 0xE0]));
    code.extend([0x68, 0x28, 0x5C]);
    code.extend(&target.to_le_bytes()[..3]);
    code
}

fn enter(machine: &mut Machine, rng: &mut Rng, program: &Program, name: &str) {
    let home = rng.choice(HOMES).unwrap();
    poke(machine, home, &program.chunks[0].bytes);
    let target = home + (program.symbol(name).unwrap() - ORIGIN);
    poke(machine, SETUP, &setup(rng, target));
    // Block moves overlap, and some run into their own code.
    let x = rng.choice([0x60, rng.clone().u16(..), 0xD010, 0xD080]).unwrap();
    let y = x.wrapping_add_signed(rng.choice([-300, -2, -1, 0, 1, 3, 200]).unwrap());
    // The loops with an immediate operand are for a short accumulator.
    let is_short = program.symbol(name) >= program.symbol("read_indexed") && name != "cross_pages";
    let p = rng.u8(..) & !0x0C | if is_short { 0x20 } else { 0 };
    let (a, e) = (rng.u16(..2000), rng.u8(..5) == 0);
    let dbr = if name == "search_by_table" { rng.choice([0x00, 0xE1, 0xFE]).unwrap() } else { 0 };
    let mut registers = Registers { a, x, y, p, e, dbr, s: 0x07FF, ..Registers::default() };
    registers.set_program_address(SETUP);
    machine.set_registers(registers);
}

#[test]
fn shortcuts_leave_what_single_steps_leave() {
    let program = assemble("shortcuts.s");
    let seeds = std::env::var("CORTLAND_RANDOM_SEEDS").map_or(16, |count| count.parse().unwrap());
    for seed in 0..seeds {
        let mut rng = Rng::with_seed(seed);
        let code = &program.chunks[0].bytes;
        let (mut whole, mut stepped) = (machine(&mut rng.clone(), code), machine(&mut rng, code));
        for (round, name) in (0..20).flat_map(|round| LOOPS.map(|name| (round, name))) {
            enter(&mut whole, &mut rng.clone(), &program, name);
            enter(&mut stepped, &mut rng, &program, name);
            let longest = milliseconds(match name {
                "wait_for_motor" if round < 3 => 1500,
                _ if name.starts_with("wait") || name.starts_with("search") => 20,
                _ => 2,
            });
            let deadline = whole.now() + rng.u64(..longest);
            whole.run_until(deadline);
            while stepped.now() < deadline {
                stepped.step_before(deadline);
            }
            let outline = |machine: &Machine| (machine.now(), machine.stats(), machine.registers());
            assert_eq!(outline(&whole), outline(&stepped), "{name} with seed {seed}");
        }
        assert_same(&mut whole, &mut stepped, &format!("seed {seed}"));
    }
}
