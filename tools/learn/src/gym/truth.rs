//! Where everything really is, and what a player would believe if he saw it all.

use elftal_common::geometry::{Absolute, Cycles, Point, Side, Velocity, pitch};
use elftal_common::protocol::Activity;
use elftal_common::world::{Ball, Estimate, Mode, Race, Team, Touch, Track, World};
use elftal_matches::seating::Entrant;
use elftal_sim::{Figure, Scene};
use elftal_trainer::State;

/// The server does not show for how long a player stays down: half a tackle is the best guess.
const DOWN_FOR: Cycles = 5;

/// One cycle. Ours play on the left.
#[derive(Clone, Default)]
pub(crate) struct Truth {
    pub scene: Scene,
    /// As the left and the right team see it: ours and theirs. Each is worked out when it is first needed.
    tracks: [[Vec<Track>; 2]; 2],
    /// For each of them, the race with all its players as teammates.
    races: [Race; 2],
}

pub(crate) fn side_of(team: Team) -> Side {
    Side::BOTH[team as usize]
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

/// The ball and then each of these `players`. One who has left is all zeros.
pub(crate) fn numbers<'a>(scene: &Scene, players: impl Iterator<Item = &'a Entrant>) -> Vec<f32> {
    let motion = |place: Point, velocity: Velocity| {
        [
            place.x / pitch::HALF_LENGTH,
            place.y / pitch::HALF_WIDTH,
            velocity.x,
            velocity.y,
        ]
    };
    let mut numbers = motion(scene.ball, scene.ball_velocity).to_vec();
    for entrant in players {
        let is_he =
            |it: &&Figure| (it.side, it.shirt.number()) == (side_of(entrant.team), entrant.number);
        let figure = scene.players.iter().find(is_he);
        numbers.extend(figure.map_or([0.0; 4], |it| motion(it.position, it.velocity)));
        numbers.extend(figure.map_or([0.0; 2], |it| it.body.unit().to_array()));
    }
    numbers
}

fn track(figure: &Figure, world: &World) -> Track {
    let velocity = Absolute::new(figure.velocity).for_side(world.side);
    let is_down = matches!(figure.activity, Some(Activity::Tackling | Activity::Fouled));
    Track {
        shirt: Some(figure.shirt),
        keeper: figure.keeper,
        kind: Some(figure.kind),
        position: exactly(Absolute::new(figure.position).for_side(world.side)),
        velocity,
        running: velocity / world.kind_of(Some(figure.kind)).player_decay,
        body: Some(Absolute::new(figure.body).for_side(world.side)),
        frozen: if is_down { DOWN_FOR } else { 0 },
        ..Track::default()
    }
}

impl Truth {
    /// Takes what `read` writes, with the last state of an episode laid over it if one has `ended`.
    pub(crate) fn update(&mut self, read: impl FnOnce(&mut Scene), ended: Option<&State>) {
        read(&mut self.scene);
        self.tracks
            .as_flattened_mut()
            .iter_mut()
            .for_each(Vec::clear);
        let Some(state) = ended else { return };
        (self.scene.ball, self.scene.ball_velocity) = (state.ball, state.ball_velocity);
        for figure in &mut self.scene.players {
            let mut players = state.players.iter();
            if let Some(it) =
                players.find(|it| (side_of(it.team), it.shirt) == (figure.side, figure.shirt))
            {
                (figure.position, figure.velocity, figure.body) =
                    (it.position, it.velocity, it.body);
            }
        }
    }

    /// Writes everything that can be seen into a player's `world`.
    pub(crate) fn reveal(&mut self, world: &mut World) {
        let (scene, side, shirt) = (&self.scene, world.side, Some(world.me.shirt));
        let teams = &mut self.tracks[side.index()];
        let is_first = teams[0].is_empty();
        if is_first {
            for figure in &scene.players {
                teams[usize::from(figure.side != side)].push(track(figure, world));
            }
        }
        world.ball = Ball {
            position: exactly(Absolute::new(scene.ball).for_side(side)),
            velocity: exactly(Absolute::new(scene.ball_velocity).for_side(side)),
            lost: false,
        };
        world.mates.clone_from(&teams[0]);
        world.opponents.clone_from(&teams[1]);
        let race = &mut self.races[side.index()];
        if is_first {
            world.derive();
            race.clone_from(&world.race);
        }
        let mut mate = race.mate;
        if let Some(place) = world.mates.iter().position(|it| it.shirt == shirt) {
            mate.take_if(|it| it.index == place);
            mate.iter_mut()
                .for_each(|it| it.index -= usize::from(it.index > place));
            let me = world.mates.remove(place);
            (world.me.position, world.me.velocity) = (me.position.value, me.velocity);
            world.me.body = me.body.unwrap_or(world.me.body);
        }
        world.derive_knowing(mate, race.opponent);
    }

    /// Like [`Self::reveal`], for a player who has no senses, and so must also be told who has kicked the ball.
    pub(crate) fn tell(&mut self, world: &mut World) {
        let mut kickers = self
            .scene
            .players
            .iter()
            .filter(|it| it.activity == Some(Activity::Kicked));
        if let Some(first) = kickers.next() {
            let is_ours = first.side == world.side;
            let team = if is_ours { Team::Ours } else { Team::Theirs };
            let team = kickers.all(|it| it.side == first.side).then_some(team);
            let mine = is_ours && first.shirt == world.me.shirt;
            world.last_touch = Some(Touch { team, mine, age: 0 });
            world.back_pass = team == Some(Team::Ours) && (world.back_pass || !mine);
        }
        world.back_pass &= world.mode == Mode::PlayOn;
        self.reveal(world);
        world.me.face = world.me.body;
    }
}
