//! The working of one trade, payment or position, made only when it is opened.

use chrono::NaiveDate;
use todtom_core::deal::Leg;
use todtom_core::margin::daily::Mark;
use todtom_core::margin::{
    Either, Payment, PaymentKind, Position, PositionLine, Statement, Statements,
};
use todtom_core::words::{
    clearing_working, conditional_working, daily_caveats, daily_position_working, mark_working,
    payment_working, trade_working,
};
use todtom_core::{Lang, Reference, Words, say};
use todtom_protocol::position_name;

use super::tables::Report;
use crate::worksheet::Figures;

/// A period can have any number of closing trades. The workbook lists them all.
const MOST_TRADES: usize = 20;

pub(super) fn name_of(position: &PositionLine<'_>) -> String {
    position_name(position.account, position.client, position.contract)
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
            Figures::Margin(margin) => lines.extend(
                self.trade_working(reference, &margin.statements, number).into_iter().flatten(),
            ),
            Figures::Ladder(_) => {
                let legs = self.worksheet.legs(reference, row);
                lines.extend(legs.iter().flatten().map(|leg| leg_working(leg, lang)));
            }
        }
        lines
    }

    fn trade_working(
        self,
        reference: &Reference,
        statements: &Statements,
        row: u32,
    ) -> Option<Vec<String>> {
        let line_of = |is_it: &dyn Fn(&PositionLine<'_>) -> bool| {
            statements.positions().find(|line| is_it(line))
        };
        let (position, steps) = if let Some((own, entry)) = statements.spb.explain(row) {
            let position = line_of(
                &|line| matches!(line.own, Either::Spb(other) if std::ptr::eq(own, other)),
            )?;
            (position, trade_working(&entry.working, self.lang))
        } else {
            let (own, date, mark) = statements.moscow.explain(row)?;
            let position = line_of(
                &|line| matches!(line.own, Either::Moscow(other) if std::ptr::eq(own, other)),
            )?;
            (position, self.marks_working(statements, &position, date, [mark].into_iter()))
        };
        Some(
            [
                vec![in_row(row, &name_of(&position), self.lang)],
                steps,
                caveats(reference, statements, &position, self.lang),
            ]
            .concat(),
        )
    }

    /// The clearing of a position on Moscow Exchange, then each of `marks` at its price.
    pub(super) fn marks_working(
        self,
        statements: &Statements,
        position: &PositionLine<'_>,
        date: NaiveDate,
        mut marks: impl Iterator<Item = Mark>,
    ) -> Vec<String> {
        let (Either::Moscow(own), lang) = (position.own, self.lang) else { return Vec::new() };
        let Some((today, _)) = statements.moscow.clearing(own, date) else { return Vec::new() };
        let series = statements.moscow.series_of(own);
        let mut lines = clearing_working(series, today, lang);
        lines.extend(
            marks.by_ref().take(MOST_TRADES).map(|mark| mark_working(series, today, &mark, lang)),
        );
        lines.extend(marks.next().map(|_| "…".to_owned()));
        lines
    }

    pub(crate) fn payment_working(self, reference: &Reference, at: usize) -> Option<Vec<String>> {
        let (statements, lang) = (self.statements()?, self.lang);
        let payment = statements.payment(at)?;
        let mut lines = match payment.own {
            Either::Spb(own) => self.spb_payment_working(&statements.spb, own),
            Either::Moscow(own) => {
                let mut lines = self.marks_working(
                    statements,
                    &payment.position,
                    own.date,
                    statements.moscow.marks(own),
                );
                lines.extend(own.amount.map(|amount| {
                    say!(lang, "The day's margin: {amount}", "Маржа за день: {amount}", amount)
                }));
                lines
            }
        };
        lines.extend(caveats(reference, statements, &payment.position, lang));
        Some(lines)
    }

    fn spb_payment_working(self, statement: &Statement, payment: &Payment) -> Vec<String> {
        let (lang, mut lines) = (self.lang, Vec::new());
        if payment.kind != PaymentKind::Expiry {
            let mut closings = statement
                .history(&statement.positions[payment.position])
                .filter(|entry| entry.period == payment.date && entry.working.v.is_some());
            for entry in closings.by_ref().take(MOST_TRADES) {
                let steps = trade_working(&entry.working, lang);
                lines.push(in_row(entry.row, &steps[..2].join(". "), lang));
            }
            lines.extend(closings.next().map(|_| "…".to_owned()));
        }
        lines.push(payment_working(statement, payment, lang));
        lines
    }

    pub(crate) fn position_working(self, reference: &Reference, at: usize) -> Option<Vec<String>> {
        let (statements, lang) = (self.statements()?, self.lang);
        let position = statements.position(at)?;
        let mut lines = vec![name_of(&position)];
        match position.own {
            Either::Spb(own) => {
                lines.extend(self.conditional_working(own, position.contract));
                lines.extend(own.supposed_at_expiry.map(|amount| {
                    say!(
                        lang,
                        "If the index at expiry is as typed, VM2 will be {amount}",
                        "При введённом значении индекса на экспирацию VM2 составит {amount}",
                        amount
                    )
                }));
            }
            Either::Moscow(own) => {
                lines.extend(daily_position_working(&statements.moscow, own, lang))
            }
        }
        lines.extend(caveats(reference, statements, &position, lang));
        Some(lines)
    }

    fn conditional_working(self, position: &Position, code: &str) -> Option<String> {
        let (terms, lang) = (position.conditional?, self.lang);
        let price = self.worksheet.settings.margin.current_prices.get(code);
        Some(match price.zip(position.conditional_margin) {
            Some((price, amount)) => conditional_working(&terms, price.get(), amount, lang),
            None => say!(
                lang,
                "Give the current price to get the conditional margin.",
                "Укажите текущую цену, чтобы рассчитать условную маржу.",
            ),
        })
    }
}

fn leg_working(leg: &Leg, lang: Lang) -> String {
    say!(
        lang,
        "{date}: {base} at {rate} for {quote}",
        "{date}: {base} против {quote} по курсу {rate}",
        date = leg.value_date,
        base = leg.base,
        rate = leg.rate.get(),
        quote = leg.quote,
    )
}

/// What qualifies any figure of `position`.
fn caveats(
    reference: &Reference,
    statements: &Statements,
    position: &PositionLine<'_>,
    lang: Lang,
) -> Vec<String> {
    let mut caveats = match position.own {
        Either::Spb(own) => {
            assumed_designation(reference, &statements.spb.contract_of(own).designation, lang)
                .into_iter()
                .collect()
        }
        Either::Moscow(own) => daily_caveats(statements.moscow.series_of(own), lang),
    };
    caveats.extend(position.is_incomplete.then(|| {
        say!(
            lang,
            "Incomplete: a bad row may belong to this position, so these figures cannot be relied on.",
            "Неполные данные: к этой позиции может относиться строка с ошибкой, полагаться на эти цифры нельзя.",
        )
    }));
    caveats
}

fn assumed_designation(reference: &Reference, designation: &str, lang: Lang) -> Option<String> {
    let mut all = reference.contracts().all().iter();
    let index = all
        .find(|known| known.is_designation_assumed && known.designation == designation)?
        .underlying?;
    Some(say!(
        lang,
        "That {designation} is the contract on {index} is assumed: the specification does not give its designation.",
        "Предполагается, что {designation} — контракт на {index}: в спецификации этого обозначения нет.",
        designation,
        index,
    ))
}
