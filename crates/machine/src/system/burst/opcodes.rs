//! The opcodes that the shortcuts look for.

pub(super) const AND_NUMBER: u8 = 0x29;
pub(super) const BEQ: u8 = 0xF0;
pub(super) const BIT_ABSOLUTE: u8 = 0x2C;
pub(super) const BMI: u8 = 0x30;
pub(super) const BNE: u8 = 0xD0;
pub(super) const BPL: u8 = 0x10;
pub(super) const CMP_INDEXED: u8 = 0xDD;
pub(super) const CMP_NUMBER: u8 = 0xC9;
pub(super) const DEY: u8 = 0x88;
pub(super) const EOR_NUMBER: u8 = 0x49;
pub(super) const INY: u8 = 0xC8;
pub(super) const LDA_ABSOLUTE: u8 = 0xAD;
pub(super) const LDA_INDEXED: u8 = 0xBD;
pub(super) const LDA_LONG: u8 = 0xAF;
pub(super) const LDX_ABSOLUTE: u8 = 0xAE;
pub(super) const LDX_NUMBER: u8 = 0xA2;
pub(super) const LDY_ABSOLUTE: u8 = 0xAC;
pub(super) const MVN: u8 = 0x54;
pub(super) const MVP: u8 = 0x44;

pub(super) const BRANCH_LENGTH: u8 = 2;
/// Within one page, where emulation mode adds none.
pub(super) const TAKEN_BRANCH_CYCLES: u8 = 3;
