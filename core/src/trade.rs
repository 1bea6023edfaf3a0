//! A trade as text: the cells that a file or a grid gives, before any rule is applied.

use std::ops::{Index, IndexMut};
use std::sync::LazyLock;

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use strum::VariantArray;

use crate::input::{InputError, Spellings, parse_number};

/// One cell of a trade.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    Serialize,
    Deserialize,
    strum::IntoStaticStr,
    strum::VariantArray,
)]
#[serde(rename_all = "snake_case")]
#[strum(serialize_all = "snake_case")]
#[non_exhaustive]
pub enum Field {
    Date,
    Time,
    /// The exchange's trade number.
    Number,
    Account,
    Client,
    Contract,
    Board,
    Side,
    Quantity,
    Price,
    /// A swap's base rate.
    BaseRate,
    /// The rate of a basket's USD deal.
    UsdRate,
    /// The chosen date of an `_LTV` deal.
    ValueDate,
}

/// The market that a list of trades belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Market {
    /// SPB Exchange's futures, for the margin worksheet.
    Futures,
    /// Moscow Exchange's FX and metals, for the settlement ladder.
    Fx,
}

impl Market {
    /// The cells that this market's trades have, in the order that grids and files show them.
    pub fn fields(self) -> &'static [Field] {
        use Field::*;
        match self {
            Self::Futures => {
                &[Date, Time, Account, Client, Contract, Side, Quantity, Price, Number]
            }
            Self::Fx => &[
                Date, Contract, Board, Side, Quantity, Price, BaseRate, UsdRate, ValueDate, Time,
                Account, Client, Number,
            ],
        }
    }
}

/// The text of each cell of one trade. A cell that is not given is empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Record<'a>(pub(crate) [&'a str; Field::VARIANTS.len()]);

impl Record<'_> {
    /// The side, and the quantity without the minus sign that a sale may carry.
    pub(crate) fn side_and_quantity(&self) -> Result<(Side, Decimal), (Field, InputError)> {
        let side = Side::parse(self[Field::Side]).map_err(|error| (Field::Side, error))?;
        match parse_number(self[Field::Quantity]) {
            Ok(quantity) if !quantity.is_sign_negative() => Ok((side, quantity)),
            Ok(quantity) if side == Side::Sell => Ok((side, quantity.abs())),
            Ok(_) => Err((Field::Quantity, InputError::SignAgainstSide)),
            Err(error) => Err((Field::Quantity, error)),
        }
    }
}

impl<'a> Index<Field> for Record<'a> {
    type Output = &'a str;

    fn index(&self, field: Field) -> &&'a str {
        &self.0[field as usize]
    }
}

impl<'a> IndexMut<Field> for Record<'a> {
    fn index_mut(&mut self, field: Field) -> &mut &'a str {
        &mut self.0[field as usize]
    }
}

/// What the user does with the lot currency or the contract.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    Hash,
    Serialize,
    Deserialize,
    strum::IntoStaticStr,
    strum::VariantArray,
)]
#[serde(rename_all = "camelCase")]
#[strum(serialize_all = "camelCase")]
pub enum Side {
    Buy,
    Sell,
    /// A swap that buys on the near leg and sells on the far.
    BuySell,
    /// A swap that sells on the near leg and buys on the far.
    SellBuy,
}

impl Side {
    /// Reads a side in either language: `buy`, `S`, `Купля`, `продажа/покупка`.
    pub fn parse(text: &str) -> Result<Self, InputError> {
        static SPELLINGS: LazyLock<Spellings<Side>> = LazyLock::new(|| {
            let lists = [
                "buy;b;bought;purchase;купля;покупка;купить;куплено;куплю",
                "sell;s;sold;sale;продажа;продать;продано;продам",
                "buy/sell;b/s;покупка/продажа;купля/продажа",
                "sell/buy;s/b;продажа/покупка;продажа/купля",
            ];
            Spellings::new(Side::VARIANTS, &lists)
        });
        // Folding costs an allocation, which the usual spellings of a large file are spared.
        match text {
            "buy" | "Buy" | "BUY" | "B" | "Купля" | "Покупка" => Ok(Self::Buy),
            "sell" | "Sell" | "SELL" | "S" | "Продажа" => Ok(Self::Sell),
            "" => Err(InputError::Missing),
            _ => SPELLINGS.find(text).ok_or_else(|| InputError::NotASide(text.into())),
        }
    }

    /// Whether it names both legs of a swap.
    pub fn is_swap(self) -> bool {
        matches!(self, Self::BuySell | Self::SellBuy)
    }
}

/// The leg that "buy" or "sell" refers to in a swap. The documents do not say.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum SwapSide {
    #[default]
    FarLeg,
    NearLeg,
}

impl SwapSide {
    /// The side of a swap, naming both legs.
    pub fn both_legs(self, side: Side) -> Side {
        match (self, side) {
            (Self::FarLeg, Side::Buy) | (Self::NearLeg, Side::Sell) => Side::SellBuy,
            (Self::FarLeg, Side::Sell) | (Self::NearLeg, Side::Buy) => Side::BuySell,
            (_, both) => both,
        }
    }
}

/// A trade number, kept small: its digits order trades, and a hash of the rest tells them apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct TradeNumber {
    /// High and low halves, so that the type needs no 8-byte alignment.
    digits: [u32; 2],
    rest: u32,
}

impl TradeNumber {
    /// Sorts after every number, and equal to itself, so that file order decides.
    const NOT_GIVEN: Self = Self { digits: [u32::MAX; 2], rest: u32::MAX };

    pub fn new(text: &str) -> Self {
        let (mut digits, mut rest, mut has_digits) = (0_u64, 0_u32, false);
        for byte in text.bytes() {
            let digit = byte.is_ascii_digit().then(|| u64::from(byte - b'0'));
            has_digits |= digit.is_some();
            match digit.and_then(|digit| digits.checked_mul(10)?.checked_add(digit)) {
                Some(longer) => digits = longer,
                // Spaces group the digits of one number.
                None if byte == b' ' || !byte.is_ascii() && has_digits => {}
                None => rest = rest.wrapping_mul(131).wrapping_add(byte.into()),
            }
        }
        if digits == 0 {
            return Self::NOT_GIVEN;
        }
        Self { digits: [(digits >> 32) as u32, digits as u32], rest }
    }

    pub fn is_given(self) -> bool {
        self != Self::NOT_GIVEN
    }
}

/// Takes the trades of a file one at a time, so that a large file is never held twice.
pub(crate) trait Sink {
    /// Forgets what was pushed: the file is to be read again.
    fn restart(&mut self);
    fn push(&mut self, row: u32, record: &Record<'_>);
    /// The file turned out to list its newest trade first.
    fn reverse(&mut self);
}
