//! The humanoid's settings: the files of `etc/humanoid`, compiled in, with a user's changes.

mod formation;
mod tuning;

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use elftal_common::settings::{Error, Settings, did_you_mean, parse_over, parse_toml, read_text};
use serde::de::IgnoredAny;

use crate::body::reflex::{Reflex, Skill};
use crate::body::{BodyTuning, Motion};

pub(crate) use formation::{ACTIVE, Formation, SUPPORT};
use tuning::RETIRED;
pub(crate) use tuning::{
    Aiming, Connection, Keeping, Locating, Looking, Striking, Teamwork, Tracking, Tuning, Walking,
};

const PLAYER: (&str, &str) = (
    "player.toml",
    include_str!("../../../etc/humanoid/player.toml"),
);
const FORMATION: (&str, &str) = (
    "formation.toml",
    include_str!("../../../etc/humanoid/formation.toml"),
);
const BODY: &str = "body.toml";
const MOTIONS: &str = "motions";
const REFLEXES: &str = "reflexes";
const SETTINGS_FILES: [&str; 3] = [PLAYER.0, FORMATION.0, BODY];

/// A user's files: the text for each path below a folder that is arranged like `etc/humanoid`.
pub type Files = BTreeMap<String, String>;

/// All that a user can change about the humanoid.
#[derive(Clone, Debug)]
pub struct Config {
    pub(crate) tuning: Tuning,
    pub(crate) formation: Formation,
    /// The body's part.
    pub body: BodyTuning,
    files: Files,
}

impl Default for Config {
    fn default() -> Self {
        // A fault in `etc/` is a fault of the build, like a syntax error.
        Self::from_files(Files::new()).unwrap_or_else(|why| panic!("etc/humanoid/{why}"))
    }
}

impl Config {
    /// Reads a folder that is arranged like `etc/humanoid`, or one file of it, which is known by its content.
    /// A body's file finds its motions and reflexes beside it.
    pub fn load(path: &Path) -> Result<Self, Error> {
        if path.is_dir() {
            return Self::from_files(read_folder(path)?);
        }
        let (name, text) = (path.display().to_string(), read_text(path)?);
        let kind = Kind::of(path, &text).unwrap_or(Kind::Player);
        let Some(usual_name) = kind.usual_name() else {
            let (what, folder) = match kind {
                Kind::Reflex => ("reflex", REFLEXES),
                _ => ("motion", MOTIONS),
            };
            let why =
                format!("is a {what}; put it in the folder `{folder}` of a folder of settings");
            return Err(Error::new(&name, why));
        };
        // Read first under its own name, for the errors.
        kind.check(&name, &text)?;
        let mut files = match (kind, path.parent()) {
            (Kind::Body, Some(folder)) => read_files(folder, body_parts(folder)?)?,
            _ => Files::new(),
        };
        files.insert(usual_name.to_owned(), text);
        Self::from_files(files)
    }

    /// The built-in settings with these changes.
    pub fn from_files(files: Files) -> Result<Self, Error> {
        let text = |name| files.get(name).map(String::as_str);
        Ok(Self {
            tuning: parse_over(
                PLAYER.1,
                &RETIRED,
                PLAYER.0,
                text(PLAYER.0).unwrap_or_default(),
            )?,
            formation: Formation::parse(FORMATION.0, text(FORMATION.0).unwrap_or(FORMATION.1))?,
            body: BodyTuning::from_files(&files)?,
            files,
        })
    }

    /// Every file that it plays by: the user's, and the built-in ones that the user does not have.
    pub fn files(&self) -> Files {
        let built_in = built_in_files().map(|(name, text)| (name.to_owned(), text.to_owned()));
        built_in.chain(self.files.clone()).collect()
    }
}

fn built_in_files() -> impl Iterator<Item = (&'static str, &'static str)> {
    [PLAYER, FORMATION]
        .into_iter()
        .chain(BodyTuning::built_in_files())
}

/// The kinds of file in `etc/humanoid`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Player,
    Formation,
    Body,
    Motion,
    Reflex,
}

impl Kind {
    /// The kind that knows most of the keys at the top of a file, so that a misspelt key does not hide it.
    fn of(path: &Path, text: &str) -> Option<Self> {
        let start = text.trim_start();
        if start.starts_with('<')
            || start.starts_with("#WEBOTS_MOTION")
            || path
                .extension()
                .is_some_and(|it| it == "motion" || it == "xml")
        {
            return Some(Self::Motion);
        }
        if text.contains("\"layers\":") {
            return Some(Self::Reflex);
        }
        let keys = top_keys(text);
        let shared_with = |(name, model)| {
            let known = top_keys(model);
            (
                keys.iter().filter(|key| known.contains(key)).count(),
                Self::named(name),
            )
        };
        let (count, kind) = built_in_files()
            .filter(|(name, _)| !name.starts_with(REFLEXES))
            .map(shared_with)
            .max_by_key(|&(count, _)| count)?;
        let of_2d = Settings::default();
        let is_2d = keys
            .iter()
            .any(|key| of_2d.section::<IgnoredAny>(key).is_ok());
        let by_name = || {
            SETTINGS_FILES
                .into_iter()
                .find(|name| path.ends_with(name) && *name != FORMATION.0)
        };
        match (is_2d, count) {
            (true, _) => None,
            (false, 0) => by_name().map(Self::named),
            (false, _) => Some(kind),
        }
    }

    fn named(name: &str) -> Self {
        let kinds = [Self::Player, Self::Formation, Self::Body];
        kinds
            .into_iter()
            .find(|kind| kind.usual_name() == Some(name))
            .unwrap_or(if name.starts_with(REFLEXES) {
                Self::Reflex
            } else {
                Self::Motion
            })
    }

    fn usual_name(self) -> Option<&'static str> {
        SETTINGS_FILES.get(self as usize).copied()
    }

    /// What a faultless file holds.
    fn check(self, name: &str, text: &str) -> Result<&'static str, Error> {
        match self {
            Self::Player => parse_over::<Tuning>(PLAYER.1, &RETIRED, name, text)
                .map(|_| "the humanoid's settings"),
            Self::Formation => Formation::parse(name, text).map(|_| "a formation of humanoids"),
            Self::Motion => Motion::parse(name, text).map(|_| "a motion"),
            Self::Reflex => Reflex::parse(name, text).map(|_| "a reflex of the humanoid"),
            Self::Body => {
                let defaults = built_in_files()
                    .find(|&(known, _)| known == BODY)
                    .unwrap_or_default();
                parse_over::<IgnoredAny>(defaults.1, &[], name, text)?;
                Ok("the settings of the humanoid's body")
            }
        }
    }
}

fn top_keys(text: &str) -> Vec<String> {
    let table: BTreeMap<String, IgnoredAny> = parse_toml("", text).unwrap_or_default();
    table.into_keys().filter(|key| key != "version").collect()
}

/// Checks a file or folder of the humanoid's, and says what it holds. `None` if it is not the humanoid's.
pub fn check(path: &Path) -> Option<Result<&'static str, Error>> {
    if !path.is_dir() {
        let text = read_text(path).ok()?;
        let kind = Kind::of(path, &text)?;
        let holds = kind.check(&path.display().to_string(), &text);
        return Some(match kind {
            Kind::Body => Config::load(path).and(holds),
            _ => holds,
        });
    }
    if path.ends_with(MOTIONS) {
        return Some(check_each(path, Kind::Motion).and(Ok("motions")));
    }
    if path.ends_with(REFLEXES) {
        return Some(check_each(path, Kind::Reflex).and(Ok("reflexes")));
    }
    let holds = |name: &str| path.join(name).exists();
    let is_ours = !holds("settings")
        && (holds(MOTIONS) || holds(REFLEXES) || SETTINGS_FILES.into_iter().any(holds));
    is_ours.then(|| {
        for (name, text) in Config::load(path)?.files {
            Kind::named(&name).check(&name, &text)?;
        }
        Ok("the humanoid's settings")
    })
}

fn check_each(folder: &Path, kind: Kind) -> Result<(), Error> {
    for (name, text) in read_files(folder, file_names(folder)?)? {
        kind.check(&folder.join(name).display().to_string(), &text)?;
    }
    Ok(())
}

fn read_folder(folder: &Path) -> Result<Files, Error> {
    let mut names = file_names(folder)?;
    names.retain(|name| name.ends_with(".toml"));
    if let Some(stranger) = names
        .iter()
        .find(|name| !SETTINGS_FILES.contains(&name.as_str()))
    {
        let why = format!(
            "is not one of the humanoid's files{}",
            did_you_mean(stranger, SETTINGS_FILES)
        );
        return Err(Error::new(
            &folder.join(stranger).display().to_string(),
            why,
        ));
    }
    names.extend(body_parts(folder)?);
    if names.is_empty() {
        let why = format!(
            "holds none of {}, and no `{MOTIONS}` or `{REFLEXES}`",
            SETTINGS_FILES.join(", ")
        );
        return Err(Error::new(&folder.display().to_string(), why));
    }
    read_files(folder, names)
}

/// The paths of a folder's motions and reflexes, below that folder.
fn body_parts(folder: &Path) -> Result<Vec<String>, Error> {
    let mut paths = Vec::new();
    for part in [MOTIONS, REFLEXES]
        .into_iter()
        .filter(|part| folder.join(part).is_dir())
    {
        let names = file_names(&folder.join(part))?.into_iter();
        paths.extend(names.map(|name| format!("{part}/{name}")));
    }
    let known = Skill::ALL.map(Skill::file);
    match paths
        .iter()
        .find(|path| path.starts_with(REFLEXES) && !known.contains(&path.as_str()))
    {
        Some(path) => Err(Error::new(
            &folder.join(path).display().to_string(),
            format!(
                "is not one of the humanoid's reflexes{}",
                did_you_mean(path, known)
            ),
        )),
        None => Ok(paths),
    }
}

fn read_files(folder: &Path, names: Vec<String>) -> Result<Files, Error> {
    let read = |name: String| read_text(folder.join(&name)).map(|text| (name, text));
    names.into_iter().map(read).collect()
}

/// Without the swap files and backups that editors leave.
fn file_names(folder: &Path) -> Result<Vec<String>, Error> {
    let unreadable = |why| {
        Error::new(
            &folder.display().to_string(),
            format!("cannot be read: {why}"),
        )
    };
    let files = fs::read_dir(folder).map_err(unreadable)?.flatten();
    let names = files
        .filter(|it| it.path().is_file())
        .map(|it| it.file_name().to_string_lossy().into_owned());
    Ok(names
        .filter(|name| !name.starts_with(['.', '#']) && !name.ends_with('~'))
        .collect())
}
