//! The ticket's fields for a future of either exchange.

use leptos::prelude::*;
use rust_decimal::Decimal;
use todtom_core::deal::Fix;
use todtom_core::deal::futures::{self, Breach, Order, Refusal, Ticket};
use todtom_core::futures::{Code, Series};
use todtom_core::input::{self, InputError, parse_number};
use todtom_core::money::Price;
use todtom_core::trade::Side;
use todtom_core::{Words, say};

use super::fixes::FixButtons;
use super::inputs::{Inputs, use_inputs};
use crate::components::{Choice, DateField, Field, Kind, Select};
use crate::state::{Binding, use_lang};

impl Inputs {
    /// The future that the ticket names, unless it names an FX instrument.
    pub fn future(self) -> Option<Code> {
        let (reference, typed) = (self.data.reference(), self.get("code"));
        let code = reference
            .moscow_futures()
            .decode(&typed, self.trade_date().ok().or(Some(self.data.today())));
        code.ok().filter(|_| reference.catalogue().code_of(&typed).is_none())
    }

    pub fn series(self) -> Option<Series> {
        self.data.reference().moscow_futures().series(&self.future()?)
    }

    fn is_sale(self) -> bool {
        Side::parse(&self.get("side")) == Ok(Side::Sell)
    }

    fn typed_contracts(self) -> String {
        self.router.given("quantity").unwrap_or_else(|| "1".to_owned())
    }

    fn contracts(self) -> Result<i64, InputError> {
        let count = Price::new(parse_number(&self.typed_contracts())?)?.get();
        i64::try_from(count).ok().filter(|_| count.is_integer()).ok_or(InputError::NotWhole(count))
    }

    fn optional_price(self, name: &str) -> Result<Option<Price>, InputError> {
        input::optional(&self.get(name), |text| Ok(Price::new(parse_number(text)?)?))
    }

    /// Nothing while an input is lacking or wrong.
    pub fn price_future(self) -> Option<(Order, Result<Ticket, Refusal>)> {
        let [price, target, spot, rate] =
            ["price", "target", "spot", "fx"].map(|name| self.optional_price(name).ok());
        let bought = self.contracts().ok()? * if self.is_sale() { -1 } else { 1 };
        let order = Order {
            date: self.trade_date().ok()?,
            bought,
            price: price??,
            target: target?,
            spot: spot?,
            rate: rate?,
        };
        Some((order, futures::price(&self.data.reference(), &self.future()?, &order)))
    }
}

#[component]
pub fn FuturesFields() -> impl IntoView {
    let (lang, inputs) = (use_lang(), use_inputs());
    let sides = move || [Side::Buy, Side::Sell].map(|side| Choice::named(side, lang)).to_vec();
    let contracts =
        Binding::new(move || inputs.typed_contracts(), move |count| inputs.set("quantity", &count));
    let fixes = move || {
        let breaches = inputs.price_future()?.1.ok()?.breaches;
        let around = breaches.into_iter().find_map(|breach| {
            if let Breach::OffTick(around) = breach { Some(around) } else { None }
        })?;
        let fixes =
            around.into_iter().filter(|price| *price > Decimal::ZERO).map(Fix::Price).collect();
        Some(view! { <div class="fixes"><FixButtons fixes /></div> })
    };
    let spot_of =
        move || Some(inputs.series()?.root.underlying.map_or("", |underlying| underlying.pair));
    view! {
        <DateField
            label=say!(lang, "Trade date", "Дата сделки")
            parameter="date"
            default=move || Some(inputs.data.next_trading_day())
        />
        <Select
            label=say!(lang, "Side", "Операция")
            choices=sides
            value=move || Some(if inputs.is_sale() { Side::Sell } else { Side::Buy })
            on_change=move |side: Side| inputs.set("side", side.into())
        />
        <Field
            label=say!(lang, "Contracts", "Контрактов")
            kind=Kind::Quantity
            value=contracts
            error=move || inputs.contracts().err().map(|error| error.words(lang))
        />
        <PriceField label=say!(lang, "Price", "Цена") parameter="price">{fixes}</PriceField>
        <PriceField label=say!(lang, "Target price", "Целевая цена") parameter="target" />
        <For each=spot_of key=|pair| *pair let:pair>
            <PriceField
                label=say!(lang, "Spot {pair}", "Спот {pair}", pair).trim_end().to_owned()
                parameter="spot"
            />
        </For>
        <For
            each=move || inputs.series()?.root.foreign_currency()
            key=|currency| *currency
            let:currency
        >
            <PriceField
                label=say!(lang, "{currency}/RUB rate", "Курс {currency}/RUB", currency)
                parameter="fx"
            />
        </For>
    }
}

#[component]
fn PriceField(
    label: String,
    parameter: &'static str,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    let (lang, inputs) = (use_lang(), use_inputs());
    let error = move || inputs.optional_price(parameter).err().map(|error| error.words(lang));
    view! {
        <Field label kind=Kind::Price value=inputs.binding(parameter) error>
            {children.map(|children| children())}
        </Field>
    }
}
