//! `elftal pack`: a tournament folder that needs nothing but a shell.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::path::{self, Path, PathBuf};

use anyhow::{Context, Result, ensure};
use argh::FromArgs;
use elftal_common::files::{Draft, DraftFolder};
use elftal_common::protocol::TeamName;
use elftal_common::settings::{BUILT_IN, Settings};
use elftal_matches::process::{Needs, PROGRAMS, sibling};
use elftal_matches::{Agents, interrupt};
use flate2::Compression;
use flate2::write::GzEncoder;

use crate::output;

const EXECUTABLE: u32 = 0o755;
const READABLE: u32 = 0o644;
const START: &str = include_str!("../start");
const START_SH: &str = include_str!("../start.sh");
/// The team's name as the scripts have it.
const DEFAULT_NAME: &str = "Elftal";
/// Words that YAML does not read as text, such as Norway's `NO`.
const YAML_WORDS: [&str; 9] = ["y", "n", "yes", "no", "on", "off", "true", "false", "null"];
/// Instructions that not every x86-64 processor has, and whether this build uses them.
const NEWER_INSTRUCTIONS: [(&str, bool); 4] = [
    ("AVX-512", cfg!(target_feature = "avx512f")),
    ("AVX2", cfg!(target_feature = "avx2")),
    ("AVX", cfg!(target_feature = "avx")),
    ("SSE4.2", cfg!(target_feature = "sse4.2")),
];
/// Laid over the other settings when `etc/` is loaded.
const CHANGES: &str = "etc/changes.toml";

/// Write a self-contained tournament folder.
#[derive(FromArgs)]
#[argh(subcommand, name = "pack")]
pub(crate) struct Args {
    /// the folder to write, which must be new or empty
    #[argh(positional)]
    folder: PathBuf,
    /// a settings file that the packed team plays with
    #[argh(option, short = 'c')]
    config: Option<PathBuf>,
    /// what this settings file or style changes is played against the team of this name; may be repeated
    #[argh(option, arg_name = "NAME=FILE")]
    plan: Vec<String>,
    /// make each agent write a flight recording into this folder, which may be relative to the team's
    #[argh(option, arg_name = "FOLDER", from_str_fn(parse_folder))]
    record: Option<String>,
    /// the team's registered name (default: Elftal)
    #[argh(option, default = "DEFAULT_NAME.into()", from_str_fn(parse_name))]
    name: String,
    /// the name of your flag's picture in the league manager, such as austria (default: none)
    #[argh(option, from_str_fn(parse_country))]
    country: Option<String>,
    /// also write the folder as FOLDER.tar.gz
    #[argh(switch)]
    archive: bool,
}

fn parse_name(text: &str) -> Result<String, String> {
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "-_".contains(letter);
    match text.chars().all(is_plain) {
        true => text.parse::<TeamName>().map(String::from),
        false => Err("a team name has only letters, digits, `-` and `_`".into()),
    }
}

/// It will stand between single quotes in a script.
fn parse_folder(text: &str) -> Result<String, String> {
    match text.contains(|letter: char| letter == '\'' || letter.is_control()) {
        true => Err("the folder's name cannot hold a ' or a line break".into()),
        false => Ok(text.to_owned()),
    }
}

/// Gives the country as a YAML value.
fn parse_country(text: &str) -> Result<String, String> {
    let is_plain = |letter: char| letter.is_alphanumeric() || "-_ .".contains(letter);
    if !text.starts_with(char::is_alphabetic) || !text.chars().all(is_plain) {
        return Err("a country is the name of a flag's picture, such as austria".into());
    }
    Ok(
        match YAML_WORDS.contains(&text.trim().to_lowercase().as_str()) {
            true => format!("'{text}'"),
            false => text.to_owned(),
        },
    )
}

impl Args {
    pub(crate) fn run(self, agents: Agents) -> Result<()> {
        let settings = self.settings(agents)?;
        let programs = PROGRAMS
            .map(sibling)
            .into_iter()
            .collect::<Result<Vec<_>>>()?;
        let written = self.write(&programs, settings.as_ref())?;
        output::print(&written, false)?;
        output::note(Needs::of(&programs)?);
        if let Some((set, _)) = NEWER_INSTRUCTIONS.iter().find(|(_, used)| *used) {
            output::note(format!("They also need a processor with {set}."));
        }
        if self.country.is_none() {
            output::note(
                "team.yml names no country; --country takes the name of your flag in the league manager.",
            );
        }
        Ok(())
    }

    fn settings(&self, agents: Agents) -> Result<Option<Settings>> {
        let playable = |path: &Path| crate::check::playable(path, agents);
        let mut settings = self.config.as_deref().map(playable).transpose()?;
        for plan in &self.plan {
            let (name, file) = plan.split_once('=').context("--plan takes NAME=FILE")?;
            let settings = settings.get_or_insert_default();
            settings.add_plan(name, &playable(file.as_ref())?)?;
            agents.check(settings)?;
        }
        Ok(settings)
    }

    /// Writes the folder and any archive, or nothing. Gives their names, each on a line.
    fn write(&self, programs: &[PathBuf], settings: Option<&Settings>) -> Result<String> {
        // From here on, Ctrl-C lets the drafts be cleared away.
        interrupt::check()?;
        let name = self.folder.display();
        let is_used = (self.folder.read_dir()).is_ok_and(|mut entries| entries.next().is_some());
        ensure!(
            !is_used,
            "{name} is not empty; remove it or name another folder"
        );
        let folder = (self.folder.canonicalize()).or_else(|_| path::absolute(&self.folder))?;
        let draft = DraftFolder::new(&folder)?;
        fill(draft.path(), programs, &self.files(), settings)
            .with_context(|| format!("cannot write {name}"))?;
        let archive_name = folder.with_added_extension("tar.gz");
        let archive = (self.archive)
            .then(|| archive(draft.path(), &folder, &archive_name))
            .transpose()?;
        interrupt::check()?;
        draft.finish_new()?;
        fs::set_permissions(&folder, Permissions::from_mode(EXECUTABLE))?;
        let Some(archive) = archive else {
            return Ok(format!("{name}\n"));
        };
        archive.finish()?;
        Ok(format!("{name}\n{}\n", archive_name.display()))
    }

    /// The name, text and mode of each file beside the programs.
    fn files(&self) -> [(&'static str, String, u32); 5] {
        let named = |script: &str| script.replace(DEFAULT_NAME, &self.name);
        let country = self.country.as_deref().unwrap_or("''");
        let recordings = format!(
            "recordings='{}'",
            self.record.as_deref().unwrap_or_default()
        );
        [
            (
                "start",
                named(START).replacen("recordings=''", &recordings, 1),
                EXECUTABLE,
            ),
            ("kill", include_str!("../kill").into(), EXECUTABLE),
            ("start.sh", named(START_SH), EXECUTABLE),
            ("team.yml", format!("---\ncountry: {country}\n"), READABLE),
            ("LICENSE", include_str!("../../LICENSE").into(), READABLE),
        ]
    }
}

fn fill(
    folder: &Path,
    programs: &[PathBuf],
    files: &[(&str, String, u32)],
    settings: Option<&Settings>,
) -> Result<()> {
    for (program, name) in programs.iter().zip(PROGRAMS) {
        fs::copy(program, folder.join(name))?;
    }
    for (name, text, mode) in files {
        fs::write(folder.join(name), text)?;
        fs::set_permissions(folder.join(name), Permissions::from_mode(*mode))?;
    }
    for (name, content) in BUILT_IN {
        let path = folder.join("etc").join(name);
        fs::create_dir_all(path.parent().unwrap_or(folder))?;
        fs::write(path, content)?;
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

/// The archive `path`, which holds `content` under the name of `folder`.
fn archive(content: &Path, folder: &Path, path: &Path) -> Result<Draft> {
    let mut archive = tar::Builder::new(GzEncoder::new(Draft::new(path)?, Compression::default()));
    archive.append_dir_all(folder.file_name().unwrap_or_default(), content)?;
    let mut draft = archive.into_inner()?.finish()?;
    draft.secure()?;
    Ok(draft)
}
