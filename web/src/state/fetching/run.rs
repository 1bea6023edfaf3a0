//! One press of the button: asks for what is wanted, a few at a time, and stores each reply that came whole.

use chrono::{Datelike, NaiveDate, NaiveDateTime};
use futures::future::{AbortRegistration, Abortable};
use futures::{StreamExt, stream};
use leptos::prelude::*;
use todtom_core::futures::Quotes;
use todtom_core::iss::Want;
use todtom_core::{Lang, Words};
use todtom_protocol::{GetWanted, LayerChange, LayerFile, Phrase, PriceChange, SheetId};

use crate::exchange::{Failure, Fetched, Route, Service};
use crate::state::market_data::MarketData;
use crate::state::sheet::SheetState;
use crate::workers::FileWorkers;

const AT_A_TIME: usize = 3;
/// A list names a contract, its prices move the valuation day, that needs dividends, and so on.
const MOST_ROUNDS: usize = 6;
/// A service that has failed so many requests running is left alone.
const MOST_FAILURES_RUNNING: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Errand {
    /// What the open worksheet lacks.
    Prices,
    ReferenceData,
}

/// Where a press of the button has got to.
#[derive(Clone, PartialEq)]
pub enum Fetch {
    /// It waits for the user's word on this address.
    Asking(String),
    Running,
    Ended(Box<Account>),
    /// The site has turned fetching off.
    Off,
}

/// What came of a run.
#[derive(Clone, Default, PartialEq)]
pub struct Account {
    /// How many requests were answered.
    pub replies: usize,
    pub figures: usize,
    pub series: usize,
    pub current_as_of: Option<NaiveDateTime>,
    /// What lists and calendars changed, the riskiest of each first.
    pub changes: Vec<Phrase>,
    /// What was wrong with the rows of replies.
    pub problems: Vec<Phrase>,
    pub failures: Vec<(Want, Failure)>,
    /// The lists and calendars that the exchange does not have yet.
    pub unpublished: Vec<Want>,
    /// Why the run ended early.
    pub stop: Option<Phrase>,
    pub is_cancelled: bool,
    /// What was wanted and did not come.
    pub undone: Vec<Want>,
}

/// Next year's days are decreed in the autumn.
pub fn reference_data(today: NaiveDate) -> Vec<Want> {
    Want::reference_data(today.year()..=today.year() + i32::from(today.month() >= 10))
}

pub struct Run {
    errand: Errand,
    sheet: SheetState,
    files: FileWorkers,
    data: MarketData,
    progress: RwSignal<[usize; 2]>,
    /// The worksheet that the button was pressed for.
    sheet_id: Option<SheetId>,
    answered: Vec<Want>,
    without_deals: StoredValue<Vec<Want>>,
    /// Each store works the worksheet out again, so a round's figures go in together.
    unstored: Quotes,
    account: Account,
}

impl Run {
    pub fn new(
        errand: Errand,
        sheet: SheetState,
        files: FileWorkers,
        data: MarketData,
        progress: RwSignal<[usize; 2]>,
        without_deals: StoredValue<Vec<Want>>,
    ) -> Self {
        let (unstored, account) = Default::default();
        Self {
            errand,
            sheet,
            files,
            data,
            progress,
            sheet_id: sheet.id_untracked(),
            answered: without_deals.get_value(),
            without_deals,
            unstored,
            account,
        }
    }

    /// `address_for` gives the address to ask, or what to show instead.
    pub async fn until_cancelled(
        mut self,
        cancel: AbortRegistration,
        address_for: impl FnOnce(Route) -> Result<String, Fetch>,
    ) -> Fetch {
        let work = async {
            match address_for(Route::of_site().await.map_err(|why| Phrase::of(&why))?) {
                Ok(address) => self.rounds(&address).await.map(|()| None),
                Err(instead) => Ok(Some(instead)),
            }
        };
        match Abortable::new(work, cancel).await {
            Ok(Ok(Some(instead))) => return instead,
            Ok(outcome) => self.account.stop = outcome.err(),
            Err(_) => self.account.is_cancelled = true,
        }
        if let Err(why) = self.store().await {
            self.account.stop = Some(why);
        }
        Fetch::Ended(self.account.into())
    }

    async fn rounds(&mut self, address: &str) -> Result<(), Phrase> {
        for _ in 0..MOST_ROUNDS {
            let wanted = self.wanted().await?;
            if wanted.is_empty() {
                break;
            }
            self.account.undone.extend(wanted.clone());
            self.progress.update(|[_, all]| *all += wanted.len());
            self.round(&Service::new(address, self.data.load().await?, self.files), &wanted)
                .await?;
            self.store().await?;
        }
        Ok(())
    }

    /// What has failed is not asked for again, and nothing is taken in its place.
    async fn wanted(&self) -> Result<Vec<Want>, Phrase> {
        let mut wanted = match self.errand {
            Errand::ReferenceData => reference_data(untrack(|| self.data.today())),
            Errand::Prices if self.sheet.id_untracked() != self.sheet_id => Vec::new(),
            Errand::Prices => {
                self.sheet.exchange(GetWanted { asked: self.answered.clone() }, None).await?.0
            }
        };
        let has_failed =
            |want: &Want| self.account.failures.iter().any(|(failed, _)| failed.is_like(want));
        wanted.retain(|want| !self.answered.contains(want) && !has_failed(want));
        Ok(wanted)
    }

    async fn round(&mut self, service: &Service<'_>, wanted: &[Want]) -> Result<(), Phrase> {
        let requests = wanted.iter().map(async |want| (want, service.fetch(want).await));
        let (mut replies, mut failures_running) =
            (stream::iter(requests).buffer_unordered(AT_A_TIME), 0);
        while let Some((want, reply)) = replies.next().await {
            self.progress.update(|[done, _]| *done += 1);
            let is_answer = matches!(reply, Ok(_) | Err(Failure::Withheld(_)));
            failures_running = if is_answer { 0 } else { failures_running + 1 };
            match reply {
                Ok(fetched) => self.take(want, fetched).await?,
                Err(why) if why.is_general() || failures_running == MOST_FAILURES_RUNNING => {
                    if matches!(why, Failure::Intercepted(_)) {
                        // The web pages in place of calendars were this sign-in page too.
                        self.account
                            .failures
                            .retain(|(_, why)| !matches!(why, Failure::Withheld(_)));
                    }
                    return Err(Phrase::of(&why));
                }
                Err(why) => self.account.failures.push((want.clone(), why)),
            }
        }
        Ok(())
    }

    async fn take(&mut self, want: &Want, fetched: Fetched) -> Result<(), Phrase> {
        let named = |what: Phrase| {
            Phrase::new(|lang| format!("{}: {}", want.words(lang), what.words(lang)))
        };
        match fetched {
            Fetched::Figures(quotes, problems) => {
                self.unstored.add(&quotes, NaiveDate::MIN);
                self.account.problems.extend(problems.into_iter().map(named));
            }
            Fetched::File(file, preview) => {
                let name = format!(
                    "MOEX ISS, {}: {}",
                    untrack(|| self.data.today()),
                    want.words(Lang::En)
                );
                let described = LayerFile { name, ..LayerFile::default() };
                self.data.try_change(LayerChange::Fetched(described), Some(file)).await?;
                self.account.changes.extend(preview.changes);
                self.account.problems.extend(preview.problems.into_iter().map(named));
            }
            Fetched::NoDeals => self.without_deals.write_value().push(want.clone()),
            Fetched::Empty => self.account.unpublished.push(want.clone()),
        }
        self.account.replies += 1;
        self.account.undone.retain(|other| other != want);
        self.answered.push(want.clone());
        Ok(())
    }

    /// If Cancel comes in the middle of it, the same figures are stored again, and change nothing.
    async fn store(&mut self) -> Result<(), Phrase> {
        if !self.unstored.is_empty() {
            self.data
                .change_prices(PriceChange::Fetched(self.unstored.clone().into()), None)
                .await?;
            let (stored, account) = (std::mem::take(&mut self.unstored), &mut self.account);
            account.figures += stored.count();
            account.series += stored.series_count();
            account.current_as_of = account.current_as_of.max(stored.current_as_of());
        }
        Ok(())
    }
}
