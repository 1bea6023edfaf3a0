//! One row of a worksheet. It holds text, so that a bad row is kept until it is mended.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use todtom_core::book::live::Calculator;
use todtom_core::input::{InputError, parse_date, parse_number, parse_quantity, parse_time};
use todtom_core::internal::{
    Cause, Hold, Lean, Rejected, date_as_typed, price_as_typed, time_as_typed,
};
use todtom_core::language::typed_number;
use todtom_core::trade::{Field, Record, Side, Trade, Venue};
use todtom_core::{Lang, Reference, Words};
use todtom_protocol::{Cell, RowVersion, Stamp};

/// Parts a row's cells from its hold in [`Row::pack`]. No cell holds a control character.
const HOLD_MARK: char = '\u{1f}';

/// What a typed value is read against.
#[derive(Clone, Copy)]
pub struct Typist<'a> {
    pub lang: Lang,
    pub today: NaiveDate,
    pub reference: &'a Reference,
}

/// What sets a row apart from the others. A stored head may hold these, so their names are a stored format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Standing {
    #[default]
    Ordinary,
    /// It counted in an earlier version of the worksheet, and still does if it now looks like a repeat.
    CountedAnyway,
    /// It is invented. Once the user changes it, it is theirs.
    Example,
}

/// One trade, or what is known of a row that is not yet a good one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Row {
    /// In a single allocation, parted by tabs.
    cells: Box<str>,
    pub(super) hold: Option<Box<Hold>>,
    #[serde(default)]
    pub standing: Standing,
    /// Given when the row joins an open worksheet.
    pub version: RowVersion,
}

impl Row {
    pub(super) fn from_cells<'a>(cells: impl Iterator<Item = &'a str>) -> Self {
        let mut text = String::new();
        for cell in cells {
            if cell.bytes().any(|byte| byte < b' ') {
                text.push_str(cell.replace(|symbol| symbol < ' ', " ").trim());
            } else {
                text.push_str(cell);
            }
            text.push('\t');
        }
        Self { cells: text.trim_end_matches('\t').into(), ..Self::default() }
    }

    /// Names `rows` as one batch.
    pub fn name_all(rows: &mut [Self], batch: Stamp) {
        rows.iter_mut().zip(0..).for_each(|(row, at)| row.version = RowVersion::new(batch, at));
    }

    pub fn of_trade(trade: &Trade<'_>) -> Self {
        Self::from_cells(trade.texts().iter().map(|text| &**text))
    }

    pub fn of_rejected(Rejected { cells, cause }: &Rejected<'_>) -> Self {
        let hold = match cause {
            Cause::Held(hold) => Some(Box::new(hold.clone())),
            Cause::Cell(..) => None,
        };
        Self { hold, ..Self::from_cells(cells.0.into_iter()) }
    }

    pub fn standing_as(self, standing: Standing) -> Self {
        Self { standing, ..self }
    }

    /// `self` with the cells of `other`.
    pub(super) fn rewritten_as(&self, other: Self) -> Self {
        Self { version: self.version, standing: self.standing, ..other }
    }

    /// The row with whatever it lacks and `repeat` has, unless there is nothing.
    pub fn completed_from(&self, repeat: &Trade<'_>) -> Option<Self> {
        let own = self.trade()?;
        let completed = Self::of_trade(&own.completed_from(repeat));
        (completed != Self::of_trade(&own)).then(|| self.rewritten_as(completed))
    }

    /// Files it as row `number`. A blank row is passed over.
    pub(super) fn enter(&self, calculator: &mut Calculator, reference: &Reference, number: u32) {
        let (ledger, cells) = (calculator.ledger(), self.record());
        match self.hold.as_deref() {
            _ if self.cells.is_empty() => {}
            Some(hold) => ledger.reject(
                reference,
                number,
                &Rejected { cells, cause: Cause::Held(hold.clone()) },
            ),
            None => ledger.enter_cells(
                reference,
                number,
                cells,
                self.standing == Standing::CountedAnyway,
            ),
        }
    }

    /// Its cells as one line, to search in.
    pub fn line(&self) -> &str {
        &self.cells
    }

    /// For a row that its file left in doubt: the cell to type again once the row is checked.
    pub fn held_field(&self) -> Option<Field> {
        self.hold.as_deref().map(Hold::field)
    }

    /// The line of the file, for a row whose cells may have slipped out of their columns.
    pub fn misaligned_line(&self) -> Option<&str> {
        if let Some(Hold::Misaligned(line)) = self.hold.as_deref() { Some(line) } else { None }
    }

    /// All that it says, to tell one bad row from another by.
    pub(super) fn identity(&self) -> (&str, Option<&str>) {
        (&self.cells, self.misaligned_line())
    }

    /// Rows as bytes, to send between workers.
    pub fn pack(rows: &[Self]) -> Vec<u8> {
        let mut text = String::new();
        for row in rows {
            text.push_str(&row.cells);
            if let Some(hold) = &row.hold {
                text.push(HOLD_MARK);
                text.push_str(&serde_json::to_string(hold).expect("a hold is plain data"));
            }
            text.push('\n');
        }
        text.into_bytes()
    }

    /// The rows that [`Self::pack`] packed.
    pub fn unpack(bytes: &[u8]) -> Option<Vec<Self>> {
        let row = |line: &str| match line.split_once(HOLD_MARK) {
            Some((cells, hold)) => {
                let hold = serde_json::from_str(hold).ok()?;
                Some(Self { cells: cells.into(), hold, ..Self::default() })
            }
            None => Some(Self { cells: line.into(), ..Self::default() }),
        };
        str::from_utf8(bytes).ok()?.lines().map(row).collect()
    }

    /// Nothing if a cell is bad, or its file left it in doubt.
    pub(super) fn trade(&self) -> Option<Trade<'_>> {
        self.record().trade().ok().filter(|_| self.hold.is_none())
    }

    /// Its cells.
    pub fn record(&self) -> Record<'_> {
        let mut record = Record::default();
        let mut start = 0;
        let ends =
            self.cells.bytes().enumerate().filter(|(_, byte)| *byte == b'\t').map(|(at, _)| at);
        for (cell, end) in record.0.iter_mut().zip(ends.chain([self.cells.len()])) {
            (*cell, start) = (&self.cells[start..end], end + 1);
        }
        record
    }

    /// The row with one cell replaced by what the user typed.
    pub fn with(&self, field: Field, typed: &str, typist: Typist<'_>) -> Self {
        let reference = typist.reference;
        let known_code = || {
            let instrument = reference.catalogue().code_of(typed).map(str::to_owned);
            instrument.or_else(|| {
                reference.moscow_futures().decode(typed, None).ok().map(|code| code.text)
            })
        };
        let code = (field == Field::Contract).then(known_code).flatten();
        let text = code.unwrap_or_else(|| stored(field, typed.trim(), typist));
        let mut record = self.record();
        let is_changed = record[field] != text;
        if field == Field::Date && is_changed && !record[field].is_empty() {
            // The trading day was that of the old date.
            record[Field::TradingDay] = "";
        }
        record[field] = &text;
        let standing = if is_changed && self.standing == Standing::Example {
            Standing::Ordinary
        } else {
            self.standing
        };
        let hold = self.hold.clone().filter(|hold| hold.field() != field);
        Self { hold, standing, version: self.version, ..Self::from_cells(record.0.into_iter()) }
    }

    pub(crate) fn holds_value(&self, field: Field) -> bool {
        let text = self.record()[field];
        if field == Field::Side { Side::parse(text).is_ok() } else { parse_number(text).is_ok() }
    }

    /// One cell for a table, typed if it holds a good date or number.
    pub fn cell(&self, field: Field, lang: Lang) -> Cell {
        let text = self.record()[field];
        if self.held_field() == Some(field) {
            // A copy of a row in doubt must not load back as a good one.
            return Cell::Warning(format!("{text}?"));
        }
        let typed = match field {
            Field::Date | Field::ValueDate | Field::TradingDay => {
                parse_date(text).ok().map(Cell::Date)
            }
            Field::Time => parse_time(text).ok().map(Cell::Time),
            Field::Quantity
            | Field::Price
            | Field::BaseRate
            | Field::UsdRate
            | Field::Amount
            | Field::Margin
            | Field::Commission => parse_number(text).ok().map(Cell::Number),
            _ => None,
        };
        typed.unwrap_or_else(|| Cell::text(&self.shown(field, lang)))
    }

    /// One cell as `lang` shows it. Typing this back in changes nothing.
    pub fn shown(&self, field: Field, lang: Lang) -> String {
        let text = self.record()[field];
        let shown = match field {
            Field::Date | Field::ValueDate | Field::TradingDay => {
                parse_date(text).map(|date| date.words(lang))
            }
            Field::Side => Side::parse(text).map(|side| side.words(lang)),
            Field::Board => Venue::parse(text).map(|venue| venue.words(lang)),
            Field::Quantity => parse_number(text).map(|number| number.words(lang)),
            Field::Price
            | Field::BaseRate
            | Field::UsdRate
            | Field::Amount
            | Field::Margin
            | Field::Commission => parse_number(text).map(|number| typed_number(number, lang)),
            _ => Err(InputError::Missing),
        };
        shown.unwrap_or_else(|_| text.to_owned())
    }
}

/// The spelling that reads the same in either language, or the text itself if it is no value.
fn stored(field: Field, text: &str, Typist { lang, today, .. }: Typist<'_>) -> String {
    let stored = match field {
        _ if text.is_empty() => return String::new(),
        Field::Date | Field::TradingDay => {
            date_as_typed(text, today, Lean::Past).map(|date| date.to_string())
        }
        Field::ValueDate => date_as_typed(text, today, Lean::Future).map(|date| date.to_string()),
        Field::Time => time_as_typed(text).map(|time| time.to_string()),
        Field::Side => Side::parse(text).map(|side| <&str>::from(side).to_owned()),
        Field::Board => Venue::parse(text).map(|venue| venue.name().to_owned()),
        Field::Quantity => parse_quantity(text, lang).map(|number| number.normalize().to_string()),
        Field::Price
        | Field::BaseRate
        | Field::UsdRate
        | Field::Amount
        | Field::Margin
        | Field::Commission => price_as_typed(text, lang).map(|n| n.to_string()),
        _ => return text.to_owned(),
    };
    stored.unwrap_or_else(|_| text.to_owned())
}
