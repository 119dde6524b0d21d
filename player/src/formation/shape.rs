//! The ways in which a file can say where the roles stand.

use elftal_common::geometry::{Home, Point, pitch};
use serde::Deserialize;

use super::mesh::Mesh;
use super::patch::Joins;
use super::role::{ROLES, Role};
use super::samples::{Net, Samples};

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
            Self::Samples(samples) => samples.at(ball, roles),
            Self::Fedit2(mesh) => mesh.at(ball),
        }
    }

    pub(super) fn net(&self) -> Net {
        match self {
            Self::Homes(_) => Net::default(),
            Self::Samples(samples) => samples.net(),
            Self::Fedit2(mesh) => Net {
                patches: vec![Joins {
                    triangles: mesh.triangles.clone(),
                    rim: Vec::new(),
                }],
                seam: 0.0,
            },
        }
    }
}
