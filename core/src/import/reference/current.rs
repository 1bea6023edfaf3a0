//! The last trades in the block `marketdata` of the exchange's lists. They come about 15 minutes late.

use chrono::{Days, NaiveDateTime};

use super::quotes::{is_order_book, number_in, tom_currency};
use super::tables::Table;
use crate::futures::{Current, Quoted, Quotes};
use crate::input::{parse_date, parse_time, split_date_and_time};
use crate::money::Price;
use crate::reference::Reference;

/// Each SECID that has traded, with its board. A row that cannot be read only leaves a price out.
pub(super) fn last_trades(blocks: &[Table]) -> impl Iterator<Item = (&str, &str, Current)> {
    let optional = ["BOARDID", "TRADEDATE", "TIME", "UPDATETIME"];
    let rows = blocks
        .iter()
        .filter_map(move |block| block.select(["SECID", "LAST", "SYSTIME"], optional).ok());
    rows.flatten().filter_map(|(_, [secid, last, sent], [board, date, traded, updated])| {
        // The exchange writes 0 or nothing where there has been no trade.
        let price = Price::new(number_in(last).ok()??).ok()?;
        let (sent_on, sent_at) = split_date_and_time(sent);
        let sent = NaiveDateTime::new(parse_date(sent_on).ok()?, parse_time(sent_at).ok()?);
        let time = parse_time(traded).or_else(|_| parse_time(updated)).ok()?;
        let at = parse_date(date).unwrap_or(sent.date()).and_time(time);
        // A reply from after midnight still has the evening's trade.
        let at = if at > sent { sent.date().and_time(time) } else { at };
        let at = if at > sent { at.checked_sub_days(Days::new(1))? } else { at };
        Some((secid, board, Current { at, price }))
    })
}

/// Those of currencies and metals for the rouble, on the order book.
pub(super) fn spots(reference: &Reference, blocks: &[Table]) -> Quotes {
    let mut quotes = Quotes::default();
    for (secid, _, current) in last_trades(blocks).filter(|(_, board, _)| is_order_book(board)) {
        if let Some(currency) = tom_currency(reference, secid) {
            quotes.note_current(Quoted::Spot(currency), current);
        }
    }
    quotes
}
