//! Jobs and replies as bytes, in one buffer that can be transferred between page and worker without a copy.

use serde::{Serialize, de::DeserializeOwned};

pub fn encode(value: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(value).expect("jobs and replies are plain data")
}

#[inline(never)]
pub fn decode<T: DeserializeOwned>(bytes: &[u8]) -> T {
    postcard::from_bytes(bytes).expect("the page and its workers are one build")
}
