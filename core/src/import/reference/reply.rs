//! Reads a reply of the exchange's data service. It is used only once all its pages are there, and whole.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use serde::Deserialize;
use serde_json::value::RawValue;

use super::tables::Lines;
use super::{Loaded, current, reference_file};
use crate::futures::Quotes;
use crate::import::error::{ImportError, WrongFile};
use crate::import::format::Source;
use crate::iss::{History, PAGE_ROWS, Want};
use crate::problem::Problems;
use crate::reference::{Content, Reference};

/// No reply that is asked for has more.
const MOST_PAGES: usize = 60;
/// What the exchange's page says in place of data that needs a subscription, in UTF-8 and in Windows-1251.
const FOR_SUBSCRIBERS: [&[u8]; 2] = [
    "только подписчикам".as_bytes(),
    b"\xf2\xee\xeb\xfc\xea\xee \xef\xee\xe4\xef\xe8\xf1\xf7\xe8\xea\xe0\xec",
];

/// What the pages that have come so far amount to.
#[derive(Clone, Debug)]
pub enum Reply {
    /// The next page starts with this row.
    More(usize),
    /// Prices and terms, and what was wrong with any row. There are none if the exchange has none.
    Figures(Quotes, Problems),
    /// The FX market's list or a calendar, to be kept as a file.
    File(Loaded),
    /// The exchange has no such list or calendar yet.
    Empty,
    /// A TOM instrument's history is published through the last day, and has no price. It never will.
    NoDeals,
}

/// Why a reply is not used.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum BadReply {
    /// It has no bytes at all.
    Blank,
    /// Such as a proxy's sign-in page.
    WebPage,
    /// The exchange's own page, which says that only subscribers get this.
    ForSubscribers,
    /// A web page in place of a calendar. Only the lists beside it can show that a sign-in is the cause.
    CalendarWithheld,
    Cut,
    /// It is not what was asked for, or its pages do not follow each other.
    Other,
    Unreadable(ImportError),
}

#[derive(Deserialize)]
struct Block<'a> {
    columns: Vec<String>,
    #[serde(borrow)]
    data: Vec<Vec<&'a RawValue>>,
}

type Page<'a> = BTreeMap<String, Block<'a>>;

impl Want {
    fn is_calendar(&self) -> bool {
        matches!(self, Self::SettlementCalendar(_) | Self::TradingCalendar | Self::FuturesCalendar)
    }

    /// The block that holds its rows. A calendar's goes by more than one name.
    fn block(&self) -> Option<&'static str> {
        match self {
            Self::Futures | Self::Parameters | Self::History(History::Rates(_), _) => {
                Some("securities")
            }
            Self::Description(_) => Some("description"),
            Self::History(..) => Some("history"),
            Self::CurrentSpots => Some("marketdata"),
            Self::SettlementCalendar(_) | Self::TradingCalendar | Self::FuturesCalendar => None,
        }
    }
}

/// Reads `pages`, which are the replies to `want` in order.
pub fn read_reply(reference: &Reference, want: &Want, pages: &[&[u8]]) -> Result<Reply, BadReply> {
    let (mut rows, mut has_more, mut is_final) = (0, false, false);
    for page in pages {
        let page = parsed(want, page)?;
        let (count, cursor) = rows_of(want, &page)?;
        is_final |=
            matches!(want, Want::History(History::Spot(_), [_, last]) if has_day(&page, *last));
        has_more = match cursor {
            Some([index, _]) if index != rows => return Err(BadReply::Other),
            // The exchange's total can be more than it gives.
            Some([_, total]) => count > 0 && rows + count < total,
            None => count == PAGE_ROWS && matches!(want, Want::History(..)),
        };
        rows += count;
    }
    if has_more {
        return if pages.len() < MOST_PAGES { Ok(Reply::More(rows)) } else { Err(BadReply::Other) };
    }
    match want {
        _ if rows > 0 => Ok(match whole(reference, want, &joined(pages))? {
            Reply::Figures(quotes, problems)
                if is_final && quotes.is_empty() && problems.list().is_empty() =>
            {
                Reply::NoDeals
            }
            reply => reply,
        }),
        Want::Description(_) | Want::History(..) | Want::CurrentSpots => Ok(no_figures()),
        _ => Ok(Reply::Empty),
    }
}

/// The pages as one file, which is read like any that a user has saved.
pub fn joined(pages: &[&[u8]]) -> Vec<u8> {
    Vec::from_iter(pages.iter().map(|page| without_mark(page))).join(&b'\n')
}

fn without_mark(page: &[u8]) -> &[u8] {
    page.strip_prefix("\u{feff}".as_bytes()).unwrap_or(page).trim_ascii()
}

fn no_figures() -> Reply {
    Reply::Figures(Quotes::default(), Problems::default())
}

fn has_day(page: &Page<'_>, day: NaiveDate) -> bool {
    let written = format!("\"{day}\"");
    page.values().flat_map(|block| &block.data).flatten().any(|cell| cell.get() == written)
}

fn parsed<'a>(want: &Want, page: &'a [u8]) -> Result<Page<'a>, BadReply> {
    let page = without_mark(page);
    let says = |words: &[u8]| page.windows(words.len()).any(|part| part == words);
    serde_json::from_slice(page).map_err(|error| match page.first() {
        None => BadReply::Blank,
        _ if FOR_SUBSCRIBERS.into_iter().any(says) => BadReply::ForSubscribers,
        Some(b'<') if want.is_calendar() => BadReply::CalendarWithheld,
        Some(b'<') => BadReply::WebPage,
        _ if error.is_eof() => BadReply::Cut,
        _ => BadReply::Other,
    })
}

/// How many rows a page has and, if it has a cursor, the number of its first row and the count of all.
fn rows_of(want: &Want, page: &Page<'_>) -> Result<(usize, Option<[usize; 2]>), BadReply> {
    let name = want.block().or_else(|| {
        let paged = page.keys().find_map(|name| name.strip_suffix(".cursor"));
        paged.or_else(|| Some(page.iter().max_by_key(|(_, block)| block.data.len())?.0))
    });
    let (name, block) = name.and_then(|name| page.get_key_value(name)).ok_or(BadReply::Other)?;
    if block.data.iter().any(|row| row.len() != block.columns.len()) {
        return Err(BadReply::Other);
    }
    let cursor = page.get(&format!("{name}.cursor")).and_then(|cursor| {
        let number = |title| {
            let at = cursor.columns.iter().position(|column| column == title)?;
            cursor.data.first()?.get(at)?.get().parse().ok()
        };
        Some([number("INDEX")?, number("TOTAL")?])
    });
    Ok((block.data.len(), cursor))
}

fn whole(reference: &Reference, want: &Want, file: &[u8]) -> Result<Reply, BadReply> {
    if *want == Want::CurrentSpots {
        let lines = Source::open(file).and_then(|source| Lines::of(reference, &source));
        let spots = current::spots(reference, &lines.map_err(BadReply::Unreadable)?.blocks());
        return Ok(Reply::Figures(spots, Problems::default()));
    }
    let loaded = match (want, reference_file(reference, file, "", None)) {
        // Days without a deal have rows, and no price.
        (Want::History(..), Err(ImportError::WrongFile(WrongFile::PriceHistory))) => {
            return Ok(no_figures());
        }
        // It describes something that is no future.
        (Want::Description(_), Err(ImportError::NotReferenceData)) => return Ok(no_figures()),
        (_, loaded) => loaded.map_err(BadReply::Unreadable)?,
    };
    let mut quotes = Quotes::default();
    match (want, &loaded.layer.content) {
        (Want::Futures, Content::FuturesList(all)) => {
            all.iter().for_each(|listed| quotes.add_listed(listed.clone()));
        }
        (Want::Description(_), Content::Quotes(given)) => quotes.clone_from(given),
        (Want::History(_, [first, last]), Content::Quotes(given)) => {
            quotes.clone_from(given);
            quotes.retain(|_, date| (*first..=*last).contains(&date));
        }
        (Want::Parameters, Content::Parameters { .. })
        | (Want::FuturesCalendar, Content::FuturesDays(_))
        | (Want::SettlementCalendar(_) | Want::TradingCalendar, Content::Official { .. }) => {
            return Ok(Reply::File(loaded));
        }
        _ => return Err(BadReply::Other),
    }
    Ok(Reply::Figures(quotes, loaded.problems))
}
