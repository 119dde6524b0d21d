//! Telling one team from another, and from what it was before, by checksums.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fs::{self, File};
use std::io::{self, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use anyhow::{Context, Result, ensure};
use flate2::CrcWriter;
use serde::{Deserialize, Serialize};

use super::start::{files_of, own_command};
use super::{Source, Team};
use elftal_review::stored;

/// Far more than any team has, and few enough to look at after each match.
const MOST_FILES: usize = 50_000;
/// What teams leave in their folders. A series finds any other such file by watching its matches.
const LOG_ENDINGS: [&str; 12] = [
    "log", "out", "err", "rcg", "rcl", "ocl", "dcl", "pid", "flight", "beliefs", "pyc", "swp",
];
const LOG_NAMES: [&str; 5] = ["log", "logs", "matches", "__pycache__", ".git"];
/// A folder that holds one of these holds our results.
const RESULTS: [&str; 4] = ["series.json", "tuning.json", "training.json", ORIGINS];
/// Beside a match's logs: who played left and right.
const ORIGINS: &str = "match.teams.json";

/// A team as stored results know it: by its name and a checksum.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entrant {
    pub(crate) name: String,
    coach: bool,
    checksum: u32,
}

impl Entrant {
    /// Sums up the settings of our team, or a tournament folder's start command, programs and configuration.
    pub fn of(team: &Team) -> Result<Self> {
        let mut checksum = CrcWriter::new(io::sink());
        match &team.source {
            Source::Ours(settings) => serde_json::to_writer(&mut checksum, settings)?,
            Source::Folder(folder, _) => {
                checksum.write_all(own_command(folder)?.unwrap_or_default().as_bytes())?;
                for path in sorted(&files_of(folder))? {
                    let mode = path.metadata().map_or(0, |file| file.permissions().mode());
                    let configures = path.ends_with("etc")
                        || path.extension().is_some_and(|ending| ending == "conf");
                    if configures || path.is_file() && mode & 0o111 != 0 {
                        add(&path, &mut checksum)?;
                    }
                }
            }
        }
        Ok(Self {
            name: team.name.clone(),
            coach: team.coach,
            checksum: checksum.crc().sum(),
        })
    }
}

fn add(path: &Path, checksum: &mut impl Write) -> Result<()> {
    if path.is_dir() {
        return (sorted(path)?.iter()).try_for_each(|inner| add(inner, checksum));
    }
    let copied = File::open(path).and_then(|mut file| io::copy(&mut file, checksum));
    (copied.map(drop)).with_context(|| format!("cannot read {}", path.display()))
}

fn sorted(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries =
        fs::read_dir(folder).with_context(|| format!("cannot list {}", folder.display()))?;
    let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    paths.sort();
    Ok(paths)
}

/// What tells a match's team from another of the same name.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Origin {
    /// Its file or folder as the user named it.
    pub path: String,
    /// Of its settings; or of its folder's place, programs and configuration.
    pub checksum: u32,
}

#[derive(Serialize, Deserialize)]
struct Origins {
    teams: Vec<Origin>,
}

impl Origin {
    /// Notes the left and the right team beside the logs of their match.
    pub(crate) fn note(teams: [&Team; 2], folder: &Path) -> Result<()> {
        let origin = |team: &Team| {
            let mut checksum = CrcWriter::new(io::sink());
            checksum.write_all(&Entrant::of(team)?.checksum.to_le_bytes())?;
            if let Source::Folder(folder, _) = &team.source {
                checksum.write_all(files_of(folder).as_os_str().as_encoded_bytes())?;
            }
            let (path, checksum) = (team.origin.clone(), checksum.crc().sum());
            Ok(Self { path, checksum })
        };
        let teams = teams.into_iter().map(origin).collect::<Result<_>>()?;
        stored::write(&folder.join(ORIGINS), &Origins { teams })
    }

    /// The left and the right team of a game log, if Elftal ran its match.
    pub fn beside(game_log: &Path) -> Option<[Self; 2]> {
        let name = game_log.file_name()?.to_str()?.split('.').next()?;
        let origins: Origins = stored::read(&game_log.with_file_name(ORIGINS)).ok()?;
        (name == crate::LOG_NAME).then(|| origins.teams.try_into().ok())?
    }
}

/// Checksums by `TEAM/PATH`.
pub(crate) type Files = BTreeMap<String, u32>;

/// Reads a file again only if its size or time has changed.
#[derive(Default)]
pub(crate) struct Checksums(HashMap<(PathBuf, u64, SystemTime), u32>);

impl Checksums {
    /// One that cannot be read counts as empty.
    pub(crate) fn of_file(&mut self, path: &Path) -> u32 {
        let stamp = path
            .metadata()
            .and_then(|it| Ok((it.len(), it.modified()?)));
        let Ok((size, time)) = stamp else { return 0 };
        *self
            .0
            .entry((path.to_owned(), size, time))
            .or_insert_with(|| {
                let mut checksum = CrcWriter::new(io::sink());
                add(path, &mut checksum).map_or(0, |()| checksum.crc().sum())
            })
    }

    /// Adds every file in a team's folder but its logs. Links are followed.
    pub(crate) fn of_team(&mut self, team: &Team, files: &mut Files) -> Result<()> {
        let Source::Folder(folder, _) = &team.source else {
            return Ok(());
        };
        let (mut open, mut seen) = (vec![(files_of(folder), team.name.clone())], BTreeSet::new());
        while let Some((folder, prefix)) = open.pop() {
            let is_new = seen.insert(folder.canonicalize().unwrap_or_default());
            let paths = is_new.then(|| sorted(&folder).ok()).flatten();
            for path in paths.into_iter().flatten().filter(|path| !is_output(path)) {
                let name = format!(
                    "{prefix}/{}",
                    path.file_name().unwrap_or_default().display()
                );
                if path.is_dir() {
                    open.push((path, name));
                } else if path.is_file() {
                    files.insert(name, self.of_file(&path));
                }
                ensure!(
                    files.len() + open.len() + seen.len() <= MOST_FILES,
                    "the folder of {} has more than {MOST_FILES} files; give the team a folder of its own",
                    team.name
                );
            }
        }
        Ok(())
    }
}

fn is_output(path: &Path) -> bool {
    let name = path
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    let is_program = || {
        path.metadata()
            .is_ok_and(|it| it.is_file() && it.permissions().mode() & 0o111 != 0)
    };
    let is_named_so = LOG_NAMES.contains(&name.as_str())
        || name
            .split('.')
            .skip(1)
            .any(|part| LOG_ENDINGS.contains(&part));
    let holds_results = || path.is_dir() && RESULTS.iter().any(|file| path.join(file).exists());
    is_named_so && !is_program() || holds_results()
}
