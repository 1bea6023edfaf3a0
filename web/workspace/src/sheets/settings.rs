//! A worksheet's settings to and from the text of the page's fields.

use std::collections::BTreeMap;

use rust_decimal::Decimal;
use todtom_core::book::live::{Posting, Span, parse_postings};
use todtom_core::book::{Balance, OpeningPosition};
use todtom_core::input::{
    self, InputError, fold, parse_date, parse_number, parse_quantity, parse_time,
};
use todtom_core::internal::price_as_typed;
use todtom_core::language::{typed_date, typed_number};
use todtom_core::money::{Currency, Price};
use todtom_core::search::currencies_named;
use todtom_core::trade::{Field, name_key};
use todtom_core::{Lang, Words, say};
use todtom_protocol::{Phrase, Setting, SettingsEdit, TypedBalance, TypedOpening, moscow_time};

use super::context::Context;
use crate::refusal::Refusal;
use crate::worksheet::{LadderSettings, Settings};

/// `settings` after `edit`.
pub fn changed(
    settings: &Settings,
    edit: &SettingsEdit,
    context: &Context<'_>,
) -> Result<Settings, Refusal> {
    let mut settings = settings.clone();
    let openings = &mut settings.margin.opening_positions;
    match edit {
        SettingsEdit::Set(setting, text) => set(&mut settings, setting, text, context)?,
        SettingsEdit::AddOpening(typed) => openings.push(opening(typed, context)?),
        SettingsEdit::RemoveOpening(opening) => {
            if let Some(at) = openings.iter().position(|known| known == opening) {
                openings.remove(at);
            }
        }
        SettingsEdit::ForgetReported => settings.reported.clear(),
        SettingsEdit::DropExamplePrices => settings.drop_example_prices(),
        SettingsEdit::PartOwners(pair) => settings.same_owners.retain(|other| other != pair),
        SettingsEdit::Filter(filter) => settings.ladder.filter = filter.clone(),
        SettingsEdit::CountsCommissions(counts) => settings.ladder.counts_commissions = *counts,
        SettingsEdit::SetBalance(typed) => set_balance(&mut settings.ladder, typed, context)?,
        SettingsEdit::RemoveBalance(balance) => {
            settings.ladder.balances.retain(|other| other != balance)
        }
        SettingsEdit::SwapSide(side) => settings.swap_side = *side,
        SettingsEdit::ValueDates(source) => settings.value_dates = *source,
        SettingsEdit::Span(span) => settings.span = *span,
        SettingsEdit::ClearShocks => settings.shocks = Default::default(),
    }
    Ok(settings)
}

fn set(
    settings: &mut Settings,
    setting: &Setting,
    text: &str,
    context: &Context<'_>,
) -> Result<(), Refusal> {
    let (margin, lang) = (&mut settings.margin, context.call.lang);
    let set_price = |prices: &mut BTreeMap<String, Price>, code: &String| {
        match input::optional(text, |text| price(text, lang))? {
            Some(price) => prices.insert(code.clone(), price),
            None => prices.remove(code),
        };
        Ok::<_, InputError>(())
    };
    match setting {
        Setting::CutOff => margin.cut_off = input::optional(text, parse_time)?,
        Setting::AsOf => margin.as_of = input::optional(text, parse_date)?,
        Setting::OpeningDate => margin.opening_date = input::optional(text, parse_date)?,
        Setting::CurrentPrice(code) => {
            let (old, now) = (margin.current_prices.get(code).copied(), moscow_time(context.now));
            set_price(&mut margin.current_prices, code)?;
            let is_of_today =
                margin.priced_at.get(code).is_some_and(|at| at.date() == context.today());
            match margin.current_prices.get(code) {
                Some(new) if Some(*new) == old && is_of_today => {}
                Some(_) => {
                    _ = margin.priced_at.insert(code.clone(), context.today().and_time(now.time()))
                }
                None => _ = margin.priced_at.remove(code),
            }
        }
        Setting::SettlementPrice(code) => set_price(&mut margin.settlement_prices, code)?,
        Setting::From => {
            settings.span = input::optional(text, parse_date)?.map_or(Span::All, Span::From)
        }
        Setting::RoubleMove => settings.shocks.rouble_move = rise(text)?,
        Setting::Shock(asset) => match rise(text)? {
            Some(rise) => _ = settings.shocks.by_asset.insert(asset.clone(), rise),
            None => _ = settings.shocks.by_asset.remove(asset),
        },
        Setting::Posted => {
            let pasted = parse_postings(context.reference, text, context.today(), lang);
            settings.unread_postings = pasted.is_err().then(|| text.to_owned());
            settings.set_pasted(pasted.unwrap_or_default());
        }
    }
    Ok(())
}

/// In per cent, with or without that sign.
fn rise(text: &str) -> Result<Option<Decimal>, Refusal> {
    let rise = input::optional(text.trim().trim_end_matches('%'), parse_number)?;
    if rise.is_some_and(|rise| rise <= -Decimal::ONE_HUNDRED || rise > Decimal::ONE_THOUSAND) {
        let why = |lang| {
            say!(
                lang,
                "A move is above −100% and up to 1,000%.",
                "Изменение — больше −100% и не больше 1000%."
            )
        };
        return Err(Phrase::new(why).into());
    }
    Ok(rise)
}

/// Why the pasted figures of the broker cannot be read.
pub fn fault_of_postings(settings: &Settings, context: &Context<'_>) -> Option<Phrase> {
    let read = parse_postings(
        context.reference,
        settings.unread_postings.as_ref()?,
        context.today(),
        context.call.lang,
    );
    Some(match read {
        Err((line, error)) => Phrase::of(&Refusal::InLine(line, error)),
        // They were typed in the other language.
        Ok(_) => Phrase::new(|lang| {
            say!(lang, "Paste these lines again.", "Вставьте эти строки заново.")
        }),
    })
}

/// It belongs to whomever the ladder shows, and replaces their balance in its currency.
fn set_balance(
    ladder: &mut LadderSettings,
    typed: &TypedBalance,
    context: &Context<'_>,
) -> Result<(), Refusal> {
    let currency = known_currency(typed.currency.trim(), context)?;
    let mut new = Balance::new(currency, parse_quantity(&typed.amount, context.call.lang)?);
    [new.account, new.client] = ladder.filter.0.clone().map(Option::unwrap_or_default);
    let subject =
        |one: &Balance| (name_key(&one.account), name_key(&one.client), one.currency, one.date);
    ladder.balances.retain(|old| subject(old) != subject(&new));
    ladder.balances.push(new);
    Ok(())
}

/// By its code or its name. A loaded list of instruments may bring currencies of its own.
fn known_currency(name: &str, context: &Context<'_>) -> Result<Currency, Refusal> {
    if name.is_empty() {
        return Ok(Currency::RUB);
    }
    let pairs = context.reference.catalogue().pairs();
    let is_traded =
        |code: &Currency| pairs.iter().any(|pair| [pair.base, pair.quote].contains(code));
    let folded = Some(fold(name)).filter(|folded| !folded.is_empty());
    (name.parse().ok().filter(is_traded))
        .or_else(|| currencies_named(&folded?).first().copied())
        .ok_or_else(|| Refusal::UnknownCurrency(name.to_owned()))
}

fn price(text: &str, lang: Lang) -> Result<Price, InputError> {
    Ok(Price::new(price_as_typed(text, lang)?)?)
}

fn opening(typed: &TypedOpening, context: &Context<'_>) -> Result<OpeningPosition, Refusal> {
    fn in_field<E: Words>(field: Field) -> impl Fn(E) -> Refusal {
        move |error| Refusal::InField(field, Phrase::of(&error))
    }
    let (moscow, lang) = (context.reference.moscow_futures(), context.call.lang);
    let whole = |number: Decimal| {
        let count = i64::try_from(number).ok().filter(|_| number.is_integer());
        count.ok_or(InputError::NotWhole(number))
    };
    Ok(OpeningPosition {
        account: typed.account.trim().to_owned(),
        client: typed.client.trim().to_owned(),
        contract: moscow.decode(&typed.contract, None).map_err(in_field(Field::Contract))?.text,
        quantity: (parse_quantity(&typed.quantity, lang).and_then(whole))
            .map_err(in_field(Field::Quantity))?,
        average_price: price(&typed.average_price, lang).map_err(in_field(Field::Price))?,
    })
}

/// Each setting that has a value, as its field holds it.
pub fn texts(settings: &Settings, lang: Lang) -> Vec<(Setting, String)> {
    let (margin, posted, mut texts) = (&settings.margin, settings.pasted(), Vec::new());
    texts.extend(margin.opening_date.map(|date| (Setting::OpeningDate, date.to_string())));
    texts.extend(margin.cut_off.map(|time| (Setting::CutOff, time.to_string())));
    texts.extend(margin.as_of.map(|date| (Setting::AsOf, date.to_string())));
    if let Span::From(date) = settings.span {
        texts.push((Setting::From, date.to_string()));
    }
    let shocks =
        settings.shocks.by_asset.iter().map(|(asset, rise)| (Setting::Shock(asset.clone()), *rise));
    let shocks = shocks.chain(settings.shocks.rouble_move.map(|rise| (Setting::RoubleMove, rise)));
    texts.extend(shocks.map(|(setting, rise)| (setting, typed_number(rise, lang))));
    for (prices, setting) in [
        (&margin.current_prices, Setting::CurrentPrice as fn(String) -> Setting),
        (&margin.settlement_prices, Setting::SettlementPrice),
    ] {
        texts.extend(
            prices.iter().map(|(code, price)| (setting(code.clone()), price.get().to_string())),
        );
    }
    let lines = posted.iter().map(|Posting { scope, amount }| {
        let names = scope.owners.iter().chain([&scope.contract]).filter(|name| !name.is_empty());
        let names: String = names.map(|name| format!("{name}  ")).collect();
        format!("{}  {names}{}\n", typed_date(scope.first, lang), typed_number(*amount, lang))
    });
    texts.extend((!posted.is_empty()).then(|| (Setting::Posted, lines.collect())));
    texts.extend(settings.unread_postings.clone().map(|text| (Setting::Posted, text)));
    texts
}
