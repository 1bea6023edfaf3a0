//! A file's trades as the rows of a worksheet, with what the file's own figures say of them.

use todtom_core::Reference;
use todtom_core::book::Options;
use todtom_core::book::live::Calculator;
use todtom_core::import::{Answers, ImportError, Question, Reading};
use todtom_core::internal::{Rejected, read_trades};
use todtom_core::ledger::Sink;
use todtom_core::problem::{Fault, Problems};
use todtom_core::trade::Trade;
use todtom_workspace::worksheet::Row;

/// Keeps every row, and hands the calculator those that can tell something about the file.
struct Collector<'a> {
    reference: &'a Reference,
    rows: Vec<Row>,
    /// Each row's number in the file.
    numbers: Vec<u32>,
    calculator: Calculator,
}

impl<'a> Collector<'a> {
    fn new(reference: &'a Reference) -> Self {
        Self {
            reference,
            rows: Vec::new(),
            numbers: Vec::new(),
            calculator: Calculator::new(Options::default()),
        }
    }
}

impl Sink for Collector<'_> {
    fn take(&mut self, row: u32, trade: &Trade<'_>) {
        self.rows.push(Row::of_trade(trade));
        self.numbers.push(row);
        if trade.amount.is_some() || trade.value_date.is_some() {
            self.calculator.ledger().enter(self.reference, row, trade, false);
        }
    }

    fn reject(&mut self, row: u32, rejected: &Rejected<'_>) {
        self.rows.push(Row::of_rejected(rejected));
        self.numbers.push(row);
        self.calculator.ledger().reject(self.reference, row, rejected);
    }

    fn complete(&mut self, row: u32, repeat: &Trade<'_>) {
        if let Ok(at) = self.numbers.binary_search(&row)
            && let Some(completed) = self.rows[at].completed_from(repeat)
        {
            self.rows[at] = completed;
        }
    }

    fn restart(&mut self) {
        *self = Self::new(self.reference);
    }

    fn reverse(&mut self) {
        self.rows.reverse();
        self.numbers.reverse();
    }
}

/// The trades in `file` as rows, oldest first, with progress in per cent.
///
/// The reading's problems include each difference from the broker's figures, and each line that
/// was not read, under the file's own row numbers.
///
/// # Errors
/// As for [`todtom_core::import::book`]. A guess that would change money is a question here, not a warning.
pub fn read_rows(
    reference: &Reference,
    file: &[u8],
    answers: &Answers,
    progress: &mut dyn FnMut(u8),
) -> Result<(Vec<Row>, Reading), ImportError> {
    let mut collector = Collector::new(reference);
    let mut reading = read_trades(reference, file, answers, &mut collector, progress)?;
    let Collector { rows, mut calculator, .. } = collector;
    if let Some(question) = open_question(&reading.problems) {
        return Err(ImportError::Unclear { question, layout: reading.layout().to_owned() });
    }
    calculator.settle(reference);
    reading.take_proof(calculator.proof());
    for problem in
        calculator.problems().list().into_iter().filter(|problem| is_about_the_file(&problem.fault))
    {
        reading.problems.note(problem.row, problem.field, problem.fault.clone());
    }
    Ok((rows, reading))
}

fn open_question(problems: &Problems) -> Option<Question> {
    problems.list().into_iter().find_map(|problem| match problem.fault {
        Fault::QuantityUnitAssumed(_) => Some(Question::QuantityUnit),
        Fault::OrderUnknown => Some(Question::Order),
        _ => None,
    })
}

fn is_about_the_file(fault: &Fault) -> bool {
    use Fault::*;
    matches!(fault, AmountDiffers { .. } | ValueDateDiffers { .. } | UnreadTrades(_) | Misaligned)
}
