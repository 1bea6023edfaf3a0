//! Reads a file of reference data, and says what it would change.

use todtom_core::Reference;
use todtom_core::import::{ImportError, LoadOptions, Loaded, reference_file_with};
use todtom_core::problem::{Fault, Problem, Severity};
use todtom_protocol::{LayerFile, LayerPreview, ParsedLayer, Phrase};

pub const MOST_PROBLEMS: usize = 1_000;

/// Whether the file starts with titles that the exchange's replies or TodTom's own files have.
///
/// It only spares a large file of trades a second reading.
pub fn is_from_exchange(file: &[u8]) -> bool {
    const TITLES: [&str; 12] = [
        "settleprice",
        "waprice",
        "clearing",
        "stepprice",
        "is_work_day",
        "lotvolume",
        "currency_workday",
        "currency_market",
        "is_traded",
        "lsttrade",
        "todtom prices",
        "todtom calendar",
    ];
    let start = String::from_utf8_lossy(&file[..file.len().min(8 << 10)]).to_ascii_lowercase();
    TITLES.iter().any(|title| start.contains(title))
}

pub fn read_layer(
    reference: &Reference,
    file: &LayerFile,
    bytes: &[u8],
) -> Result<Loaded, ImportError> {
    let mut options = LoadOptions::default();
    (options.first_day, options.is_complete) = (file.first_day, file.is_complete);
    reference_file_with(reference, bytes, &file.name, options)
}

pub fn parsed(Loaded { layer, problems, .. }: Loaded) -> ParsedLayer {
    let is_serious = |problem: &&Problem| {
        problem.fault.severity() == Severity::Error || problem.fault == Fault::OnePage
    };
    ParsedLayer {
        layer,
        first_problem: problems.list().first().map(|problem| Phrase::of(&problem.fault)),
        serious_problem: problems.list().into_iter().find(is_serious).map(|one| Phrase::of(one)),
    }
}

/// With the file's prices in TodTom's own form, if it is a file of those.
pub type Previewed = (LayerPreview, Option<Vec<u8>>);

pub fn preview(
    reference: &Reference,
    file: &LayerFile,
    bytes: &[u8],
) -> Result<Previewed, ImportError> {
    match read_layer(reference, file, bytes) {
        Err(error @ ImportError::ListDateNeeded) => {
            let problems = vec![Phrase::of(&error)];
            Ok((
                LayerPreview { is_parameter_list: true, problems, ..LayerPreview::default() },
                None,
            ))
        }
        loaded => Ok(previewed(reference, &loaded?)),
    }
}

pub fn previewed(reference: &Reference, Loaded { layer, problems, .. }: &Loaded) -> Previewed {
    let (problems, prices) = (problems.list(), layer.quotes());
    // Only the workspace has all the prices that these might replace.
    let changes = if prices.is_some() { Vec::new() } else { reference.changes(layer) };
    let preview = LayerPreview {
        is_of_prices: prices.is_some(),
        is_parameter_list: layer.first_day().is_some(),
        first_day: layer.first_day(),
        leaves_days_out: problems.iter().any(|problem| {
            matches!(problem.fault, Fault::HolidaysLeftOut { .. } | Fault::PartialYear(_))
        }),
        changes: changes.iter().map(|change| Phrase::of(change)).collect(),
        problems: problems.iter().take(MOST_PROBLEMS).map(|problem| Phrase::of(problem)).collect(),
    };
    (preview, prices.map(|prices| prices.to_text().into()))
}
