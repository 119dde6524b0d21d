//! A drill's episodes, with the team under test on the left.

use anyhow::Result;
use elftal_common::geometry::{Absolute, Side};
use elftal_common::protocol::{GameTime, Shirt};
use elftal_common::world::Team;
use elftal_trainer::{Episode, EpisodeReader, State};

use crate::tables::batches::Batches;
use crate::tables::rows::{Event, Tracking, When, Who};

pub(super) fn add(log: &str, episodes: EpisodeReader, batches: &mut Batches) -> Result<()> {
    let mut first_frame = 0;
    for episode in episodes {
        match episode {
            Ok(episode) => {
                add_episode(log, &episode, first_frame, batches)?;
                first_frame += episode.states.len();
            }
            Err(damage) => batches.output.warn(damage.to_string()),
        }
    }
    Ok(())
}

fn add_episode(log: &str, episode: &Episode, first: usize, batches: &mut Batches) -> Result<()> {
    for (step, state) in episode.states.iter().enumerate() {
        let cycle = episode.start.saturating_add(step as u32);
        let when = When {
            episode: Some(episode.index),
            ..When::new(log, Some(first + step), GameTime { cycle, stopped: 0 })
        };
        track(when, state, batches)?;
        let event = |kind, who| Event::new(when, kind, who).at(Absolute::new(state.ball));
        let Some(next) = episode.states.get(step + 1) else {
            let (ending, target) = (episode.ending.to_string(), episode.target);
            let mut end = event("end", Who::default()).towards(target.map(Absolute::new));
            end.outcome = Some(["failure", "success"][usize::from(episode.success)]);
            return batches.add(end.detailed(&ending));
        };
        for kicker in next.players.iter().filter(|player| player.kicked) {
            batches.add(event("kick", who(kicker.team, kicker.shirt)))?;
        }
    }
    Ok(())
}

fn who(team: Team, shirt: Shirt) -> Who<'static> {
    let side = match team {
        Team::Ours => Side::Left,
        Team::Theirs => Side::Right,
    };
    Who {
        side: Some(side),
        team: None,
        player: Some(shirt),
    }
}

fn track(when: When, state: &State, batches: &mut Batches) -> Result<()> {
    let object = |place, velocity| {
        let moment = Tracking {
            when,
            object: "ball",
            ..Tracking::default()
        };
        (moment.at(Absolute::new(place))).moving(Absolute::new(velocity))
    };
    batches.add(object(state.ball, state.ball_velocity))?;
    for player in &state.players {
        let who = who(player.team, player.shirt);
        batches.add(Tracking {
            object: &who.object(),
            who,
            body: Some(player.body.degrees()),
            neck: Some((player.face - player.body).degrees()),
            player_type: Some(player.kind),
            on_pitch: Some(true),
            down: Some(player.down),
            ..object(player.position, player.velocity)
        })?;
    }
    Ok(())
}
