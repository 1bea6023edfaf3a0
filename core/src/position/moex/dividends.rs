//! What the short pays the long on a perpetual whose share or index pays a dividend (moex.com/a8803, moex.com/n64007).

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::clearings::Clearing;
use super::marks::Lot;
use crate::futures::sessions::opens_next_day;
use crate::futures::{Group, Quoted, Root, Series};
use crate::money::{Overflow, exact};
use crate::reference::Reference;
use crate::trade::Fill;

/// Its dividends are the index IMOEXDIV.
pub(crate) const INDEX_PERPETUAL: &str = "IMOEXF";
/// From this record date the trades of the evening session before it count too.
const EVENING_COUNTS: NaiveDate = NaiveDate::from_ymd_opt(2024, 1, 29).unwrap();

/// One position's part in one day's dividend.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dividend {
    /// Those held at the end of the day before. Negative when short.
    pub contracts: i64,
    /// `None` while it is not known whether the day has a dividend. The margin then leaves it out.
    pub amount: Option<Decimal>,
}

impl Dividend {
    /// Round(D × W / R, 2) for each contract. For a share, W / R is the lot.
    pub(super) fn of(
        root: &Root,
        today: &Clearing,
        held: i64,
        traded: &[Lot],
    ) -> Result<Option<Self>, Overflow> {
        if !root.pays_dividends() {
            return Ok(None);
        }
        let mut overnight = traded.iter().filter(|lot| lot.is_overnight);
        let contracts = overnight.try_fold(held, |sum, lot| sum.checked_add(lot.bought));
        let contracts = contracts.ok_or(Overflow)?;
        let amount = |(dividend, tick_in_roubles)| {
            let of_contract =
                exact::div_round(exact::mul(dividend, tick_in_roubles)?, root.tick, 2)?;
            exact::mul(of_contract, contracts.into())
        };
        let amount = today.dividend.zip(today.tick_in_roubles).map(amount).transpose()?;
        Ok((contracts != 0).then_some(Self { contracts, amount }))
    }
}

/// Whether a trade was made in the evening session that opened its trading day.
#[inline]
pub(super) fn is_of_evening_before(fill: &Fill) -> bool {
    fill.day >= EVENING_COUNTS && opens_next_day(fill.date, fill.time)
}

/// The dividend that goes into the margin of the trading day `date`, and the day that it is loaded under.
///
/// A record date on a day off counts on the trading day before it. The built-in perpetuals' shares are
/// in the index, so a day on which the index pays nothing is a day on which they pay nothing.
pub(super) fn dividend_on(
    reference: &Reference,
    series: &Series,
    date: NaiveDate,
) -> Option<(Decimal, NaiveDate)> {
    let (moscow, subject) = (reference.moscow_futures(), series.dividend()?);
    let is_day_off = |day: &NaiveDate| moscow.is_full_day(reference.calendars(), *day) == Ok(false);
    let days = [date].into_iter().chain(date.iter_days().skip(1).take_while(is_day_off));
    let paid = days.filter_map(|day| Some((moscow.quote(&subject, day)?, day))).max();
    let of_index = || moscow.quote(&Quoted::Dividend(INDEX_PERPETUAL.to_owned()), date);
    let is_in_index = series.root.group() == Some(Group::Share);
    paid.filter(|(value, day)| *day == date || !value.is_zero())
        .or_else(|| (is_in_index && of_index()?.is_zero()).then_some((Decimal::ZERO, date)))
}
