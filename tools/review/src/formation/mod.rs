//! Checks a formation and draws it.

use elftal_common::geometry::{Metres, Point, pitch};
use elftal_player::formation::Formation;
use serde_json::json;

const PAGE: &str = include_str!("page.html");
/// The page interpolates between ball positions on a grid with this many steps along and across.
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
    let misplaced = roles.iter().filter(|role| {
        role.kick_off.x >= 0.0 || role.kick_off.distance(Point::CENTRE) < pitch::CIRCLE_RADIUS
    });
    let mut doubts: Vec<String> = misplaced
        .map(|role| {
            format!(
                "at a kick-off the {} is in their half or in the circle",
                role.name
            )
        })
        .collect();
    for (phase, share) in [("defence", 0.0), ("attack", 1.0)] {
        let crowding = ball_grid().find_map(|ball| {
            let places = formation.places(ball, share);
            let mut pairs = (0..roles.len()).flat_map(|first| (0..first).map(move |second| (first, second)));
            let (first, second) = pairs.find(|&(first, second)| places[first].distance(places[second]) < CROWDED)?;
            Some(format!("in {phase} with the ball at [{:.0}, {:.0}], the {} and the {} are within {CROWDED} m", ball.x, ball.y, roles[second].name, roles[first].name))
        });
        doubts.extend(crowding);
    }
    doubts
}

/// A page that shows the formation round a ball that can be dragged.
pub fn page(formation: &Formation) -> String {
    let decimetres = |place: Point| [place.x, place.y].map(|metres| (metres * 10.0).round() as i32);
    let shape = |share| {
        ball_grid()
            .map(|ball| formation.places(ball, share).map(decimetres))
            .collect::<Vec<_>>()
    };
    let roles = formation.roles().each_ref().map(|role| json!({ "name": role.name, "line": role.line as u8, "kickOff": decimetres(role.kick_off) }));
    let data = json!({ "name": formation.name(), "grid": GRID, "roles": roles, "defend": shape(0.0), "attack": shape(1.0) });
    // With no `<` in it, a name cannot end the script element.
    PAGE.replace("FORMATION_DATA", &data.to_string().replace('<', "\\u003c"))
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

    #[test]
    fn a_name_stays_text() {
        let page = page(&edited("\"4-3-3\"", "\"</script><b>\""));
        assert_eq!(
            page.matches("</script>").count(),
            PAGE.matches("</script>").count()
        );
    }
}
