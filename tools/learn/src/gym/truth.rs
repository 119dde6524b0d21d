//! Where everything really is.

use elftal_common::geometry::{Absolute, Cycles, Heading, Point, Side, Velocity, pitch};
use elftal_common::protocol::{Activity, GlobalView, Shirt, TeamName};
use elftal_common::world::{Ball, Estimate, Team, Track, World};
use elftal_trainer::State;

use elftal_matches::seating::Entrant;

/// The server does not show for how long a player stays down: half a tackle is the best guess.
const DOWN_FOR: Cycles = 5;

/// One cycle, in the frame of ours, which is the server's.
#[derive(Clone)]
pub(crate) struct Truth {
    pub ball: Point,
    pub ball_velocity: Velocity,
    pub players: Vec<Figure>,
}

#[derive(Clone, Copy)]
pub(crate) struct Figure {
    pub team: Team,
    pub shirt: Shirt,
    pub keeper: bool,
    pub position: Point,
    pub velocity: Velocity,
    pub body: Heading,
    pub down: bool,
}

pub(crate) fn state_size(players: usize) -> usize {
    4 + 6 * players
}

fn exactly<T>(value: T) -> Estimate<T> {
    Estimate {
        value,
        age: 0,
        spread: 0.0,
    }
}

impl Truth {
    pub(crate) fn of_view(view: &GlobalView, ours: Option<TeamName>) -> Self {
        let players = view.players.iter().map(|player| Figure {
            team: if Some(player.team) == ours {
                Team::Ours
            } else {
                Team::Theirs
            },
            shirt: player.shirt,
            keeper: player.goalie,
            position: player.position.for_side(Side::Left),
            velocity: player.velocity.for_side(Side::Left),
            body: player.body.for_side(Side::Left),
            down: matches!(player.activity, Some(Activity::Tackling | Activity::Fouled)),
        });
        Self {
            ball: view.ball.position.for_side(Side::Left),
            ball_velocity: view.ball.velocity.for_side(Side::Left),
            players: players.collect(),
        }
    }

    pub(crate) fn of_state(state: &State) -> Self {
        let players = state.players.iter().map(|player| Figure {
            team: player.team,
            shirt: player.shirt,
            keeper: player.shirt == Shirt::FIRST,
            position: player.position,
            velocity: player.velocity,
            body: player.body,
            down: player.down,
        });
        Self {
            ball: state.ball,
            ball_velocity: state.ball_velocity,
            players: players.collect(),
        }
    }

    /// The ball and then each of these `players`. One who has left is all zeros.
    pub(crate) fn numbers<'a>(&self, players: impl Iterator<Item = &'a Entrant>) -> Vec<f32> {
        let motion = |place: Point, velocity: Velocity| {
            [
                place.x / pitch::HALF_LENGTH,
                place.y / pitch::HALF_WIDTH,
                velocity.x,
                velocity.y,
            ]
        };
        let mut numbers = motion(self.ball, self.ball_velocity).to_vec();
        for entrant in players {
            let is_he =
                |it: &&Figure| (it.team, it.shirt.number()) == (entrant.team, entrant.number);
            let figure = self.players.iter().find(is_he);
            numbers.extend(figure.map_or([0.0; 4], |it| motion(it.position, it.velocity)));
            numbers.extend(figure.map_or([0.0; 2], |it| it.body.unit().to_array()));
        }
        numbers
    }

    /// Makes `world` what a player of `team` would believe if he saw everything. What he feels and
    /// hears is taken from `belief`.
    pub(crate) fn reveal(&self, team: Team, belief: &World, world: &mut World) {
        let side = belief.side;
        (world.time, world.lead, world.me) = (belief.time, belief.lead, belief.me);
        (world.mode, world.mode_age) = (belief.mode, belief.mode_age);
        (world.last_touch, world.back_pass) = (belief.last_touch, belief.back_pass);
        world.ball = Ball {
            position: exactly(Absolute::new(self.ball).for_side(side)),
            velocity: exactly(Absolute::new(self.ball_velocity).for_side(side)),
            lost: false,
        };
        world.mates.clear();
        world.opponents.clear();
        for figure in &self.players {
            if figure.team != team {
                world
                    .opponents
                    .push(figure.track(belief, &belief.opponents));
            } else if figure.shirt != belief.me.shirt {
                world.mates.push(figure.track(belief, &belief.mates));
            } else {
                let track = figure.track(belief, &[]);
                (world.me.position, world.me.velocity) = (track.position.value, track.velocity);
                world.me.body = track.body.unwrap_or(belief.me.body);
            }
        }
        world.derive();
    }
}

impl Figure {
    fn track(&self, belief: &World, believed: &[Track]) -> Track {
        let known = believed
            .iter()
            .find(|track| track.shirt == Some(self.shirt));
        let kind = known.and_then(|track| track.kind);
        let velocity = Absolute::new(self.velocity).for_side(belief.side);
        Track {
            shirt: Some(self.shirt),
            keeper: self.keeper,
            kind,
            position: exactly(Absolute::new(self.position).for_side(belief.side)),
            velocity,
            running: velocity / belief.kind_of(kind).player_decay,
            body: Some(Absolute::new(self.body).for_side(belief.side)),
            frozen: if self.down { DOWN_FOR } else { 0 },
            ..Track::default()
        }
    }
}
