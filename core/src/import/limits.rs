//! The sizes past which a file is refused, well above real use.

/// A size that a file may not exceed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    FileBytes,
    Rows,
    Columns,
    CellBytes,
    /// An archive's files or a workbook's parts, unpacked. It may not unpack to over 200 times its size either.
    UnpackedBytes,
    /// The cells that the sheets of an xls span, empty ones included: it is read whole.
    XlsCells,
    ReferenceBytes,
    /// Rows of prices and rates count as [`Self::Rows`] instead.
    ReferenceRows,
    /// The files in an archive.
    ArchiveFiles,
    /// Archives one inside another, the outermost included.
    NestedArchives,
    /// Elements of XML, or objects and arrays of JSON, one inside another.
    Nesting,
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
            Self::ReferenceBytes => 256 << 20,
            Self::ReferenceRows => 20_000,
            Self::ArchiveFiles => 1_000,
            Self::NestedArchives => 2,
            Self::Nesting => 32,
        }
    }
}
