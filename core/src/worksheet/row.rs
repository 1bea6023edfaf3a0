//! One row of a worksheet. It holds text, so that a bad row is kept until it is mended.

use strum::VariantArray;

use crate::input::{parse_date, parse_number, parse_price, parse_quantity, parse_time};
use crate::instrument::Board;
use crate::language::{Lang, Words, typed_number};
use crate::reference::Reference;
use crate::trade::{Field, Market, Record, Side};
use crate::{futures, input::InputError};

/// The cells of one trade in a single allocation, parted by tabs.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Row(Box<str>);

impl Row {
    pub(crate) fn from_cells<'a>(cells: impl Iterator<Item = &'a str>) -> Self {
        let mut text = String::new();
        for cell in cells {
            if cell.bytes().any(|byte| byte < b' ') {
                text.push_str(cell.replace(|symbol| symbol < ' ', " ").trim());
            } else {
                text.push_str(cell);
            }
            text.push('\t');
        }
        Self(text.trim_end_matches('\t').into())
    }

    /// A row of the cells that `market` has, each in its stored spelling.
    pub(crate) fn from_record(record: &Record<'_>, market: Market) -> Self {
        let mut cells: [String; Field::VARIANTS.len()] = Default::default();
        for &field in market.fields() {
            cells[field as usize] = stored(field, record[field], None);
        }
        Self::from_cells(cells.iter().map(String::as_str))
    }

    /// The row as one line, to send between workers.
    pub fn line(&self) -> &str {
        &self.0
    }

    /// The row that [`Self::line`] gave.
    pub fn from_line(line: &str) -> Self {
        Self(line.into())
    }

    /// Its cells.
    pub fn record(&self) -> Record<'_> {
        let mut record = Record::default();
        let mut start = 0;
        let ends = self.0.bytes().enumerate().filter(|(_, byte)| *byte == b'\t').map(|(at, _)| at);
        for (cell, end) in record.0.iter_mut().zip(ends.chain([self.0.len()])) {
            (*cell, start) = (&self.0[start..end], end + 1);
        }
        record
    }

    /// The row with one cell replaced by what the user typed in `lang`.
    pub fn with(&self, field: Field, typed: &str, lang: Lang, reference: &Reference) -> Self {
        let known_code = || {
            let instrument = reference.catalogue().code_of(typed).map(str::to_owned);
            instrument.or_else(|| futures::decode(typed, None).ok().map(|code| code.text))
        };
        let code = (field == Field::Contract).then(known_code).flatten();
        let text = code.unwrap_or_else(|| stored(field, typed.trim(), Some(lang)));
        let mut record = self.record();
        record[field] = &text;
        Self::from_cells(record.0.into_iter())
    }

    /// One cell as `lang` shows it. Typing this back in changes nothing.
    pub fn shown(&self, field: Field, lang: Lang) -> String {
        let text = self.record()[field];
        let shown = match field {
            Field::Date | Field::ValueDate => parse_date(text).map(|date| date.words(lang)),
            Field::Side => Side::parse(text).map(|side| side.words(lang)),
            Field::Board => Board::parse(text).map(|board| board.words(lang)),
            Field::Quantity => parse_number(text).map(|number| number.words(lang)),
            Field::Price | Field::BaseRate | Field::UsdRate => {
                parse_number(text).map(|number| typed_number(number, lang))
            }
            _ => Err(InputError::Missing),
        };
        shown.unwrap_or_else(|_| text.to_owned())
    }
}

/// The spelling that reads the same in either language, or the text itself if it is no value.
fn stored(field: Field, text: &str, typed_in: Option<Lang>) -> String {
    let number = |typed: fn(&str, Lang) -> _| match typed_in {
        Some(lang) => typed(text, lang),
        None => parse_number(text),
    };
    let stored = match field {
        _ if text.is_empty() => return String::new(),
        Field::Date | Field::ValueDate => parse_date(text).map(|date| date.to_string()),
        Field::Time => parse_time(text).map(|time| time.to_string()),
        Field::Side => Side::parse(text).map(|side| <&str>::from(side).to_owned()),
        Field::Board => Board::parse(text).map(|board| <&str>::from(board).to_owned()),
        Field::Quantity => number(parse_quantity).map(|number| number.normalize().to_string()),
        Field::Price | Field::BaseRate | Field::UsdRate => {
            number(parse_price).map(|n| n.to_string())
        }
        Field::Number | Field::Account | Field::Client | Field::Contract => {
            Err(InputError::Missing)
        }
    };
    stored.unwrap_or_else(|_| text.to_owned())
}
