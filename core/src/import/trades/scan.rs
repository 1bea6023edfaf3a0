//! One pass down a file: finds its tables, and sorts each line into a trade or a reason to skip.

use super::contracts::{Belongs, Contracts};
use super::layout::{Layout, key_of};
use super::row::{Outcome, Row, Rows};
use super::split_numbers::{borrowed, rejoin};
use super::vocabulary::{self, Marker};
use super::{Answers, Column, Preview, Question, Reading, SkipReason, Skipped};
use crate::import::Format;
use crate::import::source::{Line, bare};
use crate::input::{DateOrder, DecimalMark, parse_date_as, parse_number_as, split_date_and_time};
use crate::problem::Fault;
use crate::trade::{Field, Record, Side, Sink};

const SKIPPED_KEPT: usize = 1_000;
const LONGEST_QUOTATION: usize = 160;

/// What the headings above a row say of it.
#[derive(Default)]
struct Headings {
    account: String,
    client: String,
    contract: String,
    /// The same as `contract` if that is no code, which then counts as a class of its own.
    class: String,
}

enum Place {
    /// Above any table, or in one that is not known to hold trades.
    Outside {
        header: Option<Vec<String>>,
    },
    /// In a table known to hold something else.
    Ignored,
    Trades {
        layout: Box<Layout>,
        table: usize,
    },
}

pub(super) struct Scan<'a> {
    answers: &'a Answers,
    sink: &'a mut dyn Sink,
    pub rows: Rows<'a>,
    pub reading: Reading,
    place: Place,
    headings: Headings,
    last_row: u32,
    /// The first table that was not understood: what to ask about if no other turns up.
    pub stranger: Option<Preview>,
    /// A table without a side column, whose quantities had better carry signs.
    pub signed_table: Option<usize>,
    pub has_russian_titles: bool,
}

impl<'a> Scan<'a> {
    pub fn new(
        answers: &'a Answers,
        sink: &'a mut dyn Sink,
        rows: Rows<'a>,
        reading: Reading,
    ) -> Self {
        Self {
            answers,
            sink,
            rows,
            reading,
            place: Place::Outside { header: None },
            headings: Headings::default(),
            last_row: 0,
            stranger: None,
            signed_table: None,
            has_russian_titles: false,
        }
    }

    pub fn line(&mut self, line: &Line<'_>) -> Result<(), Question> {
        if self.reading.sheets.last().is_none_or(|(name, _)| name != line.sheet) {
            self.reading.sheets.push((line.sheet.to_owned(), self.last_row));
            (self.place, self.headings) = (Place::Outside { header: None }, Headings::default());
        }
        let before = self.reading.sheets.last().map_or(0, |(_, before)| *before);
        let row = before.saturating_add(line.number);
        self.last_row = row;

        if self.trade(row, line)? || self.header(row, line.cells) {
            return Ok(());
        }
        if self.heading(line.cells) {
            self.skip(row, SkipReason::Heading, line.cells);
            return Ok(());
        }
        match &self.place {
            Place::Trades { .. } => {
                self.reading.problems.note(Some(row), None, Fault::NotATrade(quoted(line.cells)));
                self.skip(row, SkipReason::NotATrade, line.cells);
            }
            Place::Ignored => self.skip(row, SkipReason::OutsideTable, line.cells),
            Place::Outside { header } => return self.outside(row, line, header.clone()),
        }
        Ok(())
    }

    /// Deals with the line if it is a trade, or plainly a sum or a movement of cash.
    fn trade(&mut self, number: u32, line: &Line<'_>) -> Result<bool, Question> {
        let Place::Trades { layout, table } = &self.place else { return Ok(false) };
        let separator = match self.reading.format {
            Format::Text { separator, .. } => Some(separator),
            _ => None,
        };
        let has_surplus = separator == Some(',') && line.cells.len() > layout.columns.len();
        let rejoined = has_surplus.then(|| rejoin(layout, line.cells));
        let mended = rejoined.as_ref().and_then(Option::as_deref).map(borrowed);
        let cells = mended.as_deref().unwrap_or(line.cells);
        let mut record = layout.pick(cells);

        let has_side = Side::parse(record[Field::Side]).is_ok_and(|side| {
            // A repeated header may have "B/S" over its sides.
            !side.is_swap() || is_number(record[Field::Quantity])
        });
        let comment = layout.comment(cells);
        if layout.status(cells).is_some_and(|status| Marker::NotFilled.is_in(status)) {
            self.reading.problems.note(Some(number), None, Fault::NotATrade(quoted(cells)));
            self.skip(number, SkipReason::NotATrade, line.cells);
            return Ok(true);
        }
        let is_plain = has_side && layout.has(Field::Side) && comment.is_empty();
        if !is_plain && let Some(reason) = reason_to_skip(&record, cells, comment, has_side) {
            self.skip(number, reason, line.cells);
            return Ok(true);
        }
        let has_figures = !(record[Field::Quantity].is_empty() && record[Field::Price].is_empty());
        if !(has_side && layout.has(Field::Side) && has_figures
            || is_likely_trade(&mut self.rows.contracts, &record, has_side))
        {
            return Ok(false);
        }

        let preview = &mut self.reading.tables[*table];
        if preview.sample.is_empty() {
            preview.sample = texts(cells);
        }
        let Headings { account, client, contract, class } = &self.headings;
        for (field, heading) in [
            (Field::Account, account),
            (Field::Client, client),
            (Field::Contract, contract),
            (Field::Board, class),
        ] {
            if !layout.has(field) {
                record[field] = heading;
            }
        }
        if !layout.has(Field::Contract) && contract.is_empty() && !layout.is_answered {
            return Err(Question::Columns(preview.clone()));
        }
        // The whole line stands in for the price, so that the row stays bad until it is mended.
        let is_misaligned = match &rejoined {
            Some(rejoined) => rejoined.is_none(),
            None => {
                separator.is_some() && layout.is_shifted(cells) && is_number(record[Field::Price])
            }
        };
        let whole_line = is_misaligned.then(|| quoted(line.cells));
        record[Field::Price] = whole_line.as_deref().unwrap_or(record[Field::Price]);

        let row = Row { number, layout, is_number: line.is_number };
        match self.rows.take(&row, &record, self.sink, &mut self.reading.problems)? {
            Outcome::Taken => {
                self.reading.rows_read += 1;
                if layout.is_signed() && !layout.is_answered {
                    self.signed_table = Some(*table);
                }
                if whole_line.is_some() {
                    self.reading.problems.note(Some(number), None, Fault::Misaligned);
                }
            }
            Outcome::OtherMarket(code) => {
                self.reading.problems.in_row(number, (Field::Contract, Fault::OtherMarket(code)));
                self.skip(number, SkipReason::OtherMarket, line.cells);
            }
        }
        Ok(true)
    }

    /// Starts a new table if the line is a header.
    fn header(&mut self, row: u32, cells: &[&str]) -> bool {
        let filled = || cells.iter().copied().map(bare).filter(|cell| !cell.is_empty());
        if filled().count() < 3
            || filled().filter(|cell| is_number(cell) || is_date(cell)).count() > 1
        {
            return false;
        }
        let key = key_of(cells);
        let answered = self.answers.mappings.iter().find(|mapping| mapping.key == key);
        let layout =
            answered.map_or_else(|| Layout::guess(cells), |m| Layout::answered(&m.columns, cells));
        let is_other = layout.is_answered || filled().any(|title| Marker::OtherTable.is_in(title));

        if layout.holds_trades() && (layout.is_answered || !is_other) {
            if self.reading.tables.iter().any(|table| table.key == key) {
                self.skip(row, SkipReason::RepeatedHeader, cells);
            }
            self.enter(layout, key, texts(cells));
            return true;
        }
        let known_titles = filled().filter(|title| vocabulary::title(title).is_some()).count();
        let has_digits = filled().any(|cell| cell.contains(|c: char| c.is_ascii_digit()));
        let is_in_table = matches!(self.place, Place::Trades { .. });
        if !is_other && (is_in_table && known_titles < 2 || has_digits && known_titles < 3) {
            return false;
        }
        self.place =
            if is_other { Place::Ignored } else { Place::Outside { header: Some(texts(cells)) } };
        self.skip(row, SkipReason::OutsideTable, cells);
        true
    }

    fn enter(&mut self, layout: Layout, key: String, titles: Vec<String>) {
        let tables = &mut self.reading.tables;
        let table = tables.iter().position(|table| table.key == key).unwrap_or(tables.len());
        if table == tables.len() {
            tables.push(Preview {
                key,
                titles,
                columns: layout.columns.clone(),
                sample: Vec::new(),
            });
        }
        self.has_russian_titles |= layout.is_russian;
        self.place = Place::Trades { layout: Box::new(layout), table };
    }

    /// Takes note of a line such as "Код клиента: 1234", or the name over a group of rows.
    fn heading(&mut self, cells: &[&str]) -> bool {
        let filled: Vec<&str> =
            cells.iter().copied().map(bare).filter(|cell| !cell.is_empty()).collect();
        let mut is_heading = false;
        for (at, cell) in filled.iter().enumerate() {
            let Some((label, value)) = cell.split_once(':') else { continue };
            let heading = match vocabulary::title(label).map(|title| title.column) {
                Some(Column::Field(Field::Account)) => &mut self.headings.account,
                Some(Column::Field(Field::Client)) => &mut self.headings.client,
                _ => continue,
            };
            let value = Some(value.trim()).filter(|value| !value.is_empty());
            value.or(filled.get(at + 1).copied()).unwrap_or_default().clone_into(heading);
            is_heading = true;
        }

        let is_grouped =
            matches!(&self.place, Place::Trades { layout, .. } if !layout.has(Field::Contract));
        let is_outside = matches!(self.place, Place::Outside { .. });
        if is_heading || !(is_grouped || is_outside && filled.len() <= 2) {
            return is_heading;
        }
        let mut words = filled.iter().flat_map(|cell| cell.split([' ', ':', '(', ')', ',']));
        let code = words.find_map(|word| self.rows.contracts.identify(word)).map(|(_, code)| code);
        // An unknown name ends the group above it all the same.
        let name =
            filled.first().filter(|name| is_grouped && name.starts_with(char::is_alphabetic));
        let is_code = code.is_some();
        let Some(contract) = code.or(name.map(|name| (*name).to_owned())) else { return false };
        self.headings.class = if is_code { String::new() } else { contract.clone() };
        self.headings.contract = contract;
        true
    }

    /// A line outside any table of trades. If it looks like a trade, the user must name its columns.
    fn outside(
        &mut self,
        row: u32,
        line: &Line<'_>,
        header: Option<Vec<String>>,
    ) -> Result<(), Question> {
        let cells = line.cells;
        let is_data = cells.iter().copied().filter(|cell| !cell.trim().is_empty()).count() >= 3
            && cells.iter().copied().any(|cell| is_number(bare(cell)));
        if is_data {
            let header = header.as_deref().map(borrowed);
            let key = header.as_deref().map_or_else(|| format!("#{}", cells.len()), key_of);
            if let Some(mapping) = self.answers.mappings.iter().find(|mapping| mapping.key == key) {
                let layout = Layout::answered(&mapping.columns, &[]);
                self.place = Place::Ignored;
                if layout.holds_trades() {
                    self.enter(layout, key, Vec::new());
                }
                return self.line(line);
            }
            let is_ours =
                |cell: &str| self.rows.contracts.get(bare(cell), "").belongs == Belongs::Here;
            let is_trade = cells.iter().copied().any(|cell| Side::parse(bare(cell)).is_ok())
                && cells.iter().copied().any(is_ours);
            if is_trade || self.stranger.is_none() {
                let header = header.unwrap_or_default();
                let mut columns = Layout::guess(&header).columns;
                columns.resize(if header.is_empty() { cells.len() } else { header.len() }, None);
                let preview =
                    Preview { key, titles: texts(&header), columns, sample: texts(cells) };
                if is_trade {
                    return Err(Question::Columns(preview));
                }
                self.stranger = Some(preview);
            }
        }
        self.skip(row, SkipReason::OutsideTable, cells);
        Ok(())
    }

    fn skip(&mut self, row: u32, reason: SkipReason, cells: &[&str]) {
        self.reading.skip_counts[reason as usize] += 1;
        if self.reading.skipped.len() < SKIPPED_KEPT {
            self.reading.skipped.push(Skipped { row, reason, text: quoted(cells) });
        }
        if reason == SkipReason::CarriedPosition {
            self.reading.problems.note(Some(row), None, Fault::CarriedPosition(quoted(cells)));
        }
    }
}

/// A row with a bad or missing cell is still a trade if two others look like one's.
fn is_likely_trade(contracts: &mut Contracts<'_>, record: &Record<'_>, has_side: bool) -> bool {
    let (date, time) = split_date_and_time(record[Field::Date]);
    let is_dated = !time.is_empty()
        || record[Field::Time].contains(':')
        || is_date(date)
        || is_date(record[Field::Time])
        || date.len() >= 5 && is_number(date);
    let contract = contracts.get(record[Field::Contract], "");
    let is_named = contract.belongs == Belongs::Here;
    let figures = [Field::Quantity, Field::Price].map(|field| is_number(record[field]));
    let clues = [is_dated, is_named, has_side, figures[0], figures[1]];
    (is_dated || is_named) && clues.iter().filter(|clue| **clue).count() >= 2
}

fn reason_to_skip(
    record: &Record<'_>,
    cells: &[&str],
    comment: &str,
    has_side: bool,
) -> Option<SkipReason> {
    if Marker::NotASide.is_in(record[Field::Side]) || Marker::NotATrade.is_in(comment) {
        return Some(SkipReason::CashMovement);
    }
    // An account may be called "Total", so a dated row with a side is a trade whatever it says.
    if has_side && is_date(split_date_and_time(record[Field::Date]).0) {
        return None;
    }
    let labels =
        || cells.iter().copied().map(bare).filter(|cell| cell.starts_with(char::is_alphabetic));
    if labels().any(|label| Marker::CarriedIn.is_in(label)) {
        return Some(SkipReason::CarriedPosition);
    }
    labels().any(|label| Marker::Total.is_in(label)).then_some(SkipReason::Total)
}

fn is_number(text: &str) -> bool {
    parse_number_as(text, DecimalMark::Point).is_ok()
}

fn is_date(text: &str) -> bool {
    parse_date_as(text, DateOrder::DayFirst).is_ok()
}

fn texts(cells: &[&str]) -> Vec<String> {
    cells
        .iter()
        .copied()
        .map(|cell| bare(cell).split_whitespace().collect::<Vec<_>>().join(" "))
        .collect()
}

/// The line as one short text, to show the user.
fn quoted(cells: &[&str]) -> String {
    let mut filled = texts(cells);
    filled.retain(|cell| !cell.is_empty());
    filled.join(" | ").chars().take(LONGEST_QUOTATION).collect()
}
