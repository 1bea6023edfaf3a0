//! The page's own words, one file a screen. The core words its results and errors.
//!
//! Each entry gives its English and its Russian, so a missing string is a build error.

use std::cell::Cell;

use todtom_core::{Lang, Words};

/// Makes a function of each entry. One with values gives a `String`, and one without a `&str`.
macro_rules! strings {
    ($($name:ident $(($($value:ident),+))?: $english:literal, $russian:literal;)*) => {
        $(strings!(@one $name $(($($value),+))?: $english, $russian);)*
    };
    (@one $name:ident: $english:literal, $russian:literal) => {
        pub fn $name() -> &'static str {
            super::pick(concat!($english, "\0", $russian))
        }
    };
    (@one $name:ident ($($value:ident),+): $english:literal, $russian:literal) => {
        pub fn $name($($value: &dyn todtom_core::Words),+) -> String {
            todtom_core::say!(super::lang(), $english, $russian $(, $value)+)
        }
    };
}

pub mod data;
pub mod dates;
pub mod deal;
pub mod futures;
pub mod import;
pub mod instruments;
pub mod ladder;
pub mod margin;
pub mod shell;
pub mod today;
pub mod worksheet;

thread_local! {
    // Not a signal: the whole page is made afresh when the language changes.
    static LANG: Cell<Lang> = const { Cell::new(Lang::En) };
}

pub fn lang() -> Lang {
    LANG.get()
}

pub fn set_lang(lang: Lang) {
    LANG.set(lang);
    crate::browser::set_root_attribute("lang", lang.pick("en", "ru"));
}

#[inline(never)]
fn pick(both: &'static str) -> &'static str {
    let (english, russian) = both.split_once('\0').unwrap_or((both, both));
    lang().pick(english, russian)
}

pub fn words(thing: &dyn Words) -> String {
    thing.words(lang())
}

pub fn all_words(things: &[impl Words]) -> Vec<String> {
    things.iter().map(|thing| words(thing)).collect()
}
