//! What is done with each kind of input. The fuzzer and the seeded tests share this.
//!
//! Each function may find its input bad. None may panic.

use std::io::{Cursor, Write};
use std::sync::LazyLock;

use chrono::NaiveDate;
use todtom_core::book::live::parse_postings;
use todtom_core::import::{self, Answers};
use todtom_core::input::DateOrder;
use todtom_core::instrument::AsOf;
use todtom_core::margin::reconcile::parse_posted;
use todtom_core::{Lang, Reference, Words, futures};
use todtom_files::read_rows;
use todtom_workspace::report::Report;
use todtom_workspace::report::spreadsheet::csv;
use todtom_workspace::worksheet::{Figures, Provenance, Worksheet};
use zip::write::SimpleFileOptions;

static REFERENCE: LazyLock<Reference> = LazyLock::new(Reference::built_in);
static PROVENANCE: LazyLock<Provenance> = LazyLock::new(|| Provenance::of(&[]));
const TODAY: NaiveDate = NaiveDate::from_ymd_opt(2026, 4, 7).expect("a real date");

/// Works a worksheet out, words all of it, and checks that it is saved whole.
fn report(worksheet: &Worksheet) {
    let figures = Figures::of(worksheet, &REFERENCE, TODAY);
    drop((figures.calculator.exposures(&REFERENCE), figures.calculator.results(&REFERENCE)));
    let report = Report {
        worksheet,
        figures: &figures,
        reference: figures.priced(&REFERENCE),
        lang: Lang::Ru,
    };
    for table in report.tables(&Vec::new()).unwrap_or_default() {
        csv(&table, Vec::new(), Lang::Ru, &mut |_| {});
    }
    let reopened = Worksheet::from_file(&worksheet.to_file(&PROVENANCE));
    assert_eq!(reopened.map(|(reopened, _)| reopened).as_ref(), Ok(worksheet));
}

pub fn trade_file(bytes: &[u8]) {
    let mut answers = Answers::default();
    (answers.trade_date, answers.date_order) = (Some(TODAY), Some(DateOrder::DayFirst));
    answers.newest_first = Some(true);
    match read_rows(&REFERENCE, bytes, &answers, &mut |_| {}) {
        Ok((rows, _)) => report(&Worksheet { rows, ..Worksheet::new("") }),
        Err(error) => drop(error.words(Lang::En)),
    }
}

/// The bytes as an archive of their own and, since few mutations of an archive keep its checksums
/// right, as a file in a sound archive and as the sheet of a sound workbook.
pub fn archive(bytes: &[u8]) {
    const OFFICE: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let link = |kind, target| {
        format!(
            r#"<Relationships><Relationship Id="r" Type="{OFFICE}/{kind}" Target="{target}"/></Relationships>"#
        )
    };
    let workbook = format!(
        r#"<workbook xmlns:r="{OFFICE}"><sheets><sheet name="S" sheetId="1" r:id="r"/></sheets></workbook>"#
    );
    let utf16: Vec<u8> =
        format!("\u{feff}{workbook}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    trade_file(bytes);
    trade_file(&zip(&[("a", bytes), ("b", bytes)]));
    trade_file(&zip(&[
        ("_rels/.rels", link("officeDocument", "xl/workbook.xml").as_bytes()),
        ("xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/s.xml").as_bytes()),
        ("xl/workbook.xml", &utf16),
        ("xl/worksheets/s.xml", bytes),
    ]));
}

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::DEFAULT.compression_method(zip::CompressionMethod::Stored);
    for (name, bytes) in files {
        archive.start_file(name, stored).expect("the names differ");
        archive.write_all(bytes).expect("writing to memory cannot fail");
    }
    archive.finish().expect("writing to memory cannot fail").into_inner()
}

pub fn reference_file(bytes: &[u8]) {
    let Ok(loaded) = import::reference_file(&REFERENCE, bytes, "file", None) else { return };
    REFERENCE.changes(&loaded.layer).words(Lang::En);
    let mut reference = REFERENCE.clone();
    reference.apply(&loaded.layer);
    for instrument in
        reference.catalogue().list(AsOf::Latest).iter().filter(|i| i.edition().is_none())
    {
        instrument.tick_value(&instrument.boards[0]);
        assert!(reference.catalogue().history(&instrument.code).is_ok());
    }
}

pub fn worksheet_file(bytes: &[u8]) {
    if let Ok((worksheet, _)) = Worksheet::from_file(bytes) {
        report(&worksheet);
    }
}

pub fn futures_code(text: &str) {
    match futures::decode(text, Some(TODAY)) {
        Ok(code) => {
            assert!(code.parts.iter().all(|(_, span)| code.text.get(span.clone()).is_some()));
            assert_eq!(
                futures::decode(&code.text, Some(TODAY)).map(|again| again.text),
                Ok(code.text)
            );
        }
        Err(error) => assert_eq!(error.pieces().concat(), text),
    }
}

pub fn typed_text(text: &str) {
    for lang in [Lang::En, Lang::Ru] {
        todtom_command::parse(&REFERENCE, text, TODAY, lang);
        drop(parse_posted(text, lang));
        drop(parse_postings(&REFERENCE, text, TODAY, lang));
    }
}
