//! Puts into words what the reader made of a file: first its proof, then all else.

use strum::VariantArray;
use todtom_core::import::{Reading, SkipReason, Skipped};
use todtom_core::problem::{Fault, Problem, Severity};
use todtom_core::proof::{Proof, Tally};
use todtom_core::{Lang, Words, say, words};
use todtom_protocol::{Phrase, Understood, Verdict};

const MOST_LISTED: usize = 200;

pub fn understood(reading: Reading) -> Understood {
    let on_sheet = |sheet: Option<&str>, text: Phrase| {
        sheet.map_or_else(
            || text.clone(),
            |sheet| {
                Phrase::new(|lang| {
                    say!(lang, "Sheet “{sheet}”. {text}", "Лист «{sheet}». {text}", sheet, text)
                })
            },
        )
    };
    let problems = |severity| {
        // The switch beside the file shows the unit.
        let is_listed = |problem: &&Problem| {
            problem.fault.severity() == severity && problem.fault != Fault::QuantityInLots
        };
        let all: Vec<_> = reading.problems.list().into_iter().filter(is_listed).collect();
        let listed = all.iter().take(MOST_LISTED).map(|problem| {
            let (sheet, located) = reading.located(problem);
            on_sheet(sheet, Phrase::of(&located))
        });
        let more =
            (all.len() > MOST_LISTED).then(|| reading.problems.count(severity) - MOST_LISTED);
        listed
            .chain(more.map(|more| Phrase::new(|lang| words::more_problems(more, lang))))
            .collect()
    };
    // Most of a report is other tables, which must not crowd out the rows that matter.
    let mut skipped: Vec<&Skipped> = reading.skipped.iter().collect();
    skipped.sort_by_key(|skipped| skipped.reason == SkipReason::OutsideTable);
    let skipped = skipped.into_iter().take(MOST_LISTED).map(|skipped| {
        let (sheet, row) = reading.locate(skipped.row);
        on_sheet(
            sheet,
            Phrase::new(|lang| {
                say!(
                    lang,
                    "Row {row} ({reason}): {text}",
                    "Строка {row} ({reason}): {text}",
                    row,
                    reason = skipped.reason,
                    text = skipped.text
                )
            }),
        )
    });
    let verdict = verdict(&reading);
    Understood {
        summary: Phrase::new(|lang| summary(&reading, verdict.is_some(), lang)),
        verdict,
        errors: problems(Severity::Error),
        warnings: problems(Severity::Warning),
        skipped: skipped.collect(),
        tables: reading.tables,
        taken: reading.taken,
        stated: reading.stated,
    }
}

/// A verdict gives the count of trades itself.
fn summary(reading: &Reading, has_verdict: bool, lang: Lang) -> String {
    let counts = SkipReason::VARIANTS.iter().map(|&reason| (reason, reading.skipped_for(reason)));
    let counts = counts.filter(|(_, count)| *count > 0);
    let counts: Vec<_> = counts
        .map(|(reason, count)| format!("{} ({})", count.words(lang), reason.words(lang)))
        .collect();
    let own_dates = reading.proof.dated_by_broker;
    let sentences = [
        reading.broker.as_ref().map(|broker| say!(
            lang,
            "Recognised as {broker}.",
            "Распознан формат: {broker}.",
            broker,
        )),
        Some(format!("{}.", reading.format.words(lang))),
        (!has_verdict).then(|| say!(
            lang,
            "Trades read: {count}.",
            "Прочитано сделок: {count}.",
            count = reading.rows_read,
        )),
        (own_dates > 0).then(|| say!(
            lang,
            "Taken on the report's own date, as over the counter or without an exchange code: {count}.",
            "Учтено на дату из отчёта (внебиржевые или без биржевого кода): {count}.",
            count = own_dates,
        )),
        (!reading.stated.prices.is_empty()).then(|| say!(
            lang,
            "Settlement prices taken from it: {count}.",
            "Взято расчётных цен: {count}.",
            count = reading.stated.prices.count(),
        )),
        (!counts.is_empty()).then(|| say!(
            lang,
            "Rows skipped: {counts}.",
            "Пропущено строк: {counts}.",
            counts,
        )),
    ];
    sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

fn verdict(reading: &Reading) -> Option<(Verdict, Phrase)> {
    let Proof { amounts, value_dates, totals, .. } = reading.proof;
    let is_whole = reading.problems.count(Severity::Error) == 0;
    if reading.rows_read == 0 {
        let none = Phrase::new(|lang| {
            say!(
                lang,
                "The file has no FX or metal deals, and no futures trades that TodTom prices.",
                "В файле нет сделок с валютой, металлами и фьючерсами, которые считает TodTom."
            )
        });
        return is_whole.then_some((Verdict::Nothing, none));
    }
    let tallies = [amounts, value_dates, totals];
    if tallies.iter().all(|tally| tally.compared() == 0) {
        return None;
    }
    let agrees = is_whole && tallies.iter().all(|tally| tally.differ == 0);
    let text = Phrase::new(|lang| agreement(reading.rows_read, tallies, lang));
    Some((if agrees { Verdict::Agrees } else { Verdict::Differs }, text))
}

/// "57 trades read; all 57 amounts and dates agree with the broker's."
fn agreement(count: usize, tallies @ [amounts, dates, totals]: [Tally; 3], lang: Lang) -> String {
    let read = match count {
        1 => say!(lang, "1 trade read", "Прочитано сделок: 1"),
        _ => say!(lang, "{count} trades read", "Прочитано сделок: {count}", count),
    };
    let all = Tally { agree: count, differ: 0 };
    if [amounts, dates] == [all; 2] && totals.differ == 0 {
        return match count {
            1 => say!(
                lang,
                "{read}; its amount and date agree with the broker's.",
                "{read}. Сумма и дата сошлись с отчётом брокера.",
                read
            ),
            _ => say!(
                lang,
                "{read}; all {count} amounts and dates agree with the broker's.",
                "{read}. Суммы и даты сошлись с отчётом брокера: {count} из {count}.",
                read,
                count
            ),
        };
    }
    let has_differences = tallies.iter().any(|tally| tally.differ > 0);
    let counted = |tally: Tally| if has_differences { tally.differ } else { tally.agree };
    let names = [
        say!(lang, "amounts", "суммы"),
        say!(lang, "dates", "даты"),
        say!(lang, "totals", "итоги"),
    ];
    let parts = tallies.into_iter().zip(names).filter(|(tally, _)| counted(*tally) > 0).map(
        |(tally, name)| {
            say!(
                lang,
                "{name} {count} of {all}",
                "{name} — {count} из {all}",
                name,
                count = counted(tally),
                all = tally.compared()
            )
        },
    );
    let parts = parts.collect::<Vec<_>>().join(", ");
    if has_differences {
        say!(
            lang,
            "{read}. Differences from the broker: {parts}.",
            "{read}. Расхождения с брокером: {parts}.",
            read,
            parts
        )
    } else {
        say!(
            lang,
            "{read}. In agreement with the broker: {parts}.",
            "{read}. Сошлись с отчётом брокера: {parts}.",
            read,
            parts
        )
    }
}
