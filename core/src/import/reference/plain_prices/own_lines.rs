//! The lines of TodTom's own file that are no daily figure, as a person or a spreadsheet has left them.

use chrono::NaiveDate;

use super::own_codes::{in_usual_case, long_name, root, secid};
use crate::futures::{Quotes, split_long_code};
use crate::import::reference::written::plain;
use crate::input::InputError;
use crate::money::Currency;
use crate::problem::Fault;
use crate::reference::Reference;

pub(super) const TICK_VALUE: &str = "tick_value";
const CURRENT: &str = "85300 at 10:35:14";
/// Each kind, with an example of its value.
const KINDS: [(&str, &str); 6] = [
    ("clearing", ""),
    (TICK_VALUE, "0.1 USD"),
    ("current_price", CURRENT),
    ("current_spot", CURRENT),
    ("last_day", ""),
    ("series", "SiZ6 1000 1 1 85219 3.93 - 2026-10-16 10:00:07 cash"),
];

pub(super) fn is_kind(kind: &str) -> bool {
    KINDS.iter().any(|(known, _)| *known == kind)
}

/// A line whose fault is only a warning is taken.
pub(super) fn read(
    reference: &Reference,
    quotes: &mut Quotes,
    [kind, code, written]: [&str; 3],
    date: &Result<Option<NaiveDate>, InputError>,
) -> Result<(), Fault> {
    let known = KINDS.iter().find(|(known, _)| *known == kind);
    let (_, example) = known.ok_or_else(|| Fault::UnknownPriceKind(kind.to_owned()))?;
    let mut value = plain(written);
    let day = || date.clone()?.ok_or(InputError::Missing);
    let not_long = || Fault::NotALongCode(code.to_owned());
    let name = || long_name(reference, code, day().ok()).ok_or_else(not_long);
    let is_dated = |name: &String| split_long_code(name).is_some();
    let mut warning = None;
    let (subject, date) = match kind {
        "clearing" => (String::new(), Some(day()?)),
        TICK_VALUE => {
            let known = root(reference, quotes, code).map(str::to_owned);
            warning = known.is_none().then(|| Fault::UnlistedRoot(code.to_owned()));
            (known.unwrap_or_else(|| in_usual_case(code)), None)
        }
        "last_day" => {
            let day = day()?;
            (Some(name()?).filter(is_dated).ok_or_else(not_long)?, Some(day))
        }
        "series" => {
            if let Some((short, terms)) = value.split_once(' ') {
                value = format!("{} {terms}", secid(reference, short));
            }
            let name = name()?;
            let last_day = is_dated(&name).then(day).transpose()?;
            (name, last_day)
        }
        _ => {
            let day = day()?;
            value.make_ascii_lowercase();
            let currency = || code.parse::<Currency>().map_err(Fault::Currency);
            (if kind == "current_spot" { currency()?.to_string() } else { name()? }, Some(day))
        }
    };
    let unread =
        || Fault::UnreadValue { kind: kind.to_owned(), value: written.to_owned(), example };
    quotes.read_other(kind, &subject, date, &value).ok_or_else(unread)?;
    warning.map_or(Ok(()), Err)
}
