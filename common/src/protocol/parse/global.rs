//! The noiseless views: `see_global`, `look` and `fullstate`.

use crate::geometry::Bearing;
use crate::params::PlayerTypeId;
use crate::physics::Stamina;
use crate::protocol::reader::{Parsed, Reader, Token};
use crate::protocol::{
    Arm, Counters, Focus, FullPlayer, FullState, GlobalBall, GlobalPlayer, GlobalView, PlayMode,
    Polar, Shirt, TeamName, ViewWidth,
};

use super::senses::{activity, arm, card, polar, view_width};

/// Team, shirt and whether he keeps goal: what follows the `p` in a player's name.
pub(super) fn player_name(reader: &mut Reader) -> Parsed<(TeamName, Shirt, bool)> {
    let name = (
        reader.value("a team name")?,
        reader.value("a shirt")?,
        reader.accept(Token::Word("goalie")),
    );
    reader.close()?;
    Ok(name)
}

fn ball(reader: &mut Reader) -> Parsed<GlobalBall> {
    reader.close()?;
    Ok(GlobalBall {
        position: reader.point()?,
        velocity: reader.vector()?,
    })
}

pub(super) fn global_view(reader: &mut Reader) -> Parsed<GlobalView> {
    let mut view = GlobalView {
        cycle: reader.count()?,
        ..GlobalView::default()
    };
    reader.each_list(|reader| {
        if !reader.accept(Token::Open) {
            return Ok(());
        }
        match reader.word()? {
            "b" => view.ball = ball(reader)?,
            "p" => {
                let (team, shirt, goalie) = player_name(reader)?;
                view.players.push(GlobalPlayer {
                    team,
                    shirt,
                    goalie,
                    position: reader.point()?,
                    velocity: reader.vector()?,
                    body: reader.heading()?,
                    neck: reader.bearing()?,
                    pointing: reader.heading().ok(),
                    activity: activity(reader),
                    card: card(reader),
                });
            }
            _ => drop(reader.close()?),
        }
        Ok(())
    })?;
    Ok(view)
}

pub(super) fn full_state(reader: &mut Reader) -> Parsed<FullState> {
    let mut state = FullState {
        cycle: reader.count()?,
        mode: PlayMode::BeforeKickOff,
        view: ViewWidth::default(),
        counters: Counters::default(),
        arm: Arm::default(),
        score: [0; 2],
        ball: GlobalBall::default(),
        players: Vec::new(),
    };
    reader.each_list(|reader| {
        let named = reader.accept(Token::Open);
        match (named, reader.word()?) {
            (true, "b") => state.ball = ball(reader)?,
            (true, "p") => state.players.push(full_player(reader)?),
            (true, _) => drop(reader.close()?),
            (false, "pmode") => state.mode = reader.required("a play mode", full_mode)?,
            (false, "vmode") => state.view = view_width(reader)?,
            (false, "arm") => (state.arm, state.counters.point_to) = arm(reader)?,
            (false, "score") => state.score = [reader.count()?, reader.count()?],
            (false, "count") => {
                for counter in state.counters.in_fullstate_order() {
                    *counter = reader.count().unwrap_or(0);
                }
            }
            (false, _) => {}
        }
        Ok(())
    })?;
    Ok(state)
}

/// While a keeper holds the ball, `fullstate` names his catch in place of the free kick.
fn full_mode(name: &str) -> Option<PlayMode> {
    name.replace("goalie_catch_ball", "free_kick").parse().ok()
}

/// rcssserver gives this one angle in radians.
fn full_arm(reader: &mut Reader) -> Option<Polar> {
    let (distance, radians) = (reader.maybe_number()?, reader.maybe_number()?);
    // In double precision, so that what was printed reads back the same.
    let bearing = Bearing::from_degrees(f64::from(radians).to_degrees() as f32);
    Some(Polar { distance, bearing })
}

fn full_player(reader: &mut Reader) -> Parsed<FullPlayer> {
    let (side, shirt, goalie) = (
        reader.side()?,
        reader.value("a shirt")?,
        reader.accept(Token::Word("g")),
    );
    let kind = PlayerTypeId(reader.maybe().unwrap_or(0));
    reader.close()?;
    let (position, velocity, body, neck) = (
        reader.point()?,
        reader.vector()?,
        reader.heading()?,
        reader.bearing()?,
    );
    let (pointing, mut focus, mut stamina) =
        (full_arm(reader), Focus::default(), Stamina::default());
    while reader.accept(Token::Open) {
        match reader.word()? {
            "focus_point" => focus = polar(reader)?,
            "stamina" => {
                stamina = Stamina {
                    level: reader.number()?,
                    effort: reader.number()?,
                    recovery: reader.number()?,
                    capacity: reader.number()?,
                };
            }
            _ => {}
        }
        reader.close()?;
    }
    let (activity, card) = (activity(reader), card(reader));
    Ok(FullPlayer {
        side,
        shirt,
        goalie,
        kind,
        position,
        velocity,
        body,
        neck,
        pointing,
        focus,
        stamina,
        activity,
        card,
    })
}
