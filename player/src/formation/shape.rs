//! The ways in which a file can say where the roles stand.

use elftal_common::geometry::{Home, Point, pitch};
use serde::Deserialize;

use super::mesh::Mesh;
use super::role::{ROLES, Role};
use super::samples::{Samples, Triangle};

#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Shape {
    Homes(Box<[Home; ROLES]>),
    Samples(Samples),
    Fedit2(Mesh),
}

impl Shape {
    pub(super) fn at(&self, ball: Point, roles: &[Role; ROLES]) -> [Point; ROLES] {
        match self {
            Self::Homes(homes) => homes
                .each_ref()
                .map(|home| pitch::FIELD.clamp(home.at(ball))),
            Self::Samples(samples) if ball.y < 0.0 && samples.are_one_sided() => {
                let right = samples.at(across(ball));
                (roles.each_ref()).map(|role| across(right[role.mirror.index().saturating_sub(1)]))
            }
            Self::Samples(samples) => samples.at(ball),
            Self::Fedit2(mesh) => mesh.at(ball),
        }
    }

    pub(super) fn triangles(&self) -> Vec<Triangle> {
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
