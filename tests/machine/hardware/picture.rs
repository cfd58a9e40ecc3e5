//! What each video mode draws, and when a change shows.

use cortland_machine::Machine;
use cortland_tests::guest::run_source;

const BLACK: u32 = 0x000000;
const DEEP_RED: u32 = 0xDD0033;
const PURPLE: u32 = 0xDD22DD;
const BLUE: u32 = 0x2222FF;
const ORANGE: u32 = 0xFF6600;
const GREEN: u32 = 0x11DD00;
const YELLOW: u32 = 0xFFFF00;
const WHITE: u32 = 0xFFFFFF;

const HIRES: &str = "sta $C050\n sta $C057\n";
const DOUBLE: &str = "sta $C00D\n sta $C05E\n";
const SUPER_HIRES: &str = "lda #$C1\n sta $C029\n";

/// Throws switches, fills memory and lets a whole frame be drawn.
fn show(switches: &str, memory: &[(u32, &[u8])]) -> Machine {
    let mut machine = run_source(switches);
    for (address, bytes) in memory {
        (*address..).zip(*bytes).for_each(|(address, &byte)| machine.poke(address, byte));
    }
    machine.run_for(2 * machine.frame_length());
    machine
}

fn line(machine: &Machine, y: usize) -> Vec<u32> {
    let frame = machine.frame();
    let start = (frame.picture.y + y) * frame.width + frame.picture.x;
    frame.pixels[start..][..frame.picture.width].to_vec()
}

/// A palette in which colour n is blue of level n.
fn blues() -> Vec<u8> {
    (0..16).flat_map(|level| [level, 0]).collect()
}

fn levels(pixels: &[u32]) -> Vec<u32> {
    pixels.iter().map(|pixel| pixel / 17).collect()
}

/// The dots of the character in a column of 14, as they would be stored in the character set.
fn glyph(machine: &Machine, left: usize, step: usize) -> [u8; 8] {
    std::array::from_fn(|y| {
        let pixels = line(machine, y);
        (0..7).map(|x| u8::from(pixels[left + x * step] == YELLOW) << x).sum()
    })
}

#[test]
fn text_has_its_colours_and_normal_inverse_and_mouse_text_characters() {
    let glyphs = &cortland_firmware::GLYPHS;
    let text = "sta $C051\n sta $C00F\n lda #$D6\n sta $C022\n";
    let machine = show(text, &[(0x400, &[0xC1, 0x01, 0x41, 0x61, 0xA0])]);
    assert_eq!(glyph(&machine, 0, 2), glyphs[0x41]);
    assert_eq!(glyph(&machine, 14, 2), glyphs[0x41].map(|row| row ^ 0x7F));
    assert_eq!(glyph(&machine, 28, 2), glyphs[0x01]);
    assert_eq!(glyph(&machine, 42, 2), glyphs[0x61].map(|row| row ^ 0x7F));
    assert_eq!(line(&machine, 0)[56], BLUE);
    assert!(machine.text_screen()[0].starts_with("AA◇a "));

    let machine = show(&format!("{text} sta $C00D"), &[(0x400, b"\xC2"), (0x1_0400, b"\xC1")]);
    assert_eq!([glyph(&machine, 0, 1), glyph(&machine, 7, 1)], [glyphs[0x41], glyphs[0x42]]);
    assert_eq!(machine.text_screen()[0].chars().count(), 80);
}

#[test]
fn text_flashes_every_16_frames() {
    let mut machine = show("sta $C051\n lda #$D0\n sta $C022", &[(0x400, &[0x60])]);
    let lit: Vec<bool> = (0..64)
        .map(|_| {
            machine.run_until(machine.next_frame_end());
            line(&machine, 0)[0] == YELLOW
        })
        .collect();
    assert!((0..48).all(|frame| lit[frame] != lit[frame + 16]), "{lit:?}");
}

#[test]
fn lores_blocks_and_mixed_text() {
    let machine =
        show("sta $C050\n sta $C053\n lda #$D6\n sta $C022", &[(0x400, &[0x91]), (0x650, &[0xA0])]);
    assert_eq!(
        [line(&machine, 3)[13], line(&machine, 4)[0], line(&machine, 4)[14]],
        [DEEP_RED, ORANGE, BLACK]
    );
    assert_eq!([line(&machine, 159)[0], line(&machine, 160)[0]], [BLACK, BLUE]);

    let machine = show(&format!("sta $C050\n {DOUBLE}"), &[(0x400, &[0x01]), (0x1_0400, &[0x06])]);
    assert_eq!(line(&machine, 0)[6..8], [GREEN, DEEP_RED]);
}

#[test]
fn hires_has_four_colours_and_clean_white() {
    for (bytes, colour) in [
        ([0x55, 0x2A], PURPLE),
        ([0x2A, 0x55], GREEN),
        ([0xD5, 0xAA], BLUE),
        ([0xAA, 0xD5], ORANGE),
    ] {
        let machine = show(HIRES, &[(0x2000, &bytes.repeat(20))]);
        assert_eq!(line(&machine, 0)[4..550], [colour; 546]);
    }
    let machine = show(HIRES, &[(0x2400, &[0x0C])]);
    assert_eq!(line(&machine, 1)[2..10], [BLACK, BLACK, WHITE, WHITE, WHITE, WHITE, BLACK, BLACK]);
    let machine = show(&format!("{HIRES} sta $C055"), &[(0x4028, &[0x7F])]);
    assert_eq!(line(&machine, 64)[0], WHITE);
}

#[test]
fn double_hires_takes_the_auxiliary_byte_first_and_can_be_monochrome() {
    let memory = [(0x1_2000, &[0x08, 0x22].repeat(20)[..]), (0x2000, &[0x11, 0x44].repeat(20)[..])];
    assert_eq!(line(&show(&format!("{HIRES}{DOUBLE}"), &memory), 0)[4..556], [DEEP_RED; 552]);
    let monochrome = "lda #$21\n sta $C029\n";
    let machine = show(&format!("{HIRES}{DOUBLE}{monochrome}"), &memory);
    assert_eq!(line(&machine, 0)[..8], [BLACK, BLACK, BLACK, WHITE].repeat(2));
    let machine = show(&format!("{HIRES}{monochrome} sta $C05E"), &[(0x2000, &[0x81])]);
    assert_eq!(line(&machine, 0)[..3], [WHITE, WHITE, BLACK]);
}

/// The VGC's rule for colouring a line, one dot at a time.
fn colour_numbers(line: &[u8], phase: usize) -> Vec<usize> {
    let dots = [&[0; 4], line, &[0; 3]].concat();
    let (mut colour, mut awaited) = (0, None);
    let numbers = (1..dots.len() - 3).map(|x| {
        let change = Some(dots[x + 3]).filter(|&ahead| ahead != dots[x - 1]);
        if awaited.is_none_or(|value| value == dots[x]) {
            awaited = change.filter(|_| change != awaited);
        }
        if awaited.is_none() {
            colour = (x..x + 4).map(|n| usize::from(dots[n]) << ((n + phase) % 4)).sum();
        }
        colour
    });
    numbers.skip(3).collect()
}

#[test]
fn any_line_of_hires_or_double_hires_has_the_vgcs_colours() {
    let blocks = line(&show("sta $C050", &[(0x400, &Vec::from_iter(0..16))]), 0);
    let mut random = fastrand::Rng::with_seed(4_786_893);
    for is_double in [false, true].repeat(8) {
        let [main, auxiliary] = [(); 2].map(|()| [(); 40].map(|()| random.u8(..)));
        let mut dots = Vec::new();
        for (main, auxiliary) in main.into_iter().zip(auxiliary) {
            if is_double {
                dots.extend((0..14).map(|dot| [auxiliary, main][dot / 7] >> (dot % 7) & 1));
            } else {
                let delay = main >> 7;
                dots.extend((delay == 1).then(|| dots.last().copied().unwrap_or(0)));
                dots.extend((0..14 - delay).map(|dot| main >> (dot / 2) & 1));
            }
        }
        let switches = format!("{HIRES}{}", if is_double { DOUBLE } else { "" });
        let machine = show(&switches, &[(0x2000, &main), (0x1_2000, &auxiliary)]);
        let wanted = colour_numbers(&dots, is_double.into()).into_iter().map(|n| blocks[14 * n]);
        assert_eq!(line(&machine, 0), wanted.collect::<Vec<u32>>());
    }
}

#[test]
fn lores_with_annunciator_3_off_has_four_colours() {
    let machine = show("sta $C050\n sta $C05E", &[(0x400, &[0x25, 0x85, 0xC3, 0xC3])]);
    let blocks = |y| line(&machine, y).into_iter().step_by(14).take(4).collect::<Vec<u32>>();
    assert_eq!(blocks(0), [PURPLE, GREEN, WHITE, BLACK]);
    assert_eq!(blocks(4), [GREEN, PURPLE, BLACK, WHITE]);
}

#[test]
fn the_display_language_replaces_ten_characters_while_it_is_enabled() {
    let text = |register: u8| {
        let switches = format!("sta $C051\n lda #$D6\n sta $C022\n lda #{register}\n sta $C02B");
        show(&switches, &[(0x400, b"\xA3\xC0\xDB\xFE\xC1\x1B")])
    };
    let (english, german) = (text(0xC0), text(0xC8));
    for (machine, row) in [(&english, "#@[~A["), (&german, "#§ÄßAÄ"), (&text(0x48), "£à°¨A°")]
    {
        assert!(machine.text_screen()[0].starts_with(row));
    }
    let alike = [0, 1, 2, 3, 4].map(|n| glyph(&english, 14 * n, 2) == glyph(&german, 14 * n, 2));
    assert_eq!(alike, [true, false, false, false, true]);
    assert_eq!(glyph(&german, 70, 2), glyph(&german, 28, 2).map(|row| row ^ 0x7F));
}

#[test]
fn a_filled_line_starts_with_the_entry_of_its_palettes_number_or_entry_2() {
    let controls = [0x00, 0x20, 0x25, 0x2C, 0x2F];
    let machine = show(SUPER_HIRES, &[(0xE1_9E00, &blues().repeat(16)), (0xE1_9D00, &controls)]);
    assert_eq!(levels(&[0, 1, 2, 3, 4].map(|y| line(&machine, y)[639])), [0, 2, 5, 12, 15]);
}

#[test]
fn a_16_bit_load_of_two_switches_shows_the_first_for_one_cycle() {
    let setup = "sta $C050\n sta $C055\n ldx #0\n lda #$FF\n :.repeat 4, page\n sta $400+page*256,x\n .endrepeat\n inx\n bne :-";
    let (machine, y) = race(setup, "rep #$20\n nop\n nop\n lda $C054");
    assert_eq!(line(&machine, y).iter().filter(|&&pixel| pixel == WHITE).count(), 14);
}

#[test]
fn super_hires_320_640_and_fill() {
    let machine = show(
        SUPER_HIRES,
        &[
            (0xE1_9E20, &blues()),
            (0xE1_9D00, &[0x01, 0x81, 0x21, 0xA1]),
            (0xE1_2000, &[0x12, 0x30]),
            (0xE1_20A0, &[0b00_01_10_11]),
            (0xE1_2140, &[0x10, 0x00, 0x02]),
            (0xE1_21E0, &[0xFF, 0x00]),
        ],
    );
    assert_eq!((machine.frame().picture.width, machine.frame().picture.height), (640, 200));
    assert_eq!(levels(&line(&machine, 0)[..8]), [1, 1, 2, 2, 3, 3, 0, 0]);
    assert_eq!(levels(&line(&machine, 1)[..4]), [8, 13, 2, 7]);
    assert_eq!(levels(&line(&machine, 2)[..12]), [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2]);
    assert_eq!(levels(&line(&machine, 3)[4..8]), [8, 12, 0, 4], "no fill in 640 mode");
}

/// Runs `code` from cycle 20 of line 100, and finishes that frame. Returns the machine and the line.
fn race(setup: &str, code: &str) -> (Machine, usize) {
    let sync = ":lda $C02E\n cmp #$B2\n bne :-\n :lda $C02F\n cmp #$4E\n bne :-\n";
    let program =
        cortland_asm::assemble_text(&format!(".org $021000\n{setup}\n{sync}mark: {code}\nstp"))
            .unwrap();
    let mut machine = cortland_tests::guest::bare_machine(Default::default(), &program);
    while Some(machine.registers().program_address()) != program.symbol("mark") {
        machine.step();
    }
    let beam = machine.beam();
    assert_eq!(beam.cycle, 20);
    machine.run_until(machine.next_frame_end());
    (machine, beam.line.into())
}

#[test]
fn a_palette_write_in_mid_line_shows_on_the_next_line() {
    let (machine, y) = race(SUPER_HIRES, "lda #$0F\n sta $E19E00");
    assert_eq!([line(&machine, y)[639], line(&machine, y + 1)[0]], [BLACK, 0x0000FF]);
}

#[test]
fn the_palette_is_read_two_colours_a_cycle() {
    let setup = format!(
        "{SUPER_HIRES} lda #$0F\n ldx #0\n rep #$10\n .i16\n :sta $E12000,x\n inx\n cpx #$7D00\n bne :-\n"
    );
    // Colours 0 and 15 are written in cycles 8 and 13 of the next line: read in cycles 7 and 14.
    let code = "lda #$0F\n .repeat 22\n nop\n .endrepeat\n bit $00\n sta $E19E00\n sta $E19E1E";
    let (machine, y) = race(&setup, code);
    assert_eq!(line(&machine, y + 1)[1..3], [BLACK, 0x0000FF]);
}

#[test]
fn two_border_writes_in_a_line_give_two_colours() {
    // The writes fall in the last cycle of the left border but two, and in the right border.
    let code = "nop\n lda #1\n .repeat 28\n nop\n .endrepeat\n nop\n nop\n sta $C034\n lda #9\n .repeat 20\n nop\n .endrepeat\n sta $C034";
    let (machine, y) = race("", code);
    let frame = machine.frame();
    let row = &frame.pixels[(frame.picture.y + y + 1) * frame.width..][..frame.width];
    let cells: Vec<u32> = row.iter().step_by(14).copied().collect();
    assert_eq!(cells[..6], [BLACK, BLACK, BLACK, BLACK, DEEP_RED, DEEP_RED]);
    assert_eq!(cells[46..], [DEEP_RED, DEEP_RED, DEEP_RED, DEEP_RED, ORANGE, ORANGE]);
}

#[test]
fn a_mode_switch_in_mid_line_acts_two_cycles_later() {
    // Text of inverse @ signs gives way to black lo-res, at an access in cycle 33: column 8.
    let setup = "sta $C051\n lda #$DD\n sta $C022";
    let (machine, y) = race(setup, ".repeat 5\n nop\n .endrepeat\n sta $C050");
    assert_eq!(line(&machine, y)[10 * 14 - 1..][..2], [YELLOW, BLACK]);
}

#[test]
fn a_byte_written_behind_the_beam_waits_for_the_next_frame() {
    let fill = ".repeat 24, row\n sta $400+row/8*40+(row&7)*128\n .endrepeat";
    let (machine, y) = race("sta $C050", &format!("lda #$FF\n {fill}"));
    assert_eq!(
        [line(&machine, y)[0], line(&machine, y + 8)[0], line(&machine, 0)[0]],
        [BLACK, WHITE, BLACK]
    );
}

#[test]
fn a_frame_is_238944_ticks_or_284544_at_50_hz() {
    for (setup, ticks) in [("", 238_944), ("lda #$10\n sta $C02B", 284_544)] {
        let mut machine = show(setup, &[]);
        let frames = machine.stats().frames;
        machine.run_for(100 * ticks);
        assert_eq!((machine.frame_length(), machine.stats().frames - frames), (ticks, 100));
    }
}

#[test]
fn a_still_screen_keeps_its_revision_and_wakes_for_a_write() {
    let mut machine = show(HIRES, &[]);
    let revision = machine.frame_revision();
    // One byte is in no buffer, and the other in a page that is not shown.
    machine.poke(0xE0_1000, 0x7F);
    machine.poke(0xE0_4000, 0x7F);
    machine.run_for(2 * machine.frame_length());
    assert_eq!(machine.frame_revision(), revision);
    machine.poke(0x2000, 0x7F);
    machine.run_for(machine.frame_length());
    assert_ne!(machine.frame_revision(), revision);
    assert_eq!(line(&machine, 0)[0], WHITE);
}

#[test]
fn a_program_that_races_the_beam_shows_3200_colours() {
    let program = cortland_tests::guest::assemble("palette_for_each_line.s");
    let mut machine = cortland_tests::guest::bare_machine(Default::default(), &program);
    machine.run_for(10 * machine.frame_length());
    for (y, byte) in (0..200).flat_map(|y| (0..8).map(move |byte| (y, byte))) {
        machine.poke(0xE1_2000 + y * 160 + byte, (byte * 0x22 + 1) as u8);
    }
    machine.run_for(2 * machine.frame_length());
    for y in 0..200 {
        let wanted = (0..16).map(|entry| (y / 16) << 16 | (y % 16) << 8 | entry);
        let shown = line(&machine, y as usize).into_iter().step_by(2).take(16);
        assert!(shown.eq(wanted.map(|levels| levels * 17)), "line {y}");
    }
}
