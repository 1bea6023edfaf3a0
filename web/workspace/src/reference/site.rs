//! The reference files that an administrator has put beside the site.
//!
//! A host can fail, hang, or answer with a sign-in page. Then the last good copy is used, and the
//! user is told. Only a valid list removes a file.

use chrono::NaiveDate;
use futures::future::{join, join_all};
use todtom_core::reference::Layer;
use todtom_core::{Lang, Words, say};
use todtom_protocol::{LayerFile, Phrase};

use super::reader::Reader;
use super::site_copies::Copies;
use super::site_list;
use crate::platform::{Fetched, Platform};

/// In milliseconds. A file of which there is no copy is worth a longer wait.
const WAIT: u32 = 2_500;
const WAIT_WITHOUT_COPY: u32 = 6_000;

#[derive(Default)]
pub struct Site {
    pub layers: Vec<Layer>,
    pub remarks: Vec<Remark>,
}

/// What the user should know of the site's files.
pub enum Remark {
    ListMissing,
    AllOld(NaiveDate),
    Old { name: String, day: NaiveDate, cause: Phrase },
    NotInUse { name: String, cause: Phrase },
    NeedsAttention { name: String, cause: Phrase },
}

impl Site {
    pub async fn load(platform: &dyn Platform, reader: &mut Reader) -> Self {
        let (fetched, copies) =
            join(platform.fetch_site_file(site_list::NAME, WAIT), Copies::open(platform)).await;
        let mut site = Self::default();
        if let Fetched::Body(list) = &fetched
            && let Some(files) = site_list::files(list)
        {
            site.add_from_host(platform, reader, &files, &copies).await;
            // A refusal in plain text reads as a list of files, none of which is there.
            if files.is_empty() || !site.layers.is_empty() {
                copies.keep(site_list::NAME, list).await;
                let is_listed = |name: &str| files.iter().any(|file| file.name == name);
                copies.retain(|name| name == site_list::NAME || is_listed(name)).await;
            } else {
                site.add_from_copies(reader, &copies).await;
            }
        } else if copies.get(site_list::NAME).is_some() {
            site.add_from_copies(reader, &copies).await;
        } else if !matches!(fetched, Fetched::NotFound) {
            site.remarks.push(Remark::ListMissing);
        }
        site
    }

    async fn add_from_host(
        &mut self,
        platform: &dyn Platform,
        reader: &mut Reader,
        files: &[LayerFile],
        copies: &Copies<'_>,
    ) {
        let wait = |name| if copies.get(name).is_some() { WAIT } else { WAIT_WITHOUT_COPY };
        let requests =
            files.iter().map(|file| platform.fetch_site_file(&file.name, wait(&file.name)));
        for (file, fetched) in files.iter().zip(join_all(requests).await) {
            let added = match fetched {
                Fetched::Body(bytes) => self.add(reader, file, &bytes).await.map(|()| bytes),
                Fetched::NotFound | Fetched::Failed => Err(not_fetched()),
            };
            let name = file.name.clone();
            match (added, copies.get(&name)) {
                (Ok(bytes), _) => copies.keep(&name, &bytes).await,
                (Err(cause), Some(kept)) if self.add(reader, file, &kept.bytes).await.is_ok() => {
                    self.remarks.push(Remark::Old { name, day: kept.fetched_on(), cause });
                }
                (Err(cause), _) => self.remarks.push(Remark::NotInUse { name, cause }),
            }
        }
    }

    async fn add_from_copies(&mut self, reader: &mut Reader, copies: &Copies<'_>) {
        let files = copies.get(site_list::NAME).and_then(|list| site_list::files(&list.bytes));
        let mut days = Vec::new();
        for file in files.unwrap_or_default() {
            let added = match copies.get(&file.name) {
                Some(kept) => {
                    self.add(reader, &file, &kept.bytes).await.map(|()| kept.fetched_on())
                }
                None => Err(not_fetched()),
            };
            match added {
                Ok(day) => days.push(day),
                Err(cause) => self.remarks.push(Remark::NotInUse { name: file.name, cause }),
            }
        }
        self.remarks.splice(..0, days.into_iter().min().map(Remark::AllOld));
    }

    async fn add(
        &mut self,
        reader: &mut Reader,
        file: &LayerFile,
        bytes: &[u8],
    ) -> Result<(), Phrase> {
        let parsed = reader.read(&self.layers, file.clone(), bytes).await?;
        // Nobody previews these files, so what a preview would stop at is said here.
        let remark = |cause| Remark::NeedsAttention { name: file.name.clone(), cause };
        self.remarks.extend(parsed.serious_problem.map(remark));
        self.layers.push(parsed.layer);
        Ok(())
    }
}

fn not_fetched() -> Phrase {
    Phrase::new(|lang| say!(lang, "It could not be fetched.", "Его не удалось получить."))
}

impl Words for Remark {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::ListMissing => say!(
                lang,
                "The site's list of reference files could not be fetched, and there is no copy. Any such files are not in use. Reload to try again.",
                "Список справочных файлов сайта получить не удалось, а копии нет. Если такие файлы есть, они не учтены. Чтобы повторить, обновите страницу.",
            ),
            Self::AllOld(day) => say!(
                lang,
                "The site's reference files could not be fetched, so an old copy is in use, of {day}. Reload to try again.",
                "Справочные файлы сайта получить не удалось: действует старая копия на {day}. Чтобы повторить, обновите страницу.",
                day,
            ),
            Self::Old { name, day, cause } => say!(
                lang,
                "The site's reference file “{name}” could not be updated, so an old copy is in use, of {day}. {cause}",
                "Справочный файл сайта «{name}» не обновился: действует старая копия на {day}. {cause}",
                name,
                day,
                cause,
            ),
            Self::NotInUse { name, cause } => say!(
                lang,
                "The site's reference file “{name}” is not in use. {cause}",
                "Справочный файл сайта «{name}» не используется. {cause}",
                name,
                cause,
            ),
            Self::NeedsAttention { name, cause } => say!(
                lang,
                "The site's reference file “{name}” needs attention. {cause}",
                "Справочный файл сайта «{name}» требует внимания. {cause}",
                name,
                cause,
            ),
        }
    }
}
