//! `elftal pack`: a tournament folder that needs nothing but a shell.

use std::fs::{self, File, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use argh::FromArgs;
use elftal_common::settings::{Settings, built_in_files};
use elftal_matches::Agents;
use elftal_matches::process::sibling;
use flate2::Compression;
use flate2::write::GzEncoder;

const PROGRAMS: [&str; 5] = [
    "elftal",
    "elftal-player",
    "elftal-goalie",
    "elftal-coach",
    "elftal-trainer",
];
const EXECUTABLE: u32 = 0o755;
const READABLE: u32 = 0o644;
const FILES: [(&str, &str, u32); 5] = [
    ("start", include_str!("../start"), EXECUTABLE),
    ("kill", include_str!("../kill"), EXECUTABLE),
    ("start.sh", include_str!("../start.sh"), EXECUTABLE),
    ("team.yml", include_str!("../team.yml"), READABLE),
    ("LICENSE", include_str!("../../LICENSE"), READABLE),
];
/// Laid over the other settings when `etc/` is loaded.
const CHANGES: &str = "etc/changes.toml";

/// Write a self-contained tournament folder.
#[derive(FromArgs)]
#[argh(subcommand, name = "pack")]
pub struct Args {
    /// the folder to write, which must be new or empty
    #[argh(positional)]
    folder: PathBuf,
    /// a settings file that the packed team plays with
    #[argh(option, short = 'c')]
    config: Option<PathBuf>,
    /// also write the folder as FOLDER.tar.gz
    #[argh(switch)]
    archive: bool,
}

impl Args {
    pub fn run(self, agents: Agents) -> Result<()> {
        let settings = self
            .config
            .as_deref()
            .map(|path| crate::check::playable(path, agents))
            .transpose()?;
        let programs = PROGRAMS
            .map(sibling)
            .into_iter()
            .collect::<Result<Vec<_>>>()?;
        let cannot_write = || format!("cannot write {}", self.folder.display());
        fs::create_dir_all(&self.folder).with_context(cannot_write)?;
        let folder = self.folder.canonicalize()?;
        ensure!(
            folder.read_dir()?.next().is_none(),
            "{} is not empty; remove it or name another folder",
            self.folder.display()
        );
        fill(&folder, &programs, settings.as_ref()).with_context(cannot_write)?;
        println!("{}", self.folder.display());
        if self.archive {
            println!(
                "{}",
                archive(&folder)
                    .context("cannot write the archive")?
                    .display()
            );
        }
        Ok(())
    }
}

fn fill(folder: &Path, programs: &[PathBuf], settings: Option<&Settings>) -> Result<()> {
    for (program, name) in programs.iter().zip(PROGRAMS) {
        fs::copy(program, folder.join(name))?;
    }
    for (name, text, mode) in FILES {
        fs::write(folder.join(name), text)?;
        fs::set_permissions(folder.join(name), Permissions::from_mode(mode))?;
    }
    for (name, text) in built_in_files() {
        let path = folder.join("etc").join(name);
        fs::create_dir_all(path.parent().unwrap_or(folder))?;
        fs::write(path, text)?;
    }
    fs::create_dir_all(folder.join("etc/settings"))?;
    if let Some(settings) = settings {
        settings.save(folder.join(CHANGES))?;
    }
    open_to_all(folder)
}

/// The league runs a team as another user, whatever our umask is.
fn open_to_all(path: &Path) -> Result<()> {
    let executable = path.metadata()?.permissions().mode() & 0o100 != 0;
    fs::set_permissions(
        path,
        Permissions::from_mode(if executable { EXECUTABLE } else { READABLE }),
    )?;
    if path.is_dir() {
        path.read_dir()?
            .try_for_each(|entry| open_to_all(&entry?.path()))?;
    }
    Ok(())
}

fn archive(folder: &Path) -> Result<PathBuf> {
    let path = folder.with_added_extension("tar.gz");
    let mut archive =
        tar::Builder::new(GzEncoder::new(File::create(&path)?, Compression::default()));
    archive.append_dir_all(folder.file_name().unwrap_or_default(), folder)?;
    archive.into_inner()?.finish()?;
    Ok(path)
}
