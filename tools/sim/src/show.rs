//! One moment as text, for the game log and for monitors.

use std::fmt::Write;

use elftal_common::protocol::Counters;

use crate::player::Player;
use crate::simulation::{Scoreline, Simulation};

/// Adds each number with a space before it, to four decimals. Whole numbers print far faster than floats.
fn numbers(out: &mut String, values: &[f32]) {
    for value in values {
        let scaled = (f64::from(*value) * 1e4).round() as i64;
        let (whole, fraction) = (
            scaled.unsigned_abs() / 10_000,
            scaled.unsigned_abs() % 10_000,
        );
        out.push_str(if scaled < 0 { " -" } else { " " });
        write!(out, "{whole}").ok();
        if fraction > 0 {
            out.push('.');
            out.extend(
                [1000, 100, 10, 1].map(|place| char::from(b'0' + (fraction / place % 10) as u8)),
            );
            out.truncate(out.trim_end_matches('0').len());
        }
    }
}

/// Names and goals, then the shoot-out once it has begun.
pub(crate) fn teams(score: &Scoreline) -> String {
    let [left, right] = score
        .names
        .map(|name| name.map_or("null".to_owned(), String::from));
    let mut text = format!("{left} {right} {} {}", score.goals[0], score.goals[1]);
    if (score.penalties, score.misses) != Default::default() {
        write!(
            text,
            " {} {} {} {}",
            score.penalties[0], score.misses[0], score.penalties[1], score.misses[1]
        )
        .ok();
    }
    text
}

/// The ball and all 22 players. Older monitors know nothing of the focus point.
pub(crate) fn objects(simulation: &Simulation, with_focus: bool, out: &mut String) {
    let ball = simulation.ball;
    out.push_str(" ((b)");
    numbers(
        out,
        &[
            ball.position.x,
            ball.position.y,
            ball.velocity.x,
            ball.velocity.y,
        ],
    );
    out.push(')');
    simulation
        .players
        .iter()
        .for_each(|one| player(one, with_focus, out));
}

fn player(player: &Player, with_focus: bool, out: &mut String) {
    let Player {
        motion, stamina, ..
    } = player;
    write!(
        out,
        " (({} {}) {} {:#x}",
        player.side.letter(),
        player.shirt,
        player.kind,
        player.state().0
    )
    .ok();
    numbers(
        out,
        &[
            motion.position.x,
            motion.position.y,
            motion.velocity.x,
            motion.velocity.y,
            player.body.degrees(),
            player.neck.degrees(),
        ],
    );
    if let Some((target, _)) = player.arm {
        numbers(out, &[target.x, target.y]);
    }
    out.push_str(if player.low_quality { " (v l" } else { " (v h" });
    numbers(out, &[player.cone().degrees()]);
    if with_focus {
        out.push_str(") (fp");
        numbers(
            out,
            &[player.focus.distance, player.focus.bearing.degrees()],
        );
    }
    out.push_str(") (s");
    numbers(
        out,
        &[
            stamina.level,
            stamina.effort,
            stamina.recovery,
            stamina.capacity,
        ],
    );
    if let Some((side, shirt)) = player.attention {
        write!(out, ") (f {} {shirt}", side.letter()).ok();
    }
    let Counters {
        kick,
        dash,
        turn,
        catch,
        moves,
        turn_neck,
        change_view,
        say,
        tackle,
        point_to,
        attention_to,
        change_focus,
    } = player.counters;
    write!(out, ") (c {kick} {dash} {turn} {catch} {moves} {turn_neck} {change_view} {say} {tackle} {point_to} {attention_to}").ok();
    if with_focus {
        write!(out, " {change_focus}").ok();
    }
    out.push_str("))");
}
