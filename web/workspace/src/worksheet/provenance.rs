//! Which reference data produced a worksheet's figures.

use serde::{Deserialize, Serialize};
use todtom_core::Reference;
use todtom_core::reference::Layer;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Provenance {
    /// A fingerprint of the built-in tables.
    pub built_in: String,
    /// The name and fingerprint of each layer over them.
    pub layers: Vec<(String, String)>,
}

impl Provenance {
    /// The built-in data with `layers` over it.
    pub fn of(layers: &[Layer]) -> Self {
        let of_layer = |layer: &Layer| {
            let content = serde_json::to_vec(layer.content()).expect("a layer is plain data");
            (layer.name.clone(), fingerprint([&content[..]]))
        };
        let built_in = fingerprint(Reference::built_in_tables().map(str::as_bytes));
        Self { built_in, layers: layers.iter().map(of_layer).collect() }
    }
}

/// FNV-1a, which unlike the standard library's hashers is the same in every release.
pub fn fingerprint<'a>(parts: impl IntoIterator<Item = &'a [u8]>) -> String {
    let step = |hash: u64, byte: &u8| (hash ^ u64::from(*byte)).wrapping_mul(0x0100_0000_01b3);
    format!("{:016x}", parts.into_iter().flatten().fold(0xcbf2_9ce4_8422_2325, step))
}
