//! A raw command as a list of numbers: a score for each command, and then the parameters of all,
//! after Hausknecht and Stone.

use std::ops::Range;

use crate::geometry::{Angle, Bearing};
use crate::params::ServerParams;
use crate::physics::LegDash;
use crate::protocol::BodyCommand;

/// What the numbers of a raw action mean. Each runs from -1 to 1.
pub const COMMAND_NUMBERS: [&str; 17] = [
    "dash",
    "turn",
    "kick",
    "tackle",
    "catch",
    "dash-legs",
    "dash.power",
    "dash.direction",
    "turn.moment",
    "kick.power",
    "kick.direction",
    "tackle.direction",
    "catch.direction",
    "left-leg.power",
    "left-leg.direction",
    "right-leg.power",
    "right-leg.direction",
];

pub(super) type Numbers = [f32; COMMAND_NUMBERS.len()];

/// The place of the highest score; the first of equals, as in NumPy and PyTorch.
pub(super) fn highest(scores: impl Iterator<Item = (usize, f32)>) -> usize {
    let best = scores.reduce(|best, next| if next.1 > best.1 { next } else { best });
    best.map_or(0, |(place, _)| place)
}

/// The command with the highest score.
pub(super) fn command(numbers: &Numbers, server: &ServerParams) -> BodyCommand {
    let (scores, parameters) = numbers.split_at(6);
    let share = |place: usize| (parameters[place] + 1.0) / 2.0;
    let degrees = |place: usize| parameters[place] * Angle::HALF_TURN.degrees();
    let leg = |place: usize| LegDash {
        power: share(place) * server.max_dash_power,
        direction: Bearing::from_degrees(degrees(place + 1)),
    };
    match highest(scores.iter().copied().enumerate()) {
        0 => BodyCommand::Dash {
            power: leg(0).power,
            direction: leg(0).direction,
        },
        1 => BodyCommand::Turn(Angle::from_degrees(degrees(2))),
        2 => BodyCommand::Kick {
            power: share(3) * server.maxpower,
            direction: Bearing::from_degrees(degrees(4)),
        },
        3 => BodyCommand::Tackle {
            direction: Bearing::from_degrees(degrees(5)),
            foul: false,
        },
        4 => BodyCommand::Catch(Bearing::from_degrees(
            parameters[6] * server.max_catch_angle,
        )),
        _ => BodyCommand::DashLegs {
            left: leg(7),
            right: leg(9),
        },
    }
}

/// For each command, the places of its parameters among the numbers.
const PARAMETERS: [Range<usize>; 6] = [6..8, 8..9, 9..11, 11..12, 12..13, 13..17];

/// All that counts of a raw action: the place of the highest score, and that command's parameters.
pub fn gist(numbers: &Numbers) -> (u8, [f32; 4]) {
    let place = highest(numbers[..PARAMETERS.len()].iter().copied().enumerate());
    let (own, mut parameters) = (&numbers[PARAMETERS[place].clone()], [0.0; 4]);
    parameters[..own.len()].copy_from_slice(own);
    (place as u8, parameters)
}

/// A raw action with this [`gist`]. Its score is 1, the others are -1, and the parameters that it does not use are 0.
pub fn with_gist((place, parameters): (u8, [f32; 4])) -> Numbers {
    let (place, mut numbers) = (
        usize::from(place) % PARAMETERS.len(),
        [0.0; COMMAND_NUMBERS.len()],
    );
    numbers[..PARAMETERS.len()].fill(-1.0);
    numbers[place] = 1.0;
    for (number, value) in numbers[PARAMETERS[place].clone()]
        .iter_mut()
        .zip(parameters)
    {
        *number = value.clamp(-1.0, 1.0);
    }
    numbers
}

/// The raw action that gives this command. A `move` has none, and becomes a wait.
pub(super) fn numbers(command: &BodyCommand, server: &ServerParams) -> Numbers {
    let share = |value: f32, most: f32| 2.0 * value / most.max(f32::EPSILON) - 1.0;
    let turn = |degrees: f32| degrees / Angle::HALF_TURN.degrees();
    let dash = |power| share(power, server.max_dash_power);
    with_gist(match *command {
        BodyCommand::Dash { power, direction } => {
            (0, [dash(power), turn(direction.degrees()), 0.0, 0.0])
        }
        BodyCommand::Turn(moment) => (1, [turn(moment.degrees()), 0.0, 0.0, 0.0]),
        BodyCommand::Kick { power, direction } => (
            2,
            [
                share(power, server.maxpower),
                turn(direction.degrees()),
                0.0,
                0.0,
            ],
        ),
        BodyCommand::Tackle { direction, .. } => (3, [turn(direction.degrees()), 0.0, 0.0, 0.0]),
        BodyCommand::Catch(direction) => (
            4,
            [
                direction.degrees() / server.max_catch_angle.max(1.0),
                0.0,
                0.0,
                0.0,
            ],
        ),
        BodyCommand::DashLegs { left, right } => (
            5,
            [
                dash(left.power),
                turn(left.direction.degrees()),
                dash(right.power),
                turn(right.direction.degrees()),
            ],
        ),
        BodyCommand::Move(_) | BodyCommand::LongKick { .. } => (1, [0.0; 4]),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(set: &[(&str, f32)]) -> String {
        let value = |name| set.iter().find(|(key, _)| *key == name);
        let numbers = COMMAND_NUMBERS.map(|name| value(name).map_or(0.0, |(_, value)| *value));
        let server = ServerParams::default();
        let made = command(&numbers, &server);
        assert_eq!(command(&with_gist(gist(&numbers)), &server), made);
        assert_eq!(command(&super::numbers(&made, &server), &server), made);
        made.to_string()
    }

    #[test]
    fn each_number_does_what_its_name_says() {
        let dash = [("dash.power", 1.0), ("dash.direction", 0.5)];
        assert_eq!(written(&dash), "(dash 100 90)");
        assert_eq!(
            written(&[("turn", 0.1), ("turn.moment", -0.5)]),
            "(turn -90)"
        );
        let kick = [
            ("kick", 1.0),
            ("kick.power", -0.5),
            ("kick.direction", 0.25),
        ];
        assert_eq!(written(&kick), "(kick 25 45)");
        let tackle = written(&[("tackle", 1.0), ("tackle.direction", 0.5)]);
        assert!(tackle.starts_with("(tackle 90"), "{tackle}");
        assert_eq!(
            written(&[("catch", 1.0), ("catch.direction", 1.0)]),
            "(catch 90)"
        );
        let legs = [
            ("dash-legs", 1.0),
            ("left-leg.power", 1.0),
            ("right-leg.direction", 0.5),
        ];
        assert_eq!(written(&legs), "(dash (l 100 0) (r 50 90))");
    }
}
