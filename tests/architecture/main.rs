//! A listing of `src/` is the architecture: imports point down it, and no two files import each other.
#![cfg(not(target_arch = "wasm32"))]

mod imports;

use imports::Crate;
use std::{collections::BTreeSet, fs};

/// From the top down. A folder may use those in the rows below its own.
const LAYERS: [&[&str]; 7] = [
    &["web", "cli", "api", "bench"],
    &["app"],
    &["words"],
    &["analysis"],
    &["lattice", "data"],
    &["model"],
    &["maths"],
];

fn this_crate() -> Crate {
    Crate::read(|module| {
        let stem = if module.is_empty() {
            "src/lib".into()
        } else {
            format!("src/{}", module.join("/"))
        };
        fs::read_to_string(format!("{stem}.rs"))
            .or_else(|_| fs::read_to_string(format!("{stem}/mod.rs")))
            .expect(&stem)
    })
}

/// The row of a module's folder, from 1. The crate's root is above them all.
fn row(module: &[String]) -> usize {
    let Some(folder) = module.first() else {
        return 0;
    };
    let index = LAYERS
        .iter()
        .position(|layer| layer.contains(&folder.as_str()));
    1 + index.unwrap_or_else(|| panic!("`{folder}` has no place in LAYERS"))
}

fn upward_imports(source: &Crate) -> Vec<String> {
    let imports = source.imports().into_iter();
    imports
        .filter(|(user, used)| user.first() != used.first() && row(used) <= row(user))
        .map(|(user, used)| format!("{} uses {}", user.join("::"), used.join("::")))
        .collect()
}

/// A folder's `mod.rs` and the files inside it are one whole, and may use each other.
fn mutual_imports(source: &Crate) -> Vec<String> {
    let imports = source.imports();
    imports
        .iter()
        .filter(|(one, other)| one < other && !other.starts_with(one))
        .filter(|(one, other)| imports.contains(&(other.clone(), one.clone())))
        .map(|(one, other)| format!("{} and {}", one.join("::"), other.join("::")))
        .collect()
}

#[test]
fn src_holds_the_layers_and_nothing_else() {
    let entries = fs::read_dir("src")
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let found: BTreeSet<String> = entries.filter(|name| !name.starts_with('.')).collect();
    let expected = LAYERS
        .concat()
        .into_iter()
        .chain(["bin", "lib.rs"])
        .map(String::from)
        .collect();
    assert_eq!(found, expected);
}

#[test]
fn each_folder_uses_only_those_below_it() {
    let found = upward_imports(&this_crate());
    assert!(
        found.is_empty(),
        "these imports do not point down:\n{}",
        found.join("\n")
    );
}

#[test]
fn no_two_files_import_each_other() {
    let found = mutual_imports(&this_crate());
    assert!(
        found.is_empty(),
        "these import each other:\n{}",
        found.join("\n")
    );
}

/// A small crate, in which `model::rates` reads as given.
fn crate_with(rates: &str) -> Crate {
    Crate::read(|module| {
        let text = match module.join("::").as_str() {
            "" => "mod words; mod model; mod maths; pub use words::Verdict;",
            "model" => "mod inverse; mod rates; pub use {inverse::Split as Choice, rates::Rates};",
            "model::inverse" => "use super::Rates;",
            "model::rates" => rates,
            _ => "",
        };
        text.into()
    })
}

#[test]
fn an_upward_import_is_found_however_it_is_written() {
    for text in [
        "use crate::words::Verdict;",
        "use crate::{maths::evenly, words::{self, Verdict}};",
        "use crate::words::*;",
        "use crate::Verdict;",
        "use super::super::words as text;",
        "fn f() { println!(\"{}\", crate::words::name()); }",
        "mod inner { use super::super::super::words; }",
        "#[cfg(test)] mod tests; #[cfg(any(test, feature = \"page\"))] use crate::words;",
    ] {
        assert_eq!(
            upward_imports(&crate_with(text)),
            ["model::rates uses words"],
            "{text}"
        );
    }
}

#[test]
fn comments_strings_and_tests_are_not_imports() {
    for text in [
        "use crate::maths::evenly;",
        "/// See [`crate::words`].\nconst NAME: &str = \"crate::words\";",
        "#[cfg(test)] mod tests { use crate::words; }",
        "#[test] fn f() { crate::words::name(); }",
    ] {
        assert_eq!(upward_imports(&crate_with(text)), [""; 0], "{text}");
    }
}

#[test]
fn a_pair_is_found_even_through_a_re_export() {
    for text in [
        "fn f() { super::inverse::gamma(); }",
        "use crate::model::Choice;",
    ] {
        assert_eq!(
            mutual_imports(&crate_with(text)),
            ["model::inverse and model::rates"],
            "{text}"
        );
    }
    assert_eq!(
        mutual_imports(&crate_with("use super::trajectory;")),
        [""; 0]
    );
}
