//! Adds a file's trades to a worksheet without counting any twice.

use foldhash::HashMap;
use todtom_core::internal::{Likeness, Match, Register, TradeNumber};
use todtom_core::trade::{Market, Trade};

use super::row::Row;

/// The rows of a file, sorted by whether the worksheet has them already.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Merge {
    pub new_rows: Vec<Row>,
    /// Recognised by trade number.
    pub known: usize,
    /// Numbers that the worksheet has with another quantity or price. Its own rows are kept.
    pub conflicting: Vec<String>,
    /// Rows without a number to go by that equal a row of the worksheet in all else.
    pub look_alikes: usize,
}

/// The worksheet's rows, each of which can stand for one look-alike.
#[derive(Default)]
struct Stock {
    /// For each likeness, how many trades have it without a number, and with one.
    trades: HashMap<Likeness, [usize; 2]>,
    bad_rows: HashMap<Vec<u8>, usize>,
}

impl Stock {
    fn take_trade(&mut self, trade: &Trade<'_>) -> bool {
        // Two different numbers are two trades, however alike.
        let kinds = if is_numbered(trade) { 1 } else { 2 };
        let counts = self.trades.get_mut(&Likeness::of(trade));
        counts.is_some_and(|counts| counts[..kinds].iter_mut().any(take_one))
    }
}

fn take_one(count: &mut usize) -> bool {
    count.checked_sub(1).map(|left| *count = left).is_some()
}

fn is_numbered(trade: &Trade<'_>) -> bool {
    TradeNumber::new(trade.number).is_given()
}

impl Merge {
    /// Sorts `incoming` into new rows and those among `rows`.
    /// Look-alikes are new only if `keeps_look_alikes`.
    pub fn of(market: Market, rows: &[Row], incoming: Vec<Row>, keeps_look_alikes: bool) -> Self {
        if rows.is_empty() {
            return Self { new_rows: incoming, ..Self::default() };
        }
        let (mut numbered, mut stock) = (Register::default(), Stock::default());
        for row in rows {
            match row.trade(market) {
                Ok(trade) => {
                    numbered.enter(&trade, ());
                    let counts = stock.trades.entry(Likeness::of(&trade)).or_default();
                    counts[usize::from(is_numbered(&trade))] += 1;
                }
                Err(_) => *stock.bad_rows.entry(row.identity()).or_default() += 1,
            }
        }

        let mut merge = Self::default();
        for row in incoming {
            let is_look_alike = match row.trade(market) {
                Ok(trade) => match numbered.find(&trade) {
                    Some(Match::Repeat(())) => {
                        merge.known += 1;
                        continue;
                    }
                    Some(Match::Conflict(())) => {
                        merge.conflicting.push(trade.number.to_owned());
                        continue;
                    }
                    None => stock.take_trade(&trade),
                },
                Err(_) => stock.bad_rows.get_mut(&row.identity()).is_some_and(take_one),
            };
            merge.look_alikes += usize::from(is_look_alike);
            if keeps_look_alikes || !is_look_alike {
                merge.new_rows.push(row);
            }
        }
        merge
    }
}
