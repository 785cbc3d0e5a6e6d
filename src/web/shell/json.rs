//! JSON through the browser's own parser, which spares the download another one.

use crate::app::scenario::link::LinkError;
use js_sys::{JSON, Object, Reflect};
use serde::{Serialize, de::DeserializeOwned};
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::{JsCast, JsValue};

pub fn write(value: &impl Serialize) -> String {
    text_of(&tree_of(value))
}

pub fn read<T: DeserializeOwned>(text: &str) -> Result<T, LinkError> {
    let tree = JSON::parse(text).map_err(|_| LinkError::Damaged)?;
    serde_wasm_bindgen::from_value(tree)
        .map_err(|error| LinkError::Unreadable(error.to_string().replace("Error: ", "")))
}

pub fn tree_of(value: &impl Serialize) -> JsValue {
    value
        .serialize(&Serializer::json_compatible())
        .unwrap_or_default()
}

pub fn text_of(tree: &JsValue) -> String {
    JSON::stringify(tree).map(String::from).unwrap_or_default()
}

/// `text` without its spaces and line breaks.
pub fn minified(text: &str) -> Result<String, LinkError> {
    Ok(text_of(&JSON::parse(text).map_err(|_| LinkError::Damaged)?))
}

/// Whether `text` is an object that has this `key`.
pub fn has_key(text: &str, key: &str) -> bool {
    JSON::parse(text).is_ok_and(|tree| Reflect::has(&tree, &key.into()) == Ok(true))
}

/// The tree of `value`, less every field that is filled in again when it is read.
///
/// What a missing field stands for depends on where it is, so each is taken out in turn to see whether it is missed.
pub fn without_defaults<T: Serialize + DeserializeOwned + PartialEq>(value: &T) -> JsValue {
    let tree = tree_of(value);
    let is_whole =
        || serde_wasm_bindgen::from_value::<T>(tree.clone()).is_ok_and(|read| read == *value);
    prune(&tree, &is_whole);
    tree
}

fn prune(branch: &JsValue, is_whole: &dyn Fn() -> bool) {
    let Some(object) = branch.dyn_ref::<Object>() else {
        return;
    };
    let is_list = branch.is_array();
    for key in Object::keys(object) {
        let field = Reflect::get(object, &key).unwrap_or_default();
        if !is_list {
            _ = Reflect::delete_property(object, &key);
            if is_whole() {
                continue;
            }
            _ = Reflect::set(object, &key, &field);
        }
        prune(&field, is_whole);
    }
}
