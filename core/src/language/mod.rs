//! Russian and English: the two languages, and the means to say a thing in either.

mod format;

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

pub use format::{day_and_month, month_name, typed_date, typed_number, weekday_name};

/// A language that results and errors can be worded in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Lang {
    #[default]
    En,
    Ru,
}

impl Lang {
    /// The one of two alternatives that belongs to this language.
    pub fn pick<T>(self, english: T, russian: T) -> T {
        match self {
            Self::En => english,
            Self::Ru => russian,
        }
    }

    /// The form of a noun that follows `count`: English for 1 and 2, Russian for 1, 2 and 5.
    ///
    /// ```
    /// use todtom_core::Lang;
    /// assert_eq!(Lang::Ru.plural(21, ["day", "days"], ["день", "дня", "дней"]), "день");
    /// assert_eq!(Lang::Ru.plural(12, ["day", "days"], ["день", "дня", "дней"]), "дней");
    /// ```
    pub fn plural<'a>(self, count: u64, english: [&'a str; 2], russian: [&'a str; 3]) -> &'a str {
        let russian_form = match (count % 10, count % 100) {
            (_, 11..=14) => 2,
            (1, _) => 0,
            (2..=4, _) => 1,
            _ => 2,
        };
        self.pick(english[usize::from(count != 1)], russian[russian_form])
    }
}

/// Anything that can be put to a person: a number, a date, a step of working, an error.
pub trait Words {
    /// This value as the readers of `lang` write it.
    fn words(&self, lang: Lang) -> String;
}

/// A name held in both languages.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Text {
    english: Cow<'static, str>,
    russian: Cow<'static, str>,
}

impl Text {
    pub(crate) const fn new(english: &'static str, russian: &'static str) -> Self {
        Self { english: Cow::Borrowed(english), russian: Cow::Borrowed(russian) }
    }

    /// A user's own words, which read the same in either language.
    pub(crate) fn verbatim(text: &str) -> Self {
        Self { english: text.to_owned().into(), russian: text.to_owned().into() }
    }
}

impl Words for Text {
    fn words(&self, lang: Lang) -> String {
        String::from(&**lang.pick(&self.english, &self.russian))
    }
}

/// Words a sentence from its English and Russian templates.
///
/// A missing template, a missing value and an unused value are all build errors.
#[doc(hidden)]
#[macro_export]
macro_rules! say {
    ($lang:expr, $english:literal, $russian:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {{
        if false {
            // `concat!` stops a placeholder from capturing a local variable.
            let _ = format_args!(concat!($english) $(, $name = "")*);
            let _ = format_args!(concat!($russian) $(, $name = "")*);
        }
        $crate::language::fill(
            $lang,
            &[$english, $russian $(, stringify!($name))*],
            &[$(&$crate::say!(@value $name $($value)?)),*],
        )
    }};
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
}

/// The work of [`say!`]. `texts` holds the two templates, then the name of each value.
#[doc(hidden)]
#[inline(never)]
pub fn fill(lang: Lang, texts: &[&str], values: &[&dyn Words]) -> String {
    let mut rest = lang.pick(texts[0], texts[1]);
    let mut sentence = String::new();
    while let Some((before, after)) = rest.split_once('{') {
        let (name, after) = after.split_once('}').unwrap_or((after, ""));
        sentence.push_str(before);
        if let Some(at) = texts[2..].iter().position(|known| *known == name) {
            sentence.push_str(&values[at].words(lang));
        }
        rest = after;
    }
    sentence + rest
}
