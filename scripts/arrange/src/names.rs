//! wasm-bindgen ends the name of each import with 16 random digits, in the program and again in its script.
//! gzip can do nothing with those, and a few of them are enough to tell the names apart.

use std::collections::BTreeMap;

const PREFIX: &[u8] = b"__wbg_";
const DIGITS: usize = 16;
const KEPT_DIGITS: usize = 4;

/// Turns the other digits into zeros. Names keep their length, so nothing in a program moves.
pub fn blank_digits(bytes: &mut [u8]) -> Result<(), String> {
    let mut originals = BTreeMap::new();
    for start in 0..bytes.len() {
        let Some(name) = name_at(&mut bytes[start..]) else {
            continue;
        };
        let original = String::from_utf8_lossy(name).into_owned();
        let first_blank = name.len() - DIGITS + KEPT_DIGITS;
        name[first_blank..].fill(b'0');
        if let Some(other) = originals.insert(name.to_vec(), original.clone())
            && other != original
        {
            return Err(format!("{other} and {original} need more digits kept"));
        }
    }
    Ok(())
}

/// The name with which `bytes` begin, if it is one that ends in such digits.
fn name_at(bytes: &mut [u8]) -> Option<&mut [u8]> {
    if !bytes.starts_with(PREFIX) {
        return None;
    }
    let is_in_name = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
    let length = bytes.iter().take_while(is_in_name).count();
    let ending = bytes[..length].rsplit(|&byte| byte == b'_').next()?;
    let has_digits = ending.len() == DIGITS && ending.iter().all(u8::is_ascii_hexdigit);
    has_digits.then(|| &mut bytes[..length])
}

#[test]
fn only_the_digits_of_imports_change_and_no_two_become_one() {
    let mut script =
        b"__wbg_get_imports(); __wbg_set_2793479888329cb6: a_2793479888329cb6".to_vec();
    blank_digits(&mut script).unwrap();
    assert_eq!(
        script,
        b"__wbg_get_imports(); __wbg_set_2793000000000000: a_2793479888329cb6"
    );

    let mut alike = b"__wbg_set_2793479888329cb6 __wbg_set_2793479888329cb7".to_vec();
    assert!(blank_digits(&mut alike).is_err());
}
