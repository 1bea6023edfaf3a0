//! The released readers of one market's trades.

use super::ladder::{self, Ladder};
use super::margin::{self, Statement, Statements, settle};
use crate::futures::Exchanges;
use crate::import::{Answers, ImportError, Reading, read_trades, with_stated_prices};
use crate::reference::Reference;
use crate::trade::SwapSide;

/// The variation margin of the trades in SPB Exchange's futures in `file`.
///
/// # Errors
/// The file cannot be read, or is ambiguous in a way that `answers` does not settle. A bad row
/// is no error: it is among the statement's problems, and its position is marked incomplete.
///
/// ```
/// use todtom_core::{Reference, import};
///
/// let file = "date,contract,side,quantity,price
/// 2026-04-06,USD1RUB09J26,buy,3000,80.10
/// 2026-04-07,USD1RUB09J26,sell,3000,80.40";
/// let reference = Reference::built_in();
/// let (statement, _reading) =
///     import::margin(&reference, file.as_bytes(), &Default::default(), &Default::default())?;
/// assert_eq!(statement.payments[0].amount.to_string(), "900.00");
/// # Ok::<(), import::ImportError>(())
/// ```
pub fn margin(
    reference: &Reference,
    file: &[u8],
    answers: &Answers,
    options: &margin::Options,
) -> Result<(Statement, Reading), ImportError> {
    let (statements, reading) = margin_on(reference, file, answers, Exchanges::SPB, options)?;
    Ok((statements.into_spb(), reading))
}

/// Like [`margin()`], on the chosen `exchanges`.
///
/// A settlement price that the file states serves where none is loaded.
///
/// # Errors
/// As for [`margin()`].
pub fn margin_on(
    reference: &Reference,
    file: &[u8],
    answers: &Answers,
    exchanges: Exchanges,
    options: &margin::Options,
) -> Result<(Statements, Reading), ImportError> {
    let mut source = settle::source(reference, exchanges, options);
    let mut reading = read_trades(reference, file, answers, &mut source, &mut |_| {})?;
    let (calculator, period) =
        settle::settle(source, &with_stated_prices(reference, [&reading]), options);
    reading.take_proof(calculator.proof());
    Ok((settle::statements(calculator, period), reading))
}

/// What the FX deals in `file` net to.
///
/// # Errors
/// As for [`margin()`].
pub fn ladder(
    reference: &Reference,
    file: &[u8],
    answers: &Answers,
    swap_side: SwapSide,
) -> Result<(Ladder, Reading), ImportError> {
    ladder_with(reference, file, answers, ladder::Options { swap_side, ..Default::default() })
}

/// Like [`ladder()`], with every option.
///
/// # Errors
/// As for [`margin()`].
pub fn ladder_with(
    reference: &Reference,
    file: &[u8],
    answers: &Answers,
    options: ladder::Options,
) -> Result<(Ladder, Reading), ImportError> {
    let mut source = options.source(reference);
    let mut reading = read_trades(reference, file, answers, &mut source, &mut |_| {})?;
    let ladder = options.ladder(source, reference);
    reading.take_proof(ladder.proof);
    Ok((ladder, reading))
}
