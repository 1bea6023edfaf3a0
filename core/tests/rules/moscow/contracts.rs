use todtom_core::futures::Series;

use super::*;

/// From the exchange's ISS, its notice moex.com/n11582, and its notice of 18 June 2024.
const LAST_TRADING_DAYS: &str = "
    2015-12-15 EuZ5=Eu-12.15 SiZ5=Si-12.15
    2016-09-15 RIU6=RTS-9.16
    2018-12-20 RNZ8=ROSN-12.18 RIZ8=RTS-12.18
    2020-03-19 MXH0=MIX-3.20 MMH0=MXI-3.20
    2021-09-16 RMU1=RTSM-9.21
    2024-12-19 AFZ4=AFLT-12.24 GZZ4=GAZR-12.24 LKZ4=LKOH-12.24 SRZ4=SBRF-12.24 VBZ4=VTBR-12.24
    2024-12-20 NAZ4=NASD-12.24 SFZ4=SPYF-12.24
    2026-09-17 TBU6=T-9.26 NVU6=NOTKM-9.26 PXU6=PLZLM-9.26 YDU6=YDEX-9.26
    2026-09-18 LDU6=PLDM-9.26 LTU6=PLTM-9.26
    2020-06-18 GDM0=GOLD-6.20 SVM0=SILV-6.20
    2020-09-17 SiU0=Si-9.20
    2021-03-18 GDH1=GOLD-3.21 SVH1=SILV-3.21
    2021-06-17 SiM1=Si-6.21
    2021-12-16 GDZ1=GOLD-12.21 SVZ1=SILV-12.21
    2022-03-17 SiH2=Si-3.22
    2022-09-15 CRU2=CNY-9.22
    2022-09-16 GDU2=GOLD-9.22 SVU2=SILV-9.22
    2022-12-15 SiZ2=Si-12.22
    2023-06-15 CRM3=CNY-6.23
    2023-06-16 GDM3=GOLD-6.23 SVM3=SILV-6.23
    2023-09-21 SiU3=Si-9.23
    2024-03-21 CRH4=CNY-3.24
    2024-03-22 GDH4=GOLD-3.24 SVH4=SILV-3.24
    2024-06-20 EDM4=ED-6.24 SiM4=Si-6.24 UCM4=UCNY-6.24
    2024-12-19 AEZ4=AED-12.24 AUZ4=AUDU-12.24 CRZ4=CNY-12.24 EGZ4=EGBP-12.24 GLZ4=GL-12.24
    2024-12-19 HKZ4=HKD-12.24 TYZ4=TRY-12.24 JPZ4=UJPY-12.24 TRZ4=UTRY-12.24
    2024-12-20 GDZ4=GOLD-12.24 SVZ4=SILV-12.24
    2025-03-20 SiH5=Si-3.25
    2025-09-18 CRU5=CNY-9.25
    2025-09-19 GDU5=GOLD-9.25 SVU5=SILV-9.25
    2025-12-18 SiZ5=Si-12.25
    2026-06-18 CRM6=CNY-6.26
    2026-06-19 GDM6=GOLD-6.26 SVM6=SILV-6.26
    2026-09-17 EuU6=Eu-9.26 SiU6=Si-9.26
    2026-12-17 KZZ6=KZT-12.26
    2026-12-18 PDZ6=PLD-12.26
    2027-03-18 CRH7=CNY-3.27
    2027-03-19 GDH7=GOLD-3.27 SVH7=SILV-3.27
    2027-06-17 SiM7=Si-6.27
    2027-12-16 CRZ7=CNY-12.27
";

pub(super) fn series(reference: &Reference, code: &str, date: &str) -> Series {
    let moscow = reference.moscow_futures();
    moscow.series(&moscow.decode(code, Some(day(date))).unwrap()).unwrap()
}

#[test]
fn every_real_last_trading_day_follows_from_either_spelling() {
    let mut count = 0;
    for (date, pairs) in LAST_TRADING_DAYS.lines().filter_map(|line| line.trim().split_once(' ')) {
        for (secid, name) in pairs.split(' ').map(|pair| pair.split_once('=').unwrap()) {
            for code in [secid, name] {
                let found = series(&REFERENCE, code, date);
                assert_eq!(
                    (&*found.code, &*found.name, found.last_trading_day),
                    (secid, name, Some(day(date)))
                );
            }
            count += 1;
        }
    }
    assert_eq!(count, 72);
}

#[test]
fn every_root_has_a_next_series_that_decodes_back() {
    let (moscow, today) = (REFERENCE.moscow_futures(), "2026-12-18");
    assert_eq!(moscow.roots().len(), 72);
    for root in moscow.roots() {
        let next = moscow.next_series(root, day(today)).unwrap();
        assert_eq!(series(&REFERENCE, &next.code, today), next);
        let has_no_rule = ["BR", "BRM", "NG", "NGM", "WHEAT", "RGBI"].contains(&&*root.asset);
        assert_eq!(next.last_trading_day.is_none(), root.is_perpetual() || has_no_rule);
    }
    let next =
        |name| moscow.next_series(moscow.root_named(name).unwrap(), day(today)).unwrap().code;
    assert_eq!(
        ["si", "CR", "GOLD", "PLTM", "CNYRUBF", "BR", "SBRF"].map(next),
        ["SiH7", "CRH7", "GDZ6", "LTZ6", "CNYRUBF", "BRF7", "SRH7"]
    );
}

#[test]
fn a_list_overrides_the_table_and_adds_roots() {
    let reference = with(&[&LIST.replace("1000;2026-12-17", "1000;2026-12-16")]);
    assert_eq!(series(&reference, "SiZ6", "2026-10-16").last_trading_day, Some(day("2026-12-16")));
    let tick_value =
        |code| series(&reference, code, "2026-10-16").root.tick_value.map(|value| value.amount);
    assert_eq!(
        ["RBZ6", "IMOEXF", "BRQ6"].map(tick_value),
        ["1", "5", "0.1"].map(|amount| Some(dec(amount)))
    );
}

#[test]
fn evening_and_weekend_sessions_belong_to_their_clearing() {
    for (date, time, expected) in [
        ("2026-03-19", "18:59:59", "2026-03-19"),
        ("2026-03-19", "19:00:00", "2026-03-20"),
        ("2026-03-20", "19:05:00", "2026-03-23"),
        ("2026-03-23", "23:49:00", "2026-03-23"),
        ("2026-01-17", "12:00:00", "2026-01-19"),
        ("2026-02-21", "12:00:00", "2026-02-24"),
        ("2026-02-23", "12:00:00", "2026-02-24"),
    ] {
        let found = REFERENCE.moscow_futures().trading_day(
            REFERENCE.calendars(),
            day(date),
            time.parse().ok(),
        );
        assert_eq!(found, Ok(day(expected)), "{date} {time}");
    }
}

#[test]
fn a_loaded_calendar_or_history_says_which_days_have_a_clearing() {
    let calendar = "engine;date;is_work_day;trade_session_date\nfutures;2027-02-01;0;\nfutures;2027-02-06;1;2027-02-08";
    let reference = with(&[calendar, "TRADEDATE;SECID;SETTLEPRICE\n2027-02-13;SiH7;86000"]);
    let is_full =
        |date| reference.moscow_futures().is_full_day(reference.calendars(), day(date)).unwrap();
    assert_eq!(
        ["2027-02-01", "2027-02-02", "2027-02-06", "2027-02-13"].map(is_full),
        [false, true, false, true]
    );
}
