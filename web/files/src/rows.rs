//! A file's trades as the rows of a worksheet, with what the file's own figures say of them.

use todtom_core::Reference;
use todtom_core::futures::Exchanges;
use todtom_core::import::{Answers, ImportError, Question, Reading};
use todtom_core::internal::{Books, Netting, Rejected, Sink, read_trades};
use todtom_core::margin;
use todtom_core::problem::{Fault, Problems};
use todtom_core::trade::{Market, Trade};
use todtom_workspace::worksheet::Row;

/// Keeps every row, and hands `engine` those that can tell something about the file.
struct Collector<Engine> {
    market: Market,
    rows: Vec<Row>,
    engine: Engine,
}

impl<Engine: Sink> Sink for Collector<Engine> {
    /// The ladder too must know them, to offer them to the margin.
    fn exchanges(&self) -> Exchanges {
        Exchanges::BOTH
    }

    fn take(&mut self, row: u32, trade: &Trade<'_>) {
        self.rows.push(Row::of_trade(self.market, trade));
        if trade.amount.is_some() || trade.value_date.is_some() {
            self.engine.take(row, trade);
        }
    }

    fn reject(&mut self, row: u32, rejected: &Rejected<'_>) {
        self.rows.push(Row::of_rejected(self.market, rejected));
        self.engine.reject(row, rejected);
    }

    fn restart(&mut self) {
        self.rows.clear();
        self.engine.restart();
    }

    fn reverse(&mut self) {
        self.rows.reverse();
    }
}

/// The trades of `market` in `file` as rows, oldest first, with progress in per cent.
///
/// The reading's problems include each difference from the broker's figures, and each line that
/// was not read, under the file's own row numbers.
///
/// # Errors
/// As for [`todtom_core::import::margin`]. A guess that would change money is a question here, not a warning.
pub fn read_rows(
    reference: &Reference,
    file: &[u8],
    market: Market,
    answers: &Answers,
    progress: &mut dyn FnMut(u8),
) -> Result<(Vec<Row>, Reading), ImportError> {
    let mut read =
        |sink: &mut dyn Sink| read_trades(reference, file, market, answers, sink, progress);
    let (rows, mut reading, proof, problems) = match market {
        Market::Futures => {
            let options = margin::Options::default();
            let mut collector = Collector {
                market,
                rows: Vec::new(),
                engine: Books::new(reference, Exchanges::BOTH, &options),
            };
            let reading = read(&mut collector)?;
            (
                collector.rows,
                reading,
                collector.engine.proof(),
                collector.engine.settle(None, None).problems,
            )
        }
        Market::Fx => {
            let engine = Netting::new(reference, Default::default());
            let mut collector = Collector { market, rows: Vec::new(), engine };
            let reading = read(&mut collector)?;
            let ladder = collector.engine.finish();
            (collector.rows, reading, ladder.proof, ladder.problems)
        }
    };
    if let Some(question) = open_question(&reading.problems) {
        return Err(ImportError::Unclear { question, layout: reading.layout().to_owned() });
    }
    reading.take_proof(proof);
    for problem in problems.list().into_iter().filter(|problem| is_about_the_file(&problem.fault)) {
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
