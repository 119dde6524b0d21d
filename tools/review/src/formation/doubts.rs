//! What is odd about a formation.

use elftal_common::geometry::{Metres, Point, pitch};
use elftal_player::formation::Formation;

/// The ball is tried on a grid with this many steps along and across.
const GRID: [u16; 2] = [42, 28];
/// Two roles nearer than this get in each other's way.
const CROWDED: Metres = 2.0;

fn ball_grid() -> impl Iterator<Item = Point> {
    let at = |step: u16, steps: u16, half: Metres| {
        half * (2.0 * f32::from(step) / f32::from(steps) - 1.0)
    };
    (0..=GRID[1]).flat_map(move |row| {
        (0..=GRID[0]).map(move |column| {
            Point::new(
                at(column, GRID[0], pitch::HALF_LENGTH),
                at(row, GRID[1], pitch::HALF_WIDTH),
            )
        })
    })
}

/// What is legal to write but unlikely to be meant.
pub fn doubts(formation: &Formation) -> Vec<String> {
    let roles = formation.roles();
    // fedit2's files give one name to several roles.
    let called = |role: usize| {
        let name = &roles[role].name;
        match roles.iter().filter(|other| other.name == *name).count() {
            1 => name.clone(),
            _ => format!("{name} with shirt {}", role + 2),
        }
    };
    let misplaced = roles.iter().enumerate().filter(|(_, role)| {
        role.kick_off.x >= 0.0 || role.kick_off.distance(Point::CENTRE) < pitch::CIRCLE_RADIUS
    });
    let mut doubts: Vec<String> = misplaced
        .map(|(role, _)| {
            format!(
                "at a kick-off the {} is in their half or in the circle",
                called(role)
            )
        })
        .collect();
    for (phase, share) in [("defence", 0.0), ("attack", 1.0)] {
        let crowding = ball_grid().find_map(|ball| {
            let places = formation.places(ball, share);
            let mut pairs = (0..roles.len()).flat_map(|first| (0..first).map(move |second| (first, second)));
            let (first, second) = pairs.find(|&(first, second)| places[first].distance(places[second]) < CROWDED)?;
            Some(format!("in {phase} with the ball at [{:.0}, {:.0}], the {} and the {} are within {CROWDED} m", ball.x, ball.y, called(second), called(first)))
        });
        doubts.extend(crowding);
        doubts.extend(ball_grid().find_map(|ball| {
            let places = formation.places(ball, share);
            let role = called(
                places
                    .iter()
                    .position(|&place| !pitch::FIELD.contains(place))?,
            );
            let Point { x, y } = ball;
            Some(format!(
                "in {phase} with the ball at [{x:.0}, {y:.0}], the {role} is off the pitch"
            ))
        }));
    }
    doubts
}

#[cfg(test)]
mod tests {
    use elftal_common::settings::Settings;

    use super::*;

    fn edited(from: &str, to: &str) -> Formation {
        let text = Settings::default()
            .document("formations/4-3-3.toml")
            .unwrap()
            .replacen(from, to, 1);
        Formation::parse("edited", &text).unwrap()
    }

    #[test]
    fn a_kick_off_place_in_their_half_is_doubted() {
        assert_eq!(doubts(&edited("", "")), [""; 0]);
        assert_eq!(
            doubts(&edited("[-1, 21]", "[1, 21]")),
            ["at a kick-off the right winger is in their half or in the circle"]
        );
    }
}
