//! The screens, and their names in addresses.

use todtom_core::{Lang, Words, say};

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
    Deal,
    Ladder,
    Futures,
    Margin,
    Data,
}

impl Screen {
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
            Self::Ladder => say!(lang, "Ladder", "Неттинг"),
            Self::Futures => say!(lang, "Futures codes", "Коды фьючерсов"),
            Self::Margin => say!(lang, "Margin", "Маржа"),
            Self::Data => say!(lang, "Data", "Данные"),
        }
    }
}
