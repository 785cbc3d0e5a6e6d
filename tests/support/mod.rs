//! What the tests share.

use serde_json::Value;

// On the page itself a long test would keep WebDriver waiting, and it gives up after 30 s.
#[cfg(target_arch = "wasm32")]
wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_dedicated_worker);

/// Checks `property` on `cases` inputs, the same ones every time.
#[cfg(not(target_arch = "wasm32"))]
pub fn seeded<S: proptest::strategy::Strategy>(cases: u32, inputs: S, property: impl Fn(S::Value)) {
    use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
    let config = Config {
        cases,
        failure_persistence: None,
        ..Config::default()
    };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let outcome = runner.run(&inputs, |input| {
        property(input);
        Ok(())
    });
    outcome.unwrap();
}

/// The rows of a file in `tests/reference`.
macro_rules! reference {
    ($name:literal) => {
        serde_json::from_str::<Vec<serde_json::Value>>(include_str!(concat!(
            env!("CARGO_MANIFEST_DIR"),
            "/tests/reference/",
            $name,
            ".json"
        )))
        .unwrap()
    };
}
pub(crate) use reference;

/// A field of a reference row.
pub fn field<T: serde::de::DeserializeOwned>(row: &Value, key: &str) -> T {
    serde_json::from_value(row[key].clone()).unwrap_or_else(|e| panic!("{key}: {e}"))
}

#[track_caller]
pub fn assert_close(found: &[f64], expected: &[f64], tolerance: f64) {
    let agree = found.len() == expected.len()
        && found
            .iter()
            .zip(expected)
            .all(|(a, b)| (a - b).abs() <= tolerance);
    assert!(
        agree,
        "found {found:?}, expected {expected:?} within {tolerance}"
    );
}

/// A file from the folder of real data beside the checkout, or from `ALLEE_SHARED`.
/// A test that calls this is ignored unless `has_shared_data` is set: see `build.rs`.
#[cfg(not(target_arch = "wasm32"))]
pub fn shared_file(path: &str) -> Vec<u8> {
    let folder = std::env::var("ALLEE_SHARED")
        .unwrap_or(concat!(env!("CARGO_MANIFEST_DIR"), "/../shared").into());
    std::fs::read(format!("{folder}/{path}"))
        .unwrap_or_else(|error| panic!("{folder}/{path}: {error}"))
}
