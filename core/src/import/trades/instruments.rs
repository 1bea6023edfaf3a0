//! Tells what a cell names: one of our instruments, a slip for one, or something else.

use std::rc::Rc;

use chrono::NaiveDate;
use foldhash::HashMap;
use rust_decimal::Decimal;

use super::classes::Class;
use crate::futures::{Exchanges, Family, is_option};
use crate::import::profile::{Marker, Profile};
use crate::input::{figi, fold};
use crate::instrument::{AsOf, Parameter, Stale};
use crate::money::{Currency, DESCRIPTIONS, Pair};
use crate::reference::Reference;
use crate::trade::Venue;

/// Also the tickers of shares and funds.
const DOUBTFUL_CURRENCIES: [&str; 4] = ["AMD", "GLD", "SLV", "PLD"];

/// The two kinds of row. They have different cells, and may share a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Product {
    Futures,
    Fx,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Blank,
    /// A code of the exchange.
    Listed(Product),
    /// Two currencies and no tenor.
    Pair(Pair),
    Currency(Currency),
    Misspelt(Product),
    /// Other words with one of our codes among them.
    Mentions(Product),
    /// One that is not priced: its exchange was not chosen, or its root is not known.
    MoscowFuture,
    Option,
    /// An ISIN, or a code that is joined to another market's class.
    Elsewhere,
    /// It looks like a ticker or an issuer's name.
    Security,
    Unknown,
}

#[derive(Debug)]
pub(super) struct Instrument {
    pub id: usize,
    pub kind: Kind,
    /// As the exchange writes it, if it is known.
    pub code: String,
    /// What the cell itself adds, as in `CNYRUB_TOM [CNGD]` and `USDRUB_CNGD`.
    pub class: Class,
    /// It is a future of Moscow Exchange that is priced.
    pub is_of_moscow: bool,
}

impl Instrument {
    /// As a future of Moscow Exchange that a list may yet give the terms of.
    pub fn as_future(&self) -> Rc<Self> {
        let (kind, code) = (Kind::Listed(Product::Futures), self.code.clone());
        Rc::new(Self { kind, code, is_of_moscow: true, ..*self })
    }

    /// The product that the name is of, or resembles.
    pub fn product(&self) -> Option<Product> {
        match self.kind {
            Kind::Listed(product) | Kind::Misspelt(product) | Kind::Mentions(product) => {
                Some(product)
            }
            Kind::Pair(_) => Some(Product::Fx),
            _ => None,
        }
    }
}

/// What it takes to tell lots from currency by a deal's amount.
#[derive(Clone, Copy, Debug)]
pub(super) struct Terms {
    pub lot: Option<Decimal>,
    pub stale_lot: Option<Stale>,
    pub quote_unit: Decimal,
    /// No currency's rate reaches a thousand, though a metal's price does.
    pub is_currency: bool,
}

impl Terms {
    pub const UNKNOWN: Self =
        Self { lot: None, stale_lot: None, quote_unit: Decimal::ONE, is_currency: false };
}

pub(super) struct Instruments<'a> {
    pub reference: &'a Reference,
    pub exchanges: Exchanges,
    by_text: HashMap<String, Rc<Instrument>>,
    ids: HashMap<String, usize>,
    classes: HashMap<String, Class>,
    terms: HashMap<(usize, Option<&'static str>, NaiveDate), Terms>,
}

impl<'a> Instruments<'a> {
    pub fn new(reference: &'a Reference, exchanges: Exchanges) -> Self {
        let (by_text, ids, classes, terms) = Default::default();
        Self { reference, exchanges, by_text, ids, classes, terms }
    }

    /// What a cell that should name an instrument names.
    #[inline]
    pub fn get(&mut self, cell: &str) -> Rc<Instrument> {
        self.by_text.get(cell).cloned().unwrap_or_else(|| self.learn(cell))
    }

    #[inline(never)]
    fn learn(&mut self, cell: &str) -> Rc<Instrument> {
        // QUIK writes `CODE [class name]`. Brackets that hold a code, or follow an escape, name no class.
        let is_listed = |word| matches!(self.code(word), Some((Kind::Listed(_), _)));
        let (text, class_name) = cell
            .split_once('[')
            .filter(|(text, name)| !text.ends_with('\u{1b}') && !codes_in(name).any(is_listed))
            .map_or((cell, ""), |(text, name)| (text.trim(), name.trim_end_matches(']')));
        let suffixed = text
            .split_once('_')
            .and_then(|(pair, end)| Some((Pair::known(pair)?, Venue::parse(end).ok()?)));
        let ((kind, code), class) = match suffixed {
            Some((pair, venue)) => ((Kind::Pair(pair), pair.code()), Class::Fx(venue)),
            None => match Class::split_off(text).filter(|_| self.code(text).is_none()) {
                Some((_, Class::Elsewhere)) => {
                    ((Kind::Elsewhere, text.to_owned()), Class::Elsewhere)
                }
                Some((code, Class::NotGiven)) => (self.identify(code), self.class(class_name)),
                Some((code, class)) => (self.identify(code), class),
                None => (self.identify(text), self.class(class_name)),
            },
        };
        let next_id = self.ids.len();
        let id = *self.ids.entry(code.clone()).or_insert(next_id);
        let is_of_moscow = kind == Kind::Listed(Product::Futures)
            && self
                .reference
                .moscow_futures()
                .decode(&code, None)
                .is_ok_and(|code| code.is_of_moscow());
        let instrument = Rc::new(Instrument { id, kind, code, class, is_of_moscow });
        self.by_text.insert(cell.to_owned(), Rc::clone(&instrument));
        instrument
    }

    /// The first instrument among the words of a text, be it ours or plainly another market's.
    pub fn among_words(&mut self, text: &str) -> Option<Rc<Instrument>> {
        let named = codes_in(text).map(|word| self.get(word));
        named.into_iter().find(|word| {
            word.product().is_some()
                || matches!(word.kind, Kind::MoscowFuture | Kind::Option | Kind::Elsewhere)
        })
    }

    fn identify(&self, text: &str) -> (Kind, String) {
        if let Some(known) = self.code(text) {
            return known;
        }
        let among_words = codes_in(text).find_map(|word| Some((word, self.code(word)?)));
        let kind = match among_words {
            _ if text.is_empty() => Kind::Blank,
            _ if codes_in(text)
                .any(|word| matches!(self.code(word), Some((Kind::Elsewhere, _)))) =>
            {
                Kind::Elsewhere
            }
            Some((word, (Kind::Option, _))) => return (Kind::Option, word.to_owned()),
            // An option is named after its future.
            Some((_, (Kind::MoscowFuture, _)))
                if Profile::common().marks(Marker::SaysOption, text) =>
            {
                Kind::Option
            }
            Some((_, (Kind::Listed(Product::Futures), _)))
                if self.exchanges.moscow && Profile::common().marks(Marker::SaysOption, text) =>
            {
                Kind::Option
            }
            Some((word, known @ (Kind::Listed(_) | Kind::MoscowFuture, _)))
                if text.starts_with(word) =>
            {
                return known;
            }
            Some((_, (Kind::Listed(product), _))) => Kind::Mentions(product),
            _ => self.resemblance(text),
        };
        (kind, text.to_owned())
    }

    /// What `text` is as a whole, if it is a code of any kind.
    fn code(&self, text: &str) -> Option<(Kind, String)> {
        if let Some(code) = self.reference.catalogue().code_of(text) {
            return Some((Kind::Listed(Product::Fx), code.to_owned()));
        }
        if let Some(pair) = Pair::known(text) {
            return Some((Kind::Pair(pair), pair.code()));
        }
        if figi::is_figi(text) {
            let code = figi::code_of(text)?;
            return self.code(&code).or(Some((Kind::MoscowFuture, code)));
        }
        // An SPB code has the shape of an ISIN, and some ISINs end as its date does.
        if is_isin(text) && !self.resembles_futures(text) {
            return Some((Kind::Elsewhere, text.to_owned()));
        }
        if is_option(text) {
            return Some((Kind::Option, text.to_owned()));
        }
        let moscow = self.reference.moscow_futures();
        let code = moscow.decode(text, None).ok()?;
        let kind = match code.family {
            Family::Spb if self.exchanges.spb => Kind::Listed(Product::Futures),
            Family::Spb | Family::Spb2025 => Kind::Security,
            _ if self.exchanges.moscow && moscow.root(&code).is_some() => {
                Kind::Listed(Product::Futures)
            }
            Family::Moex | Family::MoexPerpetual => Kind::MoscowFuture,
        };
        Some((kind, code.text))
    }

    fn resemblance(&self, text: &str) -> Kind {
        let currency = text.parse::<Currency>().ok().filter(|currency| {
            currency.description().is_some()
                && *currency != Currency::RUB
                && !DOUBTFUL_CURRENCIES.contains(&currency.code())
        });
        match currency {
            Some(currency) => Kind::Currency(currency),
            None if self.resembles_futures(text) => Kind::Misspelt(Product::Futures),
            None if resembles_fx(text) => Kind::Misspelt(Product::Fx),
            None if is_security(text) => Kind::Security,
            None => Kind::Unknown,
        }
    }

    /// It starts with a known designation, or a slip of the finger away from one.
    fn resembles_futures(&self, text: &str) -> bool {
        let key = fold(text);
        let has_digit = key.contains(|symbol: char| symbol.is_ascii_digit());
        let is_near = |designation: &str| {
            (designation.len() - 1..=designation.len() + 1).any(|length| {
                let start: String = key.chars().take(length).collect();
                strsim::osa_distance(&start, designation) <= usize::from(designation.len() > 5)
            })
        };
        has_digit
            && !text.contains('_')
            && self.reference.contracts().all().iter().any(|known| is_near(&known.designation))
    }

    pub fn class(&mut self, text: &str) -> Class {
        if text.is_empty() {
            return Class::NotGiven;
        }
        self.classes.get(text).copied().unwrap_or_else(|| {
            let class = Class::named(text);
            self.classes.insert(text.to_owned(), class);
            class
        })
    }

    /// The terms of an FX instrument at its row's venue and date.
    pub fn terms(
        &mut self,
        instrument: &Instrument,
        venue: Option<Venue>,
        date: NaiveDate,
    ) -> Terms {
        let catalogue = self.reference.catalogue();
        *self.terms.entry((instrument.id, venue.map(Venue::name), date)).or_insert_with(|| {
            let as_of = AsOf::Date(date);
            let listed = (instrument.kind == Kind::Listed(Product::Fx))
                .then(|| catalogue.get(&instrument.code, as_of).ok());
            match (listed.flatten(), instrument.kind) {
                (Some(listed), _) => {
                    let board = venue.map_or(Some(listed.usual_board()), Venue::board);
                    let lot = board.and_then(|board| listed.terms(board)?.get(Parameter::Lot));
                    Terms {
                        lot,
                        stale_lot: board.and_then(|board| {
                            catalogue.stale(&listed, board, Parameter::Lot, date)
                        }),
                        quote_unit: listed.quote_unit,
                        is_currency: !listed.pair.base.is_metal(),
                    }
                }
                (None, Kind::Pair(pair)) => Terms {
                    lot: None,
                    stale_lot: None,
                    quote_unit: catalogue.quote_unit(pair, as_of),
                    is_currency: !pair.base.is_metal(),
                },
                (None, _) => Terms::UNKNOWN,
            }
        })
    }
}

/// The words of a text that could be codes.
fn codes_in(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|symbol: char| !symbol.is_alphanumeric() && !"_-./".contains(symbol));
    words
        .flat_map(|word| word.split(move |symbol| symbol == '/' && word.len() != "USD/RUB".len()))
        .map(|word| word.trim_matches(['.', '-']))
        .filter(|word| {
            (4..=24).contains(&word.len())
                && word.contains(|letter: char| letter.is_ascii_alphabetic())
        })
}

/// Two letters of a country, nine characters and a check digit. That may be wrong, unless the text
/// could as well be a slip for one of our codes.
fn is_isin(text: &str) -> bool {
    let [b'A'..=b'Z', b'A'..=b'Z', third, .., b'0'..=b'9'] = text.as_bytes() else { return false };
    let is_shaped =
        text.len() == 12 && text.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'A'..=b'Z'));
    let passes_luhn = || {
        let digits: String =
            text.chars().filter_map(|symbol| Some(symbol.to_digit(36)?.to_string())).collect();
        let weighted = digits
            .bytes()
            .rev()
            .zip([1, 2].into_iter().cycle())
            .map(|(digit, weight)| u32::from(digit - b'0') * weight);
        weighted.map(|product| product / 10 + product % 10).sum::<u32>() % 10 == 0
    };
    let could_be_ours = || {
        matches!(text.as_bytes(), [.., b'0'..=b'9', b'A'..=b'Z', b'0'..=b'9', _])
            || DESCRIPTIONS.iter().any(|known| text.starts_with(known.currency.code()))
    };
    is_shaped
        && !text.contains("RUB")
        && (third.is_ascii_digit() || !could_be_ours() || passes_luhn())
}

/// It has a tenor's ending, or starts with a currency and goes on as the exchange's codes do.
fn resembles_fx(text: &str) -> bool {
    const TENORS: [&str; 6] = ["TOD", "TOM", "SPT", "TMS", "TDS", "LTV"];
    let key = fold(text);
    let rest = DESCRIPTIONS.iter().find_map(|known| key.strip_prefix(known.currency.code()));
    let has_tenor = |rest: &str| TENORS.iter().any(|tenor| rest.contains(tenor));
    let goes_on = |rest: &str| {
        has_tenor(rest) || rest.starts_with("RUB") || text.contains('_') && rest.len() >= 5
    };
    key.len() <= 16
        && (rest.is_some_and(goes_on)
            || text.split_once('_').is_some_and(|(_, end)| has_tenor(end)))
}

/// A share's ticker, or an issuer's name with its class or its legal form.
fn is_security(text: &str) -> bool {
    const FORMS: &str =
        "ао ап АО ПАО ОАО ООО МКПАО ОФЗ БПИФ ГДР АДР Inc Corp Ltd plc PLC ADR GDR ETF RM";
    let ticker = text.split_once('.').map_or(text, |(ticker, _exchange)| ticker);
    let is_ticker =
        (4..=5).contains(&ticker.len()) && ticker.bytes().all(|byte| byte.is_ascii_uppercase());
    is_ticker
        || text.split([' ', '-', ',', '.']).any(|word| FORMS.split(' ').any(|form| form == word))
}
