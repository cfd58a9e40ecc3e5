//! The bus, the display, and the machine's promises about time.

mod debugging;
mod picture;
mod random_programs;
mod shortcuts;
mod states;
mod stretches;
