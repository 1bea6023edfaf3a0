//! Filters instruments by what a trader types.

use crate::input::fold;
use crate::instrument::Instrument;
use crate::language::{Lang, Words};
use crate::money::{Currency, DESCRIPTIONS};

/// Words that must each be part of a code or SECID, or begin a word of a name in either language.
#[derive(Clone, Debug)]
pub struct Query {
    /// Each folded word, with the currencies that it names.
    words: Vec<(String, Vec<Currency>)>,
}

impl Query {
    /// An empty query matches everything.
    pub fn new(text: &str) -> Self {
        let words = text.split_whitespace().map(fold).filter(|word| !word.is_empty());
        Self { words: words.map(|word| (word.clone(), currencies_named(&word))).collect() }
    }

    /// Whether every word fits `instrument`.
    pub fn matches(&self, instrument: &Instrument) -> bool {
        let Instrument { code, secid, pair, .. } = instrument;
        self.words.iter().all(|(word, currencies)| {
            let kind_names = || [Lang::En, Lang::Ru].map(|lang| instrument.kind().words(lang));
            currencies.iter().any(|currency| [pair.base, pair.quote].contains(currency))
                || secid.iter().chain([code, &pair.code()]).any(|code| fold(code).contains(word))
                || kind_names().iter().any(|name| begins_a_word_of(name, word))
        })
    }

    /// Whether every word is part of `text`.
    pub fn matches_text(&self, text: &str) -> bool {
        let text = fold(text);
        self.words.iter().all(|(word, _)| text.contains(word))
    }
}

/// The currencies whose code or name the folded `word` begins.
pub fn currencies_named(word: &str) -> Vec<Currency> {
    let named = DESCRIPTIONS.iter().filter(|known| {
        let [english, russian] = [Lang::En, Lang::Ru].map(|lang| known.name.words(lang));
        let names = [known.currency.code(), &english, &russian, known.other_names];
        names.iter().any(|name| begins_a_word_of(name, word))
    });
    named.map(|known| known.currency).collect()
}

/// Also true of another case or the plural: "юаней" for "юань", "dollars" for "dollar".
fn begins_a_word_of(name: &str, word: &str) -> bool {
    name.split([' ', '-']).map(fold).any(|part| {
        let shared = part.chars().zip(word.chars()).take_while(|(a, b)| a == b).count();
        let (part_length, word_length) = (part.chars().count(), word.chars().count());
        shared == word_length
            || shared >= 3
                && shared + 1 >= part_length
                && word_length <= shared + 2
                && part_length > 3
    })
}
