//! Words for futures codes.

use super::quoted;
use crate::futures::{CodeError, CodeFault, Family, Part, Slip};
use crate::language::{Lang, Words};
use crate::say;

impl Words for Family {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Spb => {
                say!(lang, "SPB Exchange cash-settled future", "Расчётный фьючерс СПБ Биржи")
            }
            Self::Spb2025 => say!(
                lang,
                "SPB Exchange future, in the 2025 form of code",
                "Фьючерс СПБ Биржи, код образца 2025 года"
            ),
            Self::Moex => say!(lang, "Moscow Exchange future", "Фьючерс Московской биржи"),
            Self::MoexPerpetual => {
                say!(lang, "Moscow Exchange perpetual future", "Вечный фьючерс Московской биржи")
            }
        }
    }
}

impl Words for Part {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Designation => say!(lang, "designation", "обозначение"),
            Self::Day => say!(lang, "day", "день"),
            Self::Month => say!(lang, "month", "месяц"),
            Self::Year => say!(lang, "year", "год"),
        }
    }
}

impl Words for Slip {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::LetterCase => say!(lang, "letter case", "регистр букв"),
            Self::Spaces => say!(lang, "spaces removed", "убраны пробелы"),
            Self::Cyrillic(letter) => say!(
                lang,
                "Cyrillic {letter} read as Latin",
                "русская {letter} прочитана как латинская",
                letter = letter.to_string(),
            ),
        }
    }
}

impl Words for CodeError {
    fn words(&self, lang: Lang) -> String {
        let wrong = quoted(&self.pieces()[1], lang);
        match self.fault {
            CodeFault::Empty => say!(
                lang,
                "Type a code such as USD1RUB09J26.",
                "Введите код, например USD1RUB09J26."
            ),
            CodeFault::Character => say!(
                lang,
                "{wrong} cannot stand here: a code has Latin letters and digits.",
                "Символ {wrong} здесь недопустим: код состоит из латинских букв и цифр.",
                wrong,
            ),
            CodeFault::TooShort => say!(
                lang,
                "{wrong} is too short. A code is a designation, day, month letter and year: USD1RUB09J26.",
                "Код {wrong} слишком короток. Нужны обозначение, день, буква месяца и год: USD1RUB09J26.",
                wrong,
            ),
            CodeFault::DesignationLength => say!(
                lang,
                "The designation {wrong} must have 3 to 7 characters.",
                "В обозначении {wrong} должно быть от 3 до 7 символов.",
                wrong,
            ),
            CodeFault::Day => say!(
                lang,
                "{wrong} should be two digits of the day.",
                "На месте {wrong} должны быть две цифры дня.",
                wrong
            ),
            CodeFault::Year => say!(
                lang,
                "{wrong} should be two digits of the year.",
                "На месте {wrong} должны быть две цифры года.",
                wrong
            ),
            CodeFault::MonthLetter => say!(
                lang,
                "{wrong} is not a month letter. January to December are F G H J K M N Q U V X Z.",
                "{wrong} — не буква месяца. С января по декабрь: F G H J K M N Q U V X Z.",
                wrong,
            ),
            CodeFault::NoSuchDate => say!(
                lang,
                "There is no such date as {wrong}.",
                "Даты {wrong} не существует.",
                wrong
            ),
            CodeFault::YearOutOfReach(date) => say!(
                lang,
                "A code cannot hold {date}: its two digits of year reach from 2000 to 2099.",
                "Дату {date} в код не записать: две цифры года охватывают 2000–2099.",
                date,
            ),
        }
    }
}
