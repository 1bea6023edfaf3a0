//! The working of what is held, and what one more trade would do to it.

use std::collections::{BTreeMap, BTreeSet};

use chrono::NaiveDate;
use rust_decimal::Decimal;
use todtom_core::book::live::{Focus, Stake, sum_of_known};
use todtom_core::book::{Asset, Term};
use todtom_core::money::Overflow;
use todtom_core::words::unit_of;
use todtom_core::{Words, say};
use todtom_protocol::{Cell, TablePage, Working, position_name};

use super::cells::awaited;
use super::holdings::asset_name;
use super::table::{Column, Table};
use super::tables::Report;
use super::working::{MOST_LISTED, name_of};
use crate::worksheet::{Figures, Row, Settings};

impl Report<'_> {
    pub(super) fn working_of_holding(self, focus: &Focus) -> Result<Working, Overflow> {
        let (lang, calculator) = (self.lang, &self.figures.calculator);
        let mut stakes = calculator.stakes(self.reference, &focus.owners)?;
        stakes.retain(|stake| {
            focus.asset.as_ref().is_none_or(|asset| *asset == stake.exposure.asset.to_string())
                && (focus.instrument.is_none() || focus.instrument == stake.instrument)
        });
        let terms = || {
            stakes
                .iter()
                .flat_map(|stake| stake.exposure.working.iter().map(move |term| (stake, term)))
        };
        let row = |(stake, term): &(&Stake, &Term)| {
            let owner = &stake.exposure.owner;
            let price = term.prices.first().and_then(|price| price.value);
            vec![
                Cell::text(&position_name(&owner.account, &owner.client, "")),
                Cell::Text(term.kind.words(lang)),
                price.map_or(Cell::Unknown, Cell::Number),
                awaited(term.amount),
            ]
        };
        let columns = vec![
            say!(lang, "Client", "Клиент").into(),
            say!(lang, "What", "Что").into(),
            say!(lang, "Price", "Цена").into(),
            Column {
                is_rounded_last: true,
                ..Column::summed(say!(lang, "Value, RUB", "Стоимость, руб."))
            },
        ];
        let value = Table::new(String::new(), columns, Vec::from_iter(terms()), row);

        let prices = BTreeSet::from_iter(terms().flat_map(|(_, term)| &term.prices));
        let open =
            calculator.positions_in(focus).filter(|position| position.outcome.contracts != 0);
        let expiries = open.filter_map(|position| {
            Some((position.instrument.expiry()?, position.instrument.code()))
        });
        let expiries = BTreeSet::from_iter(expiries).into_iter().map(|(day, code)| {
            say!(lang, "{code} expires on {day}.", "Экспирация {code}: {day}.", code, day)
        });
        let lines = prices.into_iter().map(|price| price.words(lang)).chain(expiries);
        Ok(Working {
            title: self.name_of_focus(focus),
            tables: vec![value.top(MOST_LISTED, lang)?, self.coming_up(focus)?],
            lines: lines.take(MOST_LISTED).collect(),
        })
    }

    fn coming_up(self, focus: &Focus) -> Result<TablePage, Overflow> {
        let (lang, first, mut due) =
            (self.lang, self.first_due_day(), BTreeMap::<_, Vec<_>>::new());
        let flows = self
            .figures
            .calculator
            .positions_in(focus)
            .flat_map(|position| position.settled().flows());
        for flow in flows.filter(|flow| flow.date >= first) {
            due.entry((flow.date, flow.kind, flow.currency)).or_default().push(flow.amount);
        }
        let mut rows = Vec::new();
        for ((date, kind, currency), amounts) in due {
            let what = format!("{}, {}", kind.words(lang), unit_of(currency, lang));
            rows.push(vec![Cell::Date(date), Cell::Text(what), awaited(sum_of_known(amounts)?)]);
        }
        let columns = vec![
            say!(lang, "Date", "Дата"),
            say!(lang, "What", "Что"),
            say!(lang, "Amount", "Сумма"),
        ];
        Table::new(say!(lang, "Coming up", "Впереди"), columns, rows, Vec::clone)
            .top(MOST_LISTED, lang)
    }

    pub(super) fn working_of_initial_margin(self, focus: &Focus) -> Result<Working, Overflow> {
        let lang = self.lang;
        let mut rows = Vec::new();
        for position in
            self.figures.calculator.positions_in(focus).filter(|one| one.outcome.contracts != 0)
        {
            let [each, all] = position
                .initial_margin()?
                .map_or([Cell::Unknown, Cell::Empty], |both| both.map(Cell::Number));
            rows.push(vec![
                Cell::Text(name_of(position)),
                Cell::Amount(position.outcome.contracts.into()),
                each,
                all,
            ]);
        }
        let columns = vec![
            say!(lang, "Contract", "Контракт").into(),
            say!(lang, "Position", "Позиция").into(),
            say!(lang, "Each", "За один").into(),
            Column::summed(say!(lang, "RUB", "Руб.")),
        ];
        let method = say!(
            lang,
            "It is the figure in Moscow Exchange's list times the contracts, long or short. Spreads are ignored, so the broker's may differ. “Get prices” brings the list. SPB Exchange's contracts have no figure.",
            "Это ставка из списка Мосбиржи, умноженная на число контрактов в лонге или шорте. Спреды не учтены, поэтому у брокера сумма может отличаться. Список загружает кнопка «Получить цены». По контрактам СПБ Биржи данных нет.",
        );
        Ok(Working {
            title: say!(lang, "Initial margin", "Гарантийное обеспечение"),
            tables: vec![
                Table::new(String::new(), columns, rows, Vec::clone).top(MOST_LISTED, lang)?,
            ],
            lines: vec![method],
        })
    }

    /// The net of each asset that `trade` touches, without it and with it.
    pub(crate) fn position_with(self, trade: Row) -> Result<TablePage, Overflow> {
        let settings =
            Settings { swap_side: self.worksheet.settings.swap_side, ..Settings::default() };
        let alone = Figures::under(&settings, &[trade], self.reference, NaiveDate::MAX);
        let (lang, held, mut rows) = (self.lang, self.stakes()?, Vec::new());
        let net_of = |asset: &Asset| {
            let own = held.iter().filter(|stake| stake.exposure.asset == *asset);
            sum_of_known(own.map(|stake| stake.exposure.net))
        };
        for added in alone.calculator.exposures(self.reference)? {
            let now = net_of(&added.asset)?;
            let nets = [now, added.net, sum_of_known([now, added.net])?];
            let nets = nets.map(|net| awaited(net.as_ref().map(Decimal::normalize)));
            rows.push(
                [Cell::Text(asset_name(&added.asset, lang))].into_iter().chain(nets).collect(),
            );
        }
        let columns = vec![
            say!(lang, "Asset", "Актив"),
            say!(lang, "Net now", "Нетто сейчас"),
            say!(lang, "This deal", "Эта сделка"),
            say!(lang, "Net after", "Нетто после"),
        ];
        let name = [Some(self.worksheet.name.clone()), self.filtered_by()].into_iter().flatten();
        let name = Vec::from_iter(name).join(", ");
        let title = say!(lang, "The position in “{name}”", "Позиция в листе «{name}»", name);
        Table::new(title, columns, rows, Vec::clone).top(MOST_LISTED, lang)
    }
}
