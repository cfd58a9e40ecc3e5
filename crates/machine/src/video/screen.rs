//! The pixels that the beam has left behind.
//!
//! The screen is a grid of cells, one for each visible 1 MHz cycle of each row. A cell holds a border
//! colour, or 16 Super Hi-Res pixels, or 14 pixels of a classic mode.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::beam::LINES_50_HZ;
use super::classic::ClassicLine;
use super::modes::SUPER_HIRES_LINES;
use super::super_hires::SuperHiresLine;

pub(super) const BORDER_CELLS: usize = 6;
pub(super) const PICTURE_CELLS: usize = 40;
pub(super) const CELLS: usize = PICTURE_CELLS + 2 * BORDER_CELLS;
pub(super) const BORDER_ROWS: u16 = 20;
pub(super) const ROWS: usize = (SUPER_HIRES_LINES + 2 * BORDER_ROWS) as usize;
pub(super) const WIDE_CELL: usize = 16;
pub(super) const NARROW_CELL: usize = 14;

/// A cell's contents: a border colour from 0 to 15, or one of these two.
pub(super) const WIDE: u8 = 16;
pub(super) const NARROW: u8 = 17;

/// A line of the picture, with room for [`WIDE_CELL`] pixels in each cell.
pub(super) type Pixels = [u32; PICTURE_CELLS * WIDE_CELL];

/// What a line was last drawn from, so that one that has not changed is not drawn again.
#[derive(Clone, Default)]
enum Source {
    #[default]
    Unknown,
    SuperHires(SuperHiresLine),
    Classic(ClassicLine),
}

#[derive(Clone, Default)]
struct Memo {
    source: Source,
    /// The columns before this one were drawn from something else.
    first_column: usize,
}

pub(crate) struct Screen {
    pub(super) cells: Vec<[u8; CELLS]>,
    pub(super) lines: Vec<Pixels>,
    memos: Vec<Memo>,
    /// How many rows have been finished since anything changed that any row could show.
    pub(super) unchanged_rows: u16,
    /// Goes up whenever the pixels may change.
    pub revision: u64,
}

impl Default for Screen {
    fn default() -> Self {
        let lines = usize::from(SUPER_HIRES_LINES);
        Self {
            cells: vec![[0; CELLS]; ROWS],
            lines: vec![[0; _]; lines],
            unchanged_rows: 0,
            revision: 0,
            memos: vec![Memo::default(); lines],
        }
    }
}

impl Screen {
    /// Whether the beam has been all the way round with nothing changed.
    #[inline(always)]
    pub(super) fn is_still(&self) -> bool {
        self.unchanged_rows > LINES_50_HZ
    }

    /// False if [`note_change`](Self::note_change) would do nothing.
    #[inline(always)]
    pub fn has_drawn_since_change(&self) -> bool {
        self.unchanged_rows != 0
    }

    /// Call when a byte in a video buffer changes.
    #[inline(always)]
    pub fn note_change(&mut self) {
        self.unchanged_rows = 0;
    }

    #[inline(always)]
    pub(super) fn draw_border(&mut self, row: usize, cells: Range<usize>, colour: u8) {
        self.fill(row, cells, colour & 0x0F);
    }

    #[inline(always)]
    fn fill(&mut self, row: usize, cells: Range<usize>, contents: u8) {
        let cells = &mut self.cells[row][cells];
        if cells.iter().fold(0, |changes, cell| changes | cell ^ contents) != 0 {
            cells.fill(contents);
            self.revision += 1;
        }
    }

    /// Draws those of `cells` that are beside the picture.
    #[inline(always)]
    pub(super) fn draw_side_borders(&mut self, row: usize, cells: Range<usize>, colour: u8) {
        self.draw_side_border::<0>(row, &cells, colour);
        self.draw_side_border::<{ CELLS - BORDER_CELLS }>(row, &cells, colour);
    }

    #[inline(always)]
    fn draw_side_border<const START: usize>(
        &mut self,
        row: usize,
        cells: &Range<usize>,
        colour: u8,
    ) {
        let part = cells.start.max(START)..cells.end.min(START + BORDER_CELLS);
        if part.len() == BORDER_CELLS {
            // The compiler does far better with a length that it knows.
            self.draw_border(row, START..START + BORDER_CELLS, colour);
        } else if !part.is_empty() {
            self.draw_border(row, part, colour);
        }
    }

    #[inline(always)]
    pub(super) fn draw_super_hires(
        &mut self,
        line: u16,
        first_column: usize,
        source: &SuperHiresLine,
    ) {
        let memo = &self.memos[usize::from(line)];
        if memo.first_column > first_column
            || !matches!(&memo.source, Source::SuperHires(old) if old == source)
        {
            self.render(line, first_column, Source::SuperHires(source.clone()));
        }
        self.mark(line, first_column, WIDE);
    }

    #[inline(always)]
    pub(super) fn draw_classic(&mut self, line: u16, first_column: usize, source: &ClassicLine) {
        let memo = &self.memos[usize::from(line)];
        if memo.first_column > first_column
            || !matches!(&memo.source, Source::Classic(old) if old == source)
        {
            self.render(line, first_column, Source::Classic(source.clone()));
        }
        self.mark(line, first_column, NARROW);
    }

    /// Marks the cells from a column to the end of the line, as `render` fills them.
    #[inline(always)]
    fn mark(&mut self, line: u16, first_column: usize, contents: u8) {
        let (row, end) = (usize::from(line + BORDER_ROWS), BORDER_CELLS + PICTURE_CELLS);
        match first_column {
            0 => self.fill(row, BORDER_CELLS..end, contents),
            first => self.fill(row, BORDER_CELLS + first..end, contents),
        }
    }

    /// Draws from a column to the end of the line, as the rest will most likely not change.
    #[inline(never)]
    fn render(&mut self, line: u16, first_column: usize, source: Source) {
        let render = |pixels: &mut Pixels| match &source {
            Source::SuperHires(source) => source.render(pixels),
            Source::Classic(source) => source.render(pixels),
            Source::Unknown => {}
        };
        let pixels = &mut self.lines[usize::from(line)];
        if first_column == 0 {
            render(pixels);
        } else {
            let mut whole = [0; _];
            render(&mut whole);
            pixels[first_column * WIDE_CELL..].copy_from_slice(&whole[first_column * WIDE_CELL..]);
        }
        self.memos[usize::from(line)] = Memo { source, first_column };
        self.revision += 1;
    }

    pub fn save(&self) -> SavedScreen {
        let pixels = self.lines.as_flattened().iter().flat_map(|pixel| pixel.to_le_bytes());
        SavedScreen {
            cells: self.cells.concat().into(),
            pixels: pixels.collect::<Vec<u8>>().into(),
        }
    }

    /// `None` if the saved screen has another size.
    pub fn replacement(&self, saved: &SavedScreen) -> Option<Self> {
        let mut screen = Self { revision: self.revision + 1, ..Self::default() };
        let (cells, pixels) = (screen.cells.as_flattened_mut(), screen.lines.as_flattened_mut());
        if saved.cells.len() != cells.len() || saved.pixels.len() != size_of_val(pixels) {
            return None;
        }
        cells.copy_from_slice(&saved.cells);
        for (pixel, bytes) in pixels.iter_mut().zip(saved.pixels.as_chunks().0) {
            *pixel = u32::from_le_bytes(*bytes);
        }
        Some(screen)
    }
}

/// The screen in a state file.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct SavedScreen {
    cells: ByteBuf,
    pixels: ByteBuf,
}
