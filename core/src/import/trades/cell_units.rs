//! Checks the units that are written in a row's cells against its instrument.

use super::instruments::{Instrument, Kind, Product};
use super::layout::Picked;
use crate::import::format::Cell;
use crate::input::unit::Unit;
use crate::instrument::AsOf;
use crate::money::{Currency, Pair};
use crate::reference::Reference;
use crate::trade::{Field, Hold, QuantityUnit, Trade};

const CHECKED: [Field; 6] =
    [Field::Quantity, Field::Price, Field::BaseRate, Field::UsdRate, Field::Amount, Field::Margin];

pub(super) fn unit_in(cell: Cell<'_>) -> Option<Unit> {
    Unit::split_off(cell.text()).map(|(_, unit)| unit)
}

/// What a deal's quantity counts, if its cell says. Pieces may be lots as well as currency.
pub(super) fn of_quantity(cell: Cell<'_>) -> Option<QuantityUnit> {
    match unit_in(cell)? {
        Unit::Lots => Some(QuantityUnit::Lots),
        Unit::Money(_) | Unit::Grams => Some(QuantityUnit::Currency),
        _ => None,
    }
}

/// A hold for the first cell whose unit the trade cannot have. An unknown code has its own error.
#[cold]
pub(super) fn disagreement(
    reference: &Reference,
    (cells, instrument, product): (&Picked<'_>, &Instrument, Product),
    trade: &Trade<'_>,
) -> Option<Hold> {
    let agrees: &dyn Fn(Field, Unit) -> bool = match (product, instrument.kind) {
        (Product::Fx, kind) => {
            let listed = || reference.catalogue().get(&instrument.code, AsOf::Date(trade.date));
            let pair = if let Kind::Pair(pair) = kind { pair } else { listed().ok()?.pair };
            &move |field, unit| suits_deal(pair, field, unit)
        }
        (Product::Futures, _) => {
            let moscow = reference.moscow_futures();
            let code = moscow.decode(&instrument.code, None).ok()?;
            let quote = if code.is_of_moscow() {
                moscow.root(&code)?.tick_value?.currency
            } else {
                Currency::RUB
            };
            &move |field, unit| suits_future(quote, field, unit)
        }
    };
    let is_wrong = |field: &Field| unit_in(cells[*field]).is_some_and(|unit| !agrees(*field, unit));
    let field = CHECKED.into_iter().find(is_wrong)?;
    Some(Hold::WrongUnit(field, cells[field].text().to_owned()))
}

fn suits_deal(Pair { base, quote }: Pair, field: Field, unit: Unit) -> bool {
    match (field, unit) {
        (Field::Quantity, Unit::Money(currency)) => currency == base,
        (Field::Quantity, Unit::Grams) => base.is_metal(),
        (Field::Quantity, unit) => unit != Unit::Points,
        (Field::Amount, Unit::Money(currency)) => [base, quote, Currency::RUB].contains(&currency),
        (Field::Margin, _) => true,
        (_, unit) => unit == Unit::Money(quote),
    }
}

fn suits_future(quote: Currency, field: Field, unit: Unit) -> bool {
    match field {
        Field::Quantity => matches!(unit, Unit::Lots | Unit::Pieces | Unit::Contracts),
        Field::Price => [Unit::Points, Unit::Money(quote)].contains(&unit),
        Field::Amount => {
            [Unit::Points, Unit::Money(quote), Unit::Money(Currency::RUB)].contains(&unit)
        }
        Field::Margin => unit == Unit::Money(Currency::RUB),
        _ => true,
    }
}
