//! Words that cross from a worker to the page.

use serde::{Deserialize, Serialize};
use todtom_core::{Lang, Words};

/// Words in both languages, for what stays on the screen when the language is switched.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Phrase([String; 2]);

impl Phrase {
    /// Words each language with `say`.
    pub fn new(say: impl Fn(Lang) -> String) -> Self {
        Self([say(Lang::En), say(Lang::Ru)])
    }

    /// The words of `thing`.
    pub fn of(thing: &dyn Words) -> Self {
        Self::new(|lang| thing.words(lang))
    }
}

impl Words for Phrase {
    fn words(&self, lang: Lang) -> String {
        lang.pick(&self.0[0], &self.0[1]).clone()
    }
}

/// Something about the user's saved data that they should know.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Notice {
    pub text: Phrase,
    /// The key of a stored record that cannot be opened, but can be downloaded as it is.
    pub record: Option<String>,
}

impl From<Phrase> for Notice {
    fn from(text: Phrase) -> Self {
        Self { text, record: None }
    }
}

/// The name under which a reply's attachment is saved.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct FileName(String);

impl FileName {
    /// Characters that file systems refuse are replaced.
    pub fn new(stem: &str, extension: &str) -> Self {
        let stem = stem.replace(|symbol| symbol < ' ' || r#"\/:*?"<>|"#.contains(symbol), "_");
        Self(format!("{stem}.{extension}"))
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}
