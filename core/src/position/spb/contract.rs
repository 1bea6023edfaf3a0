//! One contract, and the period that each of its trades falls in.

use chrono::{NaiveDate, NaiveTime};
use rust_decimal::Decimal;

use crate::calendar::{CalendarId, Calendars, Certainty, OutOfRange};
use crate::futures::{self, Code, Family, Quoted, Tick, is_distant};
use crate::market::{Prices, Quote, Source};
use crate::position::Horizon;
use crate::problem::{Fault, Problems};
use crate::reference::Reference;
use crate::trade::Field;

/// A contract that some position is in.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Contract {
    pub code: String,
    pub designation: String,
    pub expiry: NaiveDate,
    /// Without it the contract has positions but no margin.
    pub tick: Option<Tick>,
    pub final_margin_day: Result<(NaiveDate, Certainty), OutOfRange>,
    /// It is on an index of the dollar, so one contract is one dollar.
    pub(crate) is_on_dollar: bool,
}

impl Contract {
    /// Nothing for a code of another exchange, or in the 2025 form.
    pub(crate) fn of(reference: &Reference, code: &Code) -> Option<Self> {
        let contracts = reference.contracts();
        let expiry = contracts.expiry(code).filter(|_| code.family == Family::Spb)?;
        let specification = contracts.specification(code);
        Some(Self {
            code: code.text.clone(),
            designation: code.designation.clone(),
            expiry,
            tick: specification.map(|known| known.tick),
            final_margin_day: futures::final_margin_day(reference.calendars(), expiry),
            is_on_dollar: specification.is_some_and(|known| known.underlying.is_some()),
        })
    }

    /// Whether a trade at `time` is past the cut-off of its day.
    pub(crate) fn is_late(time: Option<NaiveTime>, cut_off: Option<NaiveTime>) -> bool {
        cut_off.is_some() && time > cut_off
    }

    /// The day on which the period of a trade ends. Without a cut-off, a period is a trade date.
    pub(crate) fn period(
        calendars: &Calendars,
        date: NaiveDate,
        is_late: bool,
        has_cut_off: bool,
    ) -> Result<NaiveDate, OutOfRange> {
        let is_open = calendars.day(CalendarId::SpbExchange, date)?.is_open;
        if is_late || has_cut_off && !is_open {
            return calendars.next_open(CalendarId::SpbExchange, date).map(|(next, _)| next);
        }
        Ok(date)
    }

    pub(in crate::position) fn last_priced_day(
        &self,
        prices: &Prices<'_>,
        index: Option<Decimal>,
        limit: NaiveDate,
    ) -> Option<NaiveDate> {
        let at_expiry = Some(self.expiry).filter(|expiry| index.is_some() && *expiry <= limit);
        at_expiry
            .or_else(|| prices.last_day(&Quoted::Price(self.code.clone()), limit.min(self.expiry)))
    }

    /// The index at expiry.
    pub(in crate::position) fn index(&self, horizon: &Horizon, prices: &Prices<'_>) -> Quote {
        let subject = Quoted::Price(self.code.clone());
        let quote = Quote::new(&self.code, subject, self.expiry, prices.lacking(self.expiry));
        match horizon.final_price {
            Some(index) => quote.with(index, Source::Given),
            None => quote,
        }
    }

    pub(in crate::position) fn check(
        &self,
        last_day: Option<NaiveDate>,
        first_row: Option<u32>,
        problems: &mut Problems,
    ) {
        let (code, expiry) = (self.code.clone(), self.expiry);
        let distant = last_day
            .filter(|traded| is_distant(expiry, *traded))
            .map(|_| Fault::DistantExpiry { code, expiry });
        let unknown = self.tick.is_none().then(|| Fault::UnknownContract(self.designation.clone()));
        for fault in distant.into_iter().chain(unknown) {
            problems.note(first_row, Some(Field::Contract), fault);
        }
    }
}
