//! The ways in which a file can say where the roles stand.

use elftal_common::geometry::{Metres, Point, Vec2, pitch};
use serde::Deserialize;

use super::mesh::Mesh;
use super::role::{ROLES, Role};
use super::samples::{Samples, Triangle};

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Home {
    pub home: Point,
    pub attraction: Vec2,
    pub x_range: [Metres; 2],
}

#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Shape {
    Homes(Box<[Home; ROLES]>),
    Samples(Samples),
    Fedit2(Mesh),
}

impl Home {
    fn at(&self, ball: Point) -> Point {
        let place = self.home + (ball - Point::CENTRE) * self.attraction;
        let [back, front] = self.x_range;
        pitch::FIELD.clamp(Point::new(place.x.max(back).min(front), place.y))
    }
}

impl Shape {
    pub fn at(&self, ball: Point, roles: &[Role; ROLES]) -> [Point; ROLES] {
        match self {
            Self::Homes(homes) => homes.each_ref().map(|home| home.at(ball)),
            Self::Samples(samples) if ball.y < 0.0 && samples.are_one_sided() => {
                let right = samples.at(across(ball));
                (roles.each_ref()).map(|role| across(right[role.mirror.index().saturating_sub(1)]))
            }
            Self::Samples(samples) => samples.at(ball),
            Self::Fedit2(mesh) => mesh.at(ball),
        }
    }

    pub fn triangles(&self) -> Vec<Triangle> {
        match self {
            Self::Homes(_) => Vec::new(),
            Self::Samples(samples) => samples.triangles(),
            Self::Fedit2(mesh) => mesh.triangles.clone(),
        }
    }
}

/// The same place on the other wing.
pub(super) fn across(place: Point) -> Point {
    Point::new(place.x, -place.y)
}
