//! What a program asks of the machine that runs it.

use std::fmt;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

/// Some systems that tournaments use, with the minor version of their glibc 2.
const SYSTEMS: [(&str, u32); 6] = [
    ("CentOS 7", 17),
    ("RHEL 8", 28),
    ("Debian 11", 31),
    ("Ubuntu 20.04", 31),
    ("RHEL 9", 34),
    ("Ubuntu 22.04", 35),
];
/// The kind of an ELF program header that names a dynamic loader.
const PT_INTERP: u64 = 3;

/// The C library that a program needs. Later variants ask for more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Needs {
    /// None: it is linked statically.
    Nothing,
    /// glibc 2 with this minor version, or a newer one.
    Glibc(u32),
    /// The one of the system that it was built on.
    SameSystem,
}

impl Needs {
    /// The most that any of these programs needs.
    pub fn of(programs: &[impl AsRef<Path>]) -> Result<Self> {
        programs.iter().try_fold(Self::Nothing, |most, path| {
            let path = path.as_ref();
            let bytes =
                fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
            Ok(most.max(match has_loader(&bytes) {
                Some(false) => Self::Nothing,
                _ => newest_glibc(&bytes).map_or(Self::SameSystem, Self::Glibc),
            }))
        })
    }
}

/// `None` unless it is a 64-bit little-endian ELF file.
fn has_loader(program: &[u8]) -> Option<bool> {
    let number = |at: u64, length: usize| {
        let bytes = program.get(usize::try_from(at).ok()?..)?.get(..length)?;
        Some(
            bytes
                .iter()
                .rfold(0, |sum, &byte| sum << 8 | u64::from(byte)),
        )
    };
    program.strip_prefix(b"\x7fELF\x02\x01")?;
    let (table, entry_size, entries) = (number(32, 8)?, number(54, 2)?, number(56, 2)?);
    (0..entries).try_fold(false, |found, entry| {
        Some(found || number(table.checked_add(entry * entry_size)?, 4)? == PT_INTERP)
    })
}

/// The versions that a program asks for stand among its strings, as `GLIBC_2.34`.
fn newest_glibc(program: &[u8]) -> Option<u32> {
    let minor = |name: &[u8]| {
        let version = str::from_utf8(name.strip_prefix(b"GLIBC_2.")?).ok()?;
        version.split('.').next()?.parse().ok()
    };
    program.split(|&byte| byte == 0).filter_map(minor).max()
}

impl fmt::Display for Needs {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Nothing => return write!(out, "The programs are static, and need no C library."),
            Self::SameSystem => write!(
                out,
                "The programs need a system like the one that built them"
            )?,
            Self::Glibc(minor) => {
                write!(out, "The programs need glibc 2.{minor} or newer")?;
                let older = SYSTEMS.iter().filter(|(_, has)| *has < minor);
                let older: Vec<_> = older.map(|(system, _)| *system).collect();
                if !older.is_empty() {
                    write!(out, ", so they do not start on {}", older.join(", "))?;
                }
            }
        }
        write!(
            out,
            ". launch/pack-static makes programs that need no C library."
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn needs(header_kind: u8, strings: &[u8]) -> Needs {
        let mut program = [b"\x7fELF\x02\x01".as_slice(), &[0; 114], strings].concat();
        (program[32], program[54], program[56], program[64]) = (64, 56, 1, header_kind);
        let file = tempfile::NamedTempFile::new().unwrap();
        fs::write(&file, program).unwrap();
        Needs::of(&[file]).unwrap()
    }

    #[test]
    fn the_newest_version_counts_unless_the_program_is_static() {
        let versions = b"GLIBC_2.2.5\0GLIBC_2.34\0GLIBC_2.9\0not GLIBC_2.99\0";
        assert_eq!(needs(3, versions), Needs::Glibc(34));
        assert_eq!(needs(1, versions), Needs::Nothing);
        assert_eq!(needs(3, b"musl"), Needs::SameSystem);
        assert!(
            Needs::Glibc(34)
                .to_string()
                .contains("Debian 11, Ubuntu 20.04. ")
        );
    }
}
