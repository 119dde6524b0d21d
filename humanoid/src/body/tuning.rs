//! The body's numbers, motions and reflexes: those built in from `etc/humanoid`, with a user's changes.

use std::collections::BTreeMap;

use elftal_common::settings::{Error, Version, did_you_mean, parse_over};
use serde::Deserialize;

use super::falls::{FallTuning, Motions};
use super::gait::GaitTuning;
use super::gait::reflex::{Reflex, Skill};
use super::keyframes::Motion;
use super::posture::SensingTuning;

macro_rules! built_in {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../../etc/humanoid/", $name)))),*] };
}

const BUILT_IN: [(&str, &str); 7] = built_in![
    "body.toml",
    "motions/dive-left.toml",
    "motions/roll-off-left-side.toml",
    "motions/stand-up-back.toml",
    "motions/stand-up-front.toml",
    "reflexes/kick.json",
    "reflexes/walk.json"
];

#[derive(Deserialize)]
struct File {
    #[serde(rename = "version")]
    _version: Version,
    sensing: SensingTuning,
    falls: FallTuning,
    motions: MotionFiles,
    #[serde(flatten)]
    gait: GaitTuning,
}

#[derive(Deserialize)]
struct MotionFiles {
    front_file: String,
    back_file: String,
    side_file: String,
    dive_file: String,
}

/// Everything about the body that a user can change.
#[derive(Clone, Debug)]
pub struct BodyTuning {
    pub(super) sensing: SensingTuning,
    pub(super) gait: GaitTuning,
    pub(super) falls: FallTuning,
    pub(super) motions: Motions,
    pub(super) reflexes: [Reflex; 2],
}

impl BodyTuning {
    /// The built-in files: each one's path below `etc/humanoid`, and its text.
    pub fn built_in_files() -> impl Iterator<Item = (&'static str, &'static str)> {
        BUILT_IN.into_iter()
    }

    /// The reflex of a skill.
    pub fn reflex_mut(&mut self, skill: Skill) -> &mut Reflex {
        &mut self.reflexes[skill as usize]
    }

    /// Reads a folder that is arranged like `etc/humanoid`, given as the text for each path below it.
    /// A file or a key that is missing keeps its built-in value.
    pub fn from_files(files: &BTreeMap<String, String>) -> Result<Self, Error> {
        let (name, defaults) = BUILT_IN[0];
        let changes = files.get(name).map_or("", String::as_str);
        let file: File = parse_over(defaults, &[], name, changes)?;
        let motion = |path: &str| {
            let own = files
                .iter()
                .map(|(path, text)| (path.as_str(), text.as_str()));
            let known = || own.clone().chain(BUILT_IN);
            let Some((_, text)) = known().find(|&(known, _)| known == path) else {
                let hint = did_you_mean(path, known().map(|(path, _)| path));
                return Err(Error::new(
                    name,
                    format!("there is no motion `{path}`{hint}"),
                ));
            };
            Motion::parse(path, text)
        };
        let reflex = |skill: Skill| {
            let built_in = BUILT_IN.into_iter().find(|&(path, _)| path == skill.file());
            let own = files.get(skill.file()).map(String::as_str);
            Reflex::parse(
                skill.file(),
                own.or(built_in.map(|(_, text)| text)).unwrap_or_default(),
            )
        };
        Ok(Self {
            reflexes: [reflex(Skill::Walk)?, reflex(Skill::Kick)?],
            sensing: file.sensing,
            gait: file.gait,
            falls: file.falls,
            motions: Motions {
                front: motion(&file.motions.front_file)?,
                back: motion(&file.motions.back_file)?,
                left_side: motion(&file.motions.side_file)?,
                dive_left: motion(&file.motions.dive_file)?,
            },
        })
    }
}

impl Default for BodyTuning {
    fn default() -> Self {
        // A fault in `etc/` is a fault of the build, like a syntax error.
        Self::from_files(&BTreeMap::new()).unwrap_or_else(|why| panic!("etc/humanoid/{why}"))
    }
}
