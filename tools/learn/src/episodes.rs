//! A drill's episodes as the frames of a game log, with the team under test on the left.

use elftal_common::geometry::{Absolute, Metres, Side};
use elftal_common::protocol::{GameTime, PlayMode, Shirt};
use elftal_common::world::Team;
use elftal_review::log::{Frame, Motion, PlayerState, Score, Status};
use elftal_trainer::{Episode, Event, State};

use crate::truth::OFF_COURSE;

/// Nobody plays the ball from further off, even with a tackle.
const FURTHEST_TOUCH: Metres = 2.5;

pub(crate) fn frames(episode: &Episode) -> Vec<Frame> {
    let earlier = [None].into_iter().chain(episode.states.iter().map(Some));
    let steps = episode.states.iter().zip(earlier).zip(0..);
    let mut frames: Vec<Frame> = steps
        .map(|((state, before), age)| {
            let played = before.and_then(|before| unmarked_touch(before, state));
            frame(state, episode.start.saturating_add(age), played)
        })
        .collect();
    // The episode ends as soon as they can kick the ball, which a log would show a cycle later.
    if let (Event::TheirBall, Some(last)) = (episode.ending, episode.states.last()) {
        let cycle = episode.start.saturating_add(episode.cycles() + 1);
        frames.push(frame(last, cycle, nearest(last, Some(Team::Theirs))));
    }
    frames
}

/// Episodes mark only kicks, so any other change of course is laid to the nearest player.
fn unmarked_touch(before: &State, state: &State) -> Option<usize> {
    let turned = (before.ball + before.ball_velocity).distance(state.ball) > OFF_COURSE;
    let kicked = state.players.iter().any(|player| player.kicked);
    nearest(before, None).filter(|_| turned && !kicked)
}

fn nearest(state: &State, team: Option<Team>) -> Option<usize> {
    let players = state.players.iter().enumerate();
    players
        .filter(|(_, player)| team.is_none_or(|team| team == player.team))
        .map(|(index, player)| (index, player.position.distance(state.ball)))
        .filter(|&(_, distance)| distance < FURTHEST_TOUCH)
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .map(|(index, _)| index)
}

fn frame(state: &State, cycle: u32, toucher: Option<usize>) -> Frame {
    let motion = |position, velocity| Motion {
        position: Absolute::new(position),
        velocity: Absolute::new(velocity),
    };
    let players = state.players.iter().enumerate().map(|(index, player)| {
        let bits = [
            (true, Status::ON_PITCH),
            (player.shirt == Shirt::FIRST, Status::GOALIE),
            (player.kicked, Status::KICK),
            (player.down, Status::FOULED),
            (toucher == Some(index), Status::BALL_COLLISION),
        ];
        let set = bits.into_iter().filter(|bit| bit.0).map(|(_, bit)| bit.0);
        PlayerState::new(
            (Side::BOTH[player.team as usize], player.shirt),
            player.kind,
            Status(set.sum()),
            motion(player.position, player.velocity),
            Absolute::new(player.body),
        )
    });
    Frame {
        time: GameTime { cycle, stopped: 0 },
        mode: PlayMode::PlayOn,
        score: Score::default(),
        ball: motion(state.ball, state.ball_velocity),
        players: players.collect(),
    }
}
