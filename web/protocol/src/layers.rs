//! The layers of reference data.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use todtom_core::Reference;
use todtom_core::reference::{Correction, Layer};

use crate::phrase::{Notice, Phrase};
use crate::prices::PriceSource;
use crate::request::{pack, unpack};

/// Layers, lowest first. Packed, the page can hand them to a file worker as they are.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct PackedLayers(Vec<u8>);

impl PackedLayers {
    pub fn new(layers: &[Layer]) -> Self {
        Self(if layers.is_empty() { Vec::new() } else { pack(&layers) })
    }

    pub fn unpack(&self) -> Vec<Layer> {
        if self.0.is_empty() { Vec::new() } else { unpack(&self.0).expect("`new` packed them") }
    }
}

/// The built-in data with `layers` over it.
pub fn reference_with(layers: &[Layer]) -> Reference {
    let mut reference = Reference::built_in();
    layers.iter().for_each(|layer| reference.apply(layer));
    reference
}

/// The layers in use.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Layers {
    /// Of the prices, which may be many, it has only the newest, in one last layer.
    pub packed: PackedLayers,
    /// One for each layer but that of the prices.
    pub origins: Vec<Origin>,
    pub prices: Vec<PriceSource>,
    pub notices: Vec<Notice>,
}

/// Where a layer comes from.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Origin {
    Site,
    /// A file that the user loaded, with the key to remove it by.
    UserFile(String),
    /// The user's own corrections.
    Corrections,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum LayerChange {
    /// Adds the attached file.
    Add(LayerFile),
    /// Adds the attached reply of the exchange, unless it says nothing new.
    Fetched(LayerFile),
    Remove(String),
    Correct(Correction),
    Withdraw(Correction),
}

/// What is known of a reference file besides its bytes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct LayerFile {
    pub name: String,
    /// The user's word on a parameter list's first day.
    pub first_day: Option<NaiveDate>,
    /// The user's word that a calendar leaves out no day off.
    pub is_complete: bool,
}

/// A reference file that has been read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ParsedLayer {
    pub layer: Layer,
    pub first_problem: Option<Phrase>,
    /// What would stop someone who previewed the file: a bad row, or a missing page.
    pub serious_problem: Option<Phrase>,
}

/// What a reference file would change.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct LayerPreview {
    /// It has nothing but prices and rates, which are attached in TodTom's own form.
    pub is_of_prices: bool,
    pub is_parameter_list: bool,
    /// Absent from a parameter list only if the user must give it.
    pub first_day: Option<NaiveDate>,
    /// It is a calendar that the user may call complete.
    pub leaves_days_out: bool,
    /// The most dangerous first.
    pub changes: Vec<Phrase>,
    pub problems: Vec<Phrase>,
}
