//! Line charts, scaled and ready to draw.

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use todtom_core::money::exact;
use todtom_core::{Lang, Words};

/// The width and height of the square that points are scaled to.
pub const SIZE: i64 = 1000;

/// One line, as the `d` of an SVG path.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Line {
    pub name: String,
    pub path: String,
}

/// A chart with its labels.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Chart {
    pub title: String,
    /// The point of the chart, in words.
    pub caption: String,
    pub lines: Vec<Line>,
    /// The zero line and any marked place, as the `d` of a path.
    pub guides: String,
    /// At the left and the right.
    pub x_labels: [String; 2],
    /// At the top and the bottom.
    pub y_labels: [String; 2],
}

/// A line before scaling. Its `x` rise.
#[derive(Clone, Debug)]
pub struct Series {
    pub name: String,
    pub points: Vec<(i64, Decimal)>,
    /// The value holds until the next point, as a position or a balance does.
    pub is_stepped: bool,
}

/// A chart before scaling.
#[derive(Clone, Debug, Default)]
pub struct Plot {
    pub title: String,
    pub caption: String,
    pub series: Vec<Series>,
    pub x_labels: [String; 2],
    pub marked_x: Option<i64>,
}

impl Plot {
    /// The chart, unless there is nothing to draw or its numbers overflow.
    pub fn draw(self, lang: Lang) -> Option<Chart> {
        let points = || self.series.iter().flat_map(|series| &series.points);
        let (left, right) = (points().map(|p| p.0).min()?, points().map(|p| p.0).max()?);
        let (low, high) = (points().map(|p| p.1).min()?, points().map(|p| p.1).max()?);
        // The last value of a stepped line needs room to be seen.
        let has_steps = self.series.iter().any(|series| series.is_stepped);
        let right = right + if has_steps { ((right - left) / 20).max(1) } else { 0 };
        let height = exact::sub(high, low).ok()?;
        let x = |x: i64| if left == right { SIZE / 2 } else { (x - left) * SIZE / (right - left) };
        let y = |y: Decimal| {
            if height.is_zero() {
                return Some(SIZE / 2);
            }
            let thousandths = exact::div_round(exact::sub(high, y).ok()?, height, 3).ok()?;
            i64::try_from(thousandths.mantissa()).ok()
        };

        let mut lines = Vec::new();
        for Series { name, points, is_stepped } in &self.series {
            let mut path = String::new();
            for &(at, value) in points {
                let (x, y) = (x(at), y(value)?);
                // A line of no length shows a lone point as a dot.
                path += &match (path.is_empty(), is_stepped) {
                    (true, _) => format!("M{x} {y}h0"),
                    (false, true) => format!("H{x}V{y}"),
                    (false, false) => format!("L{x} {y}"),
                };
            }
            path.extend(is_stepped.then(|| format!("H{SIZE}")));
            lines.push(Line { name: name.clone(), path });
        }
        let zero =
            (low < Decimal::ZERO && Decimal::ZERO < high).then(|| y(Decimal::ZERO)).flatten();
        let zero = zero.map(|y| format!("M0 {y}H{SIZE}"));
        let mark = self.marked_x.map(|at| format!("M{} 0V{SIZE}", x(at)));
        Some(Chart {
            lines,
            guides: zero.into_iter().chain(mark).collect(),
            y_labels: [high, low].map(|value| value.words(lang)),
            title: self.title,
            caption: self.caption,
            x_labels: self.x_labels,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn points_fill_the_square_and_zero_is_marked() {
        let points = [(10, 30), (20, -10), (50, 0)].map(|(x, y)| (x, Decimal::from(y))).into();
        let series = vec![Series { name: String::new(), points, is_stepped: false }];
        let chart = Plot { series, ..Plot::default() }.draw(Lang::En).unwrap();
        assert_eq!(chart.lines[0].path, "M0 0h0L250 1000L1000 750");
        assert_eq!(
            (chart.guides.as_str(), chart.y_labels),
            ("M0 750H1000", ["30".into(), "−10".into()])
        );
    }
}
