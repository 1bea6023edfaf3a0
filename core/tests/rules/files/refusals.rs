//! A file that cannot be opened is refused with its cause, in plain words.

use todtom_core::{Lang, Words};

use super::*;

const XLS: &[u8] = include_bytes!("../../data/vtb.xls");

#[track_caller]
fn assert_refused(file: impl AsRef<[u8]>, [english, russian]: [&str; 2]) {
    let error = read(file).unwrap_err();
    assert_eq!(<&str>::from(&error), "damagedFile");
    assert!(error.words(Lang::En).contains(english), "{error}");
    assert!(error.words(Lang::Ru).contains(russian), "{error}");
}

/// The xls with its one stream under another name.
fn compound_file(stream: &str) -> Vec<u8> {
    let utf16 = |name: &str| Vec::from_iter(name.bytes().chain([0]).flat_map(|byte| [byte, 0]));
    let (mut file, name) = (XLS.to_vec(), utf16(stream));
    let entry = file.chunks_mut(128).find(|entry| entry.starts_with(&utf16("Workbook"))).unwrap();
    entry[..name.len()].copy_from_slice(&name);
    entry[64] = name.len() as u8;
    file
}

/// An archive with one byte set, so far into the file's own header and into its entry in the list.
fn archive_with([own, listed]: [usize; 2], byte: u8) -> Vec<u8> {
    let mut file = zip(&[("a.csv", TRADES.as_bytes())]);
    let entry = file.windows(4).rposition(|mark| mark == b"PK\x01\x02").unwrap();
    (file[own], file[entry + listed]) = (byte, byte);
    file
}

#[test]
fn a_file_that_is_cut_short() {
    let xlsx = workbook(&[("a", "b")]);
    let files: [&[u8]; 6] = [
        &xlsx[..900],
        &XLS[..3000],
        b"<?xml?><a><b c='1'/>",
        b"<?xml?><a><b c='1",
        br#"{"a": [1,"#,
        b"\xFF\xFEa\0b",
    ];
    for file in files {
        assert_refused(file, ["is cut short", "обрывается"]);
    }
}

#[test]
fn a_file_with_a_password() {
    for file in [compound_file("EncryptedPackage"), archive_with([6, 8], 1)] {
        assert_refused(file, ["has a password", "защищён паролем"]);
    }
}

#[test]
fn a_file_that_is_not_what_it_seems() {
    assert_refused(compound_file("WordDocument"), ["not a workbook", "не книга Excel"]);
    assert_refused(archive_with([8, 10], 14), ["Unpack it", "Распакуйте"]);
    assert_refused(archive_with([14, 16], 0), ["cannot be unpacked", "не удаётся распаковать"]);
    assert_refused(zip(&[("xl/workbook.xml", b"<a")]), ["part of the workbook", "часть книги"]);
}

#[test]
fn a_mistake_in_records_is_named_by_its_line() {
    assert_refused("{\"a\": [\n1,\n2 3]}", ["JSON has a mistake on line 3.", "ошибка в строке 3."]);
    assert_refused("<a>\n<b>\n</c></a>", ["XML has a mistake on line 3.", "ошибка в строке 3."]);
}
