//! The ID of a run or an epoch.

use std::hash::{BuildHasher, RandomState};
use std::time::SystemTime;

use crate::{Error, Result};

pub(super) const EXPECTED: &str = "1 to 64 of 0-9, A-Z, a-z, _ and -";

pub(super) fn is_valid(name: &str) -> bool {
    (1..=64).contains(&name.len()) && name.bytes().all(is_allowed)
}

pub(super) fn is_allowed(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'-'
}

pub(super) fn check(name: &str) -> Result<()> {
    if is_valid(name) {
        return Ok(());
    }
    Err(Error::invalid_argument(format!("{name:?} cannot name a run or an epoch; use {EXPECTED}")))
}

/// The time, so that later names sort later, and then 128 bits that nobody can guess.
pub(super) fn fresh() -> String {
    let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
    let digit = |place| char::from_digit((now.as_millis() / 36_u128.pow(place) % 36) as u32, 36);
    let time: String = (0..9).rev().filter_map(digit).collect();
    // The standard library takes this hash's secret key from the operating system.
    let secret = RandomState::new();
    format!("{time}{:016x}{:016x}", secret.hash_one((now, 0)), secret.hash_one((now, 1)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fresh_name_is_valid_and_new_and_starts_with_the_time() {
        let now = || SystemTime::UNIX_EPOCH.elapsed().unwrap().as_millis();
        let (before, name, after) = (now(), fresh(), now());
        assert!(is_valid(&name));
        assert!((before..=after).contains(&u128::from_str_radix(&name[..9], 36).unwrap()));
        assert_ne!(name[9..], fresh()[9..]);
    }
}
