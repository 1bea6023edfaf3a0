//! Words for the book: the working of a value or a result, and the verdicts of reconciling.

use rust_decimal::Decimal;

use super::quoted;
use crate::book::live::{Obstacle, Verdict};
use crate::book::{CashKind, Exposure, Profit, Quote, Source, Term, TermKind};
use crate::language::{Lang, Words};
use crate::money::exact;
use crate::say;
use crate::trade::Owner;

impl Words for Owner {
    /// "A1 / C1", without a part that is empty.
    fn words(&self, lang: Lang) -> String {
        match self.names() {
            ["", ""] => say!(lang, "no owner", "без владельца"),
            [name, ""] | ["", name] => name.to_owned(),
            [account, client] => format!("{account} / {client}"),
        }
    }
}

impl Words for CashKind {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Delivery => say!(lang, "Delivery", "Поставка"),
            Self::Margin => say!(lang, "Variation margin", "Вариационная маржа"),
            Self::Fee => say!(lang, "Commission", "Комиссия"),
            Self::Balance => say!(lang, "Balance", "Остаток"),
        }
    }
}

impl Words for Verdict {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Differs => say!(lang, "differs", "не сходится"),
            Self::NotPosted => say!(lang, "not posted", "нет у брокера"),
            Self::LeftOut => say!(lang, "not among the broker's lines", "нет среди строк брокера"),
            Self::Unknown => say!(lang, "cannot be checked yet", "сверить пока нельзя"),
            Self::Earlier => {
                say!(lang, "before the first trade here", "раньше первой сделки в листе")
            }
            Self::Agrees => say!(lang, "agrees", "сходится"),
        }
    }
}

impl Words for Obstacle {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Price => say!(lang, "a price or rate is missing", "нет цены или курса"),
            Self::Index => say!(lang, "needs the index at expiry", "нужен индекс на экспирацию"),
            Self::BadRow => say!(lang, "a row has an error", "есть строка с ошибкой"),
            Self::AfterValuationDay => say!(lang, "after the valuation day", "позже даты оценки"),
            Self::NoSuchOwner(name) => say!(
                lang,
                "no trade is of {name}",
                "нет сделок счёта или клиента {name}",
                name = quoted(name, lang)
            ),
        }
    }
}

impl Words for Source {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Loaded(file) => quoted(file, lang),
            Self::Given => say!(lang, "given for the expiry", "задана для экспирации"),
            Self::Estimate => say!(
                lang,
                "an estimate until today's is known",
                "оценка, пока нет сегодняшнего значения"
            ),
            Self::Awaited => say!(lang, "not published yet", "ещё не опубликована"),
            Self::Missing => say!(lang, "missing", "нет данных"),
        }
    }
}

fn figure(value: Option<Decimal>, lang: Lang) -> String {
    value.map_or_else(|| "?".to_owned(), |value| value.words(lang))
}

impl Words for Quote {
    fn words(&self, lang: Lang) -> String {
        let Self { subject, date, value, unit, source, .. } = self;
        let per = (*unit != Decimal::ONE).then(|| say!(lang, " per {unit}", " за {unit}", unit));
        format!(
            "{}, {}: {}{} ({})",
            subject.words(lang),
            date.words(lang),
            figure(*value, lang),
            per.unwrap_or_default(),
            source.words(lang)
        )
    }
}

impl Words for TermKind {
    fn words(&self, lang: Lang) -> String {
        let days = |[part, all]: [i64; 2]| format!("{part}/{all}");
        match self {
            Self::Currency(currency, amount) => format!("{} {currency}", amount.words(lang)),
            Self::Contracts(code, count) => say!(
                lang,
                "{count} × {code} at its own value",
                "{count} × {code} по стоимости контракта",
                count,
                code
            ),
            Self::Cost => say!(lang, "The trades at their own prices", "Сделки по их ценам"),
            Self::OpenProfit(count, average) => say!(
                lang,
                "{count} open contracts from their average price of {average}",
                "Открытые контракты ({count}) от средней цены {average}",
                count,
                average
            ),
            Self::Margin => {
                say!(lang, "Variation margin, less any funding", "Вариационная маржа без фандинга")
            }
            Self::EstimatedMargin => say!(
                lang,
                "Today's margin, estimated before funding",
                "Оценка сегодняшней маржи без фандинга"
            ),
            Self::Dividends => say!(lang, "Dividends", "Дивидендная поправка"),
            Self::Funding => say!(lang, "Funding", "Фандинг"),
            Self::SwapCarry(currency, sum, [1, 1]) => say!(
                lang,
                "Swaps that have ended, {sum} {currency}",
                "Завершённые свопы, {sum} {currency}",
                sum,
                currency
            ),
            Self::SwapCarry(currency, sum, part) => say!(
                lang,
                "Swaps, {days} of {sum} {currency}",
                "Свопы, {days} от {sum} {currency}",
                days = days(*part),
                sum,
                currency
            ),
            Self::EarnedPremium(part) => say!(
                lang,
                "Of which carry: {days} of the forwards' premium",
                "В т. ч. перенос: {days} премии по форвардам",
                days = days(*part)
            ),
            Self::UnearnedPremium(part) => say!(
                lang,
                "Less {days} of the forwards' premium, not earned yet",
                "За вычетом {days} премии по форвардам, ещё не начисленной",
                days = days(*part)
            ),
            Self::Fees => say!(lang, "Fees", "Комиссии"),
        }
    }
}

impl Words for Term {
    fn words(&self, lang: Lang) -> String {
        let prices = (!self.prices.is_empty()).then(|| format!(". {}", self.prices.words(lang)));
        // More places than these would only hide the figure.
        let amount = self.amount.map(|amount| {
            if amount.scale() > 6 { exact::round(amount, 6).unwrap_or(amount) } else { amount }
        });
        format!(
            "{} = {}{}",
            self.kind.words(lang),
            figure(amount, lang),
            prices.unwrap_or_default()
        )
    }
}

/// What the value of an exposure is the sum of.
pub fn exposure_working(exposure: &Exposure, lang: Lang) -> Vec<String> {
    exposure.working.iter().map(|term| term.words(lang)).collect()
}

/// The two running totals whose difference is a result, and what it lacks.
pub fn result_working(profit: &Profit, lang: Lang) -> Vec<String> {
    let mut lines: Vec<_> = profit.closing.iter().map(|term| term.words(lang)).collect();
    lines.extend(profit.opening.iter().map(|term| {
        say!(lang, "Less, before the period: {term}", "Минус то, что было до периода: {term}", term)
    }));
    lines.extend((profit.trades_without_fees > 0).then(|| {
        say!(
            lang,
            "Before fees for trades that state none: {count}",
            "Без комиссий по сделкам, где они не указаны: {count}",
            count = profit.trades_without_fees
        )
    }));
    lines
}
