//! Adding rows to a worksheet that may have some of them already.

use serde::{Deserialize, Serialize};
use todtom_core::trade::Owner;

use crate::phrase::Phrase;

/// What the user wants done with rows that overlap the worksheet's. By default they are held back.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Overlaps {
    pub counts_look_alikes: bool,
    /// A row with a known trade number and other figures takes the earlier row's place.
    pub takes_later_rows: bool,
    pub other_owners: OtherOwners,
}

/// What a row is that equals one of another owner.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum OtherOwners {
    #[default]
    HeldBack,
    /// A trade of its own.
    Counted,
    /// The same trade: the two owners are one.
    Joined,
}

/// What became of the rows that were brought to a worksheet.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Merged {
    pub added: usize,
    /// Recognised by trade number.
    pub known: usize,
    /// The worksheet's rows that gained something from their repeats, such as a fee.
    pub completed: usize,
    /// Those without a number to go by that equal a row of the worksheet in all else.
    pub look_alikes: usize,
    /// Those whose number the worksheet has with another time, quantity or price.
    pub conflicting: usize,
    /// The first few of the conflicting trade numbers.
    pub conflicting_numbers: Vec<String>,
    /// Those that equal a row of the worksheet in all but the owner.
    pub of_other_owners: usize,
    /// The new row's owner and the earlier one's, for each such pair.
    pub owners: Vec<[Owner; 2]>,
    pub example_rows_removed: usize,
}

/// What combining another worksheet with the open one would do.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Combination {
    pub merged: Merged,
    /// What becomes of its settings.
    pub notes: Vec<Phrase>,
}
