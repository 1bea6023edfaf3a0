//! The charts of a worksheet.

use chrono::{Datelike, NaiveDate};
use rust_decimal::Decimal;
use todtom_core::ladder::{Flow, Ladder};
use todtom_core::margin::{Entry, Position, Statement};
use todtom_core::money::exact;
use todtom_core::{Lang, Words, say};
use todtom_protocol::chart::{Chart, Plot, SIZE, Series};

use super::tables::{Report, incomplete};
use super::working::name_of;
use crate::worksheet::{Figures, Worksheet};

const MOST_POINTS: usize = 400;

/// The ladder's charts, or those of the position at `position` and of the whole margin.
pub fn of(Report { worksheet, figures, lang }: Report<'_>, position: usize) -> Vec<Chart> {
    let plots = match figures {
        Figures::Ladder(ladder) => balances(ladder, lang),
        Figures::Margin(statement) => {
            let position = statement.positions.get(position).or(statement.positions.first());
            let of_trades =
                position.into_iter().flat_map(|position| trades(statement, position, lang));
            let conditional =
                position.and_then(|position| conditional(worksheet, statement, position, lang));
            of_trades.chain(conditional).chain(cumulative(statement, lang)).collect()
        }
    };
    plots.into_iter().filter_map(|plot| plot.draw(lang)).collect()
}

/// Keeps the lowest and highest of each stretch, so that no peak is lost.
fn thinned(points: Vec<(i64, Decimal)>) -> Vec<(i64, Decimal)> {
    if points.len() <= MOST_POINTS {
        return points;
    }
    let stretches = points.chunks(points.len().div_ceil(MOST_POINTS / 2));
    let extremes = stretches.flat_map(|stretch| {
        [stretch.iter().min_by_key(|p| p.1), stretch.iter().max_by_key(|p| p.1)]
    });
    let mut kept: Vec<_> =
        extremes.chain([points.first(), points.last()]).flatten().copied().collect();
    kept.sort_by_key(|point| point.0);
    kept
}

fn series(name: String, points: impl Iterator<Item = (i64, Decimal)>, is_stepped: bool) -> Series {
    Series { name, points: thinned(points.collect()), is_stepped }
}

fn caption(statement: &Statement, position: &Position, lang: Lang) -> String {
    let note = position.is_incomplete.then(|| format!(" ({})", incomplete(lang)));
    name_of(statement, position) + &note.unwrap_or_default()
}

fn trades(statement: &Statement, position: &Position, lang: Lang) -> Vec<Plot> {
    let history: Vec<Entry> = statement.history(position).collect();
    let Some((first, last)) = history.first().zip(history.last()) else { return Vec::new() };
    let steps = || (1..).zip(history.iter().map(|entry| entry.working));
    let plot = |title: String, series| Plot {
        title,
        caption: caption(statement, position, lang),
        series,
        x_labels: [first.date, last.date].map(|date| date.words(lang)),
        marked_x: None,
    };
    let sizes = [(0, first.working.before.quantity)]
        .into_iter()
        .chain(steps().map(|(at, step)| (at, step.after.quantity)));
    let sizes = series(String::new(), sizes.map(|(at, size)| (at, size.into())), true);
    let prices = series(
        say!(lang, "trade price", "цена сделки"),
        steps().map(|(at, step)| (at, step.price)),
        false,
    );
    let averages = series(
        say!(lang, "average price", "средняя цена"),
        steps().map(|(at, step)| (at, step.after.average_price)),
        true,
    );
    vec![
        plot(say!(lang, "Position", "Позиция"), vec![sizes]),
        plot(say!(lang, "Price and average price", "Цена и средняя цена"), vec![prices, averages]),
    ]
}

/// A straight line, over a range that holds the break-even and the current price with room to spare.
fn conditional(
    worksheet: &Worksheet,
    statement: &Statement,
    position: &Position,
    lang: Lang,
) -> Option<Plot> {
    let terms = position.conditional?;
    let break_even = terms.break_even()?.ok()?;
    let current =
        worksheet.settings.margin.current_prices.get(&statement.contract_of(position).code);
    let current = current.map_or(position.open.average_price, |price| price.get());
    let room = exact::div_round(current, 50.into(), 2).ok()?.max(terms.tick.size);
    let low =
        exact::round(exact::sub(current.min(break_even), room).ok()?.max(Decimal::ZERO), 2).ok()?;
    let high = exact::round(exact::add(current.max(break_even), room).ok()?, 2).ok()?;
    let share =
        exact::div_round(exact::sub(break_even, low).ok()?, exact::sub(high, low).ok()?, 3).ok()?;
    let ends = [(0, terms.at(low).ok()?), (SIZE, terms.at(high).ok()?)];
    Some(Plot {
        title: say!(lang, "Conditional margin by price", "Условная маржа в зависимости от цены"),
        caption: format!(
            "{}. {}",
            caption(statement, position, lang),
            say!(
                lang,
                "Break-even at {price}",
                "Безубыточность при {price}",
                price = break_even.normalize()
            )
        ),
        series: vec![series(String::new(), ends.into_iter(), false)],
        x_labels: [low, high].map(|price| price.words(lang)),
        marked_x: i64::try_from(share.mantissa()).ok().filter(|at| *at >= 0),
    })
}

/// A running sum by date, from zero on the day before the first.
fn running(title: String, sums: &[(NaiveDate, Decimal)], lang: Lang) -> Option<Plot> {
    let (start, end) = (sums.first()?.0.pred_opt()?, sums.last()?.0);
    let points = [(start, Decimal::ZERO)].into_iter().chain(sums.iter().copied());
    let points = points.map(|(date, sum)| (date.num_days_from_ce().into(), sum));
    Some(Plot {
        title,
        series: vec![series(String::new(), points, true)],
        x_labels: [sums[0].0, end].map(|date| date.words(lang)),
        ..Plot::default()
    })
}

fn cumulative(statement: &Statement, lang: Lang) -> Option<Plot> {
    let sums: Vec<_> =
        statement.totals_by_day().ok()?.iter().map(|day| (day.date, day.cumulative)).collect();
    running(
        say!(lang, "Cumulative margin, all positions", "Маржа нарастающим итогом, все позиции"),
        &sums,
        lang,
    )
}

fn balances(ladder: &Ladder, lang: Lang) -> Vec<Plot> {
    let mut flows: Vec<_> = ladder.flows.iter().collect();
    flows.sort_by_key(|flow| flow.currency);
    let plot = |flows: &[&Flow]| {
        let sums: Vec<_> = flows.iter().map(|flow| (flow.value_date, flow.balance)).collect();
        running(
            say!(lang, "Balance, {currency}", "Остаток, {currency}", currency = flows[0].currency),
            &sums,
            lang,
        )
    };
    flows.chunk_by(|a, b| a.currency == b.currency).filter_map(plot).collect()
}
