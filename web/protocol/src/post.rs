//! Messages as the values that `postMessage` takes.

use js_sys::{Array, Uint8Array};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::Blob;

use crate::request::{pack, unpack};

/// A message and its attachment as one value. A `Blob` crosses without being copied.
pub fn wrap(message: &impl Serialize, attachment: Option<&Blob>) -> JsValue {
    let attachment = attachment.map_or(JsValue::UNDEFINED, JsValue::from);
    Array::of2(&Uint8Array::from(&pack(message)[..]), &attachment).into()
}

/// The message and the attachment in a value that [`wrap`] made.
pub fn unwrap<T: DeserializeOwned>(data: JsValue) -> Option<(T, Option<Blob>)> {
    let parts: Array = data.dyn_into().ok()?;
    let message = unpack(&parts.get(0).dyn_into::<Uint8Array>().ok()?.to_vec())?;
    Some((message, parts.get(1).dyn_into().ok()))
}

/// A `Blob` of `bytes`.
pub fn blob_of(bytes: &[u8]) -> Option<Blob> {
    Blob::new_with_u8_array_sequence(&Array::of1(&Uint8Array::from(bytes))).ok()
}
