//! A unit that is written beside a number, as in `10.82 rub`, `$500` or «5 лотов».

use std::sync::LazyLock;

use foldhash::HashMap;

use super::fold;
use crate::data;
use crate::money::{Currency, DESCRIPTIONS};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    Money(Currency),
    Lots,
    Pieces,
    Contracts,
    Grams,
    Points,
}

const SIGNS: [(&str, &str); 6] =
    [("₽", "RUB"), ("$", "USD"), ("US$", "USD"), ("€", "EUR"), ("¥", "CNY"), ("₸", "KZT")];

static WORDS: LazyLock<HashMap<String, Unit>> = LazyLock::new(|| {
    let money = |code| Unit::Money(data::parse(code));
    let lists = [
        (money("RUB"), "RUR SUR р руб рубль рубля рублей roubles rubles"),
        (money("USD"), "долл доллар доллара долларов dollars"),
        (money("EUR"), "евро euro euros"),
        (money("CNY"), "CNH RMB юань юаня юаней yuan"),
        (money("KZT"), "тенге tenge"),
        (Unit::Lots, "лот лота лоты лотов лотах лотами lot lots"),
        (
            Unit::Pieces,
            "шт штук штука штуки штуках ед единиц единицы единицах pc pcs pieces unit units",
        ),
        (Unit::Contracts, "контр контракт контракта контрактов contract contracts"),
        (Unit::Grams, "г гр грамм грамма граммов граммах g gram grams"),
        (Unit::Points, "п пп пт пункт пункта пунктов pt pts points"),
    ];
    let words = lists
        .into_iter()
        .flat_map(|(unit, list)| list.split(' ').map(move |word| (fold(word), unit)));
    let codes =
        DESCRIPTIONS.iter().map(|known| (known.currency.to_string(), Unit::Money(known.currency)));
    words.chain(codes).collect()
});

impl Unit {
    pub fn named(word: &str) -> Option<Self> {
        match SIGNS.iter().find(|(sign, _)| *sign == word) {
            Some((_, code)) => Some(Self::Money(data::parse(code))),
            None if word.chars().all(char::is_alphabetic) => WORDS.get(&fold(word)).copied(),
            None => None,
        }
    }

    /// The text without the unit that stands before or after its digits, and the unit.
    pub fn split_off(text: &str) -> Option<(String, Self)> {
        let is_digit = |symbol: char| symbol.is_ascii_digit();
        let ends = [&text[..text.find(is_digit)?], &text[text.rfind(is_digit)? + 1..]];
        let is_of_number = |symbol: char| symbol.is_whitespace() || "+-−–().".contains(symbol);
        let (word, is_first) = match ends.map(|end| end.trim_matches(is_of_number)) {
            ["", ""] => return None,
            [word, ""] => (word, true),
            ["", word] => (word, false),
            _ => return None,
        };
        let unit = Self::named(word)?;
        let (before, after) =
            if is_first { text.split_once(word) } else { text.rsplit_once(word) }?;
        let after = after
            .strip_prefix('.')
            .filter(|_| word.ends_with(char::is_alphabetic))
            .unwrap_or(after);
        Some(([before.trim(), after.trim()].concat(), unit))
    }
}
