//! `reference/files.txt`, which names the site's files.

use todtom_core::input::parse_date;
use todtom_protocol::LayerFile;

pub const NAME: &str = "files.txt";

/// The files that `list` names, unless it is a page or other answer that came in its place.
pub fn files(list: &[u8]) -> Option<Vec<LayerFile>> {
    let list = String::from_utf8_lossy(list);
    let list = list.trim_start_matches('\u{feff}').trim_start();
    let lines =
        list.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    (!list.starts_with(['<', '{'])).then(|| lines.map(file).collect())
}

/// A name may be followed by a parameter list's first day, or by `complete` for a calendar.
fn file(line: &str) -> LayerFile {
    let (name, last_word) = line.rsplit_once(' ').unwrap_or((line, ""));
    let (first_day, is_complete) = (parse_date(last_word).ok(), last_word == "complete");
    let name = if first_day.is_some() || is_complete { name.trim() } else { line };
    LayerFile { name: name.to_owned(), first_day, is_complete }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_keeps_its_spaces_and_loses_its_option() {
        let listed =
            files("\u{feff}# ours\na b.json\nlist.json 2026-04-01\nc.csv complete".as_bytes());
        let parts = |file: LayerFile| (file.name, file.first_day.is_some(), file.is_complete);
        assert_eq!(
            listed.unwrap().into_iter().map(parts).collect::<Vec<_>>(),
            [
                ("a b.json".into(), false, false),
                ("list.json".into(), true, false),
                ("c.csv".into(), false, true)
            ]
        );
    }

    #[test]
    fn a_page_is_no_list() {
        assert_eq!(files(b"\n<!doctype html>"), None);
    }
}
