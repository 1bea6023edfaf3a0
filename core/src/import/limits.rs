//! The sizes past which a file is refused, well above real use.

/// A size that a file may not exceed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    FileBytes,
    Rows,
    Columns,
    CellBytes,
    /// A workbook's parts, unpacked. It may not unpack to over 200 times its size either.
    UnpackedBytes,
    /// The cells that the sheets of an xls span, empty ones included: it is read whole.
    XlsCells,
    ReferenceBytes,
    ReferenceRows,
}

impl Limit {
    /// The most that is allowed.
    pub const fn most(self) -> usize {
        match self {
            Self::FileBytes => 400 << 20,
            Self::Rows => 3_000_000,
            Self::Columns => 256,
            Self::CellBytes => 32 << 10,
            Self::UnpackedBytes => 1 << 30,
            Self::XlsCells => 12_000_000,
            Self::ReferenceBytes => 16 << 20,
            Self::ReferenceRows => 20_000,
        }
    }

    /// Refuses a `size` past the limit.
    pub fn check(self, size: usize) -> Result<(), super::ImportError> {
        if size <= self.most() { Ok(()) } else { Err(super::ImportError::TooLarge(self)) }
    }
}
