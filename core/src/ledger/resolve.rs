//! Turns a row into a trade of one owner, instrument and trading day.

use chrono::NaiveDate;
use foldhash::HashMap;

use super::Ledger;
use super::instruments::Named;
use crate::calendar::OutOfRange;
use crate::futures::sessions::opens_next_day;
use crate::position::{Instrument, as_contracts, spb};
use crate::problem::{CellFault, Fault};
use crate::reference::Reference;
use crate::trade::{Field, Fill, Trade};

/// Trading days, by whether the exchange is Moscow's, the date, and whether the trade is too late for it.
#[derive(Debug, Default)]
pub(super) struct Days(HashMap<(bool, NaiveDate, bool), Result<NaiveDate, OutOfRange>>);

impl Ledger {
    /// Files the trade on `row`, or else its fault. `is_counted_anyway` keeps it from being taken for a repeat.
    #[inline]
    pub fn enter(
        &mut self,
        reference: &Reference,
        row: u32,
        trade: &Trade<'_>,
        is_counted_anyway: bool,
    ) {
        self.last_row = self.last_row.max(row);
        let spelling = self.owners.spelled([trade.account, trade.client]);
        let named = match self.instruments.named(reference, trade.contract, trade.date) {
            Ok(named) => named,
            Err(fault) => return self.add_unknown_code(row, spelling, fault),
        };
        let position = self.position_of(spelling, named.instrument);
        let mut fill = Fill { spelling, is_counted_anyway, ..Fill::of(row, trade) };
        match self.resolve(reference, named, trade, &mut fill) {
            Ok(()) => self.file(position, fill),
            Err((field, fault)) => self.add_bad_row(position, spelling, row, Some(field), fault),
        }
    }

    #[inline]
    fn resolve(
        &mut self,
        reference: &Reference,
        named: Named,
        trade: &Trade<'_>,
        fill: &mut Fill,
    ) -> Result<(), CellFault> {
        let (calendars, cut_off) = (reference.calendars(), self.resolution.cut_off);
        let (day, last_day) = match &self.instruments.all[named.instrument as usize] {
            Instrument::Fx(_) => {
                fill.code = named.code;
                if named.is_swap {
                    fill.side = self.resolution.swap_side.both_legs(fill.side);
                }
                return Ok(());
            }
            Instrument::Spb(contract) => {
                let is_late = spb::Contract::is_late(trade.time, cut_off);
                let period =
                    || spb::Contract::period(calendars, trade.date, is_late, cut_off.is_some());
                let day = *self.days.0.entry((false, trade.date, is_late)).or_insert_with(period);
                (day, Some(contract.expiry).filter(|expiry| trade.date > *expiry))
            }
            Instrument::Moscow(series) => {
                // A day that the row itself gives as the trading day is not shifted again.
                let (date, time) =
                    trade.trading_day.map_or((trade.date, trade.time), |day| (day, None));
                let find = || reference.moscow_futures().trading_day(calendars, date, time);
                let day = *self
                    .days
                    .0
                    .entry((true, date, opens_next_day(date, time)))
                    .or_insert_with(find);
                fill.is_day_given = trade.trading_day.is_some();
                (day, series.last_trading_day.filter(|last| day.is_ok_and(|day| day > *last)))
            }
        };
        fill.day = day.map_err(|error| (Field::Date, Fault::OutOfRange(error)))?;
        fill.venue = None;
        as_contracts(fill)?;
        last_day.map_or(Ok(()), |passed| Err((Field::Date, Fault::AfterExpiry(passed))))
    }

    /// The number of the position that an opening position is in, and of its owner's spelling.
    pub(crate) fn place_opening(
        &mut self,
        reference: &Reference,
        names: [&str; 2],
        typed: &str,
        day: Option<NaiveDate>,
    ) -> Result<(usize, u32), Fault> {
        if day.is_none() && self.instruments.of_moscow(reference, typed, None).is_some() {
            return Err(Fault::OpeningDateNeeded(typed.to_owned()));
        }
        let named = self.instruments.named(reference, typed, day.unwrap_or_default())?;
        if !self.instruments.all[named.instrument as usize].is_future() {
            return Err(Fault::OpeningOfDeal(typed.to_owned()));
        }
        let spelling = self.owners.spelled(names);
        Ok((self.position_of(spelling, named.instrument) as usize, spelling))
    }
}
