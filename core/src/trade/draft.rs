//! A row's cells, each read once, on their way to becoming a trade.

use std::borrow::Cow;

use strum::VariantArray;

use super::{Cause, FIELDS, Field, Side, Trade, Venue};
use crate::input::{InputError, spreadsheet};

/// The bad cells of one row, in the order that they were read.
#[derive(Debug, Default)]
pub(crate) struct BadCells(Vec<(Field, InputError)>);

impl BadCells {
    /// The cell's value. If it has none, that is noted, and `stand_in` fills its place in the draft.
    #[inline]
    pub fn or<T>(&mut self, field: Field, parsed: Result<T, InputError>, stand_in: T) -> T {
        parsed.unwrap_or_else(|error| {
            self.note(field, error);
            stand_in
        })
    }

    /// Like [`Self::or`], for a type that has a stand-in of its own.
    #[inline]
    pub fn of<T: Default>(&mut self, field: Field, parsed: Result<T, InputError>) -> T {
        self.or(field, parsed, T::default())
    }

    #[cold]
    fn note(&mut self, field: Field, error: InputError) {
        self.0.push((field, error));
    }

    pub fn has(&self, field: Field) -> bool {
        self.0.iter().any(|(bad, _)| *bad == field)
    }
}

/// A trade with stand-ins for its bad cells. [`Draft::finish`] keeps those from ever being counted.
pub(crate) struct Draft<'a> {
    /// A sale's quantity may carry a minus sign.
    pub values: Trade<'a>,
    pub bad: BadCells,
}

impl<'a> Draft<'a> {
    /// The trade, or its first bad cell.
    #[inline]
    pub fn finish(&mut self) -> Result<&Trade<'a>, Cause> {
        let Self { values, bad } = self;
        if values.contract.is_empty() {
            bad.note(Field::Contract, InputError::Missing);
        }
        if values.quantity.is_sign_negative() && !bad.has(Field::Side) {
            match values.side {
                Side::Sell => values.quantity.set_sign_positive(true),
                _ => bad.note(Field::Quantity, InputError::SignAgainstSide),
            }
        }
        let mut check_name = |field, name: &str| {
            if spreadsheet::is_error(name) {
                bad.note(field, InputError::SpreadsheetError(name.to_owned()));
            }
        };
        check_name(Field::Number, values.number);
        check_name(Field::Account, values.account);
        check_name(Field::Client, values.client);
        check_name(Field::Contract, values.contract);
        bad.0.first().map_or(Ok(values), |(field, error)| Err(Cause::Cell(*field, error.clone())))
    }

    /// Each good cell in its stored spelling, and each bad one as `written`.
    pub fn texts(&self, written: impl Fn(Field) -> String) -> [Cow<'a, str>; FIELDS] {
        let mut texts = self.values.texts();
        let is_name = |field| {
            matches!(field, Field::Number | Field::Account | Field::Client | Field::Contract)
        };
        for (field, error) in &self.bad.0 {
            if !is_name(*field) && *error != InputError::SignAgainstSide {
                texts[*field as usize] = written(*field).into();
            }
        }
        texts
    }
}

impl<'a> Trade<'a> {
    /// Each cell in the spelling that reads the same in any language.
    #[doc(hidden)]
    pub fn texts(&self) -> [Cow<'a, str>; FIELDS] {
        fn spelled<'a>(value: Option<impl ToString>) -> Cow<'a, str> {
            value.map_or("".into(), |value| value.to_string().into())
        }
        std::array::from_fn(|at| match Field::VARIANTS[at] {
            Field::Date => spelled(Some(self.date)),
            Field::Time => spelled(self.time),
            Field::Number => self.number.into(),
            Field::Account => self.account.into(),
            Field::Client => self.client.into(),
            Field::Contract => self.contract.into(),
            Field::Board => self.venue.map_or("", Venue::name).into(),
            Field::Side => <&str>::from(self.side).into(),
            Field::Quantity => spelled(Some(self.quantity.normalize())),
            Field::Price => spelled(Some(self.price)),
            Field::BaseRate => spelled(self.base_rate),
            Field::UsdRate => spelled(self.usd_rate),
            Field::ValueDate => spelled(self.value_date),
            Field::Amount => spelled(self.amount),
            Field::TradingDay => spelled(self.trading_day),
            Field::Commission => spelled(self.commission),
            Field::Margin => spelled(self.margin),
        })
    }
}
