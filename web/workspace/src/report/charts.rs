//! The charts of a worksheet.

use chrono::{Datelike, NaiveDate};
use rust_decimal::Decimal;
use todtom_core::book::live::{DayTotal, Interval, Ladder, Margin, Position, Rung, Step};
use todtom_core::money::exact;
use todtom_core::position::spb::{Entry, State, Working};
use todtom_core::{Lang, say};
use todtom_protocol::GetCharts;
use todtom_protocol::chart::{Axis, Chart, PRICE_PLACES, Plot, Series, Shape, round_step};

use super::cells::incomplete;
use super::margin_summary::is_open;
use super::tables::Report;
use super::working::name_of;

const MOST_POINTS: usize = 400;
/// The trading days in a glance at the result.
const LAST_DAYS: usize = 22;
/// A period of more calendar days than these is drawn by month.
const LONGEST_BY_DAY: i64 = 93;

impl Report<'_> {
    pub(crate) fn charts(self, wanted: GetCharts) -> Vec<Chart> {
        let (lang, margin) = (self.lang, self.margin());
        let plots = match wanted {
            GetCharts::OfLadder => {
                self.ladder().map(|ladder| balances(ladder, lang)).unwrap_or_default()
            }
            GetCharts::OfLastResults => Vec::from_iter(result(self, Interval::Day, LAST_DAYS)),
            GetCharts::OfResult => {
                let is_long = self
                    .period()
                    .is_some_and(|[first, last]| (last - first).num_days() > LONGEST_BY_DAY);
                Vec::from_iter(result(
                    self,
                    if is_long { Interval::Month } else { Interval::Day },
                    MOST_POINTS,
                ))
            }
            GetCharts::OfMargin(chosen) => {
                let position = chosen.and_then(|at| margin.position(at));
                let position =
                    position.or_else(|| margin.positions().find(is_open)).or(margin.position(0));
                let of_position =
                    position.into_iter().flat_map(|position| of_position(self, position));
                by_day(margin, lang).into_iter().chain(of_position).collect()
            }
        };
        plots.into_iter().filter_map(|plot| plot.draw(lang)).collect()
    }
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

fn series(name: String, points: impl Iterator<Item = (i64, Decimal)>, shape: Shape) -> Series {
    Series { name, points: thinned(points.collect()), shape }
}

fn plot(title: String, dates: Vec<NaiveDate>, series: Vec<Series>) -> Plot {
    Plot { title, series, axis: Axis::Listed(dates), ..Plot::default() }
}

fn gaps_caption(has_gaps: bool, lang: Lang) -> String {
    let words = || {
        say!(
            lang,
            "Days that lack a price or a rate are left out.",
            "Дни без цены или курса не показаны."
        )
    };
    has_gaps.then(words).unwrap_or_default()
}

fn result(report: Report<'_>, interval: Interval, most: usize) -> Option<Plot> {
    let (lang, steps) = (report.lang, report.steps(interval, most).ok()?);
    let points = |value: fn(&Step) -> Option<Decimal>| {
        (0..).zip(&steps).filter_map(move |(at, step)| Some((at, value(step)?)))
    };
    let title = match interval {
        Interval::Day => say!(lang, "Result by day, RUB", "Результат по дням, руб."),
        Interval::Month => say!(lang, "Result by month, RUB", "Результат по месяцам, руб."),
    };
    let both = vec![
        series(String::new(), points(|step| step.made.total), Shape::Bars),
        series(say!(lang, "so far", "нарастающим итогом"), points(|step| step.so_far), Shape::Line),
    ];
    let caption = match report.has_errors() {
        true => incomplete(lang),
        false => gaps_caption(steps.iter().any(|step| step.made.total.is_none()), lang),
    };
    Some(Plot { caption, ..plot(title, steps.iter().map(|step| step.days[1]).collect(), both) })
}

/// A day that lacks a price has no bar, and the running sum stops before it.
fn by_day(margin: Margin<'_>, lang: Lang) -> [Plot; 2] {
    let (days, gaps) = (margin.totals_by_day().unwrap_or_default(), margin.days_with_gaps());
    let is_known = |(_, day): &(i64, &DayTotal)| !gaps.contains(&day.date);
    let amounts = (0..).zip(&days).filter(is_known).map(|(at, day)| (at, day.amount));
    let sums = (0..).zip(&days).take_while(is_known).map(|(at, day)| (at, day.cumulative));
    [
        (
            say!(lang, "Margin by day, all positions", "Маржа по дням, все позиции"),
            series(String::new(), amounts, Shape::Bars),
        ),
        (
            say!(lang, "Cumulative margin, all positions", "Маржа нарастающим итогом, все позиции"),
            series(String::new(), sums, Shape::Steps),
        ),
    ]
    .map(|(title, series)| Plot {
        caption: gaps_caption(!gaps.is_empty(), lang),
        ..plot(title, days.iter().map(|day| day.date).collect(), vec![series])
    })
}

fn of_position(Report { worksheet, lang, .. }: Report<'_>, position: Position<'_>) -> Vec<Plot> {
    let mut plots = match position.on_spb() {
        Some((contract, state)) => {
            let current = worksheet.settings.margin.current_prices.get(&contract.code);
            let current = current.map_or(state.open.average_price, |price| price.get());
            trades(&position.history(), lang)
                .into_iter()
                .chain(conditional(state, current, lang))
                .collect()
        }
        None => Vec::from(clearings(position, lang)),
    };
    let note = position.is_incomplete.then(|| format!(" ({})", incomplete(lang)));
    let name = name_of(position) + &note.unwrap_or_default();
    for Plot { caption, .. } in &mut plots {
        *caption = if caption.is_empty() { name.clone() } else { format!("{name}. {caption}") };
    }
    plots
}

fn trades(history: &[Entry], lang: Lang) -> [Plot; 2] {
    let dates = || history.iter().map(|entry| entry.date).collect();
    let of_steps = |name, value: fn(&Working) -> Option<Decimal>, shape| {
        series(
            name,
            (0..).zip(history).filter_map(|(at, entry)| Some((at, value(&entry.working)?))),
            shape,
        )
    };
    let sizes = of_steps(String::new(), |step| Some(step.after.quantity.into()), Shape::Steps);
    let prices =
        of_steps(say!(lang, "trade price", "цена сделки"), |step| Some(step.price), Shape::Line);
    let average = |step: &Working| (step.after.quantity != 0).then_some(step.after.average_price);
    let averages = of_steps(say!(lang, "average price", "средняя цена"), average, Shape::Steps);
    [
        plot(say!(lang, "Position", "Позиция"), dates(), vec![sizes]),
        plot(
            say!(lang, "Price and average price", "Цена и средняя цена"),
            dates(),
            vec![prices, averages],
        ),
    ]
}

fn clearings(position: Position<'_>, lang: Lang) -> [Plot; 2] {
    let marked_through = position.on_moscow().and_then(|(_, state)| state.marked_through);
    let days: Vec<_> = position
        .settled()
        .clearings()
        .iter()
        .take_while(|day| Some(day.date) <= marked_through)
        .collect();
    let (mut trades, mut held) = (position.marked_trades().into_iter().peekable(), 0_i64);
    let sizes = (0..).zip(&days).map(|(at, day)| {
        while let Some((_, mark)) = trades.next_if(|(date, _)| *date <= day.date) {
            held = held.saturating_add(mark.quantity);
        }
        (at, held.into())
    });
    let prices = (0..).zip(&days).filter_map(|(at, day)| Some((at, day.price?)));
    let dates = || days.iter().map(|day| day.date).collect();
    [
        plot(
            say!(lang, "Position", "Позиция"),
            dates(),
            vec![series(String::new(), sizes, Shape::Steps)],
        ),
        plot(
            say!(lang, "Settlement price", "Расчётная цена"),
            dates(),
            vec![series(String::new(), prices, Shape::Line)],
        ),
    ]
}

/// A straight line, over a range that holds the break-even and the current price with room to spare.
fn conditional(position: &State, current: Decimal, lang: Lang) -> Option<Plot> {
    let terms = position.conditional?;
    let break_even = terms.break_even()?.ok()?;
    let room = exact::div_round(current, 50.into(), 2).ok()?.max(terms.tick.size);
    let low = exact::sub(current.min(break_even), room).ok()?.max(Decimal::ZERO);
    let high = exact::add(current.max(break_even), room).ok()?;
    let step =
        exact::div_round(round_step(exact::sub(high, low).ok()?)?, Decimal::TEN, PRICE_PLACES)
            .ok()?
            .max(terms.tick.size);
    let first = exact::multiples_around(low, step).ok()?[0];
    let prices = std::iter::successors(Some(first), |price| {
        exact::add(*price, step).ok().filter(|_| *price < high)
    });
    let x = |price: Decimal| {
        i64::try_from(exact::div_round(price, Decimal::ONE, PRICE_PLACES).ok()?.mantissa()).ok()
    };
    let points = prices.filter_map(|price| Some((x(price)?, terms.at(price).ok()?)));
    Some(Plot {
        title: say!(lang, "Conditional margin by price", "Условная маржа в зависимости от цены"),
        caption: say!(
            lang,
            "Break-even at {price}",
            "Безубыточность при {price}",
            price = break_even.normalize()
        ),
        series: vec![series(String::new(), points, Shape::Line)],
        axis: Axis::Price,
        marked_x: x(break_even).filter(|_| break_even >= low),
    })
}

fn balances(ladder: &Ladder, lang: Lang) -> Vec<Plot> {
    let mut flows: Vec<_> = ladder.rungs.iter().collect();
    flows.sort_by_key(|flow| flow.currency);
    let plot = |flows: &[&Rung]| {
        let day_before = (
            flows[0].date.pred_opt()?,
            exact::sub(flows[0].balance, flows[0].amount.unwrap_or_default()).ok()?,
        );
        let sums =
            [day_before].into_iter().chain(flows.iter().map(|flow| (flow.date, flow.balance)));
        let points = sums.map(|(date, sum)| (date.num_days_from_ce().into(), sum));
        Some(Plot {
            title: say!(
                lang,
                "Balance, {currency}",
                "Остаток, {currency}",
                currency = flows[0].currency
            ),
            caption: Vec::from_iter(flows.iter().find(|flow| flow.is_partial).map(|_| {
                say!(
                    lang,
                    "Margin that lacks a price or a rate is left out.",
                    "Маржа без цены или курса не учтена."
                )
            }))
            .concat(),
            series: vec![series(String::new(), points, Shape::Steps)],
            ..Plot::default()
        })
    };
    flows.chunk_by(|a, b| a.currency == b.currency).filter_map(plot).collect()
}
