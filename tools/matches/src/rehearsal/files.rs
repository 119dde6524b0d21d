//! The checks that need no server.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use elftal_common::settings::read_text;

use super::{Finding, Mark};
use crate::process::{Needs, PROGRAMS};

const SCRIPTS: [&str; 3] = ["start", "kill", "start.sh"];
/// Permissions for every user: the league does not run a team as its owner.
const READ: u32 = 0o444;
const READ_AND_RUN: u32 = 0o555;

/// `path` and all below it, each folder before what it holds. Links to folders are not followed.
fn tree(path: &Path) -> Result<Vec<PathBuf>> {
    let mut paths = vec![path.to_owned()];
    for entry in fs::read_dir(path).with_context(|| format!("cannot list {}", path.display()))? {
        let entry = entry?;
        match entry.file_type()?.is_dir() {
            true => paths.extend(tree(&entry.path())?),
            false => paths.push(entry.path()),
        }
    }
    Ok(paths)
}

pub(super) fn copy(from: &Path, to: &Path) -> Result<()> {
    for path in tree(from)? {
        let target = to.join(path.strip_prefix(from)?);
        let copied = match path.read_link() {
            Ok(link) if path != from => std::os::unix::fs::symlink(link, target),
            _ if path.is_dir() => fs::create_dir(target),
            _ if path.is_file() => fs::copy(&path, target).map(drop),
            _ => Ok(()),
        };
        copied.with_context(|| format!("cannot copy {}", path.display()))?;
    }
    Ok(())
}

pub(super) fn permissions(folder: &Path) -> Finding {
    let allows = |path: &Path, wanted: u32, what: &str| -> Result<()> {
        let file = path
            .metadata()
            .with_context(|| format!("{} is missing", path.display()))?;
        let mode = file.permissions().mode();
        ensure!(
            mode & wanted == wanted,
            "not every user can {what} {}",
            path.display()
        );
        Ok(())
    };
    for name in SCRIPTS.iter().chain(&PROGRAMS) {
        allows(&folder.join(name), READ_AND_RUN, "run")?;
    }
    for path in tree(folder)? {
        allows(
            &path,
            if path.is_dir() { READ_AND_RUN } else { READ },
            "read",
        )?;
    }
    for name in SCRIPTS {
        let text = fs::read(folder.join(name))?;
        ensure!(
            text.starts_with(b"#!") && !text.contains(&b'\r'),
            "`{name}` must begin with #! and have Unix line ends"
        );
    }
    Ok((Mark::Passed, "every user can read and run them".into()))
}

pub(super) fn country(folder: &Path) -> Finding {
    let text = read_text(folder.join("team.yml"))?;
    let value = text.lines().find_map(|line| line.strip_prefix("country:"));
    let value = value.context("it has no line `country: NAME`")?;
    Ok(match value.trim().trim_matches(['"', '\'']) {
        "" => (
            Mark::Warning,
            "no country; give one with `elftal pack --country`".into(),
        ),
        country => (
            Mark::Passed,
            format!("the country is {}", country.escape_debug()),
        ),
    })
}

pub(super) fn needs(folder: &Path) -> Finding {
    let needs = Needs::of(&PROGRAMS.map(|name| folder.join(name)))?;
    let mark = match needs {
        Needs::Nothing => Mark::Passed,
        _ => Mark::Warning,
    };
    Ok((mark, needs.to_string()))
}

/// The folder's own command judges them, since a team built on Elftal has behaviours of its own.
pub(super) fn settings(folder: &Path) -> Finding {
    let mut command = Command::new(folder.join("elftal"));
    let output = command.arg("check").arg(folder.join("etc")).output();
    let output = output.context("cannot run the folder's `elftal`")?;
    ensure!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr).trim()
    );
    Ok((Mark::Passed, "the agents can read etc/".into()))
}
