//! What is held, what the shocks would do to it, and the initial margin that it takes.

use std::collections::{BTreeMap, BTreeSet};

use chrono::NaiveDateTime;
use rust_decimal::Decimal;
use todtom_core::book::live::{
    Focus, InitialMargin, OwnerFilter, Stake, implied_rise, total_effect,
};
use todtom_core::book::{Asset, Exposure};
use todtom_core::money::{Currency, Overflow};
use todtom_core::{Lang, Words, say};
use todtom_protocol::{Cell, Rank, Subject};

use super::cells::{awaited, estimate, gain, lacks_prices, note_column, owner_columns};
use super::table::{Column, Table};
use super::tables::Report;

pub(super) fn asset_name(asset: &Asset, lang: Lang) -> String {
    match asset {
        Asset::Currency(metal) if metal.is_metal() => say!(lang, "{metal}, g", "{metal}, г", metal),
        other => other.to_string(),
    }
}

pub(super) fn stake_name(stake: &Stake, lang: Lang) -> String {
    match (&stake.instrument, stake.contracts) {
        (None, _) => say!(lang, "Balances", "Остатки"),
        (Some(pair), 0) => say!(lang, "Deals in {pair}", "Сделки {pair}", pair),
        (Some(code), count @ 1..) => {
            say!(lang, "{code}, long {count}", "{code}, лонг {count}", code, count)
        }
        (Some(code), count) => say!(
            lang,
            "{code}, short {count}",
            "{code}, шорт {count}",
            code,
            count = count.saturating_abs()
        ),
    }
}

fn holding_columns(has_shocks: bool, lang: Lang) -> Vec<Column> {
    const ASSET: usize = 0;
    const ONE_PER_CENT: usize = 12;
    const EFFECT: usize = 14;
    let amount = |title| Column::summed_within(title, ASSET);
    let roubles = |title| Column { is_rounded_last: true, ..Column::summed(title) };
    let extra = |title: String| Column::from(title).ranked(Rank::Extra);
    let mut columns = vec![Column::grouping(say!(lang, "Asset", "Актив"))];
    columns.extend(owner_columns(
        Some(if has_shocks { EFFECT } else { ONE_PER_CENT }),
        Rank::Minor,
        lang,
    ));
    columns.extend([
        Column { names_members: true, ..say!(lang, "Held as", "Из чего").into() },
        amount(say!(lang, "Settled", "Рассчитано")).ranked(Rank::Minor),
        amount(say!(lang, "Unsettled", "К расчётам")).ranked(Rank::Minor),
        amount(say!(lang, "Futures", "Фьючерсы")).ranked(Rank::Minor),
        amount(say!(lang, "Net", "Нетто")),
        extra(say!(lang, "Price", "Цена")),
        extra(say!(lang, "Price of", "Дата цены")),
        extra(say!(lang, "Current price", "Текущая цена")),
        extra(say!(lang, "As of", "Её время")),
        roubles(say!(lang, "A 1% rise, RUB", "Рост на 1%, руб.")).ranked(Rank::Minor),
        say!(lang, "What if, %", "Что если, %").into(),
        roubles(say!(lang, "Effect, RUB", "Эффект, руб.")),
        roubles(say!(lang, "Of which margin", "В т. ч. маржа")).ranked(Rank::Extra),
        note_column(lang),
    ]);
    columns
}

impl<'a> Report<'a> {
    pub(super) fn stakes(self) -> Result<Vec<Stake>, Overflow> {
        self.figures.calculator.stakes(self.reference, self.owners())
    }

    /// The rise of each asset that is held. An asset's own shock wins over the rouble's move.
    pub(super) fn rises(self, stakes: &[Stake]) -> BTreeMap<String, Decimal> {
        let shocks = &self.worksheet.settings.shocks;
        let rise = |asset: &Asset| {
            let of_rouble = shocks.rouble_move.filter(|_| matches!(asset, Asset::Currency(_)));
            Some((
                asset.to_string(),
                shocks.by_asset.get(&asset.to_string()).copied().or(of_rouble)?,
            ))
        };
        BTreeSet::from_iter(stakes.iter().map(|stake| &stake.exposure.asset))
            .into_iter()
            .filter_map(rise)
            .collect()
    }

    /// Each price of the user's or the exchange's that is later than a day's own, by contract or currency.
    fn current_prices(
        self,
        stakes: &[Stake],
    ) -> BTreeMap<String, (Decimal, Option<NaiveDateTime>)> {
        let (calculator, margin) = (&self.figures.calculator, &self.worksheet.settings.margin);
        let of_spots = stakes.iter().filter_map(|stake| {
            let Asset::Currency(currency) = stake.exposure.asset else { return None };
            Some((currency.to_string(), calculator.delayed_spot(self.reference, currency)?))
        });
        let of_futures = calculator
            .delayed_prices(self.reference)
            .into_iter()
            .map(|(code, current)| (code.to_owned(), current));
        let typed = margin.current_prices.iter().map(|(code, price)| {
            (code.clone(), (price.get(), margin.priced_at.get(code).copied()))
        });
        of_spots
            .chain(of_futures)
            .map(|(code, current)| (code, (current.price.get(), Some(current.at))))
            .chain(typed)
            .collect()
    }

    pub(super) fn holdings(self) -> Result<Table<'a>, Overflow> {
        let (lang, stakes) = (self.lang, self.stakes()?);
        let (rises, current_prices) = (self.rises(&stakes), self.current_prices(&stakes));
        let row = |stake: &Stake| {
            let Exposure { owner, asset, settled, unsettled, futures, net, working, .. } =
                &stake.exposure;
            let (code, is_future) = (asset.to_string(), stake.contracts != 0);
            let cash = |amount: &Decimal| {
                if amount.is_zero() { Cell::Empty } else { Cell::Amount(*amount) }
            };
            let price = working.first().and_then(|term| term.prices.first());
            let current = current_prices
                .get(stake.instrument.as_ref().filter(|_| is_future).unwrap_or(&code));
            let rise = rises.get(&code).copied();
            let effect = rise.map(|rise| stake.effect_of(rise)).transpose()?;
            let note = match stake.value()? {
                _ if stake.exposure.is_incomplete => self.incomplete(true),
                None => lacks_prices(lang),
                Some(_) if stake.exposure.is_estimate() => Cell::Lacking(estimate(lang)),
                Some(_) => Cell::Empty,
            };
            let cells = vec![
                Cell::Text(asset_name(asset, lang)),
                Cell::text(&owner.account),
                Cell::text(&owner.client),
                Cell::Text(stake_name(stake, lang)),
                cash(settled),
                cash(unsettled),
                if is_future { awaited(*futures) } else { Cell::Empty },
                awaited(*net),
                price.and_then(|price| price.value).map_or(Cell::Empty, Cell::Number),
                price
                    .filter(|price| price.value.is_some())
                    .map_or(Cell::Empty, |price| Cell::Date(price.date)),
                current.map_or(Cell::Empty, |(price, _)| Cell::Number(*price)),
                current
                    .and_then(|(_, at)| *at)
                    .map_or(Cell::Empty, |at| Cell::Text(at.words(lang))),
                gain(stake.effect_of(Decimal::ONE)?[0]),
                Cell::Shock(code.clone(), rise),
                effect.map_or(Cell::Empty, |[all, _]| gain(all)),
                effect.filter(|_| is_future).map_or(Cell::Empty, |[_, margin]| awaited(margin)),
                note,
            ];
            let focus = Focus {
                owners: OwnerFilter::only(owner),
                asset: Some(code),
                instrument: stake.instrument.clone(),
                ..Focus::default()
            };
            Ok((cells, Some(Subject::Held(focus.into()))))
        };
        let rows = stakes.iter().map(row).collect::<Result<_, Overflow>>()?;
        let title = say!(lang, "What you hold", "Что в позиции");
        Ok(Table::listed(title, holding_columns(!rises.is_empty(), lang), rows))
    }

    /// What the shocks would do to all that is shown, and to the crosses in it.
    pub(super) fn what_if(self) -> Result<Option<String>, Overflow> {
        let (lang, stakes) = (self.lang, self.stakes()?);
        let rises = self.rises(&stakes);
        if rises.is_empty() {
            return Ok(None);
        }
        let [total, margin] = total_effect(&stakes, &rises)?;
        let whole = match total {
            None => say!(
                lang,
                "What if: the whole effect is not known, for want of a price.",
                "Что если: общий эффект неизвестен, не хватает цены."
            ),
            Some(sum) if sum < Decimal::ZERO => say!(
                lang,
                "What if: the whole position would lose {sum} RUB.",
                "Что если: вся позиция потеряет {sum} руб.",
                sum = -sum
            ),
            Some(sum) => say!(
                lang,
                "What if: the whole position would gain {sum} RUB.",
                "Что если: вся позиция заработает {sum} руб.",
                sum
            ),
        };
        let cash = margin.filter(|sum| !sum.is_zero()).map(|sum| match sum < Decimal::ZERO {
            true => say!(
                lang,
                "These moves would call {sum} RUB of margin in cash.",
                "Вариационной маржи спишут {sum} руб.",
                sum = -sum
            ),
            false => say!(
                lang,
                "These moves would bring in {sum} RUB of margin in cash.",
                "Вариационной маржи зачислят {sum} руб.",
                sum
            ),
        });
        let crosses =
            stakes.iter().filter_map(|stake| stake.pair).filter(|pair| pair.quote != Currency::RUB);
        let mut implied = BTreeSet::new();
        for pair in crosses {
            let rise = implied_rise(pair, &rises)?;
            implied.extend(
                (!rise.is_zero()).then(|| format!("{pair} {}%", Cell::Amount(rise).words(lang))),
            );
        }
        let moves = Vec::from_iter(implied);
        let implied = (!moves.is_empty())
            .then(|| say!(lang, "They imply {moves}.", "Кросс-курсы при этом: {moves}.", moves));
        Ok(Some(Vec::from_iter([whole].into_iter().chain(cash).chain(implied)).join(" ")))
    }

    pub(super) fn initial_margins(self) -> Result<Vec<InitialMargin>, Overflow> {
        let mut all = self.figures.calculator.initial_margins()?;
        all.retain(|own| self.owners().passes(&own.owner));
        Ok(all)
    }

    pub(super) fn initial_margin_table(self) -> Result<Table<'a>, Overflow> {
        let lang = self.lang;
        let mut columns = owner_columns(None, Rank::Main, lang).to_vec();
        columns.extend([
            Column::summed(say!(lang, "Initial margin, RUB", "Гарантийное обеспечение, руб.")),
            say!(lang, "By the list of", "По списку на").into(),
            note_column(lang),
        ]);
        let row = |InitialMargin { owner, amount, as_of, without_figure: codes }| {
            let lacking = codes
                .iter()
                .map(|code| say!(lang, "no figure for {code}", "нет данных по {code}", code));
            let cells = vec![
                Cell::text(&owner.account),
                Cell::text(&owner.client),
                amount.map_or(Cell::Empty, Cell::Number),
                as_of.map_or(Cell::Empty, |(date, time)| {
                    Cell::Text(date.and_time(time).words(lang))
                }),
                lacking
                    .reduce(|all, next| format!("{all}; {next}"))
                    .map_or(Cell::Empty, Cell::Lacking),
            ];
            let focus = Focus { owners: OwnerFilter::only(&owner), ..Focus::default() };
            (cells, Some(Subject::InitialMargin(focus.into())))
        };
        let rows = self.initial_margins()?.into_iter().map(row).collect();
        Ok(Table::listed(say!(lang, "Initial margin", "Гарантийное обеспечение"), columns, rows))
    }
}
