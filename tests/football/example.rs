use elftal_common::agent::Setup;
use elftal_common::runtime::Role;
use elftal_sim::{Config, InProcessServer};

#[path = "../../common/examples/simple_player.rs"]
#[allow(dead_code, reason = "its main is not called here")]
mod simple_player;

#[test]
fn a_team_of_example_players_scores_in_an_empty_goal() {
    let mut server = InProcessServer::new(&Config::seeded(1), None).unwrap();
    for seed in 0..11 {
        let agent = simple_player::agent(&Setup {
            seed,
            ..Setup::default()
        })
        .unwrap();
        server.join(Role::Player, Box::new(agent)).unwrap();
    }
    while server.time().cycle < 600 && server.step() {}
    assert!(server.score().goals[0] >= 1, "{:?}", server.score());
}
