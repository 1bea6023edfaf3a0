//! The main figures, and all besides the trades and the reference data that the tables rest on.
//! It goes into the workbook and onto paper, where the screen's fields are not.

use rust_decimal::Decimal;
use todtom_core::problem::Severity;
use todtom_core::{Words, say};
use todtom_protocol::{Cell, TableViews, position_name};

use super::cells::lacks_prices;
use super::result::period_words;
use super::table::Table;
use super::tables::Report;

/// What it is, its value, and a note.
type Line = (String, Cell, Cell);

fn plain(what: String, value: Cell) -> Line {
    (what, value, Cell::Empty)
}

impl<'a> Report<'a> {
    pub(super) fn basis(self, views: &TableViews) -> Table<'a> {
        let lang = self.lang;
        let columns = vec![
            say!(lang, "Item", "Показатель"),
            say!(lang, "Value", "Значение"),
            say!(lang, "Note", "Примечание"),
        ];
        let lines = [
            self.conditions(views),
            self.main_figures(),
            self.typed_for_margin(),
            self.chosen_for_ladder(),
        ]
        .concat();
        Table::new(
            say!(lang, "Basis", "Исходные условия"),
            columns,
            lines,
            |(what, value, note)| vec![Cell::text(what), value.clone(), note.clone()],
        )
    }

    /// What any one table is for, supposes and lacks.
    pub(super) fn conditions(self, views: &TableViews) -> Vec<Line> {
        let lang = self.lang;
        let mut lines = Vec::new();
        if let Some(period @ [_, day]) = self.period() {
            lines.push(plain(say!(lang, "Valuation day", "Дата оценки"), Cell::Date(day)));
            lines.push(plain(
                say!(lang, "Period of the result", "Период результата"),
                Cell::Text(period_words(period, lang)),
            ));
        }
        lines.extend(
            self.filtered_by()
                .map(|names| plain(say!(lang, "Only of", "Только по"), Cell::Text(names))),
        );
        let filtered = views.iter().filter(|(_, view)| !view.filter.trim().is_empty());
        lines.extend(
            filtered.map(|(id, view)| plain(self.name_of_filter(*id), Cell::text(&view.filter))),
        );
        [lines, self.supposed(), self.left_out_and_delayed(), self.lacking()].concat()
    }

    fn supposed(self) -> Vec<Line> {
        let (lang, settings) = (self.lang, &self.worksheet.settings);
        let (margin, shocks) = (&settings.margin, &settings.shocks);
        let mut lines = Vec::from_iter(settings.uses_example_prices.then(|| {
            plain(
                say!(lang, "Prices and rates", "Цены и курсы"),
                Cell::Text(say!(lang, "invented for the example", "вымышлены для примера")),
            )
        }));
        lines.extend(shocks.rouble_move.map(|rise| {
            plain(
                say!(
                    lang,
                    "What if: all currencies and metals, %",
                    "Что если: все валюты и металлы, %"
                ),
                Cell::Amount(rise),
            )
        }));
        lines.extend(shocks.by_asset.iter().map(|(asset, rise)| {
            plain(
                say!(lang, "What if: {asset}, %", "Что если: {asset}, %", asset),
                Cell::Amount(*rise),
            )
        }));
        lines.extend(margin.current_prices.iter().map(|(code, price)| {
            let typed = margin.priced_at.get(code).map(|at| {
                let (date, time) = (at.date(), at.time().to_string());
                say!(lang, "typed on {date} at {time}", "введена {date} в {time}", date, time)
            });
            (
                say!(lang, "Current price, {code}", "Текущая цена, {code}", code),
                Cell::Number(price.get()),
                typed.map_or(Cell::Empty, Cell::Text),
            )
        }));
        lines
    }

    fn lacking(self) -> Vec<Line> {
        let (lang, errors) = (self.lang, self.figures.problems().count(Severity::Error));
        let prices = self.price_state();
        let gaps = prices.gaps.into_iter().chain(prices.spb_gaps).map(|gap| {
            (say!(lang, "Missing", "Нет данных"), Cell::Text(gap.words(lang)), Cell::Empty)
        });
        let errors = (errors > 0).then(|| {
            (say!(lang, "Errors", "Ошибки"), Cell::Number(errors.into()), self.incomplete(true))
        });
        gaps.chain(errors).collect()
    }

    fn main_figures(self) -> Vec<Line> {
        let (lang, margin) = (self.lang, self.margin());
        let mut lines = Vec::new();
        if margin.positions().len() > 0 {
            let total = margin.total().ok().flatten();
            let note = match total {
                Some(total) if self.has_errors() || !total.is_partial => {
                    self.incomplete(self.has_errors())
                }
                _ => lacks_prices(lang),
            };
            let what = say!(lang, "All payments of margin, RUB", "Сальдо платежей по марже, руб.");
            lines.push((what, total.map_or(Cell::Empty, |total| Cell::Amount(total.amount)), note));
        }
        let mut suppose = |what: String, amount: Option<Decimal>| {
            lines.extend(amount.map(|amount| {
                (what, Cell::Amount(amount), Cell::Text(say!(lang, "not paid", "не начислено")))
            }));
        };
        suppose(say!(lang, "Conditional margin, RUB", "Условная маржа, руб."), self.conditional());
        suppose(
            say!(lang, "{name}, RUB", "{name}, руб.", name = self.what_if_name()),
            margin.what_if(),
        );
        for contract in self.spb_contracts() {
            let code = contract.code;
            suppose(
                say!(
                    lang,
                    "What-if: {code} at expiry, RUB",
                    "Оценка: {code} на экспирацию, руб.",
                    code
                ),
                contract.supposed_at_expiry,
            );
        }
        lines
    }

    fn left_out_and_delayed(self) -> Vec<Line> {
        let (lang, prices) = (self.lang, self.price_state());
        let perpetuals = prices.unknown_dividends.into_iter().map(|(code, _)| code).collect();
        let left_out = [
            (say!(lang, "Options that are left out", "Не учтены опционы"), prices.options),
            (
                say!(
                    lang,
                    "Dividends that are not known, and left out",
                    "Не учтены неизвестные дивиденды"
                ),
                perpetuals,
            ),
        ];
        let left_out = left_out.into_iter().filter(|(_, codes)| !codes.is_empty());
        let typed = &self.worksheet.settings.margin.current_prices;
        let delayed = prices.delayed.into_iter().filter(|(code, _)| !typed.contains_key(code)).map(
            |(code, current)| {
                let what = say!(lang, "Current price, {code}", "Текущая цена, {code}", code);
                let note = say!(
                    lang,
                    "the exchange's, as of {at}",
                    "по данным биржи на {at}",
                    at = current.at
                );
                (what, Cell::Number(current.price.get()), Cell::Text(note))
            },
        );
        left_out
            .map(|(what, codes)| plain(what, Cell::Text(codes.join(", "))))
            .chain(delayed)
            .collect()
    }

    fn typed_for_margin(self) -> Vec<Line> {
        let (lang, settings) = (self.lang, &self.worksheet.settings);
        let (margin, mut lines) = (&settings.margin, Vec::new());
        lines.extend(margin.cut_off.map(|time| {
            plain(say!(lang, "Cut-off time", "Время окончания периода"), Cell::Time(time))
        }));
        lines.extend(margin.settlement_prices.iter().map(|(code, price)| {
            plain(
                say!(lang, "Index at expiry, {code}", "Индекс на экспирацию, {code}", code),
                Cell::Number(price.get()),
            )
        }));
        lines.extend(margin.opening_positions.iter().map(|opening| {
            let (name, price) = (
                position_name(&opening.account, &opening.client, &opening.contract),
                opening.average_price.get(),
            );
            let what = say!(lang, "Opening position, {name}", "Входящая позиция, {name}", name);
            (
                what,
                Cell::Number(opening.quantity.into()),
                Cell::Text(say!(lang, "at {price}", "по {price}", price)),
            )
        }));
        lines.extend(margin.opening_date.map(|day| {
            plain(
                say!(
                    lang,
                    "Opening positions are first marked on",
                    "Первый день начисления маржи по входящим позициям"
                ),
                Cell::Date(day),
            )
        }));
        lines.extend(settings.same_owners.iter().map(|[other, owner]| {
            plain(
                say!(lang, "Another name of {owner}", "Другое имя для {owner}", owner),
                Cell::Text(other.words(lang)),
            )
        }));
        lines.extend(settings.unread_postings.as_ref().map(|_| {
            let note = Cell::Lacking(say!(
                lang,
                "the pasted lines cannot be read",
                "вставленные строки не прочитаны"
            ));
            (say!(lang, "Reconciliation", "Сверка"), Cell::Empty, note)
        }));
        lines
    }

    fn chosen_for_ladder(self) -> Vec<Line> {
        let (lang, settings) = (self.lang, &self.worksheet.settings.ladder);
        let counted = self
            .figures
            .calculator
            .owned_balances()
            .filter(|(owner, _)| settings.filter.passes(owner));
        let balances = counted.map(|(_, balance)| {
            let name = position_name(&balance.account, &balance.client, balance.currency.code());
            plain(
                say!(lang, "Opening balance, {name}", "Входящий остаток, {name}", name),
                Cell::Amount(balance.amount),
            )
        });
        let fees = self.ladder().ok().map(|ladder| ladder.fees).filter(|fees| !fees.is_zero()).map(
            |fees| {
                let note = match settings.counts_commissions {
                    true => say!(lang, "counted in the ladder", "учтены в неттинге"),
                    false => say!(lang, "not counted in the ladder", "в неттинге не учтены"),
                };
                (
                    say!(lang, "Commissions, RUB", "Комиссии, руб."),
                    Cell::Number(fees),
                    Cell::Text(note),
                )
            },
        );
        balances.chain(fees).collect()
    }
}
