//! Adds a file's trades to a worksheet without counting any twice.

use foldhash::HashMap;
use rust_decimal::Decimal;

use super::{Row, Worksheet};
use crate::input::parse_number;
use crate::trade::{Field, Record, TradeNumber};

/// The rows of a file, sorted by whether the worksheet has them already.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Merge {
    pub new_rows: Vec<Row>,
    /// Recognised by trade number.
    pub known: usize,
    /// Numbers that the worksheet has with another quantity or price. Its own rows are kept.
    pub conflicting: Vec<String>,
    /// Rows without a number to go by that equal a row of the worksheet in all else.
    pub look_alikes: usize,
}

/// Both sides of a cross trade share a number, and exchanges reuse numbers across instruments.
const IDENTITY: [Field; 3] = [Field::Date, Field::Contract, Field::Side];

fn figures<'a>(record: &Record<'a>) -> [Result<Decimal, &'a str>; 2] {
    [Field::Quantity, Field::Price]
        .map(|field| parse_number(record[field]).map_err(|_| record[field]))
}

/// One export may have a column that another lacks, so an empty cell agrees with any.
fn agree(a: &Record<'_>, b: &Record<'_>, field: Field) -> bool {
    a[field] == b[field] || a[field].is_empty() || b[field].is_empty()
}

impl Worksheet {
    /// Sorts `incoming` into new and known rows. Look-alikes are new only if `keeps_look_alikes`.
    pub fn merge(&self, incoming: Vec<Row>, keeps_look_alikes: bool) -> Merge {
        const MOST_COMPARED: usize = 16;
        if self.rows.is_empty() {
            return Merge { new_rows: incoming, ..Merge::default() };
        }
        let number = |record: &Record<'_>| {
            Some(TradeNumber::new(record[Field::Number])).filter(|n| n.is_given())
        };
        let hasher = foldhash::quality::FixedState::default();
        let likeness = |record: &Record<'_>| {
            let cells = [Field::Time, Field::Account, Field::Client, Field::Board, Field::BaseRate];
            let key = (
                IDENTITY.map(|field| record[field]),
                cells.map(|field| record[field]),
                figures(record),
            );
            std::hash::BuildHasher::hash_one(&hasher, key)
        };

        let mut numbered = HashMap::<_, Vec<&Row>>::default();
        // For each likeness, how many rows have it without a number, and with one.
        let mut alike = HashMap::<u64, [usize; 2]>::default();
        for row in &self.rows {
            let record = row.record();
            alike.entry(likeness(&record)).or_default()[usize::from(number(&record).is_some())] +=
                1;
            if let Some(number) = number(&record) {
                numbered.entry((number, record[Field::Date])).or_default().push(row);
            }
        }

        let mut merge = Merge::default();
        for row in incoming {
            let record = row.record();
            let same_number = number(&record).and_then(|n| numbered.get(&(n, record[Field::Date])));
            let twins: Vec<_> = (same_number.into_iter().flatten().take(MOST_COMPARED))
                .map(|twin| twin.record())
                .filter(|twin| IDENTITY.iter().all(|&field| twin[field] == record[field]))
                .filter(|twin| {
                    [Field::Account, Field::Client].iter().all(|&f| agree(twin, &record, f))
                })
                .collect();
            if twins.iter().any(|twin| figures(twin) == figures(&record)) {
                merge.known += 1;
                continue;
            }
            if !twins.is_empty() {
                merge.conflicting.push(record[Field::Number].to_owned());
                continue;
            }
            // Two different numbers are two trades, however alike.
            let candidates = if number(&record).is_some() { 1 } else { 2 };
            let counts = alike.get_mut(&likeness(&record));
            let left = counts.and_then(|counts| counts[..candidates].iter_mut().find(|n| **n > 0));
            let is_look_alike = left.map(|left| *left -= 1).is_some();
            merge.look_alikes += usize::from(is_look_alike);
            if keeps_look_alikes || !is_look_alike {
                merge.new_rows.push(row);
            }
        }
        merge
    }
}
