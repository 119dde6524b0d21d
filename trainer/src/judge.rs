//! Deciding when an episode is over.

use elftal_common::geometry::{Heading, Point, Side};
use elftal_common::params::Params;
use elftal_common::physics::kickable_radius;
use elftal_common::protocol::{Notice, PlayMode, RefereeCall};
use elftal_common::world::Team;

use crate::{Event, PlayerState, Scenario, State};

/// What a call of the referee means to the team on `side`, the most telling first.
pub(crate) fn called(call: RefereeCall, side: Side, opening: PlayMode) -> Vec<Event> {
    match call {
        RefereeCall::Goal(scorer, _) if scorer == side => vec![Event::OurGoal],
        RefereeCall::Goal(..) => vec![Event::TheirGoal],
        RefereeCall::Notice(Notice::GoalieCatchBall(keeper)) if keeper == side => {
            vec![Event::OurBall]
        }
        RefereeCall::Notice(Notice::GoalieCatchBall(_)) => vec![Event::TheirBall],
        RefereeCall::Mode(mode) => match mode.for_side(side) {
            // The trainer's own change of mode comes back to him.
            mode if mode == opening => Vec::new(),
            PlayMode::PlayOn => vec![Event::Mode(PlayMode::PlayOn)],
            mode => vec![Event::Mode(mode), Event::Stoppage],
        },
        RefereeCall::Card(..) | RefereeCall::Notice(_) => Vec::new(),
    }
}

/// What ends the episode at its latest state, if anything does, and whether that is a success.
pub(crate) fn verdict(
    scenario: &Scenario,
    mut events: Vec<Event>,
    states: &[State],
    target: Option<Point>,
    params: &Params,
) -> Option<(Event, bool)> {
    // The referee has moved the ball if he has stopped play, so the state then tells nothing.
    if !events.iter().any(|event| event.is_final()) {
        events.extend(shown(scenario, states.last()?, target, params));
    }
    events.extend((states.len() > scenario.cycles as usize).then_some(Event::TimeUp));
    events.into_iter().find_map(|event| {
        let success = scenario.success.contains(&event);
        let ends = success || event.is_final() || scenario.failure.contains(&event);
        ends.then_some((event, success))
    })
}

fn shown(
    scenario: &Scenario,
    state: &State,
    target: Option<Point>,
    params: &Params,
) -> impl Iterator<Item = Event> + use<> {
    let can_kick = |players: &[PlayerState], team| {
        players.iter().any(|player| {
            let reach = kickable_radius(params.player_type(player.kind), &params.server);
            player.team == team && !player.down && player.position.distance(state.ball) <= reach
        })
    };
    let [ours, theirs] = [Team::Ours, Team::Theirs].map(|team| can_kick(&state.players, team));
    let mate = can_kick(state.players.get(1..).unwrap_or_default(), Team::Ours);
    let tolerance = scenario.tolerance;
    let arrived = |place: Point| target.is_some_and(|to| to.distance(place) <= tolerance.distance);
    let player = state.players.first();
    // The server shows a velocity after its decay; a kick is judged by the step just taken.
    let step = state.ball_velocity / params.server.ball_decay;
    let aimed = target.is_none_or(|target| {
        ((state.ball - step).heading_to(target) - Heading::of(step)).abs() <= tolerance.angle
    });
    let is_out = scenario
        .area()
        .is_some_and(|area| !area.contains(state.ball));
    let facts = [
        (Event::BallOut, is_out),
        (Event::TheirBall, theirs && !ours),
        (Event::MateBall, mate && !theirs),
        (Event::OurBall, ours && !theirs),
        (
            Event::PlayerAtTarget,
            player.is_some_and(|player| arrived(player.position)),
        ),
        (Event::BallAtTarget, arrived(state.ball)),
        (
            Event::BallSpeed,
            aimed && tolerance.ball_speed.contains(step.length()),
        ),
    ];
    facts
        .into_iter()
        .filter_map(|(event, holds)| holds.then_some(event))
}

#[cfg(test)]
mod tests {
    use elftal_common::geometry::Velocity;

    use super::*;

    #[test]
    fn the_referee_is_understood_from_either_side() {
        let corner = RefereeCall::Mode(PlayMode::CornerKick(Side::Right));
        let ours = Event::Mode(PlayMode::CornerKick(Side::Left));
        assert_eq!(
            called(corner, Side::Right, PlayMode::PlayOn),
            [ours, Event::Stoppage]
        );
        assert_eq!(
            called(corner, Side::Right, PlayMode::CornerKick(Side::Left)),
            []
        );
        let goal = RefereeCall::Goal(Side::Left, 1);
        assert_eq!(
            called(goal, Side::Right, PlayMode::PlayOn),
            [Event::TheirGoal]
        );
    }

    #[test]
    fn a_ball_that_leaves_the_area_is_out() {
        let text = "version = 2\ncycles = 9\nball = {}\nours = [{ shirt = 7 }]\n\
            failure = ['ball-out']\narea = [[-5, 10], [-2, 2]]";
        let scenario = Scenario::parse("test", text).unwrap();
        let at = |x, y| {
            let state = State {
                ball: Point::new(x, y),
                ball_velocity: Velocity::ZERO,
                players: Vec::new(),
            };
            verdict(&scenario, Vec::new(), &[state], None, &Params::default())
        };
        assert_eq!([at(9.0, 1.0), at(-4.0, -1.0)], [None; 2]);
        assert_eq!(
            [at(-6.0, 0.0), at(0.0, 3.0)],
            [Some((Event::BallOut, false)); 2]
        );
    }

    #[test]
    fn a_kick_must_have_both_speed_and_direction_in_time() {
        let text = "version = 1\ncycles = 2\nball = {}\nours = [{ shirt = 7 }]\ntarget = {}\n\
            success = ['ball-speed']\ntolerance = { ball_speed = [2.5, 3], angle = 10 }";
        let scenario = Scenario::parse("test", text).unwrap();
        let after = |cycles: usize, x: f32, y: f32| {
            let state = State {
                ball: Point::new(x, y),
                ball_velocity: Velocity::new(x, y) * 0.94,
                players: Vec::new(),
            };
            let (states, target) = (vec![state; cycles + 1], Some(Point::new(20.0, 0.0)));
            verdict(&scenario, Vec::new(), &states, target, &Params::default())
        };
        assert_eq!(after(2, 2.55, 0.3), Some((Event::BallSpeed, true)));
        assert_eq!([after(1, 2.45, 0.0), after(1, 2.55, 0.6)], [None, None]);
        assert_eq!(after(2, 2.45, 0.0), Some((Event::TimeUp, false)));
    }
}
