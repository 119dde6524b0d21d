//! One frame of a log, with the trails that led to it.

use elftal_common::geometry::{Metres, Point, Side, pitch};

use super::drawing::{Drawing, Palette};
use crate::log::{Frame, Motion, Status};
use crate::paper::printable;
use crate::stats::LONGEST_STEP;

/// Faster than any kick, so the referee has moved it.
const BALL_JUMP: Metres = 3.5;
const CAPTION_Y: Metres = -pitch::HALF_WIDTH - 2.0;
const CAPTION_HEIGHT: Metres = 1.7;
const MOST_LETTERS: usize = 20;

fn place(motion: &Motion) -> Point {
    motion.position.for_side(Side::Left)
}

/// The places from the newest back, as far as it moved by itself.
fn trail(places: impl Iterator<Item = Option<Point>>, longest_step: Metres) -> Vec<Point> {
    let mut trail: Vec<Point> = Vec::new();
    for place in places.map_while(|place| place) {
        if trail
            .last()
            .is_some_and(|last| last.distance(place) > longest_step)
        {
            break;
        }
        trail.push(place);
    }
    trail
}

/// The last of `frames`, with trails through the others, to lie on [`Drawing::pitch`]. The keepers have rings.
pub fn draw_moment(frames: &[Frame], teams: &[String; 2], palette: Palette) -> Drawing {
    let mut drawing = Drawing::new(palette);
    let Some(now) = frames.last() else {
        return drawing;
    };
    let players = || Side::BOTH.into_iter().flat_map(|side| now.team(side));
    for player in players() {
        let at = |frame: &Frame| Some(place(&frame.player(player.side, player.shirt)?.motion));
        let path = trail(frames.iter().rev().map(at), LONGEST_STEP);
        drawing.path(path, 0.2, palette.teams[player.side.index()]);
    }
    let ball = frames.iter().rev().map(|frame| Some(place(&frame.ball)));
    drawing.path(trail(ball, BALL_JUMP), 0.25, palette.contrast);
    for player in players() {
        let (at, body) = (place(&player.motion), player.body.for_side(Side::Left));
        if player.status.has(Status::GOALIE) {
            drawing.single_out(at);
        }
        drawing.player(at, Some(body), player.side.index(), player.shirt.number());
    }
    drawing.ball(place(&now.ball));
    let mut write =
        |x, text, colour| drawing.text(Point::new(x, CAPTION_Y), CAPTION_HEIGHT, text, colour);
    for (side, x) in [(0, -21.0), (1, 21.0)] {
        let name = printable(&teams[side]).chars().take(MOST_LETTERS).collect();
        write(x, name, palette.teams[side]);
    }
    let [left, right] = now.score.goals;
    write(0.0, format!("{left} : {right}"), palette.contrast);
    write(48.0, now.time.cycle.to_string(), palette.contrast);
    drawing
}
