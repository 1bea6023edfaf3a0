//! Brokers' profiles, from `data/profiles`. Each recognises its own report and names its sections
//! and columns. It applies to no other file, and the common vocabulary fills in what it leaves out.

mod title_unit;
mod vocabulary;

use std::sync::LazyLock;

use foldhash::HashSet;

pub use vocabulary::Column;
use vocabulary::Vocabulary;
pub(super) use vocabulary::{Hint, Marker, Title};

use crate::data;
use crate::input::fold;
use crate::language::Text;

macro_rules! tables {
    ($($name:literal),*) => {
        [$(include_str!(concat!("../../../data/profiles/", $name, ".tsv"))),*]
    };
}

/// QUIK is last, because other reports borrow its titles.
static BROKERS: LazyLock<Vec<Profile>> = LazyLock::new(|| {
    let tables = tables![
        "t-bank",
        "t-invest",
        "bcs",
        "vtb",
        "uralsib",
        "finam",
        "sber",
        "alfa",
        "otkritie",
        "alor",
        "metatrader",
        "quik"
    ];
    tables.map(Profile::read).into()
});
static COMMON: LazyLock<Profile> = LazyLock::new(|| Profile::read(tables!["common"][0]));

#[derive(Debug, Default)]
pub(super) struct Profile {
    /// The common vocabulary has none.
    pub broker: Option<Text>,
    /// What its quantities count, where their title does not say.
    pub quantities: Hint,
    /// Whether a bare pair, such as `USDRUB`, is a contract of another market.
    pub are_pairs_foreign: bool,
    /// Phrases at the top of its reports.
    mentions: Vec<String>,
    /// Sets of titles, any one of which only its tables have.
    signatures: Vec<Vec<String>>,
    vocabulary: Vocabulary,
}

impl Profile {
    fn read(table: &'static str) -> Self {
        let mut profile = Self::default();
        for [meaning, hint, spellings] in data::rows(table) {
            let folded = spellings.split(';').map(fold);
            match meaning {
                "name" => {
                    profile.broker = spellings.split_once(';').map(|(en, ru)| Text::new(en, ru))
                }
                "mention" => profile.mentions.extend(folded),
                "signature" => profile.signatures.push(folded.collect()),
                "quantities" => profile.quantities = data::parse(hint),
                "pairs" => profile.are_pairs_foreign = hint == "foreign",
                _ => profile.vocabulary.add(meaning, data::parse(hint), folded),
            }
        }
        profile
    }

    pub fn common() -> &'static Self {
        &COMMON
    }

    /// The profile of the broker that a line at the top of a report names as its author.
    pub fn mentioned_in(text: &str) -> Option<&'static Self> {
        let key = fold(text);
        BROKERS.iter().find(|profile| profile.mentions.iter().any(|phrase| key.contains(phrase)))
    }

    /// The profile whose table has these titles.
    pub fn of_header(titles: &[String]) -> Option<&'static Self> {
        let keys: HashSet<String> = titles.iter().map(|title| fold(title)).collect();
        let is_met = |signature: &Vec<String>| signature.iter().all(|title| keys.contains(title));
        BROKERS.iter().find(|profile| profile.signatures.iter().any(is_met))
    }

    /// The meaning of a title. One that adds a unit, as "Цена, руб." does, ranks below exact ones.
    pub fn title(&self, text: &str) -> Option<Title> {
        let find = |text: &str| {
            let key = fold(text);
            self.vocabulary.title(&key).or_else(|| Some(COMMON.vocabulary.title(&key)?.lowered(1)))
        };
        // Figures in thousands are not read, and neither prove nor pass for others.
        let with_unit = |(stem, unit): (&str, &str)| {
            Some(find(stem).filter(|_| !title_unit::is_scaled(unit))?.in_unit(unit).lowered(2))
        };
        find(text)
            .or_else(|| with_unit(text.split_once([',', '(', '['])?))
            .or_else(|| with_unit(title_unit::split_off(text)?).filter(Title::is_of_quantity))
    }

    /// Whether `text` is one of the words of `marker`, and no more.
    pub fn spells(&self, marker: Marker, text: &str) -> bool {
        let key = fold(text);
        self.vocabulary.spells(marker, &key) || COMMON.vocabulary.spells(marker, &key)
    }

    /// Whether `text` is a title as it stands, with no unit left over.
    pub fn knows_exactly(&self, text: &str) -> bool {
        self.title(text).is_some_and(|title| title.rank.0 < 2)
    }

    /// Whether `text` has one of the words of `marker`.
    pub fn marks(&self, marker: Marker, text: &str) -> bool {
        !text.is_empty() && {
            let key = fold(text);
            self.vocabulary.marks(marker, &key) || COMMON.vocabulary.marks(marker, &key)
        }
    }

    /// Whether the profile names every section that holds trades, so that no other may be trusted.
    pub fn names_its_sections(&self) -> bool {
        self.vocabulary.has(Marker::TradesSection)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_profile_claims_the_tables_or_the_name_of_another() {
        for profile in BROKERS.iter() {
            assert!(profile.broker.is_some() && !profile.signatures.is_empty());
            for other in BROKERS.iter().filter(|other| other.broker != profile.broker) {
                for (own, others) in profile
                    .signatures
                    .iter()
                    .flat_map(|own| other.signatures.iter().map(move |o| (own, o)))
                {
                    assert!(
                        !others.iter().all(|title| own.contains(title)),
                        "{own:?} meets {others:?}"
                    );
                }
                assert!(
                    !profile
                        .mentions
                        .iter()
                        .any(|own| other.mentions.iter().any(|phrase| own.contains(phrase)))
                );
            }
        }
    }
}
