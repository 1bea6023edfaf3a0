//! A worksheet, and the figures that it comes to.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use todtom_core::Reference;
use todtom_core::deal::Leg;
use todtom_core::internal::{Book, Netting, Rejected, Sink};
use todtom_core::ladder::{self, Contribution, DateSource, Ladder};
use todtom_core::margin::reconcile::Posted;
use todtom_core::margin::{self, Statement};
use todtom_core::money::Currency;
use todtom_core::problem::Problems;
use todtom_core::trade::{Market, SwapSide};

use super::row::Row;

/// What a worksheet holds besides its rows.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Settings {
    pub margin: margin::Options,
    /// The margin that the broker posted, to reconcile with.
    pub posted: Posted,
    pub swap_side: SwapSide,
    /// Version 1 of the file lacks it.
    #[serde(default)]
    pub value_dates: DateSource,
}

impl Settings {
    fn ladder(&self) -> ladder::Options {
        let mut options = ladder::Options::default();
        (options.swap_side, options.value_dates) = (self.swap_side, self.value_dates);
        options
    }
}

/// The user's work.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Worksheet {
    pub name: String,
    pub market: Market,
    pub rows: Vec<Row>,
    pub settings: Settings,
}

/// What a worksheet comes to. Its problems count rows from 1.
#[derive(Clone, Debug)]
pub enum Figures {
    Margin(Statement),
    Ladder(Ladder),
}

impl Figures {
    /// What is wrong with the worksheet's rows.
    pub fn problems(&self) -> &Problems {
        match self {
            Self::Margin(statement) => &statement.problems,
            Self::Ladder(ladder) => &ladder.problems,
        }
    }
}

impl Worksheet {
    /// An empty worksheet.
    pub fn new(name: &str, market: Market) -> Self {
        Self { name: name.to_owned(), market, rows: Vec::new(), settings: Settings::default() }
    }

    /// Works everything out. Blank rows are passed over.
    pub fn figures(&self, reference: &Reference) -> Figures {
        match self.market {
            Market::Futures => {
                let mut book = Book::new(reference, &self.settings.margin);
                self.feed(&mut book);
                Figures::Margin(book.settle())
            }
            Market::Fx => {
                let mut netting = Netting::new(reference, self.settings.ladder());
                self.feed(&mut netting);
                Figures::Ladder(netting.finish())
            }
        }
    }

    /// The deals behind one cell of the ladder.
    pub fn behind(
        &self,
        reference: &Reference,
        date: NaiveDate,
        currency: Currency,
    ) -> Vec<Contribution> {
        let mut netting = Netting::new(reference, self.settings.ladder());
        netting.watched = Some(((date, currency), Vec::new()));
        self.feed(&mut netting);
        netting.watched.map(|(_, found)| found).unwrap_or_default()
    }

    /// The legs of the deal in `row`, unless it is a bad row.
    pub fn legs(&self, reference: &Reference, row: &Row) -> Option<Vec<Leg>> {
        ladder::legs(reference, &row.trade(self.market).ok()?, self.settings.ladder())
    }

    fn feed(&self, sink: &mut impl Sink) {
        for (row, number) in self.rows.iter().zip(1..).filter(|(row, _)| !row.is_blank()) {
            match row.trade(self.market) {
                Ok(trade) => sink.take(number, &trade),
                Err(cause) => sink.reject(number, &Rejected { cells: row.record(), cause }),
            }
        }
    }
}
