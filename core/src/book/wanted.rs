//! What to ask the exchange for, so that a book lacks nothing.

use std::collections::{BTreeMap, BTreeSet};

use chrono::{Datelike, Days, NaiveDate};

use super::calculator::Calculator;
use super::kept::widened;
use super::periods::is_trading_day;
use crate::futures::{Quoted, Series, TICK_CURRENCIES};
use crate::instrument::AsOf;
use crate::iss::{History, Want};
use crate::market::Source;
use crate::money::{Currency, Overflow};
use crate::position::moex::INDEX_PERPETUAL;
use crate::problem::Fault;
use crate::reference::Reference;

/// Missing days that are no further apart than this are asked for together.
const ONE_REQUEST: i64 = 31;
/// The exchange renames a series once its SECID is listed again, which may be two years ahead.
const YEARS_TO_RENAMING: i32 = 8;
const WEEK: Days = Days::new(7);

/// A series that the book has trades in.
struct Traded<'a> {
    series: &'a Series,
    is_open: bool,
    has_expired: bool,
}

struct Plan<'a> {
    calculator: &'a Calculator,
    reference: &'a Reference,
    today: NaiveDate,
    asked: &'a [Want],
    wanted: BTreeSet<Want>,
    days: BTreeMap<History, BTreeSet<NaiveDate>>,
}

impl Calculator {
    /// What to ask for next, besides what has been `asked` for. Once that is loaded there may be more:
    /// a list names new contracts, and a later price moves the valuation day.
    pub fn wanted(&self, reference: &Reference, asked: &[Want]) -> Result<Vec<Want>, Overflow> {
        let Some(today) = self.options.today else { return Ok(Vec::new()) };
        let (wanted, days) = Default::default();
        let (mut plan, traded) =
            (Plan { calculator: self, reference, today, asked, wanted, days }, self.traded());
        plan.add_missing(&traded)?;
        traded.iter().for_each(|traded| plan.add_series(traded));
        let held = self.held_currencies(reference)?;
        held.iter().for_each(|held| plan.add_currency(*held));
        plan.add_daily_spots(&held);
        if self.problems.list().iter().any(|problem| matches!(problem.fault, Fault::UnknownRoot(_)))
        {
            plan.wanted.insert(Want::Futures);
        }
        Ok(plan.into_wanted())
    }

    /// The earliest of two with one SECID comes first.
    fn traded(&self) -> Vec<Traded<'_>> {
        let mut all = BTreeMap::new();
        for position in self.positions() {
            if let Some((series, state)) = position.on_moscow() {
                let none = Traded { series, is_open: false, has_expired: false };
                let traded = all.entry(position.instrument.sort_key()).or_insert(none);
                traded.is_open |= position.outcome.contracts != 0;
                traded.has_expired |= state.has_expired;
            }
        }
        all.into_values().collect()
    }
}

impl Plan<'_> {
    /// What the figures of the valuation day lack.
    fn add_missing(&mut self, traded: &[Traded<'_>]) -> Result<(), Overflow> {
        let series_on = |code: &str, date| {
            let is_it = |series: &&Series| {
                series.code == code && series.last_possible_day().is_none_or(|last| date <= last)
            };
            traded.iter().map(|traded| traded.series).find(is_it)
        };
        for quote in self.calculator.margin().daily_quotes(self.reference) {
            if !matches!(quote.source, Source::Loaded(_) | Source::Given) {
                self.need(&quote.subject, series_on(&quote.of, quote.date), quote.date);
            }
        }
        // A rate that was loaded for some future must not keep a currency from its own price.
        for quote in self.calculator.unmarked_quotes(self.reference)? {
            if let Quoted::Spot(currency) | Quoted::Rate(currency) = quote.subject {
                self.need(&Quoted::Spot(currency), None, quote.date);
            }
        }
        // The index speaks for the built-in perpetuals alone.
        for (code, days) in self.calculator.unknown_dividends() {
            let is_built_in = |day: &NaiveDate| {
                series_on(code, *day).is_some_and(|series| series.root.underlying.is_some())
            };
            for day in days.into_iter().filter(is_built_in) {
                self.need(&Quoted::Dividend(INDEX_PERPETUAL.to_owned()), None, day);
            }
        }
        Ok(())
    }

    /// Its terms and, while it is held, its later prices.
    fn add_series(&mut self, &Traded { series, is_open, has_expired }: &Traded<'_>) {
        let last_day = series.last_possible_day().unwrap_or(NaiveDate::MAX);
        for day in self.later_days().into_iter().filter(|day| is_open && *day <= last_day) {
            for subject in [series.price()].into_iter().chain(series.rate()) {
                self.need(&subject, Some(series), day);
            }
        }
        let is_live = is_open && last_day >= self.today && self.calculator.options.is_for_now();
        let is_unvalued = series.root.tick_value.is_none();
        if is_live || is_unvalued || series.secid().is_none() {
            self.wanted.insert(Want::Futures);
        }
        // These tell the currency of a tick value that the list gives in roubles.
        if let Some((day, _)) =
            series.listed.as_ref().and_then(|listed| listed.as_of).filter(|_| is_unvalued)
        {
            let days = [day.checked_sub_days(WEEK).unwrap_or(day), day];
            let currencies = TICK_CURRENCIES.iter().filter_map(|code| code.parse().ok());
            self.wanted.extend(currencies.map(|of| Want::History(History::Rates(of), days)));
        }
        let is_day_unsure = series.is_expiry_unknown() || series.is_expiry_assumed();
        let may_list_tell = is_live && !self.asked.contains(&Want::Futures);
        if (is_open || has_expired) && is_day_unsure && !may_list_tell {
            let mut all = secids(series, self.today).into_iter().map(Want::Description);
            self.wanted.extend(all.find(|want| !self.asked.contains(want)));
        }
    }

    fn add_currency(&mut self, held: Currency) {
        for day in self.later_days() {
            self.need(&Quoted::Spot(held), None, day);
        }
        if self.calculator.options.is_for_now() {
            self.wanted.insert(Want::CurrentSpots);
        }
    }

    /// The result of each day needs that day's prices, for as long as a currency is dealt in or held.
    fn add_daily_spots(&mut self, held: &BTreeSet<Currency>) {
        let (calculator, mut spans) = (self.calculator, BTreeMap::new());
        let Some((start, end)) = calculator.first_day.zip(calculator.valuation_day) else { return };
        let deals = calculator.positions().filter(|position| !position.instrument.is_future());
        let dealt = deals.filter_map(|position| {
            let days = calculator.kept[position.listed.position].activity.days?;
            position.instrument.pair().map(|pair| [(pair.base, days), (pair.quote, days)])
        });
        let given =
            calculator.balances().map(|(_, one)| (one.currency, [one.since.unwrap_or(start); 2]));
        for (currency, days) in dealt.flatten().chain(given).filter(|one| one.0 != Currency::RUB) {
            let span = spans.entry(currency).or_insert(None);
            *span = widened(*span, Some(days));
        }
        let reference = self.reference;
        for (currency, [first, last]) in
            spans.into_iter().filter_map(|(of, days)| Some((of, days?)))
        {
            let last = if held.contains(&currency) { end } else { last.min(end) };
            let days = first.iter_days().take_while(|day| *day <= last);
            for day in days.filter(|day| is_trading_day(reference, *day)) {
                self.need(&Quoted::Spot(currency), None, day);
            }
        }
    }

    /// The trading days between the valuation day and today, unless the user has chosen the day.
    fn later_days(&self) -> Vec<NaiveDate> {
        let (moscow, calendars) = (self.reference.moscow_futures(), self.reference.calendars());
        let first =
            self.calculator.valuation_day.filter(|_| self.calculator.options.as_of.is_none());
        let days = first.into_iter().flat_map(|first| first.iter_days().skip(1));
        days.take_while(|day| *day < self.today)
            .filter(|day| moscow.is_full_day(calendars, *day) == Ok(true))
            .collect()
    }

    /// A figure that is not loaded is asked of the first history that has not been asked for its day.
    fn need(&mut self, subject: &Quoted, series: Option<&Series>, date: NaiveDate) {
        let is_new = |history: &History| !self.asked.iter().any(|want| want.covers(history, date));
        if self.reference.moscow_futures().quote(subject, date).is_none()
            && let Some(history) = self.histories(subject, series, date).into_iter().find(is_new)
        {
            self.days.entry(history).or_default().insert(date);
        }
    }

    /// The likeliest first.
    fn histories(
        &self,
        subject: &Quoted,
        series: Option<&Series>,
        date: NaiveDate,
    ) -> Vec<History> {
        match subject {
            Quoted::Price(_) | Quoted::SwapRate(_) => {
                let secids = series.into_iter().flat_map(|series| secids(series, self.today));
                secids.map(History::Future).collect()
            }
            Quoted::Rate(currency) => vec![History::Rates(*currency)],
            Quoted::Dividend(_) => vec![History::IndexDividends],
            // The indicative rate serves on a day without deals. Metals have none.
            Quoted::Spot(currency) => {
                let tom = self
                    .reference
                    .catalogue()
                    .get(&format!("{currency}RUB_TOM"), AsOf::Date(self.today));
                let tom = tom.ok().map(|listed| History::Spot(listed.secid.unwrap_or(listed.code)));
                let rate = self.reference.moscow_futures().quote(&Quoted::Rate(*currency), date);
                tom.into_iter()
                    .chain(
                        (!currency.is_metal() && rate.is_none())
                            .then_some(History::Rates(*currency)),
                    )
                    .collect()
            }
        }
    }

    fn into_wanted(mut self) -> Vec<Want> {
        for (history, days) in self.days {
            for run in Vec::from_iter(days).chunk_by(|a, b| (*b - *a).num_days() <= ONE_REQUEST) {
                self.wanted.extend(Want::history(&history, [run[0], run[run.len() - 1]]));
            }
        }
        self.wanted.into_iter().filter(|want| !self.asked.contains(want)).collect()
    }
}

/// A SECID comes round in ten years, and the older series is then renamed, as `SiZ5_2015`.
fn secids(series: &Series, today: NaiveDate) -> Vec<String> {
    let Some(secid) = series.secid() else { return Vec::new() };
    let old_year = series
        .month
        .map(|month| month.year())
        .filter(|year| today.year() - year >= YEARS_TO_RENAMING);
    old_year.map(|year| format!("{secid}_{year}")).into_iter().chain([secid.to_owned()]).collect()
}
