//! Moscow Exchange's margin formulas with their numbers filled in.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use crate::futures::{Quoted, Root, Series};
use crate::language::{Lang, Words};
use crate::position::moex::{Clearing, Dividend, Mark, State, WhatIf};
use crate::say;

impl Words for Quoted {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Price(code) => {
                say!(lang, "{code}, settlement price", "{code}, расчётная цена", code)
            }
            Self::SwapRate(code) => {
                say!(lang, "{code}, swap rate", "{code}, фандинг (SwapRate)", code)
            }
            Self::Dividend(code) => say!(lang, "{code}, dividend", "{code}, дивиденд", code),
            Self::Spot(currency) => {
                say!(lang, "{currency}/RUB, spot price", "{currency}/RUB, цена спот", currency)
            }
            Self::Rate(currency) => say!(
                lang,
                "{currency}/RUB, indicative rate",
                "{currency}/RUB, индикативный курс",
                currency
            ),
        }
    }
}

/// Nothing is known of a root that only a loaded list has, but whether it expires.
pub fn name_of_root(root: &Root, lang: Lang) -> String {
    let name = root.underlying.as_ref().map(|underlying| underlying.name.words(lang));
    let perpetual = root.is_perpetual().then(|| say!(lang, "perpetual", "вечный"));
    name.into_iter().chain(perpetual).collect::<Vec<_>>().join(", ")
}

/// "1,000 USD", "10 oz".
pub fn lot_of_root(root: &Root, lang: Lang) -> String {
    let unit = match root.underlying.as_ref().map(|underlying| underlying.unit) {
        Some("oz") => lang.pick("oz", "унц."),
        Some("g") => lang.pick("g", "г"),
        Some("bbl") => lang.pick("bbl", "барр."),
        Some("t") => lang.pick("t", "т"),
        Some("share") => lang.pick("sh.", "шт."),
        Some(unit) if !unit.is_empty() => unit,
        _ => return root.lot.words(lang),
    };
    format!("{}\u{a0}{unit}", root.lot.words(lang))
}

/// A negative number in brackets, and a missing one as a question mark.
fn term(value: Option<Decimal>, lang: Lang) -> String {
    match value {
        Some(value) if value < Decimal::ZERO => format!("({})", value.words(lang)),
        Some(value) => value.words(lang),
        None => "?".to_owned(),
    }
}

/// The day's own figures: its price, and what a point is worth.
pub fn clearing_working(series: &Series, today: &Clearing, lang: Lang) -> Vec<String> {
    let (root, date) = (&series.root, today.date);
    let [price, rate, tick_value, k, tick] =
        [today.price, today.rate, today.tick_in_roubles, today.point_value, Some(root.tick)]
            .map(|value| term(value, lang));
    let mut lines = vec![if Some(date) == series.last_trading_day {
        say!(
            lang,
            "Last trading day, {date}: the final price P = {price} ends the position",
            "Последний день торгов, {date}: позиция исполняется по цене P = {price}",
            date,
            price
        )
    } else {
        say!(
            lang,
            "Trading day {date}: settlement price P = {price}",
            "Торговый день {date}: расчётная цена P = {price}",
            date,
            price
        )
    }];
    if let Some(value) = root.tick_value.filter(|_| series.rate().is_some()) {
        lines.push(say!(
            lang,
            "A tick at the evening rate: W = round({value} × {rate}; 5) = {tick_value} RUB",
            "Стоимость шага по вечернему курсу: W = round({value} × {rate}; 5) = {tick_value} руб.",
            value,
            rate,
            tick_value,
        ));
    }
    if !root.is_perpetual() {
        lines.push(format!("k = round(W / R; 5) = round({tick_value} / {tick}; 5) = {k}"));
    }
    lines
}

/// One trade, or the position carried in, marked to the day's price.
pub fn mark_working(series: &Series, today: &Clearing, mark: &Mark, lang: Lang) -> String {
    let root = &series.root;
    let [price, from, quantity, one] =
        [today.price, mark.from, Some(mark.quantity.into()), mark.of_contract]
            .map(|value| term(value, lang));
    let formula = if root.is_perpetual() {
        let [tick_value, tick, swap_rate, lot] =
            [today.tick_in_roubles, Some(root.tick), today.swap_rate, Some(root.lot)]
                .map(|value| term(value, lang));
        format!("round(({price} − {from}) × {tick_value} / {tick} − {swap_rate} × {lot}; 2)")
    } else {
        let k = term(today.point_value, lang);
        format!("(round({price} × {k}; 2) − round({from} × {k}; 2))")
    };
    let amount = mark.amount.map_or_else(|| "?".to_owned(), |amount| amount.words(lang));
    let sum = format!("{quantity} × {formula} = {quantity} × {one} = {amount}");
    match mark.row {
        Some(row) => say!(lang, "Row {row}: {sum}", "Строка {row}: {sum}", row, sum),
        None => say!(lang, "Carried in: {sum}", "Входящая позиция: {sum}", sum),
    }
}

/// What the contracts that were held through the night get of the day's dividend. Nothing on a day with none.
pub fn dividend_working(
    series: &Series,
    today: &Clearing,
    dividend: Dividend,
    lang: Lang,
) -> Option<String> {
    let Some(amount) = dividend.amount else {
        return Some(say!(
            lang,
            "Whether a dividend falls on this day is not known. None is counted.",
            "Неизвестно, приходится ли на этот день дивиденд. Он не учтён.",
        ));
    };
    let [contracts, value, tick_value, tick] = [
        Some(dividend.contracts.into()),
        today.dividend,
        today.tick_in_roubles,
        Some(series.root.tick),
    ]
    .map(|value| term(value, lang));
    let sum =
        format!("{contracts} × round({value} × {tick_value} / {tick}; 2) = {}", amount.words(lang));
    (!amount.is_zero()).then(|| say!(lang, "Dividend: {sum}", "Дивидендная поправка: {sum}", sum))
}

/// A position's total, and its what-if.
pub fn daily_position_working(series: &Series, position: &State, lang: Lang) -> Vec<String> {
    let total = position.marked_through.map(|date: NaiveDate| match position.total {
        Some(total) => say!(
            lang,
            "All its days through {date} come to {total}",
            "Итог за все дни по {date}: {total}",
            date,
            total
        ),
        None => say!(
            lang,
            "Its total through {date} waits for missing figures",
            "Для итога по {date} не хватает данных",
            date
        ),
    });
    let what_if = position.what_if.map(|WhatIf { price, amount, since }| match since {
        Some(date) => say!(
            lang,
            "What if the price were {price}: {amount} since the clearing of {date}, before any funding",
            "Если цена будет {price}: {amount} с клиринга {date}, без учёта фандинга",
            price,
            amount,
            date,
        ),
        None => say!(
            lang,
            "What if the price were {price}: {amount} from the trades' own prices, before any funding",
            "Если цена будет {price}: {amount} от цен сделок, без учёта фандинга",
            price,
            amount,
        ),
    });
    let expiry = series
        .last_trading_day
        .map(|date| say!(lang, "Last trading day: {date}", "Последний день торгов: {date}", date));
    [total, what_if, expiry].into_iter().flatten().collect()
}

/// What rests on little in the margin of `series`.
pub fn daily_caveats(series: &Series, lang: Lang) -> Vec<String> {
    let value = series.root.tick_value.filter(|_| series.rate().is_some());
    let perpetual = series.root.is_perpetual().then(|| {
        say!(
            lang,
            "The formula for perpetuals is the specification's. No real charge has confirmed it.",
            "Формула для вечных фьючерсов взята из спецификации и с реальными списаниями не сверена.",
        )
    });
    let cut = value.filter(|value| value.amount < Decimal::new(1, 1)).map(|_| {
        say!(
            lang,
            "The tick value is kept to 5 places, as in the exchange's feed. That can move a kopeck a contract.",
            "Стоимость шага округлена до 5 знаков, как в данных биржи. Возможно расхождение в копейку на контракт.",
        )
    });
    let expiry = series.is_expiry_assumed().then(|| {
        say!(
            lang,
            "Its last trading day is assumed. Load the list of futures, or move the expiry under Data.",
            "Последний день торгов не подтверждён. Загрузите список фьючерсов или перенесите экспирацию в разделе «Данные».",
        )
    });
    [perpetual, cut, expiry].into_iter().flatten().collect()
}
