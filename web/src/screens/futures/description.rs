//! All that one code says.

use std::sync::Arc;

use chrono::{Datelike, NaiveDate};
use leptos::prelude::*;
use todtom_core::calendar::{CalendarId, Certainty};
use todtom_core::futures::{Code, CodeError, Family, final_margin_day, is_distant};
use todtom_core::language::month_name;
use todtom_core::problem::Fault;
use todtom_core::words::{days, lot_of_root};
use todtom_core::{Lang, Reference, Words, say};

use crate::components::{Fact, Link, List};
use crate::route::Screen;
use crate::screens::shared::expiry_of;
use crate::state::use_lang;

#[component]
pub fn MarkedError(error: CodeError) -> impl IntoView {
    let [before, wrong, after] = error.pieces();
    view! { <span class="code">{before}<mark>{wrong}</mark>{after}</span> }
}

#[component]
pub fn Description(code: Code, reference: Arc<Reference>, as_of: NaiveDate) -> impl IntoView {
    let (lang, contracts) = (use_lang(), reference.contracts());
    let (expiry, is_spb) = (expiry_of(&code, &reference), code.family == Family::Spb);
    let root = reference.moscow_futures().terms(&code);
    let root = root.as_ref();
    let can_be_priced = root.is_some() || contracts.specification(&code).is_some();
    let underlying = contracts
        .underlying(&code)
        .map_or_else(|| say!(lang, "not known", "неизвестен"), str::to_owned);
    let month = code.month.map(|month| format!("{} {}", month_name(month, lang), month.year()));
    let tick = contracts.specification(&code).map(|known| {
        say!(
            lang,
            "{tick} points, worth {value} RUB",
            "{tick} п., стоимость шага {value} руб.",
            tick = known.tick.size,
            value = known.tick.value
        )
    });
    let tick = tick.or(root.map(|root| match root.tick_value {
        Some(value) => say!(
            lang,
            "{tick}, worth {value}",
            "{tick}, стоимость шага {value}",
            tick = root.tick,
            value
        ),
        None => root.tick.words(lang),
    }));
    let left = expiry.map(|expiry| match (expiry - as_of).num_days() {
        past if past < 0 => {
            say!(
                lang,
                "expired {days} ago",
                "экспирация прошла {days} назад",
                days = days(-past, lang),
            )
        }
        left => days(left, lang),
    });
    let due = expiry.filter(|_| is_spb).map(|expiry| {
        match final_margin_day(reference.calendars(), expiry) {
            Ok((day, certainty @ Certainty::Provisional)) => {
                format!("{} ({})", day.words(lang), certainty.words(lang))
            }
            Ok((day, _)) => day.words(lang),
            Err(error) => error.words(lang),
        }
    });
    let calendar_note = is_spb.then(|| say!(
        lang,
        "The final margin falls due on the next trading day (specification, 5.2). SPB Exchange is assumed to trade on Russian working days.",
        "Расчёты по итоговой марже проходят на следующий торговый день (спецификация, 5.2). Предполагается, что СПБ Биржа торгует по рабочим дням России.",
    ));
    view! {
        <Parts code=code.clone() />
        <dl class="facts">
            <Fact name=say!(lang, "Contract", "Контракт") value=code.family.words(lang) />
            <Fact name=say!(lang, "Underlying", "Базисный актив") value=underlying />
            <Fact name=say!(lang, "Also written", "Другая запись") value=code.other_form.clone() />
            <Fact name=say!(lang, "Month", "Месяц") value=month />
            <Fact name=say!(lang, "Lot", "Лот") value=root.map(|root| lot_of_root(root, lang)) />
            <Fact name=say!(lang, "Tick", "Шаг цены") value=tick />
            <Fact
                name=say!(lang, "Expiry date", "Дата экспирации")
                value=expiry.map(|expiry| expiry.words(lang))
            />
            <Fact name=say!(lang, "Left", "Осталось") value=left />
            <Fact name=say!(lang, "Final margin due", "Расчёты по итоговой марже") value=due />
        </dl>
        <List class="notes warning" items=cautions(&code, &reference, as_of, lang) />
        {can_be_priced.then(|| view! {
            <Link
                to=Screen::Deal.address().with("code", &code.text)
                label=say!(lang, "Check an order", "Проверить заявку")
            />
        })}
        <p class="note">{calendar_note}</p>
    }
}

/// The code, with the name of each part below it.
#[component]
fn Parts(code: Code) -> impl IntoView {
    let (lang, mut end) = (use_lang(), 0);
    let parts = code.parts.iter().map(|(part, range)| {
        let between = (range.start > end).then(|| code.text[end..range.start].to_owned());
        end = range.end;
        view! {
            {between.map(|text| view! { <span class="code">{text}</span> })}
            <div class="part">
                <span class="code">{code.text[range.clone()].to_owned()}</span>
                <span class="name">{part.words(lang)}</span>
            </div>
        }
    });
    view! { <div class="marked-code">{parts.collect_view()}</div> }
}

pub fn cautions(code: &Code, reference: &Reference, as_of: NaiveDate, lang: Lang) -> Vec<String> {
    let contracts = reference.contracts();
    let (specification, expiry) = (contracts.specification(code), expiry_of(code, reference));
    let mut notes = Vec::new();
    notes.extend(
        (!code.corrections.is_empty()).then(|| {
            say!(lang, "Corrected: {what}.", "Исправлено: {what}.", what = code.corrections)
        }),
    );
    notes.extend(code.expiry.filter(|coded| Some(*coded) != expiry).map(|coded| {
        say!(
            lang,
            "The reference data moves the expiry from {coded}.",
            "В справочных данных экспирация перенесена с {coded}.",
            coded
        )
    }));
    notes.extend(
        expiry
            .filter(|expiry| is_distant(*expiry, as_of))
            .map(|expiry| Fault::DistantExpiry { code: code.text.clone(), expiry }.words(lang)),
    );
    if let (Family::Spb, Some(expiry)) = (code.family, expiry) {
        if reference.calendars().day(CalendarId::SpbExchange, expiry).is_ok_and(|day| !day.is_open)
        {
            notes.push(say!(
                lang,
                "The expiry date is not a trading day. Check the code.",
                "Дата экспирации — не торговый день. Проверьте код."
            ));
        }
        match specification {
            None => notes.push(say!(
                lang,
                "The tick of this designation is not known. Define it under Data to get a margin.",
                "Шаг цены для этого обозначения неизвестен. Задайте его в разделе «Данные», чтобы считать маржу.",
            )),
            Some(known) if known.is_designation_assumed => notes.push(say!(
                lang,
                "The specification does not give this designation, so its underlying is assumed.",
                "В спецификации этого обозначения нет, базисный актив указан предположительно.",
            )),
            Some(_) => {}
        }
        return notes;
    }
    notes.extend(moscow_caution(code, reference, lang));
    notes
}

fn moscow_caution(code: &Code, reference: &Reference, lang: Lang) -> Option<String> {
    let moscow = reference.moscow_futures();
    let Some(series) = moscow.series(code) else {
        return Some(if code.is_of_moscow() {
            say!(
                lang,
                "Its terms and day of expiry are not in the code. Get the exchange's list of futures under Data to price it.",
                "Параметров и дня экспирации в коде нет. Чтобы считать по нему маржу, получите список фьючерсов в разделе «Данные»."
            )
        } else {
            say!(
                lang,
                "No specification of this kind of contract was found, so the margin worksheet does not price it.",
                "Спецификация таких контрактов не найдена, поэтому лист маржи его не рассчитывает."
            )
        });
    };
    if series.is_expiry_unknown() {
        return Some(say!(
            lang,
            "Its last trading day follows no rule. Get the exchange's list of futures under Data.",
            "Последний день торгов не определяется по правилу. Получите список фьючерсов биржи в разделе «Данные»."
        ));
    }
    let expiry = series.last_trading_day.filter(|_| !series.is_expiry_given)?;
    Some(if moscow.is_full_day(reference.calendars(), expiry) == Ok(false) {
        Fault::ExpiryOnDayOff { code: series.code, expiry }.words(lang)
    } else if series.is_expiry_assumed() {
        say!(
            lang,
            "The expiry is assumed: no real series of this kind was seen.",
            "Дата экспирации не подтверждена: по таким сериям нет реальных данных."
        )
    } else {
        say!(
            lang,
            "The expiry follows the rule of earlier series. The exchange's list of futures would confirm it.",
            "Дата экспирации — по правилу прежних серий. Подтвердить её может список фьючерсов биржи."
        )
    })
}
