//! One test for each source of trades. Each buys 3,000 at 80.10 and sells 2,000 at 80.40.

use todtom_core::import::{QuantityUnit, Question, SkipReason};
use todtom_core::trade::SwapSide;

use super::*;

#[track_caller]
fn assert_read(outcome: Result<(Statement, Reading), ImportError>) -> (Statement, Reading) {
    let (statement, reading) = outcome.unwrap();
    assert_eq!(messages(&statement.problems), [""; 0]);
    assert_eq!((statement.trades_read, amounts(&statement)), (2, vec!["600.00".to_owned()]));
    assert_eq!(
        (statement.payments[0].date, statement.positions[0].open.quantity),
        (day("2026-04-07"), 1000)
    );
    (statement, reading)
}

#[test]
fn quik_gives_the_same_as_the_plain_file() {
    let tabs = &include_bytes!("../../../../examples/quik-tabs-newest-first.txt")[..];
    for file in [tabs, include_bytes!("../../../../examples/quik-unquoted-commas.txt")] {
        let (statement, reading) = read(file).unwrap();
        assert_eq!(payments(&statement), PAYMENTS);
        assert!(reading.skipped.is_empty() && messages(&reading.problems).is_empty());
    }
}

#[test]
fn quik_without_a_date_asks_for_one() {
    let file = windows_1251(
        "\tНомер\tВремя\tКод инструмента\tКод класса\tНаправление\tЦена\tКоличество
1\t11\t6:59:12\tUSD1RUB09J26\tSPBDE\tКупля\t80,10\t3\u{a0}000
2\t12\t7:00:00\tSiM6\tSPBFUT\tКупля\t80 100\t1
3\t13\t10:00:00\tUSD1RUB09J26\tSPBDE\tПродажа\t80,40\t2\u{a0}000",
    );
    assert!(matches!(
        read(&file),
        Err(ImportError::Unclear { question: Question::TradeDate { row: 2 }, .. })
    ));
    let (_, reading) =
        assert_read(read_with(&file, |answers| answers.trade_date = Some(day("2026-04-07"))));
    assert_eq!(reading.skipped_for(SkipReason::OtherMarket), 1);
}

#[test]
fn quik_counts_fx_deals_in_lots() {
    let file = "Дата торгов;Код инструмента;Код класса;Операция;Цена;Кол-во
        18.06.2026;CNYRUB_TOM;CETS;Купля;10,817;5
        18.06.2026;CNYRUB_TOM;CNGD;Купля;10,817;5
        18.06.2026;SBER;TQBR;Купля;300;5";
    assert_eq!(flows(&ladder(file)), ["2026-06-22 CNY 5005", "2026-06-22 RUB -54139.09"]);
    let mut answers = Answers::default();
    answers.quantity_unit = Some(QuantityUnit::Currency);
    let (ladder, _) =
        import::ladder(&REFERENCE, file.as_bytes(), &answers, SwapSide::FarLeg).unwrap();
    assert_eq!(flows(&ladder)[0], "2026-06-22 CNY 10");
}

#[test]
fn quik_html_report() {
    let (statement, reading) = assert_read(read(windows_1251(
        "<html><head><style>td { color: red }</style></head><body><h3>Отчет по сделкам</h3><table>
        <tr><th>Дата и время<br>заключения сделки<th>Номер сделки<th>Код инструмента<th>Направление<th>Кол-во<th>Цена
        <tr><td colspan=6>Код клиента: 10&amp;7
        <tr><td>06.04.2026 10:01:00<td>1<td rowspan=2><b>USD1RUB09J26</b><td>Купля<td>3&nbsp;000<td>80,10
        <tr><td>07.04.2026 15:00:00<td>2<td>Продажа<td>2&nbsp;000<td>80,40
        <tr><td colspan=4>ИТОГО<td>5 000<td></table>",
    )));
    assert_eq!(
        (&*statement.positions[0].client, reading.skipped_for(SkipReason::Total)),
        ("10&7", 1)
    );
}

#[test]
fn t_bank_workbook() {
    let header = "Номер сделки||Дата заклю¶чения|Время|Вид сделки|Код актива|Цена за едини¶цу|Количе¶ство|Комиссия";
    let sheet = format!(
        "Отчет о сделках и операциях за период\n\n1.1 Информация о совершенных сделках\n{header}
101||06.04.2026|10:01:00|Покупка|USD1RUB09J26|80,10|3000|3.53
102||06.04.2026|10:02:00|Покупка|USD000UTSTOM|61,39|1000|3.53
||||||10 из|12\n{header}
103||07.04.2026|15:00:00|Продажа|USD1RUB09J26|80.40|2000|1,20"
    );
    let file = workbook(&[("broker_rep", &sheet)]);
    let (_, reading) = assert_read(read(&file));
    assert_eq!(reading.skipped_for(SkipReason::RepeatedHeader), 1);
    assert_eq!(flows(&ladder(&file)), ["2026-04-07 RUB -61390.00", "2026-04-07 USD 1000"]);
}

#[test]
fn vtb_binary_workbook_with_several_tables() {
    let file = include_bytes!("../../data/vtb.xls");
    assert_read(read(file));
    assert_eq!(flows(&ladder(file)), ["2026-04-07 CNY 2000", "2026-04-07 RUB -21634.00"]);
}

#[test]
fn uralsib_workbook() {
    let sheet = "Номер сделки|Дата сделки|Время сделки|Код контракта|Вид сделки|Цена фьючерса|Количество контрактов, шт.
Входящая позиция по контракту|||USD1RUB09J26|||#0
1925030000000000001|06.04.2026|10:01:00|USD1RUB09J26|Покупка|#80.1|#3000
1925030000000000002|07.04.2026|15:00:00|USD1RUB09J26|Продажа|#80.4|#2000
Итого по контракту|||USD1RUB09J26||#80.22|#5000";
    let (_, reading) = assert_read(read(workbook(&[("Сводка", "Остаток|#5"), ("Сделки", sheet)])));
    let carried =
        reading.skipped.iter().find(|row| row.reason == SkipReason::CarriedPosition).unwrap();
    assert_eq!(reading.locate(carried.row), (Some("Сделки"), 2));
}

#[test]
fn finam_html_named_xls() {
    assert_read(read(
        "<table><tr><td>Дата сделки</td><td>Код</td><td>Вид сделки/ Операция</td><td>Количество (шт.)</td>
        <td>Цена исполнения/ Размер премии по опциону</td></tr>
        <tr><td>06.04.2026</td><td>USD1RUB09J26</td><td>Покупка</td><td>3 000</td><td>80,10</td></tr>
        <tr><td>07.04.2026</td><td>USD1RUB09J26</td><td>Продажа</td><td>-2 000</td><td>80,40</td></tr></table>",
    ));
}

#[test]
fn bcs_groups_rows_under_their_instrument() {
    let sheet = "Дата|Номер|Время|Куплено, шт|Цена|Продано, шт|Цена
Фьючерс USD1RUB09J26
06.04.26|1|10:01:00|#3000|#80.1||
07.04.26|2|15:00:00|||#2000|#80.4
Итого по USD1RUB09J26:|||#3000||#2000
Сбербанк
07.04.26|3|15:10:00|#10|#300||";
    let (_, reading) = assert_read(read(workbook(&[("TDSheet", sheet)])));
    assert_eq!(reading.skipped_for(SkipReason::OtherMarket), 1);
}

#[test]
fn alor_has_a_time_for_today_and_a_date_for_before() {
    for header in ["Id;Тикер;Сторона;Кол-во;Цена;Время", "Id;Ticker;Side;Quantity;Price;Time"]
    {
        let file = format!(
            "\u{feff}{header}\n2;USD1RUB09J26;sell;2000;80,4;15:00:00\n1;USD1RUB09J26;buy;3000;80,1;06.04.2026"
        );
        assert_read(read_with(file, |answers| answers.trade_date = Some(day("2026-04-07"))));
    }
}

#[test]
fn metatrader_reads_deals_and_not_orders_or_cash() {
    for header in [
        "Time\tDeal\tSymbol\tType\tDirection\tVolume\tPrice\tComment",
        "Время\tСделка\tСимвол\tТип\tНаправление\tОбъем\tЦена\tКомментарий",
    ] {
        let text = format!(
            "Orders\nTime\tOrder\tSymbol\tType\tVolume\tPrice\tS / L
2026.04.06 16:33:08\t7\tUSD1RUB09J26\tbuy\t3000\t80.10\t
Deals\n{header}
2026.04.06 09:00:00\t1\t\tbalance\t\t\t\tdeposit
2026.04.06 16:33:08\t2\tUSD1RUB09J26\tbuy\tin\t3000.00\t80.10\t
2026.04.06 18:45:00\t3\tUSD1RUB09J26\tsell\tout\t3000.00\t80.20\t[variation margin close]
2026.04.07 15:00:00\t4\tUSD1RUB09J26\tsell\tout\t2000.00\t80.40\t"
        );
        let utf16: Vec<u8> =
            format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(assert_read(read(utf16)).1.skipped_for(SkipReason::CashMovement), 2);
    }
}

#[test]
fn a_sign_can_give_the_side() {
    assert_read(read(
        "date,contract,qty,price\n2026-04-06,USD1RUB09J26,3000,80.10\n2026-04-07,USD1RUB09J26,\"-2,000\",80.40",
    ));
}

#[test]
fn a_workbook_on_which_its_parser_panics_is_reported_as_damaged() {
    let mut file = *include_bytes!("../../data/vtb.xls");
    // Turns a two-byte record into a list of merged cells, which it is too short to hold.
    file[2515] = 0xE5;
    assert!(matches!(read(file), Err(ImportError::DamagedFile(_))));
}
