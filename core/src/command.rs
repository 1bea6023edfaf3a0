//! Understands the one box that takes everything: a code, a name, a date question or a deal.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use crate::futures;
use crate::input::{Spellings, capital, fold, parse_date, parse_price, parse_quantity};
use crate::instrument::{AsOf, Instrument, Rule};
use crate::language::Lang;
use crate::money::{Currency, Pair, exact};
use crate::reference::Reference;
use crate::search::{Query, currencies_named};
use crate::trade::Side;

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
    /// `USD1RUB09J26`, `SiM6`.
    Futures(futures::Code),
    /// `buy 250k cnyrub_tom 10.8170`. A swap's or basket's other rate may follow the price.
    Deal { code: String, side: Side, trade_date: NaiveDate, numbers: [Option<Decimal>; 3] },
    /// Nothing, with the codes that it comes close to.
    Unknown(Vec<String>),
}

/// Reads `text`, typed in `lang`, as it stands and then as if the keyboard layout were wrong.
///
/// ```
/// use todtom_core::command::{Command, parse};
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
        .unwrap_or_else(|| Command::Unknown(reference.catalogue().suggestions(&retyped)))
}

/// What the same keys give in the Latin layout. Words that make sense in Russian are left alone.
fn in_latin_layout(text: &str) -> String {
    const RUSSIAN: &str = "ЙЦУКЕНГШЩЗФЫВАПРОЛДЯЧСМИТЬЮ";
    const LATIN: &[u8] = b"QWERTYUIOPASDFGHJKLZXCVBNM.";
    let key = |symbol| {
        RUSSIAN.chars().position(|key| key == capital(symbol)).map(|at| char::from(LATIN[at]))
    };
    let retype = |word: &str| {
        let is_russian = Side::parse(word).is_ok() || keyword(word).is_some();
        word.chars()
            .map(|symbol| key(symbol).filter(|_| !is_russian).unwrap_or(symbol))
            .collect::<String>()
    };
    text.split(' ').map(retype).collect::<Vec<_>>().join(" ")
}

#[derive(Clone, Copy, PartialEq)]
enum Keyword {
    Yesterday,
    Today,
    Tomorrow,
    Swap,
    Spot,
    Filler,
}

fn keyword(word: &str) -> Option<Keyword> {
    use Keyword::*;
    let lists = [
        "yesterday;вчера",
        "today;сегодня",
        "tomorrow;завтра",
        "swap;swaps;своп;свопы",
        "spot;спот",
        "at;on;for;по;на;за;",
    ];
    Spellings::new(&[Yesterday, Today, Tomorrow, Swap, Spot, Filler], &lists).find(word)
}

/// What the words of a command have given.
#[derive(Default)]
struct Parts {
    side: Option<Side>,
    code: Option<String>,
    currencies: Vec<Currency>,
    rule: Option<Rule>,
    family: Option<Keyword>,
    date: Option<NaiveDate>,
    numbers: Vec<Decimal>,
}

struct Parser<'a> {
    reference: &'a Reference,
    today: NaiveDate,
    lang: Lang,
}

impl Parser<'_> {
    fn parse(&self, text: &str) -> Option<Command> {
        let catalogue = self.reference.catalogue();
        if let Some(code) = catalogue.code_of(text).filter(|_| !text.contains(' ')) {
            return Some(Command::Instrument(code.to_owned()));
        }
        let futures = || futures::decode(text, Some(self.today)).ok().map(Command::Futures);
        let search = || {
            let query = Query::new(text);
            let is_found = !fold(text).is_empty()
                && catalogue.list(AsOf::Latest).iter().any(|i| query.matches(i));
            is_found.then(|| Command::Search(text.to_owned()))
        };
        self.parts(text).and_then(|parts| self.command(&parts)).or_else(futures).or_else(search)
    }

    fn parts(&self, text: &str) -> Option<Parts> {
        let mut parts = Parts::default();
        let words: Vec<&str> = text.split_whitespace().collect();
        let mut at = 0;
        while at < words.len() {
            let spelled =
                words.get(at..at + 3).filter(|three| three[1].starts_with(|c: char| c > '9'));
            if let Some(date) = spelled.and_then(|three| parse_date(&three.join(" ")).ok()) {
                (parts.date, at) = (Some(date), at + 3);
                continue;
            }
            // "1 000 000" is one quantity, provided that a side has announced it.
            let is_group =
                |word: &&&str| word.len() == 3 && word.bytes().all(|b| b.is_ascii_digit());
            let is_quantity = parts.side.is_some()
                && parts.numbers.is_empty()
                && words[at].parse::<u16>().is_ok();
            let groups =
                if is_quantity { words[at + 1..].iter().take_while(is_group).count() } else { 0 };
            self.take(&words[at..=at + groups].join(" "), &mut parts)?;
            at += groups + 1;
        }
        Some(parts)
    }

    fn take(&self, word: &str, parts: &mut Parts) -> Option<()> {
        let key = fold(word);
        // "1m" is a million straight after a side, and a month anywhere else.
        let awaits_quantity = parts.side.is_some() && parts.numbers.is_empty();
        let rule = key
            .parse::<Rule>()
            .ok()
            .or_else(|| key.replace('H', "W").replace('Г', "Y").parse().ok());
        let is_pair = |pair: &Pair| self.reference.catalogue().pairs().contains(pair);

        if let Ok(side) = Side::parse(word) {
            parts.side = Some(side);
        } else if let Some(code) = self.reference.catalogue().code_of(word) {
            parts.code = Some(code.to_owned());
        } else if let Some(keyword) = keyword(word) {
            match keyword {
                Keyword::Yesterday => parts.date = self.today.pred_opt(),
                Keyword::Today => parts.date = Some(self.today),
                Keyword::Tomorrow => parts.date = self.today.succ_opt(),
                Keyword::Swap | Keyword::Spot => parts.family = Some(keyword),
                Keyword::Filler => {}
            }
        } else if let Some(date) =
            parse_date(word).ok().filter(|_| parse_price(word, Lang::Ru).is_err())
        {
            parts.date = Some(date);
        } else if let Some(quantity) = self.quantity(word).filter(|_| awaits_quantity) {
            parts.numbers.push(quantity);
        } else if let Ok(price) = parse_price(word.trim_start_matches('@'), self.lang) {
            parts.numbers.push(price);
        } else if rule.is_some() {
            parts.rule = rule;
        } else if let Some(pair) = key.parse::<Pair>().ok().filter(is_pair) {
            parts.currencies = vec![pair.base, pair.quote];
        } else {
            let traded = || {
                self.reference
                    .catalogue()
                    .pairs()
                    .into_iter()
                    .map(|pair| pair.base)
                    .find(|c| c.code() == key)
            };
            let currency = traded()
                .or(currencies_named(&key).first().copied())
                .filter(|_| key.chars().count() >= 3)?;
            parts.currencies.extend((!parts.currencies.contains(&currency)).then_some(currency));
        }
        Some(())
    }

    /// `250k`, `1,5 млн` written as one word, or a plain number.
    fn quantity(&self, word: &str) -> Option<Decimal> {
        let digits = word.trim_end_matches(|symbol: char| !symbol.is_ascii_digit());
        let factors = Spellings::new(&[1, 1_000, 1_000_000], &["", "k;тыс", "m;mm;mn;mio;млн"]);
        let factor: i64 = factors.find(&word[digits.len()..])?;
        let quantity = exact::mul(parse_quantity(digits, self.lang).ok()?, factor.into()).ok()?;
        Some(quantity.normalize())
    }

    fn command(&self, parts: &Parts) -> Option<Command> {
        let trade_date = parts.date.unwrap_or(self.today);
        let (catalogue, as_of) = (self.reference.catalogue(), AsOf::Date(trade_date));
        let mut instruments = match (&parts.code, &parts.currencies[..]) {
            (Some(code), _) => vec![catalogue.get(code, as_of).ok()?],
            (None, &[base]) => catalogue.of_pair(Pair { base, quote: Currency::RUB }, as_of),
            (None, &[base, quote]) => catalogue.of_pair(Pair { base, quote }, as_of),
            _ => return None,
        };
        let is_swap = parts.family == Some(Keyword::Swap) || parts.side.is_some_and(Side::is_swap);
        instruments.dedup_by_key(|instrument| instrument.rule);
        instruments.retain(|Instrument { rule, .. }| match parts.rule {
            _ if parts.code.is_some() => true,
            Some(wanted) => *rule == wanted,
            None if is_swap => rule.is_swap(),
            None if parts.side.is_some() && parts.family.is_none() => *rule == Rule::Tom,
            None => matches!(rule, Rule::Tod | Rule::Tom | Rule::Spt),
        });
        let first = instruments.first()?;

        if let Some(side) = parts.side.filter(|_| parts.numbers.len() <= 3) {
            let numbers = std::array::from_fn(|at| parts.numbers.get(at).copied());
            return Some(Command::Deal { code: first.code.clone(), side, trade_date, numbers });
        }
        let asks_for_dates = parts.date.is_some() || parts.rule.is_some() || parts.family.is_some();
        let codes = instruments.iter().map(|instrument| instrument.code.clone()).collect();
        (asks_for_dates && parts.numbers.is_empty()).then_some(Command::Dates {
            pair: first.pair,
            codes,
            trade_date,
        })
    }
}
