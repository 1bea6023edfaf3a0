//! Hands each trade to its own exchange's book.

use std::sync::Arc;

use chrono::NaiveDate;
use foldhash::HashMap;
use rust_decimal::Decimal;

use super::statements::Statements;
use crate::futures::{Exchanges, Family, Quotes};
use crate::margin::book::Book;
use crate::margin::daily;
use crate::margin::options::Options;
use crate::problem::Fault;
use crate::proof::Proof;
use crate::reference::{Layer, Reference};
use crate::trade::{Field, Rejected, Sink, Trade};

/// The variation margin of `trades` on the chosen `exchanges`.
///
/// A trade that cannot count is among the problems, with its place in the list, from 1, as its row.
///
/// ```
/// use todtom_core::futures::Exchanges;
/// use todtom_core::trade::{Side, Trade};
/// use todtom_core::{Reference, margin};
///
/// let trades = [
///     Trade::new("SiZ6", "2026-10-12".parse()?, Side::Buy, 3.into(), 85_100.into()),
///     Trade::new("Si-12.26", "2026-10-14".parse()?, Side::Sell, 3.into(), 85_390.into()),
/// ];
/// let both = margin::statements(&Reference::built_in(), trades, Exchanges::BOTH, &Default::default());
/// assert_eq!(both.moscow.positions[0].total, Some(870.into()));
/// assert_eq!(both.moscow.missing().count(), 2, "the days' own amounts need two prices");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn statements<'a>(
    reference: &Reference,
    trades: impl IntoIterator<Item = Trade<'a>>,
    exchanges: Exchanges,
    options: &Options,
) -> Statements {
    let mut books = Books::new(reference, exchanges, options);
    (1..).zip(trades).for_each(|(row, trade)| books.take(row, &trade));
    books.settle(None, None)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Route {
    /// Its book also reports every code that is of neither exchange.
    Spb,
    Moscow,
    NotChosen,
}

pub struct Books<'a> {
    reference: &'a Reference,
    options: &'a Options,
    exchanges: Exchanges,
    /// It keeps the problems and the proof of both.
    spb: Book<'a>,
    moscow: daily::book::Book<'a>,
    routes: HashMap<String, Route>,
    /// The account, client and code of each bad row in a contract of Moscow Exchange.
    doubted: foldhash::HashSet<[String; 3]>,
    /// The margin that the broker states for a trade, by row.
    stated: HashMap<u32, Decimal>,
}

impl<'a> Books<'a> {
    pub fn new(reference: &'a Reference, exchanges: Exchanges, options: &'a Options) -> Self {
        let (spb, moscow) =
            (Book::without_openings(reference, options), daily::book::Book::new(reference));
        let (routes, doubted, stated) = Default::default();
        let mut books =
            Self { reference, options, exchanges, spb, moscow, routes, doubted, stated };
        for opening in &options.opening_positions {
            match books.route(&opening.contract) {
                Route::Spb => books.spb.carry_in(opening),
                Route::NotChosen => {
                    books.spb.problems.in_general(Fault::OtherRules(opening.contract.clone()))
                }
                // Their first day is known only once the trades are.
                Route::Moscow => {}
            }
        }
        books
    }

    pub fn proof(&self) -> Proof {
        self.spb.proof
    }

    #[inline]
    fn route(&mut self, typed: &str) -> Route {
        if self.exchanges == Exchanges::SPB {
            return Route::Spb;
        }
        self.routes.get(typed).copied().unwrap_or_else(|| self.learn_route(typed))
    }

    #[cold]
    fn learn_route(&mut self, typed: &str) -> Route {
        let route = match self.reference.moscow_futures().decode(typed, None) {
            Ok(code) if code.is_of_moscow() && self.exchanges.moscow => Route::Moscow,
            Ok(code) if code.family == Family::Spb && !self.exchanges.spb => Route::NotChosen,
            _ => Route::Spb,
        };
        self.routes.insert(typed.to_owned(), route);
        route
    }

    /// `prices` are for this statement alone, and win over the loaded ones. Only the page has a `today`.
    pub fn settle(mut self, prices: Option<Arc<Quotes>>, today: Option<NaiveDate>) -> Statements {
        let (options, first_day) = (self.options, self.moscow.first_day());
        for opening in &options.opening_positions {
            if self.route(&opening.contract) == Route::Moscow {
                let day = options.opening_date.or(first_day).or(options.as_of);
                let day = day.ok_or_else(|| Fault::OpeningDateNeeded(opening.contract.clone()));
                if let Err(fault) = day.and_then(|day| self.moscow.carry_in(opening, day)) {
                    self.spb.problems.in_general(fault);
                }
            }
        }
        let priced = prices.map(|prices| {
            let mut priced = self.reference.clone();
            priced.apply(&Layer::of_quotes(String::new(), prices));
            priced
        });
        let mut moscow = self.moscow.settle(
            priced.as_ref().unwrap_or(self.reference),
            options,
            &mut self.spb.problems,
        );
        for position in &mut moscow.positions {
            let (account, client, series) = (
                &*position.account,
                &*position.client,
                &moscow.contracts[position.contract].series,
            );
            let has_bad_row = |code: &String| {
                !self.doubted.is_empty()
                    && self.doubted.contains(&[account, client, code].map(str::to_owned))
            };
            position.is_incomplete |= self.spb.doubts.cover(account, client)
                || has_bad_row(&series.code)
                || has_bad_row(&series.name);
        }
        Statements::new(self.spb.settle_on(today), moscow, self.stated)
    }
}

impl Sink for Books<'_> {
    fn exchanges(&self) -> Exchanges {
        self.exchanges
    }

    fn restart(&mut self) {
        *self = Self::new(self.reference, self.exchanges, self.options);
    }

    fn take(&mut self, row: u32, trade: &Trade<'_>) {
        if let Some(margin) = trade.margin {
            self.stated.insert(row, margin);
        }
        let outcome = match self.route(trade.contract) {
            Route::Spb => return self.spb.take(row, trade),
            Route::Moscow => {
                self.moscow.take(row, trade, &mut self.spb.problems, &mut self.spb.proof)
            }
            Route::NotChosen => Err(Fault::OtherRules(trade.contract.to_owned())),
        };
        if let Err(fault) = outcome {
            // A root that nobody knows may be a slip for one that is held.
            if matches!(fault, Fault::UnknownRoot(_)) {
                self.spb.doubts.add(trade.account, trade.client);
            }
            self.spb.problems.in_row(row, (Field::Contract, fault));
        }
    }

    fn reject(&mut self, row: u32, rejected: &Rejected<'_>) {
        let [account, client, typed] =
            [Field::Account, Field::Client, Field::Contract].map(|field| rejected.cells[field]);
        if self.route(typed) == Route::Spb {
            return self.spb.reject(row, rejected);
        }
        if self.spb.doubts.note(rejected)
            && let Ok(code) = self.reference.moscow_futures().decode(typed, None)
        {
            self.doubted.insert([account.to_owned(), client.to_owned(), code.text]);
        }
        self.spb.problems.rejected(row, &rejected.cause);
    }

    /// No amount on Moscow Exchange depends on the order of a day's trades.
    fn reverse(&mut self) {
        self.spb.reverse();
    }
}
