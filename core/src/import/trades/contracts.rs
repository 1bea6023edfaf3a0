//! Tells which market a row's contract belongs to.

use std::borrow::Cow;
use std::rc::Rc;

use chrono::NaiveDate;
use foldhash::HashMap;
use rust_decimal::Decimal;

use crate::futures::{self, Family};
use crate::input::fold;
use crate::instrument::{AsOf, Board, Parameter};
use crate::reference::Reference;
use crate::trade::Market;

/// QUIK's classes for Moscow Exchange's futures and options, whatever their letters suggest.
const MOSCOW_DERIVATIVES: [&str; 2] = ["SPBFUT", "SPBOPT"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Belongs {
    Here,
    Elsewhere,
    /// Perhaps a misspelt code of this market, so the row is kept and shown as bad.
    Unknown,
}

#[derive(Debug)]
pub(super) struct Contract {
    pub belongs: Belongs,
    /// As the exchange writes it, if it is known.
    pub code: String,
    /// The board's name, or the text that should have been one.
    pub board: String,
}

pub(super) struct Contracts<'a> {
    reference: &'a Reference,
    market: Market,
    /// By contract and class, as the file writes them.
    known: HashMap<String, Rc<Contract>>,
    lots: HashMap<(String, String, NaiveDate), Option<Decimal>>,
}

impl<'a> Contracts<'a> {
    pub fn new(reference: &'a Reference, market: Market) -> Self {
        Self { reference, market, known: HashMap::default(), lots: HashMap::default() }
    }

    pub fn get(&mut self, cell: &str, class: &str) -> Rc<Contract> {
        let key =
            if class.is_empty() { Cow::Borrowed(cell) } else { format!("{cell}\0{class}").into() };
        if let Some(contract) = self.known.get(&*key) {
            return Rc::clone(contract);
        }
        let contract = Rc::new(self.classify(cell, class));
        self.known.insert(key.into_owned(), Rc::clone(&contract));
        contract
    }

    /// The market that knows `text` as a code, if any does. Titles are searched with this.
    pub fn identify(&self, text: &str) -> Option<(Belongs, String)> {
        let (market, code) = match self.reference.catalogue().code_of(text) {
            Some(code) => (Some(Market::Fx), code.to_owned()),
            None => {
                let code = futures::decode(text, None).ok()?;
                ((code.family == Family::Spb).then_some(Market::Futures), code.text)
            }
        };
        Some((if market == Some(self.market) { Belongs::Here } else { Belongs::Elsewhere }, code))
    }

    fn classify(&self, cell: &str, class: &str) -> Contract {
        // QUIK writes `CODE [class name]`.
        let (text, class_name) = match cell.split_once('[') {
            Some((text, name)) => (text.trim(), name.trim_end_matches(']')),
            None => (cell, ""),
        };
        let board = board_named(class).or_else(|| board_named(class_name));
        let is_moscow = MOSCOW_DERIVATIVES.iter().any(|code| [class, class_name].contains(code));
        let has_other_class = match self.market {
            Market::Fx => board.is_none() && !(class.is_empty() && class_name.is_empty()),
            Market::Futures => board.is_some() || !class.is_empty(),
        };
        let (belongs, code) = match self.identify(text) {
            _ if is_moscow => (Belongs::Elsewhere, text.to_owned()),
            Some(known) => known,
            None if !text.is_empty() && (has_other_class || is_security(text, class_name)) => {
                (Belongs::Elsewhere, text.to_owned())
            }
            None => (Belongs::Unknown, text.to_owned()),
        };
        Contract {
            belongs,
            code,
            board: board.map_or(class, |board| <&str>::from(board)).to_owned(),
        }
    }

    /// The lot of an FX instrument on its row's board and date.
    pub fn lot(&mut self, contract: &Contract, date: NaiveDate) -> Option<Decimal> {
        let key = (contract.code.clone(), contract.board.clone(), date);
        *self.lots.entry(key).or_insert_with(|| {
            let catalogue = self.reference.catalogue();
            let code = catalogue.code_of(&contract.code)?;
            let instrument = catalogue.get(code, AsOf::Date(date)).ok()?;
            let board = match contract.board.as_str() {
                "" => instrument.usual_board(),
                named => Board::parse(named).ok()?,
            };
            instrument.terms(board)?.get(Parameter::Lot)
        })
    }
}

/// A board by its code or name, or from a class name such as "МБ Валюта: внесистемные сделки".
fn board_named(class: &str) -> Option<Board> {
    let mentions = |words: &[&str]| words.iter().any(|word| fold(class).contains(&fold(word)));
    Board::parse(class).ok().or_else(|| {
        if mentions(&["внесистемн", "negotiated"]) {
            Some(Board::Negotiated)
        } else {
            mentions(&["ЕТС", "валюта", "валютный", "системн"]).then_some(Board::OrderBook)
        }
    })
}

/// A share's ticker, an ISIN, or an issuer's name in Russian with its class or its legal form.
fn is_security(text: &str, class_name: &str) -> bool {
    let is_ticker = (4..=5).contains(&text.len()) && text.bytes().all(|b| b.is_ascii_uppercase());
    let is_isin = text.len() == 12 && ["RU000", "SU2", "XS"].iter().any(|s| text.starts_with(s));
    let has_form = text
        .split([' ', '-', ','])
        .any(|word| ["ао", "ап", "АО", "ПАО", "ОАО", "ОФЗ"].contains(&word));
    let is_name = has_form
        || !class_name.is_empty() && !text.contains(|symbol: char| symbol.is_ascii_alphabetic());
    is_ticker || is_isin || is_name
}
