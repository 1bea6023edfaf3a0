//! The prices and rates in use, and the user's changes to them.
//!
//! Each source is stored in TodTom's own compact form, so that opening a worksheet needs no file
//! reader, and years of history cost little at the start.

use std::sync::Arc;

use chrono::{Days, NaiveDate};
use rust_decimal::Decimal;
use todtom_core::futures::{Quoted, Quotes};
use todtom_core::reference::Layer;
use todtom_core::{Reference, say};
use todtom_protocol::{Notice, Phrase, PriceChange, PriceOrigin, PriceSource};

use super::typed_prices;
use crate::platform::Call;
use crate::refusal::Refusal;
use crate::storage::{Head, Record, Records, StorageError, keys, unreadable_record};
use crate::worksheet::{FileError, Retyping, fingerprint};

/// How far back from the newest figure the page's own copy goes. The ticket needs no more.
const RECENT: Days = Days::new(14);

#[derive(Clone)]
struct Source {
    origin: PriceOrigin,
    name: String,
    /// The site's files have none.
    record: Option<(String, Head)>,
    quotes: Arc<Quotes>,
    fingerprint: String,
}

#[derive(Default)]
pub struct Prices {
    /// The weakest first.
    sources: Vec<Source>,
    pub notices: Vec<Notice>,
}

/// Reads TodTom's own file of prices.
pub fn read(bytes: &[u8]) -> Result<Quotes, Refusal> {
    Ok(Quotes::from_text(&String::from_utf8_lossy(bytes)).map_err(FileError::DamagedPrices)?)
}

fn origin_of(key: &str) -> PriceOrigin {
    match key {
        keys::REPORTED_PRICES => PriceOrigin::Reports,
        keys::FETCHED_PRICES => PriceOrigin::Exchange,
        keys::TYPED_PRICES => PriceOrigin::Typed,
        _ => PriceOrigin::File,
    }
}

impl Source {
    fn new(
        origin: PriceOrigin,
        name: String,
        record: Option<(String, Head)>,
        quotes: Arc<Quotes>,
    ) -> Self {
        Self { origin, name, record, fingerprint: fingerprint([&quotes.identity()[..]]), quotes }
    }

    /// What a figure's working gives as its source.
    fn shown_name(&self) -> &str {
        if self.origin == PriceOrigin::Exchange { "MOEX ISS" } else { &self.name }
    }

    fn key(&self) -> Option<&str> {
        self.record.as_ref().map(|(key, _)| key.as_str())
    }
}

impl Prices {
    pub fn of_site(layers: &[Layer]) -> Self {
        let source = |layer: &Layer| {
            Some(Source::new(
                PriceOrigin::Site,
                layer.name.clone(),
                None,
                Arc::clone(layer.quotes()?),
            ))
        };
        Self { sources: layers.iter().filter_map(source).collect(), notices: Vec::new() }
    }

    /// Takes up what is stored now. A record that has not changed is not read again.
    pub async fn reload(&mut self, records: Records<'_>) {
        // The layers beside these report a storage that cannot be listed.
        let Ok(listed) = records.list(keys::PRICES).await else { return };
        let known: Vec<_> = self.sources.extract_if(.., |source| source.record.is_some()).collect();
        self.notices.clear();
        for (key, head) in listed {
            let record = head.clone().ok().map(|head| (key.clone(), head));
            match known.iter().find(|source| source.record == record) {
                Some(source) => self.sources.push(source.clone()),
                None => match Self::load(records, &key).await {
                    Ok(source) => self.sources.extend(source),
                    Err(cause) => {
                        let name = head.map_or_else(|_| key.clone(), |head| head.name);
                        self.notices.push(unreadable_record(&key, &name, &cause));
                    }
                },
            }
        }
        self.sources.sort_by_key(|source| source.origin);
    }

    async fn load(records: Records<'_>, key: &str) -> Result<Option<Source>, Refusal> {
        let Some(Record { head, bytes }) = records.get(key).await? else { return Ok(None) };
        let (head, quotes) = (head?, read(&bytes)?.into());
        Ok(Some(Source::new(
            origin_of(key),
            head.name.clone(),
            Some((key.to_owned(), head)),
            quotes,
        )))
    }

    /// Puts back the records that storage has lost. Returns whether there were any.
    pub async fn save_missing(&self, records: Records<'_>) -> bool {
        let mut was_any_lost = false;
        for Source { record, quotes, .. } in &self.sources {
            if let Some((key, head)) = record
                && records.head(key).await == Ok(None)
            {
                was_any_lost = true;
                // A conflict means that another tab has just put it back.
                drop(records.save(key, head, quotes.to_text().into()).await);
            }
        }
        was_any_lost
    }

    pub fn layers(&self) -> impl Iterator<Item = Layer> {
        self.sources.iter().map(|source| {
            Layer::of_quotes(source.shown_name().to_owned(), Arc::clone(&source.quotes))
        })
    }

    pub fn fingerprint(&self) -> Option<String> {
        let parts = self.sources.iter().map(|source| source.fingerprint.as_bytes());
        (!self.sources.is_empty()).then(|| fingerprint(parts))
    }

    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.sources.iter().filter_map(Source::key)
    }

    fn source(&self, key: &str) -> Option<&Source> {
        self.sources.iter().find(|source| source.key() == Some(key))
    }

    pub fn typed(&self, quoted: &Quoted, date: NaiveDate) -> Option<Decimal> {
        self.source(keys::TYPED_PRICES)?.quotes.get(quoted, date)
    }

    pub fn all_typed(&self) -> Arc<Quotes> {
        self.source(keys::TYPED_PRICES).map(|source| Arc::clone(&source.quotes)).unwrap_or_default()
    }

    /// Every figure from `first` on, each from the source that wins.
    pub fn merged(&self, first: NaiveDate) -> Quotes {
        let mut all = Quotes::default();
        self.sources.iter().for_each(|source| all.add(&source.quotes, first));
        all
    }

    pub fn recent(&self) -> Option<Layer> {
        let last_days =
            self.sources.iter().filter_map(|source| source.quotes.days()).map(|[_, last]| last);
        let first = last_days.max().and_then(|last| last.checked_sub_days(RECENT));
        (!self.sources.is_empty())
            .then(|| Layer::of_quotes(String::new(), self.merged(first.unwrap_or_default()).into()))
    }

    pub fn for_page(&self) -> Vec<PriceSource> {
        let described = |source: &Source| PriceSource {
            origin: source.origin,
            key: source.key().map(str::to_owned),
            name: source.name.clone(),
            figures: source.quotes.count(),
            days: source.quotes.days(),
        };
        self.sources.iter().map(described).collect()
    }
}

/// A change to the stored prices. It shows once they are reloaded.
pub struct PriceWriter<'a> {
    pub prices: &'a Prices,
    pub records: Records<'a>,
    pub reference: &'a Reference,
    pub call: &'a Call,
    /// Milliseconds since 1970.
    pub now: u64,
}

impl PriceWriter<'_> {
    /// Returns what the user should know of the change.
    pub async fn change(&self, change: &PriceChange) -> Result<Vec<Phrase>, Refusal> {
        let lang = self.call.lang;
        match change {
            PriceChange::Add { name } => return self.add_file(name).await,
            PriceChange::Remove(keys) => {
                for (key, head) in
                    keys.iter().filter_map(|key| self.prices.source(key)?.record.as_ref())
                {
                    self.records.delete(key, head.revision).await?;
                }
            }
            PriceChange::Type { quoted, date, text } => {
                let value = typed_prices::one(quoted, text, lang)?;
                self.amend(keys::TYPED_PRICES, &|typed| match value {
                    Some(value) => _ = typed.insert(quoted.clone(), *date, value),
                    None => typed.remove(quoted, *date),
                })
                .await?;
            }
            PriceChange::Paste { quoted, text } => {
                let pasted = typed_prices::lines(self.reference, quoted, text, self.call)?;
                self.amend(keys::TYPED_PRICES, &|typed| typed.add(&pasted, NaiveDate::MIN)).await?;
                return Ok(self.account_of(pasted.into()));
            }
            PriceChange::NameTickValue(named) => {
                self.amend(keys::TYPED_PRICES, &|typed| typed.name_tick_value(named.clone()))
                    .await?;
            }
            PriceChange::NoDividends(code, days) => {
                let dividend = Quoted::Dividend(code.clone());
                let unknown = |day: &&NaiveDate| {
                    self.reference.moscow_futures().quote(&dividend, **day).is_none()
                };
                let none = |typed: &mut Quotes| {
                    for day in days.iter().filter(unknown) {
                        typed.insert(dividend.clone(), *day, Decimal::ZERO);
                    }
                };
                self.amend(keys::TYPED_PRICES, &none).await?;
            }
            PriceChange::Fetched(quotes) => {
                self.amend(keys::FETCHED_PRICES, &|known| known.add(quotes, NaiveDate::MIN))
                    .await?;
            }
        }
        Ok(Vec::new())
    }

    pub async fn retype(&self, retyping: &Retyping) -> Result<(), Refusal> {
        self.amend(keys::TYPED_PRICES, &|typed| retyping.apply(typed)).await
    }

    /// Keeps the settlement prices that a broker's report gave.
    pub async fn add_reported(&self, reported: &Quotes) -> Result<(), Refusal> {
        self.amend(keys::REPORTED_PRICES, &|known| known.add(reported, NaiveDate::MIN)).await
    }

    /// Adds a backup's typed, reported or fetched prices under those that are here.
    pub async fn restore(&self, key: &str, theirs: &Quotes) -> Result<(), Refusal> {
        let underlay = |ours: &mut Quotes| {
            let ours_alone = std::mem::replace(ours, theirs.clone());
            ours.add(&ours_alone, NaiveDate::MIN);
        };
        self.amend(key, &underlay).await
    }

    async fn add_file(&self, name: &str) -> Result<Vec<Phrase>, Refusal> {
        let (key, bytes) =
            (format!("{}file/{}", keys::PRICES, self.call.unique_name()), &self.call.attachment);
        let quotes = Arc::new(read(bytes)?);
        let changes = self.reference.changes(&Layer::of_quotes(String::new(), Arc::clone(&quotes)));
        let is_here =
            |source: &Source| source.origin == PriceOrigin::File && source.quotes == quotes;
        // A worker can die after storing a file and before saying so.
        let is_known = self.prices.source(&key).is_some()
            || changes.is_empty() && self.prices.sources.iter().any(is_here);
        if !is_known {
            self.records
                .save(&key, &Head::after(None, name, self.call.stamp, self.now), bytes.clone())
                .await?;
        }
        let mut account = typed_prices::account(&quotes, &changes);
        let is_overruled = |(quoted, days): (&Quoted, &[(NaiveDate, Decimal)])| {
            days.iter().any(|(date, value)| {
                self.prices.typed(quoted, *date).is_some_and(|typed| typed != *value)
            })
        };
        account.extend(quotes.all().any(is_overruled).then(|| {
            Phrase::new(|lang| say!(
                lang,
                "Figures that you typed still win over the file's. Clear them in the grid of prices.",
                "По-прежнему действуют значения, введённые вручную, а не из файла. Их можно стереть в таблице цен.",
            ))
        }));
        Ok(account)
    }

    fn account_of(&self, quotes: Arc<Quotes>) -> Vec<Phrase> {
        typed_prices::account(
            &quotes,
            &self.reference.changes(&Layer::of_quotes(String::new(), Arc::clone(&quotes))),
        )
    }

    async fn amend(&self, key: &str, change: &dyn Fn(&mut Quotes)) -> Result<(), Refusal> {
        if self.prices.notices.iter().any(|notice| notice.record.as_deref() == Some(key)) {
            return Err(StorageError::Damaged.into());
        }
        let source = self.prices.source(key);
        let before = source.map(|source| Arc::clone(&source.quotes)).unwrap_or_default();
        let mut quotes = Quotes::clone(&before);
        change(&mut quotes);
        if quotes != *before {
            let last = source.and_then(|source| source.record.as_ref()).map(|(_, head)| head);
            if let Some(last) = last.filter(|_| quotes == Quotes::default()) {
                return Ok(self.records.delete(key, last.revision).await?);
            }
            self.records
                .save(
                    key,
                    &Head::after(last, key, self.call.stamp, self.now),
                    quotes.to_text().into(),
                )
                .await?;
        }
        Ok(())
    }
}
