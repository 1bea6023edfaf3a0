//! Tells Moscow Exchange's options by their codes and names. They are never priced.

use crate::input::{capital, latin_look_alike};

/// Whether `typed` names an option, in any letter case and spacing.
pub(crate) fn is_option(typed: &str) -> bool {
    let letters = typed.chars().filter(|symbol| !symbol.is_whitespace()).map(capital);
    let text: String = letters.map(|letter| latin_look_alike(letter).unwrap_or(letter)).collect();
    text.is_ascii() && (is_short(text.as_bytes()) || is_long(text.as_bytes())) || is_in_words(typed)
}

fn is_of_strike(byte: &u8) -> bool {
    matches!(byte, b'0'..=b'9' | b'.' | b',' | b'-')
}

/// `Si84000BX6`: the asset, the strike, how it settles, a month of calls (A to L) or puts (M to X),
/// and the year. A weekly option adds its week, as in `Si84000BX6A`.
fn is_short(code: &[u8]) -> bool {
    let code = if let [rest @ .., b'A'..=b'E'] = code { rest } else { code };
    let [b'A'..=b'Z', second, strike @ .., b'A'..=b'C', b'A'..=b'X', b'0'..=b'9'] = code else {
        return false;
    };
    second.is_ascii_alphanumeric()
        && (1..=6).contains(&strike.len())
        && strike.iter().all(is_of_strike)
}

/// `Si-12.26M171226CA86000` or `SBERP161226PE300`: the asset, margined or with a premium, the last
/// day, call or put, American or European, and the strike.
fn is_long(code: &[u8]) -> bool {
    let strike = code.iter().rev().take_while(|byte| is_of_strike(byte)).count();
    let Some((asset, terms)) = code[..code.len() - strike].split_last_chunk::<9>() else {
        return false;
    };
    let [b'M' | b'P' | b'_', day @ .., b'C' | b'P', b'A' | b'E'] = terms else { return false };
    asset.len() >= 2 && day.iter().all(u8::is_ascii_digit)
}

/// «Опцион колл Si-12.26 86000».
fn is_in_words(name: &str) -> bool {
    const WORDS: [&str; 6] = ["ОПЦИОН", "КОЛЛ", "ПУТ", "OPTION", "CALL", "PUT"];
    let mut words = name.split(|symbol: char| !symbol.is_alphanumeric());
    name.contains(|symbol: char| symbol.is_ascii_digit())
        && name.contains(|symbol: char| symbol.is_ascii_alphabetic())
        && words.any(|word| WORDS.iter().any(|known| word.chars().map(capital).eq(known.chars())))
}
