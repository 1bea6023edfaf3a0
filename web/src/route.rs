//! The screens, and their names in addresses.

use todtom_core::{Lang, Words, say};
use todtom_protocol::View;

use crate::address::Address;

/// In the order of their tabs.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    Hash,
    strum::EnumString,
    strum::IntoStaticStr,
    strum::VariantArray,
)]
#[strum(serialize_all = "lowercase")]
pub enum Screen {
    #[strum(serialize = "")]
    Today,
    Instruments,
    Dates,
    Futures,
    Deal,
    Position,
    Result,
    Margin,
    #[strum(to_string = "ladder", serialize = "cash")]
    Ladder,
    Data,
}

impl From<View> for Screen {
    fn from(view: View) -> Self {
        match view {
            View::Position => Self::Position,
            View::Result => Self::Result,
            View::Margin => Self::Margin,
            View::Cash => Self::Ladder,
        }
    }
}

impl Screen {
    pub fn is_of_worksheet(self) -> bool {
        matches!(self, Self::Position | Self::Result | Self::Margin | Self::Ladder)
    }

    pub fn of(address: &Address) -> Option<Self> {
        address.screen.parse().ok()
    }

    pub fn address(self) -> Address {
        self.about("")
    }

    /// The address of this screen on one code.
    pub fn about(self, subject: &str) -> Address {
        Address::of(self.into(), subject)
    }
}

impl Words for Screen {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Today => say!(lang, "Today", "Сегодня"),
            Self::Instruments => say!(lang, "Instruments", "Инструменты"),
            Self::Dates => say!(lang, "Value dates", "Даты расчётов"),
            Self::Deal => say!(lang, "Ticket", "Заявка"),
            Self::Ladder => say!(lang, "Cash", "Деньги"),
            Self::Position => say!(lang, "Position", "Позиция"),
            Self::Result => say!(lang, "Result", "Результат"),
            Self::Futures => say!(lang, "Futures codes", "Коды фьючерсов"),
            Self::Margin => say!(lang, "Margin", "Маржа"),
            Self::Data => say!(lang, "Data", "Данные"),
        }
    }
}
