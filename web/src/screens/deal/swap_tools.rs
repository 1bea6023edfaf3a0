//! From interest rates to points, and from points to a curve of implied rates.

use leptos::prelude::*;
use rust_decimal::Decimal;
use todtom_core::deal::Fix;
use todtom_core::deal::swap::Swap;
use todtom_core::input::{self, parse_number};
use todtom_core::instrument::{AsOf, Instrument, Parameter};
use todtom_core::money::{Pair, Price};
use todtom_core::value_date::{Request, value_dates};
use todtom_core::words::days;
use todtom_protocol::chart::{Plot, Series};

use super::form::fix_buttons;
use super::inputs::{Priced, input, step};
use crate::app::{parameter, reference};
use crate::locales::{deal as text, lang, words};
use crate::screens::shared::trade_date;
use crate::widgets::chart::chart;
use crate::widgets::field::{Field, Kind};
use crate::widgets::{card, group, live, nothing, paragraph, span};

pub fn view(pair: Pair, priced: Memo<Priced>) -> AnyView {
    group("side-and-main", vec![points_from_rates(pair, priced), curve(pair)])
}

fn number_field(label: &str, name: &str) -> Field {
    let read = name.to_owned();
    let error =
        move || input::optional(&parameter(&read), parse_number).err().map(|error| words(&error));
    Field::of_parameter(label, Kind::Price, name).error(error)
}

/// The instrument's swap on the ticket's date and base rate, if it trades then.
fn swap_of(instrument: &Instrument) -> Option<Swap> {
    let base_rate = Price::new(parse_number(&input("base")).ok()?).ok()?;
    let dates = value_dates(
        reference().calendars(),
        instrument.pair,
        instrument.rule,
        Request::on(trade_date().ok()?),
    )
    .ok()?;
    Some(Swap::new(base_rate, dates.near, dates.far.filter(|_| dates.not_traded.is_none())?))
}

fn points_from_rates(pair: Pair, priced: Memo<Priced>) -> AnyView {
    let points = move || {
        let priced = priced.read();
        let instrument = priced.instrument.as_ref().ok()?;
        let (rate, tick) =
            (parse_number(&parameter("rate")).ok()?, step(instrument, Parameter::Tick)?);
        Some(match input::optional(&parameter("fx_rate"), parse_number).ok()? {
            Some(fx_rate) => swap_of(instrument)?.points_from_two_rates(rate, fx_rate, tick),
            None => swap_of(instrument)?.points_from_rate(rate, tick),
        })
    };
    let answer = live(move || match points() {
        Some(Ok(points)) => group(
            "controls",
            [span("", text::use_points())]
                .into_iter()
                .chain(fix_buttons(&[Fix::Price(points)]))
                .collect(),
        ),
        Some(Err(error)) => paragraph("notice bad", &words(&error)),
        None => nothing(),
    });
    let fields = vec![
        number_field(&text::rate_of(&pair.quote), "rate").view(),
        number_field(&text::rate_of(&pair.base), "fx_rate").view(),
    ];
    card(
        text::points_from_rates(),
        vec![group("form two-up", fields), answer, paragraph("note", text::points_note())],
    )
}

fn curve(pair: Pair) -> AnyView {
    let mut tenors = untrack(reference).catalogue().of_pair(pair, AsOf::Latest);
    tenors.retain(|tenor| tenor.rule.is_swap());
    tenors.dedup_by_key(|tenor| tenor.rule);
    let implied = |tenor: &Instrument| -> Option<(i64, Decimal)> {
        let swap = swap_of(tenor)?;
        Some((
            swap.days(),
            swap.implied_rate(parse_number(&parameter(&tenor.rule.to_string())).ok()?).ok()?,
        ))
    };
    let field = |tenor: Instrument| {
        let name = tenor.rule.to_string();
        let rate = live(move || {
            let rate = implied(&tenor)
                .map(|(count, rate)| format!("{} % · {}", words(&rate), days(count, lang())));
            span("hint", &rate.unwrap_or_default())
        });
        number_field(&name, &name).below(rate).view()
    };
    let fields = tenors.iter().cloned().map(field).collect();
    let drawing = live(move || {
        let mut points = Vec::new();
        for point in tenors.iter().filter_map(implied) {
            points.insert(points.partition_point(|earlier: &(i64, _)| earlier.0 <= point.0), point);
        }
        let [first, _, ..] = points[..] else { return paragraph("note", text::curve_note()) };
        let x_labels = [first.0, points[points.len() - 1].0].map(|count| days(count, lang()));
        let series = vec![Series { name: String::new(), points, is_stepped: false }];
        let plot =
            Plot { title: text::curve_chart().to_owned(), series, x_labels, ..Plot::default() };
        plot.draw(lang()).as_ref().map_or_else(nothing, chart)
    });
    card(text::curve(), vec![group("form", fields), drawing])
}
