use todtom_core::Lang;
use todtom_core::margin::both::checks::{Outcome, Reconciliation, reconcile};
use todtom_core::margin::both::postings;

use super::*;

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

fn outcomes(Reconciliation { checks, total }: Reconciliation) -> (Vec<Outcome>, String) {
    (checks.iter().map(|check| check.outcome).collect(), total.to_string())
}

fn pasted(text: &str) -> (Vec<Outcome>, String) {
    let reference = with(&[HISTORY, RATES]);
    let postings = postings::parse(&reference, text, day("2026-12-20"), Lang::Ru).unwrap();
    outcomes(reconcile(&settled(&reference, SAMPLE), &postings, &[]).unwrap())
}

#[test]
fn a_report_brings_its_own_price_and_its_margin_is_compared_unasked() {
    for (report, expected) in [
        (REPORT.to_owned(), (Outcome::Agrees, "0.00")),
        (REPORT.replace("#420", "#421.5"), (Outcome::Differs, "1.50")),
    ] {
        let (both, reading) = read(&REFERENCE, workbook(&[("1", &report)]), &Options::default());
        assert_eq!(days_of(&both, "SiZ6"), "420.00");
        assert_eq!(
            outcomes(reconcile(&both, &[], &reading.stated.postings).unwrap()),
            (vec![expected.0], expected.1.into())
        );
    }
}

#[test]
fn pasted_figures_may_name_an_account_and_a_contract_and_breaks_come_first() {
    use Outcome::*;
    assert_eq!(pasted("12.10.2026\t-4 314,18"), (vec![Agrees], "0.00".into()));
    let lines =
        "12.10.2026\tA1\tSi-12.26\t420\n13.10.2026\tSiZ6\tA1\t-691\n15.10.2026\tA1\tSiZ6\t272,10";
    // −1, −1,210 for the day that is left out, and +0.10.
    assert_eq!(pasted(lines), (vec![Differs, Differs, NotPosted, Agrees], "-1210.90".into()));
}

#[test]
fn a_break_that_a_wider_one_holds_counts_once() {
    assert_eq!(pasted("12.10.2026\t-4313,18\n12.10.2026\tSiZ6\t421").1, "1.00");
}

#[test]
fn a_day_without_its_price_neither_agrees_nor_breaks() {
    let postings =
        postings::parse(&REFERENCE, "12.10.2026\t0", day("2026-12-20"), Lang::Ru).unwrap();
    let found = reconcile(&settled(&REFERENCE, SAMPLE), &postings, &[]).unwrap();
    assert_eq!(outcomes(found).0, [Outcome::Unknown]);
}

#[test]
fn a_date_without_its_year_never_takes_one_from_the_amount() {
    for (line, amount) in [
        ("15.12\t20,00", "20"),
        ("15.12 20,00", "20"),
        ("15 дек 20 000,50", "20000.5"),
        ("15 декабря 2026 20", "20"),
    ] {
        let read = postings::parse(&REFERENCE, line, day("2026-12-20"), Lang::Ru).unwrap();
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
