//! The sensor messages in each version.

use elftal_common::geometry::{Bearing, Side};
use elftal_common::protocol::{
    Activity, FullPlayer, FullState, GlobalView, Message, PlayMode, See, SenseBody,
};

use super::lists::edited;

/// The lists in `sense_body` and `fullstate` that came after version 7, with their first version.
const LATER_LISTS: [(&str, u8); 7] = [
    ("(arm ", 8),
    ("(focus ", 8),
    ("(tackle ", 8),
    ("(collision ", 12),
    ("(foul ", 14),
    ("(change_focus ", 18),
    ("(focus_point ", 18),
];

fn known(activity: Option<Activity>, version: u8) -> Option<Activity> {
    activity.filter(|activity| match activity {
        Activity::Tackling => version >= 8,
        Activity::Kicked => version >= 13,
        Activity::Fouled => version >= 14,
    })
}

/// Takes out of `see` what the version lacks. A look of low quality needs its own text: it has directions only.
pub(super) fn see(see: &mut See, version: u8, low_quality: bool) -> Option<String> {
    for player in &mut see.players {
        player.activity = known(player.activity, version);
        player.pointing = player.pointing.filter(|_| version >= 8);
    }
    low_quality.then(|| {
        edited(&Message::See(see.clone()).to_string(), &|fields| {
            if fields[0].starts_with('(') {
                fields.truncate(3);
                fields.remove(1);
            }
        })
    })
}

/// Takes out of a list of `sense_body` or `fullstate` what the version lacks.
fn trim(fields: &mut Vec<String>, version: u8, low_quality: bool) {
    let too_new = |field: &str| {
        (LATER_LISTS.iter()).any(|(start, since)| version < *since && field.starts_with(start))
    };
    fields.retain(|field| !too_new(field));
    let last_is_too_new = match fields[0].as_str() {
        "stamina" => version < 13,
        // A keeper's `g` stood in place of his type.
        "p" => version < 14 && fields[3] == "g",
        "count" => version < 18 && fields.len() > 2,
        _ => false,
    };
    if last_is_too_new {
        fields.pop();
    }
    if low_quality && matches!(fields[0].as_str(), "view_mode" | "vmode") {
        fields[1] = "low".into();
    }
}

pub(super) fn body(body: &mut SenseBody, version: u8, low_quality: bool) -> Option<String> {
    let tenths = |value: f32| (value * 10.0).round() / 10.0;
    let target = &mut body.arm.target;
    target.distance = tenths(target.distance);
    target.bearing = Bearing::from_degrees(tenths(target.bearing.degrees()).trunc());
    (version < 18).then(|| {
        edited(&Message::SenseBody(*body).to_string(), &|fields| {
            trim(fields, version, low_quality)
        })
    })
}

/// `held` tells whether a keeper holds the ball, which this message gives as a play mode of its own.
pub(super) fn full_state(
    state: &mut FullState,
    version: u8,
    low_quality: bool,
    held: bool,
) -> String {
    let target = &mut state.arm.target;
    target.bearing = Bearing::from_degrees(target.bearing.degrees().round());
    for player in &mut state.players {
        player.activity = known(player.activity, version).filter(|_| version >= 13);
        player.card = player.card.filter(|_| version >= 14);
    }
    let text = match version {
        ..8 => first_full_state(state),
        _ => Message::FullState(state.clone()).to_string(),
    };
    let catcher = match state.mode {
        PlayMode::FreeKick(side) if held => Some(side),
        _ => None,
    };
    if version >= 18 && catcher.is_none() {
        return text;
    }
    edited(&text, &|fields| match catcher {
        Some(side) if fields[0] == "pmode" => {
            fields[1] = format!("goalie_catch_ball_{}", side.letter())
        }
        _ => trim(fields, version, low_quality),
    })
}

/// Version 7 has other names, three decimals, and no counters, types or arms.
fn first_full_state(state: &FullState) -> String {
    let numbers = |values: &[f32]| -> String {
        let rounded = values.iter().map(|value| (value * 1e3).round() / 1e3 + 0.0);
        rounded.map(|value| format!(" {value}")).collect()
    };
    let player = |player: &FullPlayer| {
        let position = player.position.for_side(Side::Left);
        let velocity = player.velocity.for_side(Side::Left);
        let values = numbers(&[
            position.x,
            position.y,
            velocity.x,
            velocity.y,
            player.body.for_side(Side::Left).degrees(),
            player.neck.degrees(),
            player.stamina.level.trunc(),
            player.stamina.effort,
            player.stamina.recovery,
        ]);
        format!(" ({}_{}{values})", player.side.letter(), player.shirt)
    };
    let position = state.ball.position.for_side(Side::Left);
    let velocity = state.ball.velocity.for_side(Side::Left);
    format!(
        "(fullstate {} (pmode {}) (vmode high {}) (score {} {}) (ball{}){})",
        state.cycle,
        state.mode,
        state.view.name(),
        state.score[0],
        state.score[1],
        numbers(&[position.x, position.y, velocity.x, velocity.y]),
        state.players.iter().map(player).collect::<String>(),
    )
}

pub(super) fn trim_global(view: &mut GlobalView, version: u8) {
    for player in &mut view.players {
        player.pointing = player.pointing.filter(|_| version >= 8);
        player.card = player.card.filter(|_| version >= 14);
        let hidden = player.pointing.is_some() && player.activity == Some(Activity::Fouled);
        player.activity = known(player.activity, version).filter(|_| !hidden);
    }
}
