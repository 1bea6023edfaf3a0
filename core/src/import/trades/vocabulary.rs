//! The words of trade files, from `data/vocabulary.tsv`.

use std::sync::LazyLock;

use foldhash::HashMap;
use strum::VariantArray;

use super::Column;
use crate::data;
use crate::input::fold;
use crate::trade::Field;

const TABLE: &str = include_str!("../../../data/vocabulary.tsv");

/// What a column's title says.
#[derive(Clone, Copy, Debug)]
pub(super) struct Title {
    pub column: Column,
    pub hint: &'static str,
    /// Among titles of one meaning, the lowest wins.
    pub rank: usize,
}

static TITLES: LazyLock<HashMap<String, Title>> = LazyLock::new(|| {
    let spellings = data::rows(TABLE).flat_map(|[meaning, hint, spellings]| {
        spellings.split(';').filter_map(move |spelling| Some((column(meaning)?, hint, spelling)))
    });
    let titles = spellings.enumerate();
    titles.map(|(rank, (column, hint, text))| (fold(text), Title { column, hint, rank })).collect()
});

fn column(meaning: &str) -> Option<Column> {
    match meaning {
        "bought" => Some(Column::Bought),
        "sold" => Some(Column::Sold),
        "comment" => Some(Column::Comment),
        "status" => Some(Column::Status),
        _ => {
            Field::VARIANTS.iter().copied().find(|f| <&str>::from(f) == meaning).map(Column::Field)
        }
    }
}

/// The meaning of a title. One that adds a unit, as "Цена, руб." does, ranks below exact ones.
pub(super) fn title(text: &str) -> Option<Title> {
    let key = fold(text);
    TITLES.get(&key).copied().or_else(|| {
        let (stem, unit) = text.split_once([',', '(', '['])?;
        let title = TITLES.get(&fold(stem))?;
        let is_lots = ["lot", "лот"].iter().any(|lot| fold(unit).contains(&fold(lot)));
        let hint = match title.hint {
            _ if is_lots => "lots",
            "lots" => "-",
            hint => hint,
        };
        Some(Title { hint, rank: title.rank + TITLES.len(), ..*title })
    })
}

/// Words that mark a row or a table as something other than trades.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::EnumString)]
#[strum(serialize_all = "snake_case")]
pub(super) enum Marker {
    OtherTable,
    Total,
    CarriedIn,
    NotASide,
    NotATrade,
    NotFilled,
}

static MARKERS: LazyLock<Vec<(Marker, String)>> = LazyLock::new(|| {
    let rows =
        data::rows(TABLE).filter_map(|[meaning, _, list]| Some((meaning.parse().ok()?, list)));
    rows.flat_map(|(marker, list)| list.split(';').map(move |text| (marker, fold(text)))).collect()
});

impl Marker {
    pub fn is_in(self, text: &str) -> bool {
        let key = fold(text);
        MARKERS.iter().filter(|(marker, _)| *marker == self).any(|(_, word)| match self {
            Self::OtherTable | Self::NotASide => key == *word,
            Self::Total | Self::CarriedIn | Self::NotFilled => key.starts_with(word),
            Self::NotATrade => key.contains(word),
        })
    }
}
