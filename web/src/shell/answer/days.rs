//! Answers about days and holidays.

use chrono::NaiveDate;
use todtom_core::calendar::{CalendarId, Certainty, Closure};
use todtom_core::instrument::{AsOf, Rule};
use todtom_core::money::{Currency, Pair};
use todtom_core::value_date::Step;
use todtom_core::{Words, say};

use super::answerer::Answerer;
use super::line::{Line, MOST_LINES};
use crate::route::Screen;
use crate::screens::holiday_runs;

/// The pair whose dates go with a question about `currency`, or about none.
fn pair_of(currency: Option<Currency>) -> Option<Pair> {
    let base =
        currency.filter(|currency| *currency != Currency::RUB).or_else(|| "CNY".parse().ok())?;
    Some(Pair { base, quote: Currency::RUB })
}

impl Answerer {
    pub fn holidays(&self, currency: Currency, first: NaiveDate) -> Vec<Line> {
        let (lang, calendars, id) =
            (self.lang, self.reference.calendars(), CalendarId::Currency(currency));
        let dates: Vec<_> = first.iter_days().take(366).collect();
        let address = Screen::Dates
            .address()
            .with("pair", &pair_of(Some(currency)).map(Pair::code).unwrap_or_default());
        let line = |run: Step| {
            let Step::Skipped { first, .. } = run else { return None };
            let is_provisional =
                calendars.day(id, first).is_ok_and(|day| day.certainty == Certainty::Provisional);
            let line = Line::new(String::new(), run.words(lang))
                .with_caution(is_provisional.then(|| Certainty::Provisional.words(lang)));
            Some(line.leading_to(address.clone().with("date", &first.to_string())))
        };
        let runs: Vec<_> = holiday_runs(calendars, &[id], &dates)
            .into_iter()
            .filter_map(line)
            .take(MOST_LINES - 1)
            .collect();
        let title = if runs.is_empty() {
            say!(
                lang,
                "No holidays of {currency} are known for the year from {first}",
                "Нет данных о праздниках по {currency} на год вперёд с {first}",
                currency,
                first
            )
        } else {
            say!(
                lang,
                "Weekdays without {currency} settlement, from {first}",
                "Будни без расчётов в {currency}, начиная с {first}",
                currency,
                first
            )
        };
        [vec![Line::new(title, String::new()).leading_to(address.clone())], runs].concat()
    }

    /// Whether the market trades, who settles, and the dates of a deal made then.
    pub fn day(&self, date: NaiveDate, currency: Option<Currency>) -> Vec<Line> {
        let (lang, calendars) = (self.lang, self.reference.calendars());
        let trading = match calendars.trading(date) {
            Ok(verdict) if verdict.is_open() => {
                say!(lang, "The FX market trades.", "Валютный рынок работает.")
            }
            Ok(verdict) => {
                say!(lang, "No trading: {why}.", "Торгов нет: {why}.", why = verdict.closures)
            }
            Err(error) => return vec![Line::refusal(error.words(lang))],
        };
        let usual = ["RUB", "CNY", "USD", "EUR"].into_iter().filter_map(|code| code.parse().ok());
        let ids: Vec<_> = usual
            .filter(|usual| Some(*usual) != currency)
            .chain(currency)
            .map(CalendarId::Currency)
            .collect();
        let shut = holiday_runs(calendars, &ids, &[date]);
        let settling = currency.filter(|currency| {
            calendars.day(CalendarId::Currency(*currency), date).is_ok_and(|day| day.is_open)
        });
        let settling = settling.map(|currency| {
            say!(lang, "{currency} settles.", "Расчёты в {currency} проводятся.", currency)
        });
        let no_settlement = |run: &Step| match run {
            Step::Skipped {
                closure: closure @ Closure::Holiday { calendar: CalendarId::Currency(currency), .. },
                ..
            } => Some(say!(
                lang,
                "No {currency} settlement: {closure}.",
                "Расчётов в {currency} нет: {closure}.",
                currency,
                closure,
            )),
            _ => None,
        };
        let facts: Vec<_> = [trading]
            .into_iter()
            .chain(settling)
            .chain(shut.iter().filter_map(no_settlement))
            .collect();
        let is_provisional = ids.iter().chain([&CalendarId::FxMarket]).any(|id| {
            calendars.day(*id, date).is_ok_and(|day| day.certainty == Certainty::Provisional)
        });
        let line = Line::new(date.words(lang), facts.join("\n"))
            .with_caution(is_provisional.then(|| Certainty::Provisional.words(lang)));
        let tenors = pair_of(currency).map(|pair| {
            let mut all = self.reference.catalogue().of_pair(pair, AsOf::Date(date));
            all.dedup_by_key(|one| one.rule);
            let codes: Vec<_> = all
                .into_iter()
                .filter(|one| matches!(one.rule, Rule::Tod | Rule::Tom | Rule::Spt))
                .map(|one| one.code)
                .collect();
            self.tenors(pair, &codes, date)
        });
        [
            vec![line.leading_to(Screen::Dates.address().with("date", &date.to_string()))],
            tenors.unwrap_or_default(),
        ]
        .concat()
    }
}
