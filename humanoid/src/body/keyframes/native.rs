//! Elftal's own motion files: TOML, with a `[[frame]]` for each pose, in degrees.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use elftal_common::settings::{Error, Version, parse_toml};
use serde::Deserialize;
use toml::Spanned;

use super::{DAMPING, Keyframe, Motion, STIFFNESS, joint_named};

type Pose = BTreeMap<String, Spanned<f32>>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "version")]
    _version: Version,
    stiffness: Option<Spanned<f32>>,
    damping: Option<Spanned<f32>>,
    #[serde(default)]
    frame: Vec<Spanned<Pose>>,
}

pub(super) fn parse(name: &str, text: &str) -> Result<Motion, Error> {
    let file: File = parse_toml(name, text)?;
    let at = |offset: usize| move |why: String| Error::at(name, text, offset, why);
    let gain = |key: &str, given: Option<Spanned<f32>>, usual: f32, range: RangeInclusive<f32>| {
        match given {
            None => Ok(usual),
            Some(gain) if range.contains(gain.get_ref()) => Ok(gain.into_inner()),
            Some(gain) => {
                let why = format!(
                    "`{key}` must be between {} and {}",
                    range.start(),
                    range.end()
                );
                Err(at(gain.span().start)(why))
            }
        }
    };
    let frame = |pose: &Spanned<Pose>| {
        let seconds = pose.get_ref().get("seconds");
        let seconds =
            seconds.ok_or_else(|| at(pose.span().start)("the frame has no `seconds`".into()))?;
        let mut frame = Keyframe::lasting(*seconds.get_ref()).map_err(at(seconds.span().start))?;
        for (key, degrees) in pose.get_ref().iter().filter(|(key, _)| *key != "seconds") {
            set(&mut frame, key, degrees.get_ref().to_radians())
                .map_err(at(degrees.span().start))?;
        }
        Ok(frame)
    };
    Ok(Motion {
        stiffness: gain("stiffness", file.stiffness, STIFFNESS, 0.0..=1000.0)?,
        damping: gain("damping", file.damping, DAMPING, 0.0..=20.0)?,
        frames: file.frame.iter().map(frame).collect::<Result<_, Error>>()?,
    })
}

/// A name without a side sets the left joint, and the right one as its mirror image.
fn set(frame: &mut Keyframe, key: &str, angle: f32) -> Result<(), String> {
    match joint_named(&format!("left_{key}")) {
        Ok(left) => {
            let (right, sign) = left.mirrored();
            frame.set(left, angle)?;
            frame.set(right, sign * angle)
        }
        Err(_) => frame.set(joint_named(key)?, angle),
    }
}
