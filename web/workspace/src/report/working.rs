//! The working of one trade, payment or position, made only when it is opened.

use todtom_core::deal::Leg;
use todtom_core::margin::{PaymentKind, Position, Statement};
use todtom_core::words::{conditional_working, payment_working, trade_working};
use todtom_core::{Lang, Reference, Words, say};
use todtom_protocol::position_name;

use super::tables::Report;
use crate::worksheet::Figures;

/// A period can have any number of closing trades. The workbook lists them all.
const MOST_TRADES: usize = 20;

pub(super) fn name_of(statement: &Statement, position: &Position) -> String {
    position_name(&position.account, &position.client, &statement.contract_of(position).code)
}

fn in_row(row: u32, text: &str, lang: Lang) -> String {
    say!(lang, "Row {row}: {text}", "Строка {row}: {text}", row, text)
}

impl Report<'_> {
    /// The working of the worksheet's row at `index`, after its problems.
    pub(crate) fn row_working(self, reference: &Reference, index: usize) -> Vec<String> {
        let (lang, row, number) = (self.lang, &self.worksheet.rows[index], index as u32 + 1);
        let problems = self.figures.problems().of_row(number);
        let mut lines: Vec<_> = problems.map(|problem| problem.words(lang)).collect();
        lines.extend(
            (row.misaligned_line())
                .map(|line| say!(lang, "In the file: {line}", "В файле: {line}", line)),
        );
        lines.extend(row.held_field().map(|field| {
            say!(
                lang,
                "Check the row and type its “{field}” again, or delete the row.",
                "Проверьте строку и введите заново «{field}» или удалите строку.",
                field,
            )
        }));
        match self.figures {
            Figures::Margin(statement) => {
                if let Some((position, entry)) = statement.explain(number) {
                    lines.push(in_row(number, &name_of(statement, position), lang));
                    lines.extend(trade_working(&entry.working, lang));
                    lines.extend(caveats(reference, statement, position, lang));
                }
            }
            Figures::Ladder(_) => {
                let legs = self.worksheet.legs(reference, row);
                lines.extend(legs.iter().flatten().map(|leg| leg_working(leg, lang)));
            }
        }
        lines
    }

    pub(crate) fn payment_working(self, reference: &Reference, at: usize) -> Option<Vec<String>> {
        let (Figures::Margin(statement), lang) = (self.figures, self.lang) else { return None };
        let payment = statement.payments.get(at)?;
        let position = &statement.positions[payment.position];
        let mut lines = Vec::new();
        if payment.kind != PaymentKind::Expiry {
            let mut closings = statement
                .history(position)
                .filter(|entry| entry.period == payment.date && entry.working.v.is_some());
            for entry in closings.by_ref().take(MOST_TRADES) {
                let steps = trade_working(&entry.working, lang);
                lines.push(in_row(entry.row, &steps[..2].join(". "), lang));
            }
            lines.extend(closings.next().map(|_| "…".to_owned()));
        }
        lines.push(payment_working(statement, payment, lang));
        lines.extend(caveats(reference, statement, position, lang));
        Some(lines)
    }

    pub(crate) fn position_working(self, reference: &Reference, at: usize) -> Option<Vec<String>> {
        let (Figures::Margin(statement), lang) = (self.figures, self.lang) else { return None };
        let position = statement.positions.get(at)?;
        let prices = &self.worksheet.settings.margin.current_prices;
        let priced =
            prices.get(&statement.contract_of(position).code).zip(position.conditional_margin);
        let mut lines = vec![name_of(statement, position)];
        lines.extend(position.conditional.map(|terms| match priced {
            Some((price, amount)) => conditional_working(&terms, price.get(), amount, lang),
            None => say!(
                lang,
                "Give the current price to get the conditional margin.",
                "Укажите текущую цену, чтобы получить условную маржу.",
            ),
        }));
        lines.extend(caveats(reference, statement, position, lang));
        Some(lines)
    }
}

fn leg_working(leg: &Leg, lang: Lang) -> String {
    say!(
        lang,
        "{date}: {base} at {rate} for {quote}",
        "{date}: {base} по {rate} за {quote}",
        date = leg.value_date,
        base = leg.base,
        rate = leg.rate.get(),
        quote = leg.quote,
    )
}

/// What qualifies any figure of `position`.
fn caveats(
    reference: &Reference,
    statement: &Statement,
    position: &Position,
    lang: Lang,
) -> Vec<String> {
    let designation = &statement.contract_of(position).designation;
    let assumed = (reference.contracts().all().iter())
        .filter(|known| known.is_designation_assumed && known.designation == *designation)
        .filter_map(|known| known.underlying)
        .map(|index| {
            say!(
                lang,
                "That {designation} is the contract on {index} is assumed: the specification does not give its designation.",
                "То, что {designation} — контракт на {index}, предполагается: в спецификации его обозначения нет.",
                designation,
                index,
            )
        });
    let incomplete = position.is_incomplete.then(|| {
        say!(
            lang,
            "Incomplete: a bad row may belong to this position, so these figures cannot be relied on.",
            "Неполные данные: к этой позиции может относиться строка с ошибкой, полагаться на эти цифры нельзя.",
        )
    });
    assumed.chain(incomplete).collect()
}
