//! The working of one trade, payment or position, made only when it is opened.

use chrono::NaiveDate;
use todtom_core::book::live::Position;
use todtom_core::deal::Leg;
use todtom_core::position::moex::Mark;
use todtom_core::position::spb::{PaymentKind, State};
use todtom_core::position::{Basis, Payment};
use todtom_core::words::{
    clearing_working, conditional_working, daily_caveats, daily_position_working, dividend_working,
    mark_working, payment_working, trade_working,
};
use todtom_core::{Lang, Reference, Words, say};
use todtom_protocol::position_name;

use super::tables::Report;

/// A period can have any number of closing trades. The workbook lists them all.
const MOST_TRADES: usize = 20;
/// The rows of a table at the side.
pub(super) const MOST_LISTED: usize = 50;

pub(super) fn name_of(position: Position<'_>) -> String {
    position_name(&position.owner.account, &position.owner.client, position.instrument.code())
}

fn in_row(row: u32, text: &str, lang: Lang) -> String {
    say!(lang, "Row {row}: {text}", "Строка {row}: {text}", row, text)
}

impl Report<'_> {
    /// The working of the worksheet's row at `index`, after its problems.
    pub(crate) fn row_working(self, index: usize) -> Vec<String> {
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
        lines.extend(self.trade_working(number).into_iter().flatten());
        lines
    }

    fn trade_working(self, row: u32) -> Option<Vec<String>> {
        let (position, lang) = (self.figures.calculator.position_of_row(row)?, self.lang);
        if let Some(legs) = position.legs(self.reference, row) {
            return Some(legs.iter().map(|leg| leg_working(leg, lang)).collect());
        }
        let on_spb = position.history().into_iter().find(|entry| entry.row == row);
        let steps = on_spb.map(|entry| trade_working(&entry.working, lang)).or_else(|| {
            let (date, mark) =
                position.marked_trades().into_iter().find(|(_, mark)| mark.row == Some(row))?;
            Some(self.marks_working(position, date, [mark].into_iter()))
        })?;
        Some([vec![in_row(row, &name_of(position), lang)], steps, self.caveats(position)].concat())
    }

    /// The clearing of a position on Moscow Exchange, then each of `marks` at its price.
    pub(super) fn marks_working(
        self,
        position: Position<'_>,
        date: NaiveDate,
        mut marks: impl Iterator<Item = Mark>,
    ) -> Vec<String> {
        let Some(((series, _), (today, _))) =
            position.on_moscow().zip(position.settled().clearing(date))
        else {
            return Vec::new();
        };
        let lang = self.lang;
        let mut lines = clearing_working(series, today, lang);
        lines.extend(
            marks.by_ref().take(MOST_TRADES).map(|mark| mark_working(series, today, &mark, lang)),
        );
        lines.extend(marks.next().map(|_| "…".to_owned()));
        lines
    }

    pub(super) fn payment_working(self, at: usize) -> Option<Vec<String>> {
        let ((position, payment), lang) = (self.margin().payment(at)?, self.lang);
        let mut lines = match position.on_spb() {
            Some((contract, state)) => {
                let mut lines = self.closings_behind(position, payment);
                lines.push(payment_working(contract, state, payment, lang));
                lines
            }
            None => {
                let marks =
                    position.marks(std::slice::from_ref(payment)).into_iter().map(|(_, mark)| mark);
                let mut lines = self.marks_working(position, payment.date, marks);
                lines.extend(self.dividend_working(position, payment));
                lines.extend(payment.amount.map(|amount| {
                    say!(lang, "The day's margin: {amount}", "Маржа за день: {amount}", amount)
                }));
                lines.push(say!(
                    lang,
                    "It is paid on {date}.",
                    "День выплаты: {date}.",
                    date = payment.paid_on
                ));
                lines
            }
        };
        lines.extend(self.caveats(position));
        Some(lines)
    }

    pub(super) fn dividend_working(
        self,
        position: Position<'_>,
        payment: &Payment,
    ) -> Option<String> {
        let (Basis::Daily(day), Some((series, _))) = (payment.basis, position.on_moscow()) else {
            return None;
        };
        dividend_working(
            series,
            position.settled().clearing(payment.date)?.0,
            day.dividend?,
            self.lang,
        )
    }

    fn closings_behind(self, position: Position<'_>, payment: &Payment) -> Vec<String> {
        let (lang, mut lines) = (self.lang, Vec::new());
        if payment.basis != Basis::Spb(PaymentKind::Expiry) {
            let history = position.history().into_iter();
            let mut closings =
                history.filter(|entry| entry.period == payment.date && entry.working.v.is_some());
            for entry in closings.by_ref().take(MOST_TRADES) {
                let steps = trade_working(&entry.working, lang);
                lines.push(in_row(entry.row, &steps[..2].join(". "), lang));
            }
            lines.extend(closings.next().map(|_| "…".to_owned()));
        }
        lines
    }

    pub(super) fn position_working(self, at: usize) -> Option<Vec<String>> {
        let (position, lang) = (self.margin().position(at)?, self.lang);
        let mut lines = Vec::new();
        if let Some((contract, own)) = position.on_spb() {
            lines.extend(self.conditional_working(own, &contract.code));
            lines.extend(own.supposed_at_expiry.map(|amount| {
                say!(
                    lang,
                    "If the index at expiry is as typed, VM2 will be {amount}",
                    "При введённом значении индекса на экспирацию VM2 составит {amount}",
                    amount
                )
            }));
        }
        if let Some((series, state)) = position.on_moscow() {
            lines.extend(daily_position_working(series, state, lang));
        }
        lines.extend(self.caveats(position));
        Some(lines)
    }

    fn conditional_working(self, position: &State, code: &str) -> Option<String> {
        let (terms, lang) = (position.conditional?, self.lang);
        let typed =
            self.worksheet.settings.margin.current_prices.get(code).map(|price| price.get());
        Some(match position.conditional_margin {
            // Any price gives the same for a period that ends flat.
            Some(amount) => conditional_working(&terms, typed.unwrap_or_default(), amount, lang),
            None => say!(
                lang,
                "Give the current price to get the conditional margin.",
                "Укажите текущую цену, чтобы рассчитать условную маржу.",
            ),
        })
    }

    /// What qualifies any figure of `position`.
    fn caveats(self, position: Position<'_>) -> Vec<String> {
        let lang = self.lang;
        let assumed = position.on_spb().and_then(|(contract, _)| {
            assumed_designation(self.reference, &contract.designation, lang)
        });
        let mut caveats = position
            .on_moscow()
            .map_or_else(|| Vec::from_iter(assumed), |(series, _)| daily_caveats(series, lang));
        caveats.extend(position.is_incomplete.then(|| {
        say!(
            lang,
            "Incomplete: a bad row may belong to this position, so these figures cannot be relied on.",
            "Неполные данные: к этой позиции может относиться строка с ошибкой, полагаться на эти цифры нельзя.",
        )
    }));
        caveats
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
