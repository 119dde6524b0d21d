//! Nothing that a client or an option says may stop the match.

use elftal_common::params::{PlayerParams, ServerParams};
use elftal_common::protocol::Message;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config as Cases, RngSeed};

use super::*;

/// `#` stands for a number, `N` for a shirt and `M` for a play mode.
const FORMS: &str = "(dash # #);(dash (l # #) (r # #));(turn #);(kick # #);(tackle # on);(catch #);(move # #);\
    (turn_neck #);(change_view narrow);(change_view wide low);(change_focus # #);(pointto # #);(attentionto opp N);(say \"#\");\
    (say (freeform \"#\"));(ear (off our));(ear (on partial));(gaussian_see);(sense_body);(score);(look);(eye on);\
    (check_ball);(start);(recover);(change_mode M);(move (ball) # # 0 # #);(move (player L N) # # # # #);\
    (move (player R N) # #);(change_player_type N N);(change_player_type L N N);(change_player_type N goalie);\
    (team_graphic (N N \"8 8 1 1\"));(init L (version 19));(bye)";
const NUMBERS: [&str; 10] = [
    "0", "0", "0.3", "-1", "7.07", "52.44", "180", "-1e9", "1e9", "1e-40",
];
const MODES: &str = "play_on play_on before_kick_off time_over drop_ball kick_off_r goal_l goal_kick_l offside_r \
    foul_charge_l back_pass_r free_kick_l penalty_setup_l penalty_ready_r penalty_taken_l penalty_miss_r pause";

fn datagram() -> impl Strategy<Value = (ClientId, String)> {
    let client_ids = vec![L1, L2, R1, R2, COACH, ClientId::Trainer, ClientId::Trainer];
    let forms: Vec<&str> = FORMS.split(';').collect();
    (select(client_ids), select(forms), any::<[Index; 32]>()).prop_map(
        |(client_id, form, picks)| {
            let modes: Vec<&str> = MODES.split_whitespace().collect();
            let filled =
                form.chars()
                    .zip(picks.iter().cycle())
                    .map(|(letter, pick)| match letter {
                        '#' => pick.get(&NUMBERS).to_string(),
                        'N' => (1 + pick.index(11)).to_string(),
                        'M' => pick.get(&modes).to_string(),
                        other => other.to_string(),
                    });
            (client_id, filled.collect())
        },
    )
}

/// One rule, set to an extreme if its type allows.
fn option() -> impl Strategy<Value = String> {
    let server = ServerParams::default()
        .entries()
        .into_iter()
        .map(|(name, _)| format!("server::{name}"));
    let player = PlayerParams::default()
        .entries()
        .into_iter()
        .map(|(name, _)| format!("player::{name}"));
    let values = vec!["0", "1", "-1", "2147483647", "-2147483648", "1e38"];
    (
        select(server.chain(player).collect::<Vec<_>>()),
        select(values),
    )
        .prop_map(|(name, value)| format!("{name}={value}"))
}

/// Plays the datagrams, three a cycle, and gives each message as text.
fn play(scene: &mut Scene, datagrams: &[(ClientId, String)]) -> Vec<String> {
    for cycle in datagrams.chunks(3) {
        for (client_id, text) in cycle {
            scene.send(*client_id, text);
        }
        scene.wait(1).simulation.run_auto_mode();
        crate::show::objects(&scene.simulation, true, &mut String::new());
    }
    scene
        .simulation
        .outbox
        .iter()
        .map(|(_, message)| message.to_string())
        .collect()
}

proptest! {
    #![proptest_config(Cases { cases: 300, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Cases::default() })]

    #[test]
    fn any_commands_leave_the_state_finite_and_the_messages_readable(datagrams in prop::collection::vec(datagram(), 200)) {
        let mut scene = Scene::playing("server::player_rand=0.1 server::ball_rand=0.05 server::fullstate_l=on");
        for text in play(&mut scene, &datagrams) {
            prop_assert!(text.parse::<Message>().is_ok(), "{text}");
        }
        let players = scene.simulation.players.iter().map(|player| player.motion);
        for motion in players.chain([scene.simulation.ball]) {
            prop_assert!((motion.position - Point::CENTRE).is_finite() && motion.velocity.is_finite());
        }
    }

    #[test]
    fn under_any_rules_the_steps_go_on(options in prop::collection::vec(option(), 12), datagrams in prop::collection::vec(datagram(), 100)) {
        let usable = options.iter().filter(|option| Config::default().set(option).is_ok() && !option.contains("coach"));
        let mut scene = Scene::playing(&usable.cloned().collect::<Vec<_>>().join(" "));
        let before = scene.simulation.time;
        play(&mut scene, &datagrams);
        prop_assert!(scene.simulation.time > before);
    }
}
