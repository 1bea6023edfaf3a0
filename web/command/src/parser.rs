//! Decides what a phrase asks for.

use chrono::{Datelike, NaiveDate};
use rust_decimal::Decimal;
use todtom_core::futures::{Code, CodeFault, Root};
use todtom_core::input::{InputError, fold};
use todtom_core::instrument::{AsOf, Instrument, Kind, Parameter, Rule};
use todtom_core::money::{Currency, Pair};
use todtom_core::search::Query;
use todtom_core::trade::Side;
use todtom_core::{Lang, Reference};

use crate::command::{Command, Example, Miss, Parsed};
use crate::layout::in_latin_layout;
use crate::parts::{Figure, Parts};
use crate::tokens::Cutter;
use crate::vocabulary::{Meaning, Topic, Unit};

const LONGEST_COMMAND: usize = 200;
/// A phrase with a tenor and no currency is about the most traded pair.
const USUAL_PAIR: &str = "CNYRUB";

/// Reads `text`, typed in `lang`, as it stands and then as if the keyboard layout were wrong.
///
/// ```
/// use todtom_command::{Command, parse};
/// use todtom_core::{Lang, Reference};
///
/// let parsed = parse(&Reference::built_in(), "стнкги_ещь", "2026-06-18".parse()?, Lang::Ru);
/// assert_eq!(parsed.command, Command::Instrument("CNYRUB_TOM".into()));
/// # Ok::<(), chrono::ParseError>(())
/// ```
pub fn parse(reference: &Reference, text: &str, today: NaiveDate, lang: Lang) -> Parsed {
    let text: String = text.trim().chars().take(LONGEST_COMMAND).collect();
    let parser = Parser { reference, today, lang };
    let (typed, retyped) = (parser.parts(&text), in_latin_layout(&text));
    let other = (!typed.unknown.is_empty() && retyped != text).then(|| parser.parts(&retyped));
    let better = other.filter(|other| other.unknown.len() < typed.unknown.len());
    let (parts, text) = better.map_or((typed, &text), |parts| (parts, &retyped));
    if let Some(command) = parser.command(&parts) {
        return Parsed { command, passed_over: parts.unknown };
    }
    let spaced_code = || {
        reference
            .moscow_futures()
            .decode(text, Some(today))
            .ok()
            .map(|code| Command::Futures(Ok(code)))
    };
    let command = spaced_code().or_else(|| parser.search(text)).or_else(|| parser.search(&retyped));
    Parsed { command: command.unwrap_or_else(|| parser.miss(parts)), passed_over: Vec::new() }
}

struct Parser<'a> {
    reference: &'a Reference,
    today: NaiveDate,
    lang: Lang,
}

fn looks_like_code(word: &str) -> bool {
    word.contains(|symbol: char| symbol == '_' || symbol.is_ascii_digit())
}

/// Letters, then a day, a month's letter and a year, each perhaps mistyped.
fn is_shaped_like_futures_code(word: &str) -> bool {
    let tail: String = fold(word).chars().rev().take(5).collect();
    let has_date = tail.matches(|symbol: char| symbol.is_ascii_digit()).count() >= 3
        && tail.starts_with(|last: char| last.is_ascii_digit());
    has_date && word.chars().count() >= 8 && word.starts_with(char::is_alphabetic)
}

impl Parser<'_> {
    fn parts(&self, text: &str) -> Parts {
        let tokens = Cutter { reference: self.reference, today: self.today }.tokens(text);
        let mut parts = Parts::of_words(&tokens, self.today);
        parts.take_figures(&tokens, self.today);
        parts
    }

    fn search(&self, text: &str) -> Option<Command> {
        let query = Query::new(text);
        let is_found = !fold(text).is_empty()
            && self.reference.catalogue().list(AsOf::Latest).iter().any(|one| query.matches(one));
        is_found.then(|| Command::Search(text.to_owned()))
    }

    fn miss(&self, parts: Parts) -> Command {
        let moscow = self.reference.moscow_futures();
        let shaped = parts.unknown.iter().filter(|word| is_shaped_like_futures_code(word));
        if let Some(error) = shaped
            .filter_map(|word| moscow.decode(word, None).err())
            .find(|error| error.fault != CodeFault::Character)
        {
            return Command::Futures(Err(error));
        }
        let nearest = match parts.side {
            Some(_) if parts.is_about_futures() => Example::FuturesDeal,
            None if parts.is_about_futures() || parts.month.is_some() => Example::Futures,
            None if parts.is_about(Topic::Holidays) || parts.country.is_some() => Example::Holidays,
            None if parts.is_about(Topic::Terms) => Example::Terms,
            None if parts.figures.is_empty() => Example::Dates,
            _ => Example::Deal,
        };
        let codes = parts.unknown.iter().filter(|word| word.len() > 5);
        let close_codes =
            codes.flat_map(|word| self.reference.catalogue().suggestions(word)).collect();
        Command::Miss(Miss { understood: parts.understood, nearest, close_codes })
    }

    fn command(&self, parts: &Parts) -> Option<Command> {
        if parts.is_contradictory || parts.unknown.iter().any(|word| looks_like_code(word)) {
            return None;
        }
        if let Some(error) = &parts.error {
            return Some(Command::Invalid(error.clone()));
        }
        let is_named = parts.instrument.is_some() || !parts.pairs().is_empty();
        let is_about_days = parts.is_about(Topic::Holidays)
            || parts.is_about(Topic::TradingDay) && parts.rule.is_none();
        if parts.is_about_futures() || is_named && parts.month.is_some() && !is_about_days {
            self.about_futures(parts)
        } else if is_about_days && parts.side.is_none() {
            self.about_days(parts)
        } else if is_named {
            self.about_instrument(parts, &parts.pairs())
        } else {
            self.about_nothing_named(parts)
        }
    }

    fn about_days(&self, parts: &Parts) -> Option<Command> {
        // A country that is not known must not get Russia's holidays.
        if parts.currency().is_none() && parts.date.is_none() && !parts.unknown.is_empty() {
            return None;
        }
        let is_one_day = parts.date.is_some()
            || !parts.is_about(Topic::Holidays)
                && parts.month.is_none()
                && !parts.is_about(Topic::Dates);
        Some(if is_one_day {
            Command::Day { date: parts.date.unwrap_or(self.today), currency: parts.currency() }
        } else {
            let first = self
                .month(parts)
                .or_else(|| NaiveDate::from_yo_opt(parts.year?, 1))
                .unwrap_or(self.today);
            Command::Holidays { currency: parts.currency().unwrap_or(Currency::RUB), first }
        })
    }

    /// The first day of the named month, in the named year or else the next that has it.
    fn month(&self, parts: &Parts) -> Option<NaiveDate> {
        let month = parts.month?;
        NaiveDate::from_ymd_opt(
            parts.year.unwrap_or(self.today.year() + i32::from(month < self.today.month())),
            month,
            1,
        )
    }

    fn about_nothing_named(&self, parts: &Parts) -> Option<Command> {
        let has_tenor =
            parts.rule.is_some() || parts.has(Meaning::Swap) || parts.has(Meaning::Spot);
        if parts.side.is_some() || !parts.figures.is_empty() {
            return None;
        }
        if let Some(name) = parts.screen {
            return Some(Command::Screen(name));
        }
        match parts.date {
            _ if !parts.unknown.is_empty() => None,
            _ if has_tenor => self.about_instrument(parts, &[USUAL_PAIR.parse().ok()?]),
            Some(_) if parts.understood.len() == 1 && parts.has(Meaning::DaysFromToday(0)) => {
                Some(Command::Screen("today"))
            }
            Some(date) => Some(Command::Day { date, currency: None }),
            None if parts.is_about(Topic::Dates) => Some(Command::Screen("dates")),
            None => (parts.is_about(Topic::Terms) || parts.has(Meaning::Unit(Unit::Lots)))
                .then_some(Command::Screen("instruments")),
        }
    }

    fn about_futures(&self, parts: &Parts) -> Option<Command> {
        if let Some(designation) = parts.designation.clone().filter(|_| parts.future.is_none()) {
            return Some(Command::Designation(designation));
        }
        let Some(code) = parts.future.as_deref().cloned().or_else(|| self.series(parts)) else {
            let is_general =
                parts.side.is_none() && parts.root.is_none() && parts.pairs().is_empty();
            let command = if parts.is_about(Topic::Expiry) {
                Command::Expiries
            } else {
                Command::Screen(parts.screen.unwrap_or("futures"))
            };
            return (is_general
                && (parts.unknown.is_empty()
                    || parts.screen.is_some()
                    || command == Command::Expiries))
                .then_some(command);
        };
        let Some(side) = parts.side.filter(|side| !side.is_swap()) else {
            return Some(Command::Futures(Ok(code)));
        };
        let (quantity, prices) = parts.quantity_and_prices(code.is_of_moscow());
        let is_in_contracts =
            |figure: &Figure| matches!(figure.unit, None | Some(Unit::Lots | Unit::Contracts));
        if prices.len() > 1 || !quantity.is_none_or(is_in_contracts) {
            return None;
        }
        let numbers = || {
            Ok([
                quantity.map(|one| one.as_quantity(self.lang)).transpose()?,
                prices.first().map(|one| one.as_price(self.lang)).transpose()?,
            ])
        };
        Some(numbers().map_or_else(Command::Invalid, |numbers| Command::FuturesDeal {
            code,
            side,
            numbers,
        }))
    }

    fn series(&self, parts: &Parts) -> Option<Code> {
        let (moscow, root) = (self.reference.moscow_futures(), self.root(parts)?);
        let series = match self.month(parts).filter(|_| !root.is_perpetual()) {
            Some(month) => Some(moscow.series_of(root, month))
                .filter(|series| {
                    parts.year.is_some()
                        || series.last_trading_day.is_none_or(|last| last >= self.today)
                })
                .or_else(|| Some(moscow.series_of(root, month.with_year(month.year() + 1)?)))?,
            None => moscow.next_series(root, self.today)?,
        };
        // A SECID comes round every ten years, and a long code does not.
        let codes =
            [&series.code, &series.name].map(|code| moscow.decode(code, Some(self.today)).ok());
        codes.into_iter().flatten().find(|code| code.month == series.month)
    }

    fn root(&self, parts: &Parts) -> Option<&Root> {
        let moscow = self.reference.moscow_futures();
        let named = parts.root.as_ref().and_then(|asset| moscow.root_named(asset));
        let pair_of = |root: &Root| root.underlying.as_ref()?.pair.parse::<Pair>().ok();
        let (is_perpetual, is_mini) = (parts.has(Meaning::Perpetual), parts.has(Meaning::Mini));
        if named.is_some() && !is_perpetual && !is_mini {
            return named;
        }
        let mut pairs = named.and_then(pair_of).map_or_else(|| parts.pairs(), |pair| vec![pair]);
        // Metals are traded in dollars, but for those who say roubles and for the perpetual.
        if let Some(&Pair { base, .. }) = pairs.first().filter(|pair| pair.base.is_metal()) {
            let is_in_roubles = is_perpetual || parts.currencies.contains(&Currency::RUB);
            pairs = vec![Pair {
                base,
                quote: if is_in_roubles { Currency::RUB } else { "USD".parse().ok()? },
            }];
        }
        let mut fitting = moscow.roots().iter().filter(|root| {
            root.is_perpetual() == is_perpetual
                && pair_of(root).is_some_and(|pair| pairs.contains(&pair))
        });
        // The table lists a mini after its full contract.
        if is_mini { fitting.nth(1) } else { fitting.next() }
    }

    fn about_instrument(&self, parts: &Parts, pairs: &[Pair]) -> Option<Command> {
        let is_deal = parts.side.is_some() || !parts.figures.is_empty();
        let is_about_terms =
            !is_deal && (parts.is_about(Topic::Terms) || parts.has(Meaning::Unit(Unit::Lots)));
        let trade_date = parts.date.unwrap_or(self.today);
        let instruments =
            self.instruments(parts, pairs, is_deal || is_about_terms, AsOf::Date(trade_date));
        let Some(first) = instruments.first() else {
            return Some(Command::NoSuchTenor(*pairs.first()?, parts.rule?));
        };
        let asks_for_dates = parts.date.is_some()
            || parts.is_about(Topic::Dates)
            || parts.instrument.is_none()
                && (parts.rule.is_some() || parts.has(Meaning::Swap) || parts.has(Meaning::Spot));
        if is_deal {
            let deal = |numbers| Command::Deal {
                code: first.code.clone(),
                side: parts.side,
                trade_date,
                numbers,
            };
            Some(self.numbers(parts, first)?.map_or_else(Command::Invalid, deal))
        } else if asks_for_dates && !is_about_terms {
            Some(Command::Dates {
                pair: first.pair,
                codes: instruments.iter().map(|one| one.code.clone()).collect(),
                trade_date,
            })
        } else if is_about_terms || parts.instrument.is_some() || !parts.unknown.is_empty() {
            Some(Command::Instrument(
                self.instruments(parts, pairs, true, AsOf::Date(trade_date)).first()?.code.clone(),
            ))
        } else {
            self.search(&parts.understood.join(" "))
                .or_else(|| Some(Command::Search(first.pair.code())))
        }
    }

    /// With `is_one`, TOM stands for a tenor that is not named.
    fn instruments(
        &self,
        parts: &Parts,
        pairs: &[Pair],
        is_one: bool,
        as_of: AsOf,
    ) -> Vec<Instrument> {
        let catalogue = self.reference.catalogue();
        if let Some(code) = &parts.instrument {
            return catalogue.get(code, as_of).into_iter().collect();
        }
        let mut instruments: Vec<_> =
            pairs.iter().flat_map(|pair| catalogue.of_pair(*pair, as_of)).collect();
        let is_swap = parts.has(Meaning::Swap) || parts.side.is_some_and(Side::is_swap);
        instruments.dedup_by_key(|instrument| instrument.rule);
        instruments.retain(|Instrument { rule, .. }| match parts.rule {
            Some(wanted) => *rule == wanted,
            None if is_swap => rule.is_swap(),
            None if parts.has(Meaning::Spot) => *rule == Rule::Spt,
            None if is_one => *rule == Rule::Tom,
            None => matches!(rule, Rule::Tod | Rule::Tom | Rule::Spt),
        });
        instruments
    }

    /// Nothing if the figures could be taken for another deal than the user means.
    fn numbers(
        &self,
        parts: &Parts,
        instrument: &Instrument,
    ) -> Option<Result<[Option<Decimal>; 3], InputError>> {
        let (Pair { base, quote }, (quantity, prices)) =
            (instrument.pair, parts.quantity_and_prices(false));
        let has_two_rates = instrument.rule.is_swap() || instrument.kind() == Kind::Basket;
        let is_of_pair = |named: &Currency| [base, quote].contains(named);
        // "buy 1m rub cnyrub_tom" must not buy a million yuan.
        let is_in_quote = quantity.is_some_and(|quantity| {
            quantity.of == Some(quote) && quote == Currency::RUB && base.code() != "BYN"
        });
        if is_in_quote
            || prices.len() > 1 + usize::from(has_two_rates)
            || parts.instrument.is_some() && !parts.currencies.iter().all(is_of_pair)
        {
            return None;
        }
        let size = match quantity.and_then(|quantity| quantity.unit) {
            None => Decimal::ONE,
            Some(Unit::Lots) => instrument.boards.first()?.get(Parameter::Lot)?,
            Some(Unit::Grams) if base.is_metal() => Decimal::ONE,
            Some(Unit::Kilograms) if base.is_metal() => Decimal::ONE_THOUSAND,
            Some(_) => return None,
        };
        let price = |at: usize| prices.get(at).map(|price| price.as_price(self.lang)).transpose();
        let quantity = quantity
            .map(|figure| Ok(figure.times(figure.as_quantity(self.lang)?, size)?.normalize()));
        Some(quantity.transpose().and_then(|quantity| Ok([quantity, price(0)?, price(1)?])))
    }
}
