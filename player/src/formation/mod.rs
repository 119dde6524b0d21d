//! Formations: where each role stands for a given ball.

pub mod fedit2;
mod mesh;
mod patch;
#[cfg(test)]
mod properties;
mod role;
mod samples;
pub(crate) mod set_plays;
mod shape;
mod write;

use std::path::Path;

use elftal_common::geometry::Point;
use elftal_common::protocol::Shirt;
use elftal_common::settings::{self, FORMATION_KEY, Settings, Version};
use serde::Deserialize;

use fedit2::Sheet;
pub use patch::{Joins, Triangle};
pub use role::{Line, ROLES, Role, legal_at_kick_off};
pub use samples::Net;
pub use set_plays::check_set_plays;
use shape::Shape;

/// A formation file.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Formation {
    #[serde(rename = "version")]
    _version: Version<1, 2>,
    name: String,
    roles: [Role; ROLES],
    defend: Shape,
    attack: Shape,
}

/// Whether `text` is only lines that begin with a shirt and end in a place, as some teams keep them.
pub fn is_list_of_places(text: &str) -> bool {
    let is_place = |line: &str| {
        let words: Vec<_> = line
            .split([' ', '\t', ','])
            .filter(|word| !word.is_empty())
            .collect();
        matches!(words[..], [first, .., x, y] if [first, x, y].iter().all(|it| it.parse::<f32>().is_ok()))
    };
    let content = text
        .lines()
        .map(|line| line.split('#').next().unwrap_or_default().trim());
    let mut lines = content.filter(|line| !line.is_empty()).peekable();
    lines.peek().is_some() && lines.all(is_place)
}

impl Formation {
    /// Reads a formation, in our format or in one of fedit2's. `name` is for error messages, and a
    /// file of fedit2 is called after it.
    pub fn parse(name: &str, text: &str) -> Result<Self, settings::Error> {
        if is_list_of_places(text) {
            let why = "lists one place for each player, but a formation's places follow the ball; \
                copy a built-in one with `elftal formation 4-3-3 --out FILE`, and put these into its `roles` as `kick_off`";
            return Err(settings::Error::new(name, why));
        } else if !Sheet::recognises(text) {
            return settings::parse_toml(name, text);
        }
        let stem = Path::new(name).file_stem().unwrap_or_default();
        let sheet = Sheet::parse(name, text)?;
        (sheet.formation(&stem.to_string_lossy())).map_err(|why| settings::Error::new(name, why))
    }

    /// The one that `settings` name.
    pub fn of(settings: &Settings) -> Result<Self, settings::Error> {
        let name: String = settings.section(FORMATION_KEY)?;
        Self::parse(&name, settings.document(&name)?)
    }

    /// The shirts whose roles are each other's mirror image.
    pub fn pairs(&self) -> impl Iterator<Item = [Shirt; 2]> {
        let all = Shirt::all().skip(1).zip(&self.roles);
        all.filter_map(|(shirt, role)| (shirt < role.mirror).then_some([shirt, role.mirror]))
    }

    /// What it is called.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The roles, in the order of shirts 2 to 11.
    pub fn roles(&self) -> &[Role; ROLES] {
        &self.roles
    }

    /// Each role's place, `attack_share` of the way from the defending shape to the attacking one.
    pub fn places(&self, ball: Point, attack_share: f32) -> [Point; ROLES] {
        let shaped = |shape: &Shape| shape.at(ball, &self.roles);
        match attack_share {
            ..=0.0 => shaped(&self.defend),
            1.0.. => shaped(&self.attack),
            _ => {
                let (from, to) = (shaped(&self.defend), shaped(&self.attack));
                std::array::from_fn(|role| from[role].lerp(to[role], attack_share))
            }
        }
    }

    /// How the samples are joined, in defence and in attack.
    pub fn nets(&self) -> [Net; 2] {
        [&self.defend, &self.attack].map(Shape::net)
    }

    /// The same formation with the defending shape of `other`.
    pub fn defending_like(self, other: Self) -> Self {
        Self {
            defend: other.defend,
            ..self
        }
    }

    /// The same formation with the kick-off places of `other`.
    pub fn kicking_off_like(mut self, other: &Self) -> Self {
        for (role, model) in self.roles.iter_mut().zip(&other.roles) {
            role.kick_off = model.kick_off;
        }
        self
    }
}

#[cfg(test)]
mod tests {
    use elftal_common::geometry::pitch;

    use super::*;

    fn text(name: &str) -> String {
        Settings::default()
            .document(&format!("formations/{name}.toml"))
            .unwrap()
            .to_owned()
    }

    #[test]
    fn built_in_formations_kick_off_in_our_half_and_clear_of_the_circle() {
        for name in ["4-3-3", "4-4-2", "5-3-2"] {
            for role in Formation::parse(name, &text(name)).unwrap().roles() {
                assert!(
                    role.kick_off.x < -0.5
                        && role.kick_off.distance(Point::CENTRE) > pitch::CIRCLE_RADIUS + 0.3,
                    "{name} {}",
                    role.name
                );
            }
        }
    }

    #[test]
    fn a_ball_on_the_left_mirrors_the_samples_for_the_right() {
        let formation = Formation::parse("4-3-3", &text("4-3-3")).unwrap();
        let (left, right) = (
            formation.places(Point::new(7.0, -20.0), 1.0),
            formation.places(Point::new(7.0, 20.0), 1.0),
        );
        assert_eq!(left[2], Point::new(right[3].x, -right[3].y));
        assert!(right[4].y > 5.0);
    }

    #[test]
    fn a_newer_version_or_a_place_off_the_pitch_is_named() {
        let error = |from, to| {
            Formation::parse("f.toml", &text("4-3-3").replacen(from, to, 1))
                .unwrap_err()
                .to_string()
        };
        assert!(error("version = 1", "version = 3").contains("version 3"));
        assert!(error("[-50, 0]", "[-500, 0]").contains("off the pitch"));
    }
}
