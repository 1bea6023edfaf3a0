//! A worksheet, and the figures that it comes to.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use todtom_core::Reference;
use todtom_core::deal::Leg;
use todtom_core::futures::Exchanges;
use todtom_core::internal::{Amendment, Books, Netting, Rejected, Sink};
use todtom_core::ladder::{self, Contribution, DateSource};
use todtom_core::margin::both::checks::{Reconciliation, reconcile};
use todtom_core::margin::both::postings::{Posting, Scope};
use todtom_core::margin::reconcile::Posted;
use todtom_core::margin::{self, Statements};
use todtom_core::money::{Currency, Overflow};
use todtom_core::problem::Problems;
use todtom_core::trade::{Field, Market, SwapSide};

use super::example;
use super::netted::{LadderSettings, Netted, Owners};
use super::row::Row;

/// What a worksheet holds besides its rows. Earlier versions of the file lack those with a default.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Settings {
    pub margin: margin::Options,
    /// The margin that the broker posted on each day, as the user pasted it.
    pub posted: Posted,
    /// The pasted lines that name an account or a contract.
    #[serde(default)]
    pub posted_in_part: Vec<Posting>,
    /// The margin that loaded reports state by contract or day.
    #[serde(default)]
    pub reported: Vec<Posting>,
    #[serde(default)]
    pub uses_example_prices: bool,
    pub swap_side: SwapSide,
    #[serde(default)]
    pub value_dates: DateSource,
    #[serde(default)]
    pub ladder: LadderSettings,
}

impl Settings {
    pub fn pasted(&self) -> Vec<Posting> {
        let of_days = self
            .posted
            .iter()
            .map(|(&date, &amount)| Posting { scope: Scope::of_day(date), amount });
        let mut all: Vec<_> = of_days.chain(self.posted_in_part.iter().cloned()).collect();
        all.sort_by_key(|posting| posting.scope.first);
        all
    }

    /// The example ends where its prices do, whatever real ones are loaded for later days.
    pub fn use_example_prices(&mut self) {
        self.uses_example_prices = true;
        self.margin.as_of = example::last_day();
    }

    pub fn drop_example_prices(&mut self) {
        if std::mem::take(&mut self.uses_example_prices) && self.margin.as_of == example::last_day()
        {
            self.margin.as_of = None;
        }
    }

    pub fn set_pasted(&mut self, postings: Vec<Posting>) {
        let is_of_day = |posting: &Posting| posting.scope == Scope::of_day(posting.scope.first);
        let (of_days, in_part): (Vec<_>, _) = postings.into_iter().partition(is_of_day);
        self.posted =
            of_days.into_iter().map(|posting| (posting.scope.first, posting.amount)).collect();
        self.posted_in_part = in_part;
    }

    fn ladder_options(&self) -> ladder::Options {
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
    Margin(Box<Margin>),
    Ladder(Box<Netted>),
}

#[derive(Clone, Debug)]
pub struct Margin {
    pub statements: Statements,
    pub reconciliation: Result<Reconciliation, Overflow>,
}

impl Figures {
    /// Takes up that the row at `index` was `old`, if that can be done without the other rows.
    /// If not, these figures are spoilt.
    pub(crate) fn amend(
        &mut self,
        worksheet: &Worksheet,
        index: usize,
        old: &Row,
        reference: &Reference,
        today: NaiveDate,
    ) -> Option<()> {
        let (Self::Margin(margin), Worksheet { market, settings, rows, .. }) = (self, worksheet)
        else {
            return None;
        };
        let (old, new) = (&old.trade(*market).ok()?, &rows[index].trade(*market).ok()?);
        let amendment = Amendment {
            reference,
            options: &settings.margin,
            today,
            row: index as u32 + 1,
            old,
            new,
        };
        (!settings.uses_example_prices && margin.statements.amend(amendment)).then(|| {
            margin.reconciliation =
                reconcile(&margin.statements, &settings.pasted(), &settings.reported)
        })
    }

    /// What is wrong with the worksheet's rows.
    pub fn problems(&self) -> &Problems {
        match self {
            Self::Margin(margin) => &margin.statements.problems,
            Self::Ladder(netted) => &netted.ladder.problems,
        }
    }
}

impl Worksheet {
    /// An empty worksheet.
    pub fn new(name: &str, market: Market) -> Self {
        Self { name: name.to_owned(), market, rows: Vec::new(), settings: Settings::default() }
    }

    /// Works everything out. Blank rows are passed over.
    pub fn figures(&self, reference: &Reference, today: NaiveDate) -> Figures {
        match self.market {
            Market::Futures => {
                let settings = &self.settings;
                let mut books = Books::new(reference, Exchanges::BOTH, &settings.margin);
                self.feed(&mut books);
                let statements =
                    books.settle(settings.uses_example_prices.then(example::prices), Some(today));
                let reconciliation = reconcile(&statements, &settings.pasted(), &settings.reported);
                Figures::Margin(Box::new(Margin { statements, reconciliation }))
            }
            Market::Fx => {
                let (mut netting, opening) =
                    (self.netting(reference), self.settings.ladder.opening());
                let owners = self.feed(&mut netting);
                let mut ladder = netting.finish_from(opening.clone().unwrap_or_default());
                if let Err(overflow) = opening {
                    ladder.problems.note(None, None, overflow.into());
                }
                Figures::Ladder(Box::new(Netted {
                    ladder,
                    opening: opening.unwrap_or_default(),
                    owners,
                }))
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
        let mut netting = self.netting(reference);
        netting.watched = Some(((date, currency), Vec::new()));
        self.feed(&mut netting);
        netting.watched.map(|(_, found)| found).unwrap_or_default()
    }

    /// The legs of the deal in `row`, unless it is a bad row.
    pub fn legs(&self, reference: &Reference, row: &Row) -> Option<Vec<Leg>> {
        ladder::legs(reference, &row.trade(self.market).ok()?, self.settings.ladder_options())
    }

    fn netting<'a>(&self, reference: &'a Reference) -> Netting<'a> {
        let mut netting = Netting::new(reference, self.settings.ladder_options());
        netting.counts_commissions = self.settings.ladder.counts_commissions;
        netting
    }

    /// Hands `sink` the rows that the ladder's filter passes. A bad row that names nobody may be anyone's.
    fn feed(&self, sink: &mut impl Sink) -> Owners {
        let (filter, mut owners) = (&self.settings.ladder.filter, Owners::default());
        for (row, number) in self.rows.iter().zip(1..).filter(|(row, _)| !row.is_blank()) {
            match row.trade(self.market) {
                Ok(trade) => {
                    if self.market == Market::Fx {
                        owners.note([trade.account, trade.client]);
                    }
                    if filter.passes(trade.account, trade.client) {
                        sink.take(number, &trade);
                    }
                }
                Err(cause) => {
                    let cells = row.record();
                    let names @ [account, client] = [cells[Field::Account], cells[Field::Client]];
                    if names == ["", ""] || filter.passes(account, client) {
                        sink.reject(number, &Rejected { cells, cause });
                    }
                }
            }
        }
        owners
    }
}
