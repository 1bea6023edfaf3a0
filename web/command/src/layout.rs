//! Text typed with the keyboard in the wrong layout.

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

/// What the same keys give in the Russian layout, for each word that has a meaning only so.
pub(crate) fn in_russian_layout(text: &str) -> String {
    const MARKS: &str = "[Х{Х]Ъ}Ъ;Ж:Ж'Э\"Э,Б<Б>Ю";
    let key = |symbol: char| match LATIN.iter().position(|key| char::from(*key) == capital(symbol))
    {
        Some(at) => RUSSIAN.chars().nth(at),
        None => MARKS.split_once(symbol).filter(|_| symbol.is_ascii())?.1.chars().next(),
    };
    let retype = |word: &str| {
        let retyped = word.chars().map(key).collect::<Option<String>>();
        retyped
            .filter(|retyped| {
                word.len() > 1 && meaning(word).is_none() && meaning(retyped).is_some()
            })
            .unwrap_or_else(|| word.to_owned())
    };
    text.split(' ').map(retype).collect::<Vec<_>>().join(" ")
}
