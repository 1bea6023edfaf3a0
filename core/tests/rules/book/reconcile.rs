use todtom_core::Lang;
use todtom_core::book::live::{Obstacle, Reconciliation, Verdict, parse_postings};
use todtom_core::input::InputError;

use super::*;
use crate::moscow::{HISTORY, RATES, SAMPLE};

/// Invented, in the layout of Uralsib's report.
const REPORT: &str = "Брокер: ООО \"Твой Брокер\"
за период с 12.10.2026 по 12.10.2026
Номер счета Клиента:||#10000
ДВИЖЕНИЕ СТАНДАРТНЫХ КОНТРАКТОВ
Вид контракта|Наименование контракта|Код контракта|Входящий остаток (шт.)|Зачислено (шт.)|Исходящий остаток (шт.)|Расчетная цена
Фьючерсы|Si-12.26|SiZ6|#0|#3|#3|#85240
СДЕЛКИ С ФЬЮЧЕРСАМИ И ОПЦИОНАМИ
Номер сделки|Дата сделки|Время сделки|Код контракта|Вид сделки|Цена фьючерса|Количество контрактов, шт.|Вариационная маржа
700000001|12.10.2026|10:15:00|SiZ6|Покупка|#85100|#3|#420";

fn verdicts(Reconciliation { checks, total, .. }: Reconciliation) -> (Vec<Verdict>, String) {
    (checks.iter().map(|check| check.verdict).collect(), total.to_string())
}

fn reconciled(reference: &Reference, trades: &str, lines: &str) -> Reconciliation {
    let postings = parse_postings(reference, lines, day("2026-12-20"), Lang::Ru).unwrap();
    calculated(reference, trades, Options::default()).margin().reconcile(&postings, &[]).unwrap()
}

fn pasted(lines: &str) -> (Vec<Verdict>, String) {
    verdicts(reconciled(&with(&[HISTORY, RATES]), SAMPLE, lines))
}

#[test]
fn a_report_brings_its_own_price_and_its_margin_is_compared_unasked() {
    for (report, expected) in [
        (REPORT.to_owned(), (Verdict::Agrees, "0.00")),
        (REPORT.replace("#420", "#421.5"), (Verdict::Differs, "1.50")),
    ] {
        let file = workbook(&[("1", &report)]);
        let (book, readings) =
            import::book(&REFERENCE, &[&file], &Answers::default(), &Options::default()).unwrap();
        assert_eq!(book.results[0].total, Some(dec("420")));
        let reference =
            with(&["TodTom prices,1\nkind,subject,date,value\nprice,SiZ6,2026-10-12,85240"]);
        let calculator = calculated(&reference, &file, Options::default());
        assert_eq!(
            verdicts(calculator.margin().reconcile(&[], &readings[0].stated.postings).unwrap()),
            (vec![expected.0], expected.1.into())
        );
    }
}

#[test]
fn pasted_figures_may_name_an_account_and_a_contract_and_breaks_come_first() {
    use Verdict::*;
    assert_eq!(pasted("12.10.2026\t-4 314,18"), (vec![Agrees], "0.00".into()));
    let si = SAMPLE
        .lines()
        .filter(|line| !line.contains("GDZ6") && !line.contains("USDRUBF"))
        .collect::<Vec<_>>()
        .join("\n");
    let lines =
        "12.10.2026\tA1\tSi-12.26\t420\n13.10.2026\tSiZ6\tA1\t-691\n15.10.2026\tA1\tSiZ6\t272,10";
    // −1, −1,210 for the day that is left out, and +0.10.
    let found = verdicts(reconciled(&with(&[HISTORY, RATES]), &si, lines));
    assert_eq!(found, (vec![Differs, Differs, NotPosted, Agrees], "-1210.90".into()));
}

#[test]
fn a_contract_that_the_brokers_lines_leave_out_is_named() {
    let found = reconciled(&with(&[HISTORY, RATES]), SAMPLE, "12.10.2026\tSiZ6\t420");
    let left_out = found.checks.iter().filter(|check| check.verdict == Verdict::LeftOut);
    assert_eq!(
        left_out.map(|check| &*check.scope.contract).collect::<Vec<_>>(),
        ["GDZ6", "USDRUBF"]
    );
}

#[test]
fn descriptions_letter_case_and_two_columns_are_read() {
    for lines in [
        "12.10.2026\tВариационная маржа\t-4 314,18",
        "12.10.2026\tСписание вариационной маржи\t4 314,18",
        "12.10.2026\ta1\t-4 314,18",
        "Дата\tДебет\tКредит\n12.10.2026\t4 314,18\t",
    ] {
        assert_eq!(pasted(lines), (vec![Verdict::Agrees], "0.00".into()), "{lines}");
    }
    let untitled = parse_postings(
        &REFERENCE,
        "12.10.2026\t4 314,18\t\n13.10.2026\t\t5,00",
        day("2026-12-20"),
        Lang::Ru,
    );
    assert_eq!(untitled, Err((1, InputError::TwoAmounts)));
}

#[test]
fn a_broker_may_date_margin_by_its_payment() {
    let found = reconciled(&with(&[HISTORY, RATES]), SAMPLE, "13.10.2026\t-4 314,18");
    assert_eq!((found.checks[0].verdict, found.is_by_payment), (Verdict::Agrees, true));
}

#[test]
fn what_we_cannot_work_out_is_unknown_with_its_cause_and_no_break() {
    let cause = |trades: &str, lines| reconciled(&REFERENCE, trades, lines).checks.remove(0).ours;
    assert_eq!(cause(TRADES, "10.04.2026\t100"), Err(Some(Obstacle::Index)));
    assert_eq!(
        cause(&TRADES.replace("80.25", "x"), "06.04.2026\t428,56"),
        Err(Some(Obstacle::BadRow))
    );
    assert_eq!(cause(TRADES, "06.04.2026\tA9\t1"), Err(Some(Obstacle::NoSuchOwner("A9".into()))));
}

#[test]
fn a_break_that_a_wider_one_holds_counts_once() {
    assert_eq!(pasted("12.10.2026\t-4313,18\n12.10.2026\tSiZ6\t421").1, "1.00");
}

#[test]
fn a_day_without_its_price_neither_agrees_nor_breaks() {
    let found = reconciled(&REFERENCE, SAMPLE, "12.10.2026\t0");
    assert_eq!(verdicts(found).0, [Verdict::Unknown]);
}

#[test]
fn a_date_without_its_year_never_takes_one_from_the_amount() {
    for (line, amount) in [
        ("15.12\t20,00", "20"),
        ("15.12 20,00", "20"),
        ("15 дек 20 000,50", "20000.5"),
        ("15 декабря 2026 20", "20"),
    ] {
        let read = parse_postings(&REFERENCE, line, day("2026-12-20"), Lang::Ru).unwrap();
        assert_eq!(
            (read[0].scope.first, read[0].amount),
            (day("2026-12-15"), dec(amount)),
            "{line}"
        );
    }
    for line in ["15.12\t20,00", "15.12 20,00"] {
        assert!(todtom_core::margin::reconcile::parse_posted(line, Lang::Ru).is_err(), "{line}");
    }
}
