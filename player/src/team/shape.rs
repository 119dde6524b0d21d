//! Where the team should stand in one cycle.

use elftal_common::geometry::Point;

use super::roles::Roles;
use crate::formation::{Formation, ROLES, Role};

pub(crate) struct Shape<'a> {
    pub formation: &'a Formation,
    pub roles: &'a Roles,
    /// Where the ball will next be played.
    pub focus: Point,
    /// Each role's place for that.
    pub places: [Point; ROLES],
}

impl Shape<'_> {
    pub(crate) fn my_role(&self) -> usize {
        self.roles.mine()
    }

    pub(crate) fn role(&self, index: usize) -> &Role {
        &self.formation.roles()[index]
    }

    pub(crate) fn home(&self) -> Point {
        self.places[self.my_role()]
    }
}
