//! JSON through the browser's own parser, which spares the download another one.

use crate::app::scenario::link::LinkError;
use serde::{Serialize, de::DeserializeOwned};
use serde_wasm_bindgen::Serializer;

pub fn write(value: &impl Serialize) -> String {
    let value = value
        .serialize(&Serializer::json_compatible())
        .unwrap_or_default();
    js_sys::JSON::stringify(&value)
        .map(String::from)
        .unwrap_or_default()
}

pub fn read<T: DeserializeOwned>(text: &str) -> Result<T, LinkError> {
    let value = js_sys::JSON::parse(text).map_err(|_| LinkError::Damaged)?;
    serde_wasm_bindgen::from_value(value)
        .map_err(|error| LinkError::Unreadable(error.to_string().replace("Error: ", "")))
}
