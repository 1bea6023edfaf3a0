//! Charts, scaled and ready to draw.

use chrono::{Datelike, NaiveDate};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use todtom_core::money::exact;
use todtom_core::words::days;
use todtom_core::{Lang, Words};

use crate::table::Cell;

/// The width and height of the square that points are scaled to.
pub const SIZE: i64 = 1000;
/// The decimal places that an `x` keeps of a price.
pub const PRICE_PLACES: u32 = 6;
/// An axis is cut into at most this many round steps.
const MOST_STEPS: i64 = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Ink {
    FirstLine,
    SecondLine,
    Received,
    Paid,
}

/// A line or a set of bars, as the `d` of an SVG path.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stroke {
    pub name: String,
    pub path: String,
    pub ink: Ink,
}

/// Words for a place along the width.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Label {
    pub x: i64,
    pub text: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Chart {
    pub title: String,
    /// The point of the chart, in words.
    pub caption: String,
    pub strokes: Vec<Stroke>,
    /// A level at each of `y_ticks`, as the `d` of a path.
    pub levels: String,
    /// The zero line and any marked place, likewise.
    pub guides: String,
    pub x_ticks: Vec<Label>,
    /// Evenly spaced, from the top to the bottom.
    pub y_ticks: Vec<String>,
    /// The values at each point, from left to right.
    pub readouts: Vec<Label>,
    /// The one that shows until another is chosen.
    pub first_readout: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Line,
    /// The value holds until the next point, as a position or a balance does.
    Steps,
    Bars,
}

/// Points before scaling. Their `x` rise.
#[derive(Clone, Debug)]
pub struct Series {
    pub name: String,
    pub points: Vec<(i64, Decimal)>,
    pub shape: Shape,
}

/// What an `x` stands for.
#[derive(Clone, Debug, Default)]
pub enum Axis {
    /// Days since the start of the era.
    #[default]
    Dates,
    /// An index into these, so that days without a point take no room.
    Listed(Vec<NaiveDate>),
    /// A term in days.
    Days,
    /// A price with [`PRICE_PLACES`].
    Price,
}

impl Axis {
    fn label(&self, x: i64, is_brief: bool, lang: Lang) -> Option<String> {
        let date = match self {
            Self::Days => return Some(if is_brief { x.words(lang) } else { days(x, lang) }),
            Self::Price => return Some(Decimal::new(x, PRICE_PLACES).normalize().words(lang)),
            Self::Dates => NaiveDate::from_num_days_from_ce_opt(x.try_into().ok()?)?,
            Self::Listed(dates) => *dates.get(usize::try_from(x).ok()?)?,
        };
        let (day, month) = (date.day(), date.month());
        Some(match lang {
            _ if !is_brief => date.words(lang),
            Lang::Ru => format!("{day:02}.{month:02}"),
            Lang::En => format!("{month:02}-{day:02}"),
        })
    }

    fn ticks(&self, left: i64, right: i64) -> Option<impl Iterator<Item = i64>> {
        let step = i64::try_from(round_step((right - left).into())?.ceil()).ok()?.max(1);
        let is_of_dates = matches!(self, Self::Dates | Self::Listed(_));
        let first = if is_of_dates { left } else { left + (-left).rem_euclid(step) };
        Some((first..=right).step_by(step.try_into().ok()?))
    }
}

/// The least of 1, 2 or 5 times a power of ten that cuts `span` into few enough steps.
pub fn round_step(span: Decimal) -> Option<Decimal> {
    let least =
        exact::div_round(if span.is_zero() { Decimal::ONE } else { span }, MOST_STEPS.into(), 8)
            .ok()?;
    let powers = std::iter::successors(Some(Decimal::new(1, 8)), |power| {
        exact::mul(*power, Decimal::TEN).ok()
    });
    let steps = powers.flat_map(|power| [1, 2, 5].map(|times| exact::mul(power, times.into())));
    steps.flatten().find(|step| *step >= least).map(|step| step.normalize())
}

/// Round values from at least `high` down to at most `low`.
fn levels(low: Decimal, high: Decimal) -> Option<Vec<Decimal>> {
    let step = round_step(exact::sub(high, low).ok()?)?;
    let top = if exact::is_multiple(high, step).ok()? {
        high
    } else {
        exact::multiples_around(high, step).ok()?[1]
    };
    let mut levels = vec![exact::round(top, step.scale()).ok()?];
    while levels.len() < 2 || levels[levels.len() - 1] > low {
        levels.push(exact::sub(levels[levels.len() - 1], step).ok()?);
    }
    Some(levels)
}

/// A chart before scaling.
#[derive(Clone, Debug, Default)]
pub struct Plot {
    pub title: String,
    pub caption: String,
    pub series: Vec<Series>,
    pub axis: Axis,
    pub marked_x: Option<i64>,
}

/// Takes values into the square.
struct Scale {
    /// In half steps of `x`, since a bar needs half a step on each side.
    halves: [i128; 2],
    top: Decimal,
    height: Decimal,
}

impl Scale {
    fn x(&self, x: i64) -> i64 {
        let [left, right] = self.halves;
        if left == right {
            SIZE / 2
        } else {
            ((2 * i128::from(x) - left) * i128::from(SIZE) / (right - left)) as i64
        }
    }

    fn y(&self, y: Decimal) -> Option<i64> {
        let thousandths = exact::div_round(exact::sub(self.top, y).ok()?, self.height, 3).ok()?;
        i64::try_from(thousandths.mantissa()).ok()
    }

    fn line(&self, Series { points, shape, .. }: &Series) -> Option<String> {
        let mut path = String::new();
        for &(at, value) in points {
            let (x, y) = (self.x(at), self.y(value)?);
            // A line of no length shows a lone point as a dot.
            path += &match shape {
                _ if path.is_empty() => format!("M{x} {y}h0"),
                Shape::Steps => format!("H{x}V{y}"),
                _ => format!("L{x} {y}"),
            };
        }
        path.extend((*shape == Shape::Steps).then(|| format!("H{SIZE}")));
        Some(path)
    }

    fn bars<'a>(&self, points: impl Iterator<Item = &'a (i64, Decimal)>) -> Option<String> {
        let (zero, width) =
            (self.y(Decimal::ZERO)?, ((self.x(1) - self.x(0)) * 7 / 10).clamp(2, SIZE / 8));
        let bar = |&(at, value): &(i64, Decimal)| {
            Some(format!("M{} {zero}V{}h{width}V{zero}Z", self.x(at) - width / 2, self.y(value)?))
        };
        points.map(bar).collect()
    }
}

impl Plot {
    /// The chart, unless there is nothing to draw or its numbers overflow.
    pub fn draw(self, lang: Lang) -> Option<Chart> {
        let has = |shape| self.series.iter().any(|series| series.shape == shape);
        let points = || self.series.iter().flat_map(|series| &series.points);
        let mut places: Vec<_> = points().map(|point| point.0).collect();
        places.sort_unstable();
        places.dedup();
        let (left, right) = (*places.first()?, *places.last()?);
        // Bars stand on zero, and a level line has no scale without it.
        let is_flat = points().zip(points().skip(1)).all(|(a, b)| a.1 == b.1);
        let zero = (has(Shape::Bars) || is_flat).then_some(Decimal::ZERO);
        let values = || points().map(|point| point.1).chain(zero);
        let levels = levels(values().min()?, values().max()?)?;
        let (top, bottom) = (levels[0], levels[levels.len() - 1]);
        // The last value of a stepped line needs room to be seen.
        let (for_bar, for_step) = (
            i128::from(has(Shape::Bars)),
            i128::from(has(Shape::Steps)) * i128::from((right - left) / 10).max(1),
        );
        let halves = [2 * i128::from(left) - for_bar, 2 * i128::from(right) + for_bar + for_step];
        let scale = Scale { halves, top, height: exact::sub(top, bottom).ok()? };

        let level = |value: &Decimal| Some(format!("M0 {}H{SIZE}", scale.y(*value)?));
        let zero = levels.iter().find(|level| level.is_zero()).and_then(level);
        let mark = self.marked_x.map(|at| format!("M{} 0V{SIZE}", scale.x(at)));
        let tick = |at| Some(Label { x: scale.x(at), text: self.axis.label(at, true, lang)? });
        let mut x_ticks: Vec<_> = self.axis.ticks(left, right)?.filter_map(tick).collect();
        x_ticks.dedup_by(|a, b| a.text == b.text);
        let distance = |at: &usize| places[*at].abs_diff(self.marked_x.unwrap_or(right));
        Some(Chart {
            first_readout: (0..places.len()).min_by_key(distance)?,
            strokes: self.strokes(&scale)?,
            levels: levels.iter().filter_map(level).collect(),
            guides: zero.into_iter().chain(mark).collect(),
            x_ticks,
            y_ticks: levels.iter().map(|level| level.words(lang)).collect(),
            readouts: places
                .into_iter()
                .map(|at| Label { x: scale.x(at), text: self.readout(at, lang) })
                .collect(),
            title: self.title,
            caption: self.caption,
        })
    }

    fn strokes(&self, scale: &Scale) -> Option<Vec<Stroke>> {
        let (mut strokes, mut inks) = (Vec::new(), [Ink::FirstLine, Ink::SecondLine].into_iter());
        for series in &self.series {
            if series.shape == Shape::Bars {
                for (ink, is_paid) in [(Ink::Received, false), (Ink::Paid, true)] {
                    let path = scale.bars(
                        series.points.iter().filter(|point| (point.1 < Decimal::ZERO) == is_paid),
                    )?;
                    strokes.push(Stroke { name: String::new(), path, ink });
                }
            } else {
                let (path, ink) = (scale.line(series)?, inks.next()?);
                strokes.push(Stroke { name: series.name.clone(), path, ink });
            }
        }
        Some(strokes)
    }

    fn readout(&self, at: i64, lang: Lang) -> String {
        let value = |Series { name, points, shape }: &Series| {
            let &(_, value) = points.iter().rfind(|point| point.0 == at)?;
            let value =
                if *shape == Shape::Bars { Cell::Amount(value) } else { Cell::Number(value) };
            Some(format!("{name} {}", value.words(lang)).trim_start().to_owned())
        };
        let values = self.series.iter().filter_map(value).collect::<Vec<_>>().join("; ");
        self.axis
            .label(at, false, lang)
            .map_or_else(|| values.clone(), |place| format!("{place}: {values}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn drawn(points: &[(i64, i64)], shape: Shape) -> Chart {
        let points = points.iter().map(|&(x, y)| (x, Decimal::from(y))).collect();
        let series = vec![Series { name: String::new(), points, shape }];
        Plot { series, axis: Axis::Days, ..Plot::default() }.draw(Lang::En).unwrap()
    }

    #[test]
    fn ticks_are_round_and_every_point_has_a_readout() {
        let chart = drawn(&[(7, 27), (17, -6), (47, 0)], Shape::Line);
        assert_eq!(chart.y_ticks, ["30", "20", "10", "0", "−10"]);
        assert_eq!(
            (&*chart.strokes[0].path, &*chart.guides),
            ("M0 75h0L250 900L1000 750", "M0 750H1000")
        );
        let texts =
            |labels: &[Label]| labels.iter().map(|label| label.text.clone()).collect::<Vec<_>>();
        assert_eq!(texts(&chart.x_ticks), ["10", "20", "30", "40"]);
        assert_eq!(texts(&chart.readouts), ["7 days: 27", "17 days: −6", "47 days: 0"]);
    }

    #[test]
    fn bars_stand_on_zero_and_are_coloured_by_their_sign() {
        let chart = drawn(&[(0, 30), (1, -10)], Shape::Bars);
        let paths: Vec<_> =
            chart.strokes.iter().map(|stroke| (stroke.ink, &*stroke.path)).collect();
        assert_eq!(
            paths,
            [(Ink::Received, "M188 750V0h125V750Z"), (Ink::Paid, "M688 750V1000h125V750Z")]
        );
        assert_eq!(drawn(&[(0, 7)], Shape::Bars).y_ticks, ["8", "6", "4", "2", "0"]);
    }
}
