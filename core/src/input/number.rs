//! Numbers in Russian and English spelling.

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use super::{InputError, fold};
use crate::language::Lang;
use crate::money::exact;

/// The mark before a number's fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum DecimalMark {
    Point,
    Comma,
}

impl DecimalMark {
    fn symbol(self) -> char {
        if self == Self::Point { '.' } else { ',' }
    }

    pub(crate) fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }
}

/// What a number's spelling tells about the decimal mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Marks {
    None,
    Decimal(DecimalMark),
    /// This mark stands once, before three digits, so it may group thousands.
    Either(DecimalMark),
}

const GROUP_SPACES: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];
const MINUS_SIGNS: [char; 3] = ['-', '−', '–'];
const UNITS: [&str; 8] = ["₽", "руб.", "руб", "р.", "RUB", "RUR", "шт.", "шт"];

pub(crate) fn marks_in(text: &str) -> Marks {
    // A mark with no digit after it is the stop of "руб.", say.
    let parts_digits = |pair: &[u8]| matches!(pair, [b'.' | b',', b'0'..=b'9']);
    let Some(last) = text.as_bytes().windows(2).rposition(parts_digits) else {
        return Marks::None;
    };
    let (before, after) = (&text[..last], &text[last + 1..]);
    let mark = if text.as_bytes()[last] == b'.' { DecimalMark::Point } else { DecimalMark::Comma };
    let digits_after = after.bytes().take_while(u8::is_ascii_digit).count();
    if digits_after != 3 || after[3..].starts_with(['e', 'E']) {
        return Marks::Decimal(mark);
    }
    if before.contains(mark.symbol()) {
        return Marks::Decimal(mark.other());
    }
    let lead = before.trim_start_matches(|symbol: char| !symbol.is_ascii_digit());
    let could_be_group = (1..=3).contains(&lead.len()) && !lead.starts_with('0');
    if could_be_group { Marks::Either(mark) } else { Marks::Decimal(mark) }
}

/// Reads `80.25`, `80,25`, `1 000`, `1,234.5` or `1e-05` exactly.
///
/// A lone point is the decimal mark. A lone comma before three digits is ambiguous.
pub fn parse_number(text: &str) -> Result<Decimal, InputError> {
    if let Some((number, None | Some(DecimalMark::Point))) = plain_number(text) {
        return Ok(number);
    }
    let number = parse_number_as(text, DecimalMark::Point)?;
    match marks_in(text) {
        Marks::Either(DecimalMark::Comma) => Err(InputError::AmbiguousNumber(text.trim().into())),
        _ => Ok(number),
    }
}

/// Like [`parse_number`], with `mark` as the decimal mark wherever the text leaves it open.
pub fn parse_number_as(text: &str, mark: DecimalMark) -> Result<Decimal, InputError> {
    let text = text.trim();
    if text.is_empty() {
        return Err(InputError::Missing);
    }
    let mark = match marks_in(text) {
        Marks::Decimal(shown) => shown,
        Marks::None | Marks::Either(_) => mark,
    };
    let not_a_number = || InputError::NotANumber(text.into());
    let (is_negative, unsigned) = split_sign(without_unit(text));
    let (digits, exponent) = match unsigned.split_once(['e', 'E']) {
        Some((digits, exponent)) => (digits, exponent.parse::<i8>().map_err(|_| not_a_number())?),
        None => (unsigned, 0),
    };
    let (whole, fraction) = digits.split_once(mark.symbol()).unwrap_or((digits, ""));
    let whole = ungrouped(whole, mark.other().symbol()).ok_or_else(not_a_number)?;
    let digits = whole + fraction;
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(not_a_number());
    }
    let number = scaled(&digits, fraction.len() as i64 - i64::from(exponent))
        .ok_or_else(|| InputError::TooManyDigits(text.into()))?;
    Ok(if is_negative { exact::negated(number) } else { number })
}

/// A price typed in `lang`. In English `10,817` stays ambiguous: yuan or gold?
pub fn parse_price(text: &str, lang: Lang) -> Result<Decimal, InputError> {
    match (lang, marks_in(text)) {
        (Lang::Ru, Marks::Either(mark)) => parse_number_as(text, mark),
        _ => parse_number(text),
    }
}

/// A quantity typed in `lang`, perhaps as `250k` or `1,5 млн`.
///
/// In English `4,000` is four thousand. In Russian it stays ambiguous: no lot is that fine.
pub fn parse_quantity(text: &str, lang: Lang) -> Result<Decimal, InputError> {
    let digits = text.trim_end_matches(|symbol: char| !symbol.is_ascii_digit());
    let factor = match fold(&text[digits.len()..]).as_str() {
        "K" | "TЫC" => 1_000,
        "M" | "MM" | "MN" | "MIO" | "MЛH" => 1_000_000,
        _ if lang == Lang::En => return parse_number_as(text, DecimalMark::Point),
        _ => return parse_number(text),
    };
    let quantity = exact::mul(parse_price(digits, lang)?, factor.into());
    quantity
        .map(|quantity| quantity.normalize())
        .map_err(|_| InputError::TooManyDigits(text.into()))
}

/// The quick path for the bulk of a large file: digits and at most one mark, which is taken as decimal.
#[inline]
pub(crate) fn plain_number(text: &str) -> Option<(Decimal, Option<DecimalMark>)> {
    let (mut mantissa, mut places, mut mark) = (0_u64, 0, None);
    if text.len() > 18 || !text.as_bytes().last()?.is_ascii_digit() {
        return None;
    }
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'0'..=b'9' => mantissa = mantissa * 10 + u64::from(byte - b'0'),
            b'.' | b',' if mark.is_none() => {
                places = (text.len() - at - 1) as u32;
                mark = Some(if byte == b'.' { DecimalMark::Point } else { DecimalMark::Comma });
            }
            _ => return None,
        }
    }
    Some((Decimal::from_parts(mantissa as u32, (mantissa >> 32) as u32, 0, false, places), mark))
}

fn without_unit(text: &str) -> &str {
    let bare = UNITS.iter().find_map(|unit| text.strip_suffix(unit).or(text.strip_prefix(unit)));
    bare.unwrap_or(text).trim()
}

fn split_sign(text: &str) -> (bool, &str) {
    let negative = (text.strip_prefix(MINUS_SIGNS))
        .or_else(|| text.strip_suffix('-'))
        .or_else(|| text.strip_prefix('(')?.strip_suffix(')'));
    (negative.is_some(), negative.or(text.strip_prefix('+')).unwrap_or(text).trim())
}

/// The digits of a whole part whose groups, if it has any, are thousands.
fn ungrouped(whole: &str, group_mark: char) -> Option<String> {
    let mut groups = whole.split(|symbol| symbol == group_mark || GROUP_SPACES.contains(&symbol));
    let lead = groups.next()?;
    groups.try_fold(lead.to_owned(), |digits, group| {
        ((1..=3).contains(&lead.len()) && group.len() == 3).then(|| digits + group)
    })
}

fn scaled(digits: &str, scale: i64) -> Option<Decimal> {
    let mantissa: i128 = digits.parse().ok()?;
    let factor = 10_i128.checked_pow(u32::try_from((-scale).max(0)).ok()?)?;
    let scale = u32::try_from(scale.max(0)).ok()?;
    Decimal::try_from_i128_with_scale(mantissa.checked_mul(factor)?, scale).ok()
}
