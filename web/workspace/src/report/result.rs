//! What the trades made in the worksheet's period: by owner and instrument, by day and by month.

use std::collections::{BTreeMap, BTreeSet};

use chrono::{Datelike, NaiveDate};
use todtom_core::book::Profit;
use todtom_core::book::live::{Focus, Interval, OwnerFilter, Step, TotalProfit};
use todtom_core::money::Overflow;
use todtom_core::words::result_working;
use todtom_core::{Lang, Words, say};
use todtom_protocol::{Cell, Rank, Subject, Working, position_name};

use super::cells::{estimate, gain, lacks_dividends, lacks_prices, note_column, owner_columns};
use super::table::{Column, Table};
use super::tables::Report;

/// The working of more results than these is too long to read. Each has its own.
const MOST_EXPLAINED: usize = 8;

fn figure_columns(lang: Lang) -> [Column; 4] {
    [
        Column::summed(say!(lang, "Price move", "Изменение цены")).ranked(Rank::Minor),
        Column::summed(say!(lang, "Carry", "Перенос")).ranked(Rank::Minor),
        Column::summed(say!(lang, "Fees", "Комиссии")).ranked(Rank::Minor),
        Column::summed(say!(lang, "Result, RUB", "Результат, руб.")),
    ]
}

fn figures(made: &TotalProfit) -> [Cell; 4] {
    [
        gain(made.price),
        gain(made.carry),
        made.fees.map_or(Cell::Empty, Cell::Gain),
        gain(made.total),
    ]
}

impl<'a> Report<'a> {
    /// The first and the last day of the result.
    pub(super) fn period(self) -> Option<[NaiveDate; 2]> {
        self.figures.calculator.days_of(self.reference, self.worksheet.settings.span)
    }

    pub(super) fn results_of(
        self,
        owners: &OwnerFilter,
        days: Option<[NaiveDate; 2]>,
    ) -> Result<Vec<Profit>, Overflow> {
        days.map_or(Ok(Vec::new()), |days| {
            self.figures.calculator.results_of(self.reference, owners, days)
        })
    }

    pub(super) fn steps(self, interval: Interval, most: usize) -> Result<Vec<Step>, Overflow> {
        let Some(days) =
            self.period().filter(|_| self.figures.calculator.owners().next().is_some())
        else {
            return Ok(Vec::new());
        };
        self.figures.calculator.steps(self.reference, self.owners(), days, interval, most)
    }

    /// What a result leaves out, or is unsure of.
    pub(super) fn result_note(self, made: &TotalProfit, left_out: &[String]) -> Cell {
        let lang = self.lang;
        let count = made.trades_without_fees;
        let lacking = [
            made.is_estimate.then(|| estimate(lang)),
            (count > 0)
                .then(|| say!(lang, "before fees that are not stated", "без неуказанных комиссий")),
        ];
        let lacking = Vec::from_iter(lacking.into_iter().flatten().chain(left_out.iter().cloned()));
        match made.total {
            _ if made.is_incomplete => self.incomplete(true),
            None => lacks_prices(lang),
            Some(_) if lacking.is_empty() => Cell::Empty,
            Some(_) => Cell::Lacking(lacking.join("; ")),
        }
    }

    /// What no total of the worksheet has.
    pub(super) fn left_out_of_totals(self) -> Vec<String> {
        let lang = self.lang;
        let dividends = !self.figures.calculator.unknown_dividends().is_empty();
        let options = !self.options_left_out().is_empty();
        let all = [
            dividends.then(|| lacks_dividends(lang).words(lang)),
            options.then(|| say!(lang, "options left out", "без учёта опционов")),
        ];
        all.into_iter().flatten().collect()
    }

    fn roots(self) -> BTreeMap<&'a str, &'a str> {
        let instruments = self.figures.calculator.positions().map(|position| position.instrument);
        instruments.map(|instrument| (instrument.code(), instrument.root())).collect()
    }

    pub(super) fn result(self) -> Result<Table<'a>, Overflow> {
        const TOTAL: usize = 7;
        let (lang, roots) = (self.lang, self.roots());
        let mut columns = vec![
            Column::grouping(say!(lang, "Instrument", "Инструмент")),
            Column::grouping(say!(lang, "Root", "Базовый актив")).ranked(Rank::Extra),
        ];
        columns.extend(owner_columns(Some(TOTAL), Rank::Main, lang));
        columns.extend(figure_columns(lang));
        columns.extend([
            Column::summed(say!(lang, "Change at current prices", "Изменение при текущих ценах"))
                .ranked(Rank::Minor),
            note_column(lang),
        ]);
        let without_dividends: BTreeSet<_> = (self.margin().positions())
            .filter(|position| position.on_moscow().is_some_and(|(_, state)| state.lacks_dividends))
            .map(|position| (position.owner, position.instrument.code()))
            .collect();
        let row = |profit: &Profit| {
            let (owner, code) = (&profit.owner, profit.instrument.as_str());
            let root = roots.get(code).copied().unwrap_or(code);
            let made = TotalProfit::of(std::slice::from_ref(profit))?;
            let left_out = without_dividends
                .contains(&(owner, code))
                .then(|| lacks_dividends(lang).words(lang));
            let mut cells = [code, root, &owner.account, &owner.client].map(Cell::text).to_vec();
            cells.extend(figures(&made));
            cells.extend([
                made.what_if.map_or(Cell::Empty, Cell::Gain),
                self.result_note(&made, left_out.as_slice()),
            ]);
            let focus = Focus {
                owners: OwnerFilter::only(owner),
                root: Some(root.to_owned()),
                instrument: Some(code.to_owned()),
                ..Focus::default()
            };
            Ok((cells, Some(Subject::Made(focus.into()))))
        };
        let mut results = self.results_of(self.owners(), self.period())?;
        results.sort_by(|a, b| a.instrument.cmp(&b.instrument));
        let rows = results.iter().map(row).collect::<Result<_, Overflow>>()?;
        Ok(Table::listed(say!(lang, "Result", "Результат"), columns, rows))
    }

    pub(super) fn result_over_time(self, interval: Interval) -> Result<Table<'a>, Overflow> {
        let (lang, left_out) = (self.lang, self.left_out_of_totals());
        let [title, first] = match interval {
            Interval::Day => {
                [say!(lang, "Result by day", "Результат по дням"), say!(lang, "Date", "Дата")]
            }
            Interval::Month => [
                say!(lang, "Result by month", "Результат по месяцам"),
                say!(lang, "Month", "Месяц"),
            ],
        };
        let mut columns = vec![first.into()];
        columns.extend(figure_columns(lang));
        columns.extend([say!(lang, "So far", "Нарастающим итогом").into(), note_column(lang)]);
        let row = |Step { days: days @ [_, last], made, so_far }: Step| {
            let mut cells = vec![match interval {
                Interval::Day => Cell::Date(last),
                Interval::Month => Cell::Text(format!("{}-{:02}", last.year(), last.month())),
            }];
            cells.extend(figures(&made));
            cells.extend([gain(so_far), self.result_note(&made, &left_out)]);
            (cells, Some(Subject::Made(Focus { days: Some(days), ..self.whole() }.into())))
        };
        Ok(Table::listed(
            title,
            columns,
            self.steps(interval, usize::MAX)?.into_iter().map(row).collect(),
        ))
    }

    pub(super) fn working_of_result(self, focus: &Focus) -> Result<Working, Overflow> {
        let (lang, roots, days) = (self.lang, self.roots(), focus.days.or(self.period()));
        let mut results = self.results_of(&focus.owners, days)?;
        results.retain(|Profit { instrument: code, .. }| {
            let root = roots.get(code.as_str()).copied().unwrap_or(code);
            focus.instrument.as_ref().is_none_or(|wanted| wanted == code)
                && focus.root.as_ref().is_none_or(|wanted| wanted == root)
        });
        let name = |Profit { owner, instrument, .. }: &Profit| {
            position_name(&owner.account, &owner.client, instrument)
        };
        let mut lines = Vec::from_iter(days.map(|days| period_words(days, lang)));
        for profit in results.iter().filter(|_| results.len() <= MOST_EXPLAINED) {
            lines.extend((results.len() > 1).then(|| format!("{}:", name(profit))));
            lines.extend(result_working(profit, lang));
        }
        let made = TotalProfit::of(&results)?;
        let parts = figure_columns(lang)
            .into_iter()
            .zip(figures(&made))
            .map(|(column, figure)| vec![Cell::Text(column.title), figure]);
        let by_part = Table::new(
            String::new(),
            vec![say!(lang, "Part", "Часть"), say!(lang, "RUB", "Руб.")],
            Vec::from_iter(parts),
            Vec::clone,
        );
        let mut tables = vec![by_part.top(usize::MAX, lang)?];
        if results.len() > 1 {
            results.sort_by_key(|profit| profit.total);
            let columns = vec![
                say!(lang, "Position", "Позиция"),
                say!(lang, "Result, RUB", "Результат, руб."),
            ];
            let row = |profit: &Profit| vec![Cell::Text(name(profit)), gain(profit.total)];
            let table = Table::new(
                say!(lang, "The worst first", "От худшего к лучшему"),
                columns,
                results,
                row,
            );
            tables.push(table.top(super::working::MOST_LISTED, lang)?);
        }
        Ok(Working { title: self.name_of_focus(focus), tables, lines })
    }
}

pub(super) fn period_words([first, last]: [NaiveDate; 2], lang: Lang) -> String {
    say!(lang, "From {first} to the end of {last}", "С {first} по {last} включительно", first, last)
}
