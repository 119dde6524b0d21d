use elftal_common::geometry::Point;
use elftal_common::settings::Settings;
use elftal_player::formation::{Formation, Line};

use crate::sandbox::{Sandbox, succeed};

fn printed(sandbox: &Sandbox, arguments: &str) -> String {
    String::from_utf8(succeed(&mut sandbox.elftal(arguments)).stdout).unwrap()
}

#[test]
fn a_bad_shot_model_is_mended_from_a_drills_log_or_its_episodes() {
    let sandbox = Sandbox::new();
    sandbox.json("drill shoot --in-process -n 300 --out drill");
    sandbox.write(
        "bad.toml",
        "skills.risk.shot = { reach = 1.5, head_start = 3 }",
    );
    for source in ["drill", "drill/drill.episodes"] {
        let report = printed(
            &sandbox,
            &format!("learn {source} --model shot -c bad.toml --out fit.toml"),
        );
        assert!(report.contains("predicted/observed"), "{report}");
        let fitted = Settings::load(sandbox.path("fit.toml")).unwrap();
        let number = |key| {
            fitted
                .section::<f64>(&format!("skills.risk.shot.{key}"))
                .unwrap()
        };
        assert!(number("reach") + number("head_start") < 2.0, "{report}");
    }
}

#[test]
fn a_formation_is_recovered_from_a_match_and_can_be_played() {
    let sandbox = Sandbox::new();
    // So short a match shows a shape only if the players keep to one, halfway between attack and defence.
    sandbox.write(
        "five.toml",
        "tactics.formation_file = 'formations/5-3-2.toml'
        tactics.use = { phases = false, marking = false, unmarking = false }",
    );
    sandbox.json("match --in-process --cycles 2000 --seed 1 --right five.toml --out game");
    printed(&sandbox, "learn game --formation five --out fitted.toml");
    let fitted = Formation::parse("fitted", &sandbox.read("fitted.toml")).unwrap();
    let text = Settings::default()
        .document("formations/5-3-2.toml")
        .unwrap()
        .to_owned();
    let real = Formation::parse("real", &text).unwrap();
    let [found, played] = [&fitted, &real].map(|formation| formation.places(Point::CENTRE, 0.5));
    let misses = found
        .iter()
        .zip(played)
        .map(|(found, played)| found.distance(played));
    assert!(misses.sum::<f32>() < 60.0, "{found:?}");
    assert_eq!(fitted.roles()[0].line, Line::Back);
    printed(&sandbox, "learn game --formation five --out fitted.conf");
    assert!(sandbox.read("fitted.conf").starts_with('{'));
    sandbox.write("copy.toml", "tactics.formation_file = 'fitted.conf'");
    sandbox.json("match --in-process --cycles 20 --left copy.toml --out copy");
    assert!(
        sandbox
            .refusal("learn game --formation six")
            .contains("\"five\"")
    );
}
