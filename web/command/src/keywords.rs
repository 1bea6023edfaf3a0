//! The words of a command that are neither codes nor figures.

use std::sync::LazyLock;

use todtom_core::instrument::Rule;
use todtom_core::internal::Spellings;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Keyword {
    DaysFromToday(i8),
    Swap,
    Spot,
    Lots,
    Tenor(Rule),
    /// The letter of a tenor, as a word of its own: "1 месяц".
    Unit(char),
    Filler,
}

pub(crate) fn keyword(word: &str) -> Option<Keyword> {
    static KEYWORDS: LazyLock<Spellings<Keyword>> = LazyLock::new(|| {
        use Keyword::*;
        let (keywords, lists): (Vec<_>, Vec<_>) = [
            (DaysFromToday(-1), "yesterday;вчера"),
            (DaysFromToday(0), "today;сегодня"),
            (DaysFromToday(1), "tomorrow;завтра"),
            (DaysFromToday(2), "послезавтра"),
            (Swap, "swap;swaps;своп;свопы"),
            (Spot, "spot;спот"),
            (Lots, "lot;lots;лот;лота;лотов"),
            (Tenor(Rule::TodTom), "overnight;овернайт"),
            (Tenor(Rule::TomSpt), "t/n"),
            (Unit('W'), "w;week;weeks;н;нед;неделя;недели"),
            (Unit('M'), "m;month;months;мес;месяц;месяца;месяцев"),
            (Unit('Y'), "y;year;г;год"),
            (Filler, "at;on;for;по;на;за;"),
        ]
        .into_iter()
        .unzip();
        Spellings::new(&keywords, &lists)
    });
    // Folded, "o/n" would be the word "on".
    if word.eq_ignore_ascii_case("o/n") {
        Some(Keyword::Tenor(Rule::TodTom))
    } else {
        KEYWORDS.find(word)
    }
}
