//! The fields of the sensor messages.

use std::fmt::{Formatter, Result};

use crate::protocol::{
    Activity, Arm, Card, Change, Counters, FullPlayer, FullState, GlobalView, PlayerSighting, See,
    SenseBody,
};

use super::{Field, PlayerName, Quoted, list, put};

impl Field for Change {
    fn put(&self, out: &mut Formatter<'_>) -> Result {
        put!(out, "", self.distance, self.bearing)
    }
}

impl Field for Activity {
    fn put(&self, out: &mut Formatter<'_>) -> Result {
        out.write_str(match self {
            Self::Kicked => " k",
            Self::Tackling => " t",
            Self::Fouled => " f",
        })
    }
}

impl Field for Card {
    fn put(&self, out: &mut Formatter<'_>) -> Result {
        (&self.name()[..1]).put(out)
    }
}

fn object(out: &mut Formatter<'_>, name: &str) -> Result {
    [" ((", name, ")"]
        .into_iter()
        .try_for_each(|part| out.write_str(part))
}

impl Field for See {
    fn put(&self, out: &mut Formatter<'_>) -> Result {
        self.cycle.put(out)?;
        for seen in &self.flags {
            object(
                out,
                seen.flag
                    .map_or(if seen.goal { "G" } else { "F" }, |flag| flag.name()),
            )?;
            list!(out, "", seen.place, seen.change)?;
        }
        if let Some(ball) = self.ball {
            list!(
                out,
                if ball.in_view { " ((b)" } else { " ((B)" },
                ball.place,
                ball.change
            )?;
        }
        self.players.iter().try_for_each(|player| player.put(out))?;
        self.lines.iter().try_for_each(|seen| {
            object(out, seen.line.name())?;
            list!(out, "", seen.place)
        })
    }
}

impl Field for PlayerSighting {
    fn put(&self, out: &mut Formatter<'_>) -> Result {
        let team = self.team.as_ref().map(|team| Quoted(team.as_str()));
        list!(
            out,
            if self.in_view { " ((p" } else { " ((P" },
            team,
            self.shirt,
            self.goalie.then_some("goalie")
        )?;
        list!(
            out,
            "",
            self.place,
            self.change,
            self.facing,
            self.pointing,
            self.activity
        )
    }
}

fn arm(out: &mut Formatter<'_>, arm: Arm, counters: Counters) -> Result {
    list!(out, " (arm (movable", arm.movable_in)?;
    list!(out, " (expires", arm.expires_in)?;
    list!(out, " (target", arm.target)?;
    write!(out, " (count {}))", counters.point_to)
}

impl Field for SenseBody {
    fn put(&self, out: &mut Formatter<'_>) -> Result {
        let Counters {
            kick,
            dash,
            turn,
            say,
            turn_neck,
            catch,
            moves,
            change_view,
            change_focus,
            ..
        } = self.counters;
        list!(out, "", self.cycle, "(view_mode high", self.view.name())?;
        list!(out, " (stamina", self.stamina, self.effort, self.capacity)?;
        list!(out, " (speed", self.speed, self.speed_bearing)?;
        list!(out, " (head_angle", self.neck)?;
        write!(
            out,
            " (kick {kick}) (dash {dash}) (turn {turn}) (say {say}) (turn_neck {turn_neck})"
        )?;
        write!(
            out,
            " (catch {catch}) (move {moves}) (change_view {change_view}) (change_focus {change_focus})"
        )?;
        arm(out, self.arm, self.counters)?;
        match self.attention {
            Some((side, shirt)) => list!(out, " (focus (target", side, shirt)?,
            None => list!(out, " (focus (target none")?,
        }
        write!(out, " (count {}))", self.counters.attention_to)?;
        write!(
            out,
            " (tackle (expires {}) (count {}))",
            self.tackle_cycles, self.counters.tackle
        )?;
        let hit = self.collisions;
        let hits = [
            hit.ball.then_some("(ball)"),
            hit.player.then_some("(player)"),
            hit.post.then_some("(post)"),
        ];
        list!(
            out,
            " (collision",
            hits,
            hits.iter().all(Option::is_none).then_some("none")
        )?;
        write!(
            out,
            " (foul (charged {}) (card {}))",
            self.fouled_cycles,
            self.card.map_or("none", Card::name)
        )?;
        list!(out, " (focus_point", self.focus)
    }
}

impl Field for GlobalView {
    fn put(&self, out: &mut Formatter<'_>) -> Result {
        put!(out, "", self.cycle, "((g r) 52.5 0) ((g l) -52.5 0)")?;
        list!(out, " ((b)", self.ball.position, self.ball.velocity)?;
        self.players.iter().try_for_each(|player| {
            write!(
                out,
                " ({}",
                PlayerName(player.team, player.shirt, player.goalie)
            )?;
            put!(
                out,
                "",
                player.position,
                player.velocity,
                player.body,
                player.neck
            )?;
            list!(out, "", player.pointing, player.activity, player.card)
        })
    }
}

impl Field for FullState {
    fn put(&self, out: &mut Formatter<'_>) -> Result {
        let mut counters = self.counters;
        list!(out, "", self.cycle, "(pmode", self.mode)?;
        list!(out, " (vmode high", self.view.name())?;
        list!(
            out,
            " (count",
            counters.in_fullstate_order().map(|count| *count)
        )?;
        arm(out, self.arm, self.counters)?;
        list!(out, " (score", self.score)?;
        list!(out, " ((b)", self.ball.position, self.ball.velocity)?;
        self.players.iter().try_for_each(|player| player.put(out))
    }
}

impl Field for FullPlayer {
    fn put(&self, out: &mut Formatter<'_>) -> Result {
        let stamina = self.stamina;
        list!(
            out,
            " ((p",
            self.side,
            self.shirt,
            self.goalie.then_some("g"),
            self.kind
        )?;
        put!(out, "", self.position, self.velocity, self.body, self.neck)?;
        // rcssserver gives this one angle in radians.
        if let Some(arm) = self.pointing {
            let radians = f64::from(arm.bearing.degrees()).to_radians() as f32;
            put!(out, "", arm.distance, radians)?;
        }
        list!(out, " (focus_point", self.focus)?;
        list!(
            out,
            " (stamina",
            stamina.level,
            stamina.effort,
            stamina.recovery,
            stamina.capacity
        )?;
        list!(out, "", self.activity, self.card)
    }
}
