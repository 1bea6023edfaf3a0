//! The codes in TodTom's own file, which may be of futures that no loaded list has.

use chrono::{Datelike, NaiveDate};

use crate::futures::{Quoted, Quotes, split_long_code};
use crate::import::reference::quotes::without_year;
use crate::reference::Reference;

/// Whether every code is as the exchange spells it, so that the file needs no closer reading.
pub(in crate::import::reference) fn are_codes_exact(
    reference: &Reference,
    quotes: &Quotes,
) -> bool {
    let is_exact = |code: &str| {
        is_future(reference, code) && (in_usual_case(code) == code || is_known(reference, code))
    };
    quotes.all().filter_map(|(quoted, _)| future_of(quoted)).all(is_exact)
        && quotes.listed().all(|listed| secid(reference, &listed.secid) == listed.secid)
        && quotes.series_names().all(|name| long_name(reference, name, None).as_ref() == Some(name))
        && quotes.valued_roots().all(|asset| root(reference, quotes, asset) == Some(asset))
}

pub(super) fn future_of(quoted: &Quoted) -> Option<&str> {
    match quoted {
        Quoted::Price(code) | Quoted::SwapRate(code) | Quoted::Dividend(code) => Some(code),
        Quoted::Rate(_) | Quoted::Spot(_) => None,
    }
}

fn is_known(reference: &Reference, code: &str) -> bool {
    reference.moscow_futures().decode(code, None).is_ok_and(|decoded| decoded.text == code)
}

/// Whether some future of either exchange could have this code.
pub(super) fn is_future(reference: &Reference, code: &str) -> bool {
    let is_secid = matches!(
        without_year(code).as_bytes(),
        [first, second, month, b'0'..=b'9']
            if first.is_ascii_alphanumeric() && second.is_ascii_alphanumeric() && b"FGHJKMNQUVXZ".contains(month)
    );
    is_secid || is_perpetual(code) || split_long_code(code).is_some() || is_known(reference, code)
}

fn is_perpetual(code: &str) -> bool {
    code.len() >= 4 && code.ends_with('F') && code.bytes().all(|byte| byte.is_ascii_alphanumeric())
}

/// The exchange's codes are in capitals, but for the second letter of a root of two, as in `SiZ6` and `Co-12.23`.
pub(super) fn in_usual_case(code: &str) -> String {
    let has_short_root = match code.as_bytes() {
        [_, _] | [_, _, b'-', ..] => true,
        [_, _, month, b'0'..=b'9', ..] => month.is_ascii_uppercase(),
        _ => false,
    };
    let is_usual = has_short_root && code.starts_with(|first: char| first.is_ascii_uppercase());
    if is_usual { code.to_owned() } else { code.to_ascii_uppercase() }
}

pub(super) fn secid(reference: &Reference, written: &str) -> String {
    let (usual, moscow) = (in_usual_case(written), reference.moscow_futures());
    let known = moscow.decode(written, None).ok().filter(|code| moscow.root(code).is_some());
    known.filter(|_| usual != written).map_or(usual, |code| code.text)
}

/// A future's long code, or a perpetual's only one. A SECID serves if its root is known.
pub(super) fn long_name(
    reference: &Reference,
    written: &str,
    date: Option<NaiveDate>,
) -> Option<String> {
    let moscow = reference.moscow_futures();
    if let Some(series) = moscow.decode(written, date).ok().and_then(|code| moscow.series(&code)) {
        return Some(series.name);
    }
    let name = in_usual_case(written);
    match split_long_code(&name) {
        Some((asset, month)) => {
            Some(format!("{asset}-{}.{:02}", month.month(), month.year() % 100))
        }
        None => is_perpetual(&name).then_some(name),
    }
}

/// The root that is known by this code, or that the file itself lists.
pub(super) fn root<'a>(
    reference: &'a Reference,
    quotes: &'a Quotes,
    written: &str,
) -> Option<&'a str> {
    let mut listed = quotes.listed().map(|listed| listed.asset());
    let known = || Some(reference.moscow_futures().root_named(written)?.asset.as_str());
    listed.find(|asset| asset.eq_ignore_ascii_case(written)).or_else(known)
}
