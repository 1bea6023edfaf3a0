//! The tables of an HTML report, or of Excel 2003's XML. Either may be named `.xls`.

use csv::StringRecord;
use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Emitter, ForwardingEmitter, Span, Tokenizer};

use super::{Cell, Line, Visit, percent};
use crate::import::{ImportError, Limit};

pub(super) fn is_markup(text: &str) -> bool {
    let has_tag = |tag: &str| {
        text.as_bytes().windows(tag.len()).any(|run| run.eq_ignore_ascii_case(tag.as_bytes()))
    };
    // Records in XML may be called tables too, but have no cells.
    text.trim_start().starts_with('<')
        && (has_tag("<html")
            || has_tag("<table") && ["<td", "<th>", "<th ", "<cell"].into_iter().any(has_tag))
}

/// What a tag does to the rows.
#[derive(Clone, Copy, Default)]
enum Role {
    Cell,
    Script,
    /// A space within a cell, and the end of a row outside one.
    Break,
    Row,
    #[default]
    Nothing,
}

impl Role {
    fn of(name: &[u8]) -> Self {
        match name {
            b"td" | b"th" | b"cell" => Self::Cell,
            b"script" | b"style" => Self::Script,
            b"br" | b"p" | b"div" => Self::Break,
            b"tr" | b"row" | b"table" | b"caption" | b"title" | b"h1" | b"h2" | b"h3" | b"h4" => {
                Self::Row
            }
            _ => Self::Nothing,
        }
    }
}

const ATTRIBUTES: [&str; 5] = ["ss:index", "colspan", "ss:mergeacross", "rowspan", "class"];

/// What matters of a start tag.
#[derive(Default)]
struct Tag {
    role: Role,
    /// The place among [`ATTRIBUTES`] of the one whose value comes next.
    attribute: Option<usize>,
    numbers: [Option<usize>; ATTRIBUTES.len()],
    is_hidden: bool,
}

impl Tag {
    fn take_value(&mut self, value: &[u8]) {
        if let Some(at) = self.attribute {
            let number =
                str::from_utf8(value).ok().and_then(|value| value.trim().parse::<u16>().ok());
            self.numbers[at] = self.numbers[at].or(number.map(usize::from));
            // MetaTrader pads its rows with hidden cells that the header lacks.
            self.is_hidden |= ATTRIBUTES[at] == "class" && value == b"hidden";
        }
    }
}

#[derive(Default)]
struct Rows {
    cells: StringRecord,
    text: Vec<u8>,
    /// `text` with its runs of spaces as one.
    tidied: String,
    /// The columns and rows that the open cell spans.
    open_cell: Option<(usize, usize)>,
    /// For each column, how many more rows a cell from above covers, and its text.
    covered: Vec<(usize, String)>,
    number: u32,
    is_in_script: bool,
}

/// Spares the tokenizer a check of every character, for faults of markup that change no cell.
struct Forgiving<E>(E);

impl<E: Emitter> ForwardingEmitter for Forgiving<E> {
    type Token = E::Token;

    fn inner(&mut self) -> &mut impl Emitter<Token = Self::Token> {
        &mut self.0
    }

    fn should_emit_errors(&mut self) -> bool {
        false
    }
}

pub(super) fn lines(text: &str, visit: &mut Visit<'_>) -> Result<(), ImportError> {
    let (mut rows, mut tag) = (Rows::default(), Tag::default());
    // The tokenizer yields only what this returns, which is an error.
    let on_event = |event: CallbackEvent<'_>, span: Span<usize>| {
        let percent = || percent(span.start as u64, text.len() as u64);
        match event {
            CallbackEvent::OpenStartTag { name } => {
                tag = Tag { role: Role::of(name), ..Tag::default() }
            }
            CallbackEvent::AttributeName { name } => {
                tag.attribute = ATTRIBUTES.iter().position(|known| known.as_bytes() == name)
            }
            CallbackEvent::AttributeValue { value } => tag.take_value(value),
            CallbackEvent::CloseStartTag { .. } => {
                return rows.meet(tag.role, Some(&tag), percent, visit).err();
            }
            CallbackEvent::EndTag { name } => {
                return rows.meet(Role::of(name), None, percent, visit).err();
            }
            CallbackEvent::String { value } if !rows.is_in_script => {
                rows.text.extend_from_slice(value)
            }
            _ => {}
        }
        None
    };
    let mut emitter = CallbackEmitter::new(on_event);
    emitter.naively_switch_states(true);
    let failure = Tokenizer::new_with_emitter(text, Forgiving(emitter)).next();
    failure.map_or_else(|| rows.end_row(100, visit), |Ok(error)| Err(error))
}

impl Rows {
    /// A start tag comes with itself, and an end tag with its role alone.
    fn meet(
        &mut self,
        role: Role,
        start: Option<&Tag>,
        percent: impl Fn() -> u8,
        visit: &mut Visit<'_>,
    ) -> Result<(), ImportError> {
        match role {
            Role::Cell => {
                self.end_cell()?;
                start.map_or(Ok(()), |tag| self.start_cell(tag))?;
            }
            Role::Script => self.is_in_script = start.is_some(),
            Role::Break if self.open_cell.is_some() => self.text.push(b' '),
            Role::Break | Role::Row => self.end_row(percent(), visit)?,
            Role::Nothing => {}
        }
        Ok(())
    }

    fn start_cell(&mut self, tag: &Tag) -> Result<(), ImportError> {
        let [index, column_span, merged_across, row_span, _] = tag.numbers;
        let column = index.unwrap_or(0).saturating_sub(1);
        Limit::Columns.check(column)?;
        while self.cells.len() < column {
            self.cells.push_field("");
        }
        self.repeat_from_above();
        let columns = column_span.or(merged_across.map(|more| more + 1));
        let columns = columns.unwrap_or(1).clamp(1, Limit::Columns.most());
        self.open_cell = Some((if tag.is_hidden { 0 } else { columns }, row_span.unwrap_or(1)));
        self.text.clear();
        Ok(())
    }

    fn end_cell(&mut self) -> Result<(), ImportError> {
        let Some((columns, rows)) = self.open_cell.take() else { return Ok(()) };
        self.tidy_text();
        let span = self.cells.len()..self.cells.len() + columns;
        Limit::Columns.check(span.start)?;
        self.covered.resize(self.covered.len().max(span.end), (0, String::new()));
        for (at, covered) in self.covered[span].iter_mut().enumerate() {
            let text = if at == 0 { self.tidied.as_str() } else { "" };
            *covered = (rows, if rows > 1 { text.to_owned() } else { String::new() });
            self.cells.push_field(text);
        }
        Ok(())
    }

    /// A cell that spans several rows belongs to each of them.
    fn repeat_from_above(&mut self) {
        while let Some((1.., text)) = self.covered.get(self.cells.len()) {
            self.cells.push_field(text);
        }
    }

    /// Text outside any cell, such as a heading, becomes a row of one cell.
    fn end_row(&mut self, percent: u8, visit: &mut Visit<'_>) -> Result<(), ImportError> {
        self.end_cell()?;
        self.tidy_text();
        if self.cells.is_empty() && !self.tidied.is_empty() {
            self.cells.push_field(&self.tidied);
        }
        if self.cells.is_empty() {
            return Ok(());
        }
        self.repeat_from_above();
        self.number += 1;
        let cells = Vec::from_iter(self.cells.iter().map(Cell::of));
        visit(Line { number: self.number, cells: &cells, percent })?;
        self.cells.clear();
        self.covered.iter_mut().for_each(|(rows, _)| *rows = rows.saturating_sub(1));
        Ok(())
    }

    fn tidy_text(&mut self) {
        self.tidied.clear();
        for word in String::from_utf8_lossy(&self.text).split_ascii_whitespace() {
            self.tidied.extend((!self.tidied.is_empty()).then_some(' '));
            self.tidied.push_str(word);
        }
        self.text.clear();
    }
}
