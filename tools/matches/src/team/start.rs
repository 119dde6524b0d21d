//! The one command that starts a whole team: its `start.sh`, or a command that the user gave.

use std::collections::BTreeMap;
use std::fs;
use std::io::Read;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use elftal_common::settings::read_text;
use tempfile::TempDir;

use super::Team;
use super::script_flags::{Meaning, ScriptFlags};
use crate::server::{HOST, Ports};

/// A file in a team's folder, which holds its start command.
pub(super) const COMMAND_FILE: &str = "start-command";
/// The folder in which a packed Elftal keeps flight recordings.
pub(crate) const RECORD_VARIABLE: &str = "ELFTAL_RECORD";
/// Beside a command from the command line, a link to the folder in which it runs.
const FOLDER_LINK: &str = ".team";
const LONGEST_SCRIPT: u64 = 1 << 18;
/// Each is also a variable, and no value needs quotes: a team's name is letters, digits, `-` and `_`.
const PLACEHOLDERS: [(Meaning, &str, &str); 4] = [
    (Meaning::Host, "{host}", "RCSS_HOST"),
    (Meaning::Port, "{port}", "RCSS_PORT"),
    (Meaning::CoachPort, "{coach_port}", "RCSS_COACH_PORT"),
    (Meaning::Name, "{name}", "RCSS_TEAM_NAME"),
];

/// Opens teams that may have a start command of their own. Keep it for as long as they play.
#[derive(Default)]
pub struct TeamOpener(Vec<TempDir>);

impl TeamOpener {
    /// Like [`Team::open`], and `NAME=PATH` also names the team. With a `command`, the path is the folder
    /// to run it in, by default the current one.
    pub fn open(&mut self, typed: Option<&Path>, command: Option<&str>) -> Result<Team> {
        let named = typed.filter(|typed| !typed.exists());
        let (name, path) = match named.and_then(|typed| typed.to_str()?.split_once('=')) {
            Some((name, "")) => (Some(name), None),
            Some((name, path)) => (Some(name), Some(Path::new(path))),
            None => (None, typed),
        };
        let mut team = self.open_unnamed(path, command)?;
        team.origin = path.map_or_else(String::new, |path| path.display().to_string());
        if let Some(name) = name {
            team.name = Team::whole(name, team.source.clone()).name;
            ensure!(
                team.name == name,
                "a team's name is a letter and up to {} more letters, digits, `-` and `_`, not {name:?}",
                super::NAME_LENGTH - 1
            );
        }
        Ok(team)
    }

    fn open_unnamed(&mut self, path: Option<&Path>, command: Option<&str>) -> Result<Team> {
        let Some(command) = command else {
            return Team::open(path);
        };
        let path = path.unwrap_or(Path::new("."));
        ensure!(
            path.is_dir(),
            "a start command runs in a team's folder, and {} is not a folder",
            path.display()
        );
        let folder = path.canonicalize()?;
        let scratch = TempDir::new().context("cannot make a temporary folder")?;
        let stand_in = scratch
            .path()
            .join(folder.file_name().unwrap_or("Team".as_ref()));
        fs::create_dir(&stand_in)?;
        fs::write(stand_in.join(COMMAND_FILE), command)?;
        symlink(folder, stand_in.join(FOLDER_LINK))?;
        self.0.push(scratch);
        Team::open(Some(&stand_in))
    }
}

/// Where the team's own files are.
pub(crate) fn files_of(folder: &Path) -> PathBuf {
    fs::read_link(folder.join(FOLDER_LINK)).unwrap_or_else(|_| folder.to_owned())
}

/// The start command that the user gave for this folder, if any.
pub fn own_command(folder: &Path) -> Result<Option<String>> {
    let file = folder.join(COMMAND_FILE);
    if !file.exists() {
        return Ok(None);
    }
    let command = read_text(file)?.trim().to_owned();
    ensure!(!command.is_empty(), "the start command is empty");
    Ok(Some(command))
}

/// How a whole team is started.
pub(crate) struct Start {
    folder: PathBuf,
    /// The user's command, or the code of `start.sh`.
    code: String,
    /// `None` for the user's command.
    flags: Option<ScriptFlags>,
}

impl Start {
    pub(crate) fn of(folder: &Path) -> Result<Self> {
        let (code, flags) = match own_command(folder)? {
            Some(command) => (command, None),
            None => {
                let code = code_in(&folder.join("start.sh")).unwrap_or_default();
                let flags = flags_of(&code, folder);
                (code, Some(flags))
            }
        };
        Ok(Self {
            folder: files_of(folder),
            code,
            flags,
        })
    }

    pub(crate) fn takes_any_port(&self) -> bool {
        let by_flag = match &self.flags {
            Some(flags) => flags.knows(Meaning::Port),
            None => self.code.contains("{port}"),
        };
        by_flag || self.code.contains("RCSS_PORT")
    }

    /// Whether it may bring more agents than `team` asks for.
    pub(crate) fn may_bring_more(&self, team: &Team) -> bool {
        let knows = |meaning| {
            self.flags
                .as_ref()
                .is_some_and(|flags| flags.knows(meaning))
        };
        team.players < 11 && !knows(Meaning::Players) || !team.coach && !knows(Meaning::NoCoach)
    }

    pub(crate) fn command(&self, team: &Team, ports: &Ports) -> Command {
        let mut values = values(team, ports);
        let mut command;
        if let Some(flags) = &self.flags {
            values
                .extend((team.players < 11).then(|| (Meaning::Players, team.players.to_string())));
            values.extend((!team.coach).then(|| (Meaning::NoCoach, String::new())));
            // Such scripts seldom quote their own path, which may hold spaces.
            command = Command::new("./start.sh");
            command.args(flags.arguments(&values));
        } else {
            let fill = |line: String, (meaning, placeholder, _)| {
                line.replace::<&str>(placeholder, &values[&meaning])
            };
            command = Command::new("sh");
            command.args([
                "-c",
                &PLACEHOLDERS.into_iter().fold(self.code.clone(), fill),
            ]);
        }
        command
            .current_dir(&self.folder)
            .envs(variables(team, ports));
        command
    }
}

fn values(team: &Team, ports: &Ports) -> BTreeMap<Meaning, String> {
    BTreeMap::from([
        (Meaning::Host, HOST.to_owned()),
        (Meaning::Port, ports.player().to_string()),
        (Meaning::CoachPort, ports.coach().to_string()),
        (Meaning::Name, team.name.clone()),
    ])
}

/// The environment that tells any script where to join, and as whom.
pub(crate) fn variables(team: &Team, ports: &Ports) -> [(&'static str, String); 4] {
    let values = values(team, ports);
    PLACEHOLDERS.map(|(meaning, _, variable)| (variable, values[&meaning].clone()))
}

/// A script that only hands its arguments on knows what the script that it names knows.
fn flags_of(code: &str, folder: &Path) -> ScriptFlags {
    let own = ScriptFlags::read(code);
    if !own.is_empty()
        || !["$@", "${@", "$*", "${*"]
            .iter()
            .any(|all| code.contains(all))
    {
        return own;
    }
    let words = code.split(|letter: char| letter.is_whitespace() || "\"'=;".contains(letter));
    let mut named = words.filter_map(|word| {
        // The path may begin with a variable for the folder, as in `$DIR/main.py`.
        let after_variable = word.split_once('/').map(|(_, rest)| rest);
        let mut paths = [Some(word), after_variable].into_iter().flatten();
        paths.find_map(|path| code_in(&folder.join(path)))
    });
    let inner =
        named.find_map(|code| Some(ScriptFlags::read(&code)).filter(|flags| !flags.is_empty()));
    inner.unwrap_or_else(ScriptFlags::usual)
}

/// A script without its comment lines; `None` for a program or anything but a file.
fn code_in(path: &Path) -> Option<String> {
    let mut bytes = Vec::new();
    let file = fs::File::open(Some(path).filter(|path| path.is_file())?).ok()?;
    file.take(LONGEST_SCRIPT).read_to_end(&mut bytes).ok()?;
    let text = String::from_utf8_lossy(&bytes);
    let lines = text
        .lines()
        .filter(|line| !line.trim_start().starts_with('#'));
    let code = lines.map(|line| line.split(" # ").next().unwrap_or_default().to_owned() + "\n");
    (!bytes.contains(&0)).then(|| code.collect())
}
