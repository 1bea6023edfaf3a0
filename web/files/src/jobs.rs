//! Does one job: reads one file, or writes one.

use todtom_core::import::{Answers, ImportError, WrongFile};
use todtom_core::{Lang, Reference};
use todtom_protocol::{
    Answer, BACKUP_FORMAT, CalendarFormat, ExportClosedDays, ExportSheet, FileName, Job, LayerFile,
    Output, PackedLayers, Phrase, ReadTrades, Request, TradeFile, is_json_of_format,
    reference_with,
};
use todtom_workspace::report::Report;
use todtom_workspace::report::spreadsheet::csv;
use todtom_workspace::storage::Storage;
use todtom_workspace::worksheet::{FILE_FORMAT, Figures, Row, Worksheet};
use todtom_workspace::{Call, Refusal};

use crate::answers::Remembered;
use crate::calendar::{closed_days, icalendar};
use crate::layers::{is_from_exchange, parsed, preview, previewed, read_layer};
use crate::replies::read_reply;
use crate::rows::read_rows;
use crate::understood::understood;
use crate::xlsx::{MOST_XLSX_ROWS, XlsxError, xlsx};

/// A larger file that gives no trades is not read again as prices.
const MOST_BYTES_OF_PRICES: usize = 8 << 20;

/// What a job is done with.
pub struct Workbench<'a> {
    pub call: &'a Call,
    /// The user's own database, where answers about files are kept.
    pub storage: &'a dyn Storage,
    /// Milliseconds since 1970.
    pub now: u64,
    /// Is told how far the job has come, in per cent.
    pub progress: &'a mut dyn FnMut(u8),
}

impl Workbench<'_> {
    /// # Errors
    /// The file cannot be read, or the report cannot be written.
    pub async fn run(&mut self, job: &Job) -> Result<Answer, Refusal> {
        let file = &self.call.attachment;
        match job {
            Job::ReadTrades(job) => self.read_trades(job).await,
            Job::ReadLayer(job) => {
                let loaded = read_layer(&reference(&job.layers), &job.file, file)?;
                Ok(job.answer(&parsed(loaded)))
            }
            Job::PreviewLayer(job) => {
                let (preview, prices) = preview(&reference(&job.layers), &job.file, file)?;
                Ok(with_prices(job.answer(&preview), prices))
            }
            Job::ReadReply(job) => read_reply(&reference(&job.layers), job, file),
            Job::ExportSheet(job) => self.export_sheet(job),
            Job::ExportClosedDays(job) => export_closed_days(job, self.call.lang),
        }
    }

    async fn read_trades(&mut self, job: &ReadTrades) -> Result<Answer, Refusal> {
        let file = &self.call.attachment;
        for (format, kind) in
            [(FILE_FORMAT, TradeFile::Worksheet), (BACKUP_FORMAT, TradeFile::Backup)]
        {
            if is_json_of_format(file, format) {
                return Ok(job.answer(&kind));
            }
        }
        let reference = reference(&job.layers);
        let as_reference = || match read_layer(&reference, &LayerFile::default(), file) {
            Ok(loaded) if loaded.layer.is_of_futures() => {
                let (preview, prices) = previewed(&reference, &loaded);
                Ok(Some(with_prices(job.answer(&TradeFile::OfReference(preview)), prices)))
            }
            Ok(_) | Err(ImportError::ListDateNeeded) => Ok(Some(job.answer(&TradeFile::ToPreview))),
            Err(error @ (ImportError::WrongFile(_) | ImportError::NewerVersion(_))) => Err(error),
            Err(_) => Ok(None),
        };
        if is_from_exchange(file)
            && let Some(answer) = as_reference()?
        {
            return Ok(answer);
        }
        let mut attempt = |answers: &Answers| read_rows(&reference, file, answers, self.progress);
        let mut outcome = attempt(&job.answers);
        // A plain table of prices has no titles of its own to know it by.
        if !outcome.as_ref().is_ok_and(|(rows, _)| !rows.is_empty())
            && file.len() <= MOST_BYTES_OF_PRICES
        {
            match as_reference() {
                Ok(Some(answer)) => return Ok(answer),
                Err(
                    error @ (ImportError::WrongFile(WrongFile::NoRows)
                    | ImportError::NewerVersion(_)),
                ) => {
                    return Err(error.into());
                }
                _ => {}
            }
        }
        let layout = match &outcome {
            Ok((_, reading)) => reading.layout(),
            Err(ImportError::Unclear { layout, .. }) => layout,
            Err(error) => return Err(error.clone().into()),
        };
        let remembered = Remembered::of(self.storage, layout).await;
        let answers = remembered.complete(&job.answers);
        if answers != job.answers {
            drop(outcome);
            outcome = attempt(&answers);
        }
        match outcome {
            Ok((rows, reading)) => {
                remembered.keep(answers, self.call.stamp, self.now).await;
                let understood = TradeFile::Rows(Box::new(understood(reading)));
                Ok(job.answer(&understood).with_attachment(Row::pack(&rows)))
            }
            Err(ImportError::Unclear { question, .. }) => {
                let wording = Phrase::of(&question);
                Ok(job.answer(&TradeFile::Question(question, wording)))
            }
            Err(error) => Err(error.into()),
        }
    }

    fn export_sheet(&mut self, job: &ExportSheet) -> Result<Answer, Refusal> {
        let (worksheet, _) = Worksheet::from_file(&self.call.attachment)?;
        if matches!(job.output, Output::Xlsx(_)) && worksheet.rows.len() > MOST_XLSX_ROWS {
            return Err(Phrase::of(&XlsxError::TooManyRows).into());
        }
        let (reference, lang) = (reference(&job.layers), self.call.lang);
        let figures = Figures::of(&worksheet, &reference, self.call.today);
        let report = Report {
            worksheet: &worksheet,
            figures: &figures,
            reference: figures.priced(&reference),
            lang,
        };
        let (name, bytes) = match &job.output {
            Output::Xlsx(views) => {
                let workbook = xlsx(&report.tables(views)?, lang, self.progress);
                (
                    FileName::new(&worksheet.name, "xlsx"),
                    workbook.map_err(|error| Phrase::of(&error))?,
                )
            }
            Output::Csv(id, view) => {
                let (table, footnotes) = (report.as_shown(*id, view)?, report.footnotes(*id, view));
                let name = format!("{} - {}", worksheet.name, table.title);
                (FileName::new(&name, "csv"), csv(&table, footnotes, lang, self.progress))
            }
        };
        Ok(job.answer(&name).with_attachment(bytes))
    }
}

fn with_prices(mut answer: Answer, prices: Option<Vec<u8>>) -> Answer {
    answer.attachment = prices;
    answer
}

fn reference(layers: &PackedLayers) -> Reference {
    reference_with(&layers.unpack())
}

fn export_closed_days(job: &ExportClosedDays, lang: Lang) -> Result<Answer, Refusal> {
    let &ExportClosedDays { pair, year, format, today, .. } = job;
    let reference = reference(&job.layers);
    let (extension, bytes) = match format {
        CalendarFormat::ICalendar => (
            "ics",
            icalendar(reference.calendars(), pair, year, today, lang).map(String::into_bytes),
        ),
        CalendarFormat::Csv => {
            let table = closed_days(reference.calendars(), pair, year, lang);
            ("csv", table.map(|table| csv(&table, Vec::new(), lang, &mut |_| {})))
        }
    };
    let name = FileName::new(&format!("{}-{year}", pair.code()), extension);
    Ok(job.answer(&name).with_attachment(bytes.map_err(|error| Phrase::of(&error))?))
}
