//! Text typed with the keyboard in the Russian layout by mistake.

use todtom_core::internal::capital;

use crate::vocabulary::meaning;

const RUSSIAN: &str = "ЙЦУКЕНГШЩЗФЫВАПРОЛДЯЧСМИТЬЮ";
const LATIN: &[u8] = b"QWERTYUIOPASDFGHJKLZXCVBNM.";

/// What the same keys give in the Latin layout. Words that make sense in Russian are left alone.
pub(crate) fn in_latin_layout(text: &str) -> String {
    let key = |symbol| {
        RUSSIAN.chars().position(|key| key == capital(symbol)).map(|at| char::from(LATIN[at]))
    };
    let retype = |word: &str| {
        let is_russian = meaning(word).is_some() || word.starts_with(|c: char| c.is_ascii_digit());
        word.chars()
            .map(|symbol| key(symbol).filter(|_| !is_russian).unwrap_or(symbol))
            .collect::<String>()
    };
    text.split(' ').map(retype).collect::<Vec<_>>().join(" ")
}
