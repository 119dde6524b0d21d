//! The version check of every stored format.

use std::ops::RangeInclusive;

use serde::Deserialize;

/// Refuses a file whose version is not among the `readable` ones, and says why.
pub fn check_version(version: u32, readable: RangeInclusive<u32>) -> Result<(), String> {
    if readable.contains(&version) {
        return Ok(());
    }
    let known = match readable.into_inner() {
        (oldest, newest) if oldest == newest => format!("version {newest}"),
        (oldest, newest) => format!("versions {oldest} to {newest}"),
    };
    Err(format!(
        "this file has version {version}; this build reads {known}"
    ))
}

/// A file's `version` field, which serde reads only if it is from `OLDEST` to `NEWEST`.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(try_from = "u32")]
pub struct Version<const OLDEST: u32 = 1, const NEWEST: u32 = OLDEST>;

impl<const OLDEST: u32, const NEWEST: u32> TryFrom<u32> for Version<OLDEST, NEWEST> {
    type Error = String;

    fn try_from(version: u32) -> Result<Self, String> {
        check_version(version, OLDEST..=NEWEST).map(|()| Self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::settings::parse_toml;

    #[derive(Debug, Deserialize)]
    struct File<V> {
        #[serde(rename = "version")]
        _version: V,
    }

    #[test]
    fn another_version_is_refused_with_its_file_and_line() {
        let read = |text| parse_toml::<File<Version>>("mine.toml", text);
        assert!(read("version = 1").is_ok());
        assert_eq!(
            read("\nversion = 2").unwrap_err().to_string(),
            "mine.toml:2: this file has version 2; this build reads version 1"
        );
    }

    #[test]
    fn a_range_takes_in_both_its_ends() {
        let readable = [1, 2, 3, 4].map(|version| Version::<2, 3>::try_from(version).is_ok());
        assert_eq!(readable, [false, true, true, false]);
        assert_eq!(
            check_version(4, 2..=3).unwrap_err(),
            "this file has version 4; this build reads versions 2 to 3"
        );
    }
}
