//! What the words of a command ask for.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use todtom_core::futures::{self, CodeError, CodeFault};
use todtom_core::input::{InputError, fold, parse_price};
use todtom_core::instrument::{AsOf, Instrument, Kind, Parameter, Rule};
use todtom_core::language::Lang;
use todtom_core::money::{Currency, Pair, exact};
use todtom_core::reference::Reference;
use todtom_core::search::Query;
use todtom_core::trade::Side;

use crate::keywords::Keyword;
use crate::layout::in_latin_layout;
use crate::parts::{Parser, Parts};

const LONGEST_COMMAND: usize = 200;

/// What the user asked for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Command {
    /// `CNYRUB_TOM`, `usd000utstom`.
    Instrument(String),
    /// `золото`: the text that found instruments.
    Search(String),
    /// `cny 1m 30.12.2026`, `юань своп завтра`. `codes` are the instruments asked about.
    Dates { pair: Pair, codes: Vec<String>, trade_date: NaiveDate },
    /// `USD1RUB09J26`, `SiM6`, or a code that is nearly one.
    Futures(Result<futures::Code, CodeError>),
    /// `buy 250k cnyrub_tom 10.8170`: the quantity, the price, and a swap's or basket's other rate.
    Deal { code: String, side: Side, trade_date: NaiveDate, numbers: [Option<Decimal>; 3] },
    /// All is understood but one date or number.
    Invalid(InputError),
    /// Nothing, with the codes that it comes close to.
    Unknown(Vec<String>),
}

/// Reads `text`, typed in `lang`, as it stands and then as if the keyboard layout were wrong.
///
/// ```
/// use todtom_command::{Command, parse};
/// use todtom_core::{Lang, Reference};
///
/// let command = parse(&Reference::built_in(), "стнкги_ещь", "2026-06-18".parse()?, Lang::Ru);
/// assert_eq!(command, Command::Instrument("CNYRUB_TOM".into()));
/// # Ok::<(), chrono::ParseError>(())
/// ```
pub fn parse(reference: &Reference, text: &str, today: NaiveDate, lang: Lang) -> Command {
    let text: String = text.trim().chars().take(LONGEST_COMMAND).collect();
    let parser = Parser { reference, today, lang };
    let retyped = in_latin_layout(&text);
    (parser.parse(&text))
        .or_else(|| (retyped != text).then(|| parser.parse(&retyped))?)
        .unwrap_or_else(|| parser.near_miss(&retyped))
}

impl Parser<'_> {
    fn parse(&self, text: &str) -> Option<Command> {
        let catalogue = self.reference.catalogue();
        if let Some(code) = catalogue.code_of(text).filter(|_| !text.contains(' ')) {
            return Some(Command::Instrument(code.to_owned()));
        }
        let futures =
            || futures::decode(text, Some(self.today)).ok().map(|code| Command::Futures(Ok(code)));
        let search = || {
            let query = Query::new(text);
            let is_found = !fold(text).is_empty()
                && catalogue.list(AsOf::Latest).iter().any(|i| query.matches(i));
            is_found.then(|| Command::Search(text.to_owned()))
        };
        self.parts(text).and_then(|parts| self.command(parts)).or_else(futures).or_else(search)
    }

    fn near_miss(&self, text: &str) -> Command {
        let is_one_word_with_digits =
            !text.contains([' ', '_']) && text.contains(|c: char| c.is_ascii_digit());
        let close = self.reference.catalogue().suggestions(text);
        match futures::decode(text, None) {
            Err(error)
                if close.is_empty()
                    && is_one_word_with_digits
                    && error.fault != CodeFault::Character =>
            {
                Command::Futures(Err(error))
            }
            _ => Command::Unknown(close),
        }
    }

    fn command(&self, parts: Parts) -> Option<Command> {
        let trade_date = parts.date.unwrap_or(self.today);
        let instruments = self.instruments(&parts, AsOf::Date(trade_date));
        let first = instruments.first()?;
        if let Some(error) = parts.error {
            return Some(Command::Invalid(error));
        }
        if let Some(side) = parts.side {
            // "buy 1m rub cnyrub_tom" must not buy a million yuan.
            if parts.code.is_some()
                && parts.currencies.iter().any(|named| *named != first.pair.base)
            {
                return None;
            }
            let deal =
                |numbers| Command::Deal { code: first.code.clone(), side, trade_date, numbers };
            return Some(self.numbers(&parts, first).map_or_else(Command::Invalid, deal));
        }
        let asks_for_dates = parts.date.is_some() || parts.rule.is_some() || parts.family.is_some();
        let codes = instruments.iter().map(|instrument| instrument.code.clone()).collect();
        (asks_for_dates && parts.rates.is_empty()).then_some(Command::Dates {
            pair: first.pair,
            codes,
            trade_date,
        })
    }

    fn instruments(&self, parts: &Parts, as_of: AsOf) -> Vec<Instrument> {
        let catalogue = self.reference.catalogue();
        let mut instruments = match (&parts.code, &parts.currencies[..]) {
            (Some(code), _) => return catalogue.get(code, as_of).into_iter().collect(),
            (None, &[base]) => catalogue.of_pair(Pair { base, quote: Currency::RUB }, as_of),
            (None, &[base, quote]) => catalogue.of_pair(Pair { base, quote }, as_of),
            _ => Vec::new(),
        };
        let is_swap = parts.family == Some(Keyword::Swap) || parts.side.is_some_and(Side::is_swap);
        instruments.dedup_by_key(|instrument| instrument.rule);
        instruments.retain(|Instrument { rule, .. }| match parts.rule {
            Some(wanted) => *rule == wanted,
            None if is_swap => rule.is_swap(),
            None if parts.side.is_some() && parts.family.is_none() => *rule == Rule::Tom,
            None if parts.side.is_some() => *rule == Rule::Spt,
            None => matches!(rule, Rule::Tod | Rule::Tom | Rule::Spt),
        });
        instruments
    }

    fn numbers(
        &self,
        parts: &Parts,
        instrument: &Instrument,
    ) -> Result<[Option<Decimal>; 3], InputError> {
        let lot = instrument.boards[0].get(Parameter::Lot).filter(|_| parts.is_in_lots);
        let quantity = parts.quantity.map(|count| {
            exact::mul(count, lot.unwrap_or(Decimal::ONE))
                .map_err(|_| InputError::TooManyDigits(count.to_string()))
        });
        // Whatever follows the last rate that the deal has is part of that rate: "9 500,50".
        let has_two_rates = instrument.rule.is_swap() || instrument.kind() == Kind::Basket;
        let (price, other) = parts.rates.split_at(if has_two_rates {
            parts.rates.len().min(1)
        } else {
            parts.rates.len()
        });
        let rate = |words: &[String]| {
            (!words.is_empty()).then(|| parse_price(&words.join(" "), self.lang))
        };
        Ok([quantity.transpose()?, rate(price).transpose()?, rate(other).transpose()?])
    }
}
