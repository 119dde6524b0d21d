//! From a file of fedit2 to a formation. What such a file does not say is worked out here.

use elftal_common::geometry::Point;
use elftal_common::protocol::Shirt;

use super::sheet::{PLAYERS, Sheet, SheetRole};
use crate::formation::Formation;
use crate::formation::mesh::{Mesh, MeshSample};
use crate::formation::role::{Line, ROLES, Role, legal_at_kick_off};
use crate::formation::shape::Shape;

/// Each line's type, and the parts of the role names that librcsc's teams give it.
pub(super) const LINES: [(Line, &str, &[&str]); 3] = [
    (
        Line::Back,
        "DF",
        &["back", "sweeper", "stopper", "defender"],
    ),
    (Line::Middle, "MF", &["half", "mid"]),
    (Line::Front, "FW", &["forward", "striker", "attacker"]),
];
pub(super) const KEEPER: (&str, &str) = ("G", "Goalie");

impl SheetRole {
    fn is_of_kind(&self, wanted: &str) -> bool {
        (self.kind.as_ref()).is_some_and(|kind| kind.eq_ignore_ascii_case(wanted))
    }

    fn line(&self) -> Option<Line> {
        let name = self.name.to_lowercase();
        let by_type = LINES.iter().find(|(_, kind, _)| self.is_of_kind(kind));
        let by_name =
            || (LINES.iter()).find(|(.., parts)| parts.iter().any(|part| name.contains(part)));
        by_type.or_else(by_name).map(|&(line, ..)| line)
    }
}

impl Sheet {
    /// The formation called `name` that has this one shape in defence and in attack.
    pub fn formation(&self, name: &str) -> Result<Formation, String> {
        let (keeper, field) = self.line_up();
        let used = if self.is_static { 1 } else { usize::MAX };
        let samples = self.samples.iter().take(used).map(|sample| MeshSample {
            ball: sample.ball,
            places: field.map(|index| sample.places[index]),
            keeper: sample.places[keeper],
        });
        let mesh = Mesh::try_from(samples.collect::<Vec<_>>())?;
        let centred = mesh.at(Point::CENTRE);
        let by_depth = Line::by_depth(centred.map(|place| place.x));
        let shirts: Vec<Shirt> = Shirt::all().skip(1).collect();
        let roles = std::array::from_fn(|role| {
            let (given, twin) = (&self.roles[field[role]], self.twin(field[role]));
            let line = given.line().unwrap_or(by_depth[role]);
            Role {
                name: given.name.clone(),
                line,
                mirror: shirts[field
                    .iter()
                    .position(|&index| index == twin)
                    .unwrap_or(role)],
                need: line.usual_need(),
                kick_off: legal_at_kick_off(centred[role]),
            }
        });
        Ok(Formation {
            _version: 2.try_into()?,
            name: name.to_owned(),
            roles,
            defend: Shape::Fedit2(mesh.clone()),
            attack: Shape::Fedit2(mesh),
        })
    }

    /// The keeper's index, and those of our shirts 2 to 11. Our keeper wears 1, so a file's keeper
    /// with another number changes shirts with its number 1.
    fn line_up(&self) -> (usize, [usize; ROLES]) {
        let keeps_goal = |role: &SheetRole| role.is_of_kind(KEEPER.0) || role.name == KEEPER.1;
        let keeper = self.roles.iter().position(keeps_goal).unwrap_or_default();
        let mut order: [usize; PLAYERS] = std::array::from_fn(|index| index);
        order.swap(0, keeper);
        let [keeper, field @ ..] = order;
        (keeper, field)
    }
}
