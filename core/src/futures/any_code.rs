//! Reads a code of either exchange.

use chrono::NaiveDate;

use super::cleaned::Cleaned;
use super::code::{Code, CodeError, Slip};
use super::moscow_code;
use super::root::{BUILT_IN, Root};
use crate::input::capital;

/// Decodes a futures code, forgiving lower case, spaces and Cyrillic look-alikes.
///
/// `trade_date` tells the decade of a one-digit year, as in `SiM6`.
///
/// # Errors
/// The text is no futures code. The error points at the wrong characters.
///
/// ```
/// let code = todtom_core::futures::decode("usd1rub09j26", None)?;
/// assert_eq!(code.designation, "USD1RUB");
/// assert_eq!(code.expiry, Some("2026-04-09".parse()?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn decode(typed: &str, trade_date: Option<NaiveDate>) -> Result<Code, CodeError> {
    decode_among(&BUILT_IN, typed, trade_date)
}

pub(super) fn decode_among(
    roots: &[Root],
    typed: &str,
    trade_date: Option<NaiveDate>,
) -> Result<Code, CodeError> {
    let cleaned = Cleaned::new(typed)?;
    let mut code =
        moscow_code::decode(roots, &cleaned.text, trade_date).map_or_else(|| cleaned.spb(), Ok)?;
    code.corrections = cleaned.corrections;
    let small_letters = |text: &str| text.chars().filter(|c| capital(*c) != *c).count();
    if small_letters(typed) != small_letters(&code.text) {
        code.corrections.push(Slip::LetterCase);
    }
    Ok(code)
}
