//! Prices as people keep them in a spreadsheet: a row for each date and code, a column for each code,
//! or TodTom's own file after a spreadsheet has saved it.

mod cells;
mod own_codes;
mod own_lines;
mod subjects;

use chrono::Datelike;
use foldhash::HashMap;
use rust_decimal::Decimal;

use super::quotes::insert;
use crate::futures::{Quoted, Quotes, own_file, refuse_grouped};
use crate::import::error::{ImportError, WrongFile};
use crate::import::format::Source;
use crate::input::{DecimalMark, InputError, Marks, marks_in, parse_number, parse_number_as};
use crate::problem::{Fault, Problems};
use crate::reference::Reference;
use crate::trade::Field;
use cells::{Gatherer, Said, Written};
pub(super) use own_codes::are_codes_exact;
use own_codes::{future_of, in_usual_case, is_future};
use subjects::{Kind, subject_of};

/// Nothing if the file has no such table.
pub(super) fn read(
    reference: &Reference,
    source: &Source<'_>,
) -> Result<Option<(Quotes, Problems)>, ImportError> {
    let pass = |order| {
        let mut gatherer = Gatherer::new(reference, order);
        match source.read(&mut gatherer) {
            Err(error) if gatherer.has_titles => Err(error),
            _ => Ok(gatherer),
        }
    };
    let mut gathered = pass(None)?;
    if let Some(version) = gathered.version.filter(|version| *version > own_file::VERSION) {
        return Err(ImportError::NewerVersion(version));
    }
    if !gathered.has_titles {
        return Ok(None);
    }
    // Dates such as 04/06/2026 stay errors unless the file's other dates show their order.
    if let Ok(order @ Some(_)) = gathered.dates.conclude(None) {
        gathered = pass(order)?;
    }

    let mut reader = Reader {
        reference,
        mark: decimal_mark(&gathered.written),
        is_russian: gathered.is_russian,
        subjects: HashMap::default(),
        quotes: Quotes::default(),
        problems: gathered.problems,
    };
    // A tick value may be of a root that a later line lists.
    let is_tick_value = |written: &&Written| matches!(&written.said, Said::Own(kind) if kind == own_lines::TICK_VALUE);
    let all = gathered.written.iter();
    for written in all.clone().filter(|one| !is_tick_value(one)).chain(all.filter(is_tick_value)) {
        if let Err(fault) = reader.take(written) {
            let lacks_date = fault == Fault::Input(InputError::Missing) && written.date == Ok(None);
            reader.problems.note(Some(written.row), lacks_date.then_some(Field::Date), fault);
        }
    }
    if reader.quotes.is_empty() && reader.problems.list().is_empty() {
        return Err(ImportError::WrongFile(WrongFile::NoRows));
    }
    Ok(Some((reader.quotes, reader.problems)))
}

impl Written {
    /// Absent from a line of TodTom's own file that is no daily figure.
    fn kind(&self) -> Option<Kind> {
        match &self.said {
            Said::Figure(kind) => Some(*kind),
            Said::Own(kind) => Kind::of_own_file(kind),
        }
    }
}

/// The mark that the file's figures show, if they show just one.
fn decimal_mark(all: &[Written]) -> Option<DecimalMark> {
    let figures = all.iter().filter(|written| written.kind().is_some());
    let texts = figures.filter_map(|written| written.figure.as_ref().err());
    let shown = |mark| texts.clone().any(|text| marks_in(text) == Marks::Decimal(mark));
    match [DecimalMark::Point, DecimalMark::Comma].map(shown) {
        [true, false] => Some(DecimalMark::Point),
        [false, true] => Some(DecimalMark::Comma),
        _ => None,
    }
}

struct Reader<'a> {
    reference: &'a Reference,
    mark: Option<DecimalMark>,
    is_russian: bool,
    /// By code, kind and year.
    subjects: HashMap<(&'a str, Kind, i32), Result<Quoted, Fault>>,
    quotes: Quotes,
    problems: Problems,
}

impl<'a> Reader<'a> {
    fn take(
        &mut self,
        written @ Written { row, date, code, said, figure }: &'a Written,
    ) -> Result<(), Fault> {
        let text = figure.as_ref().err().map_or("", String::as_str);
        let Some(kind) = written.kind() else {
            let Said::Own(kind) = said else { return Ok(()) };
            let value = figure.as_ref().map_or_else(String::clone, Decimal::to_string);
            return own_lines::read(self.reference, &mut self.quotes, [kind, code, &value], date);
        };
        let Some(value) = self.number(figure)? else { return Ok(()) };
        // A zero stands for a day with no price, and for the swap rate that a dated future does not have.
        let may_be_zero = matches!(kind, Kind::SwapRate | Kind::Dividend);
        let date = date.clone()?.ok_or(InputError::Missing)?;
        let find = || {
            subject_of(self.reference, code, kind, Some(date)).or_else(|fault| match said {
                // TodTom writes the codes of the exchange's history, whether it knows them or not.
                Said::Own(kind) => {
                    let quoted = Quoted::of_kind(kind, &in_usual_case(code)).ok_or(fault)?;
                    if future_of(&quoted).is_some_and(|code| !is_future(self.reference, code)) {
                        self.problems.note(Some(*row), None, Fault::DoubtfulCode(code.clone()));
                    }
                    Ok(quoted)
                }
                Said::Figure(_) => Err(fault),
            })
        };
        let subject = self.subjects.entry((code, kind, date.year())).or_insert_with(find).clone();
        if value.is_zero() && !(may_be_zero && subject.is_ok()) {
            return Ok(());
        }
        let subject = subject?;
        if let Quoted::Price(secid) = &subject {
            refuse_grouped(secid, text, value)?;
        }
        let value = subject.check(value)?;
        insert(&mut self.quotes, &mut self.problems, *row, date, (subject, value));
        Ok(())
    }

    fn number(&self, figure: &Result<Decimal, String>) -> Result<Option<Decimal>, InputError> {
        let text = match figure.as_ref().map_err(String::as_str) {
            Ok(number) => return Ok(Some(*number)),
            Err("" | "-" | "–" | "—") => return Ok(None),
            Err(text) => text,
        };
        match (marks_in(text), self.mark) {
            (_, Some(mark)) => parse_number_as(text, mark),
            (Marks::Either(written), _) if self.is_russian || written == DecimalMark::Point => {
                parse_number_as(text, written)
            }
            _ => parse_number(text),
        }
        .map(Some)
    }
}
