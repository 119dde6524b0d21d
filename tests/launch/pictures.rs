//! `elftal picture`.

use std::fs::{self, File};
use std::io::BufReader;

use elftal_common::geometry::Side;
use elftal_review::log::GameLog;
use elftal_review::picture::Palette;

use crate::sandbox::Sandbox;

const CYCLE: u32 = 60;

/// The pixel in the disc of a player of the left team, below his number, in a picture so wide.
fn pixel_of_a_player(sandbox: &Sandbox, width: usize) -> usize {
    let log = GameLog::read(&sandbox.path("m/match.rcg")).unwrap();
    let frame = log.frames.iter().find(|it| it.time.cycle == CYCLE).unwrap();
    let place = frame.players[0].motion.position.for_side(Side::Left);
    let scale = width as f32 / 114.0;
    ((place.y + 38.95) * scale) as usize * width + ((place.x + 57.0) * scale) as usize
}

fn with_a_match() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.text("match --in-process --cycles 200 --seed 1 --out m");
    sandbox
}

#[test]
fn a_png_shows_the_players_where_they_were() {
    let sandbox = with_a_match();
    sandbox.text(&format!("picture m/match.rcg --cycle {CYCLE} --out a.PNG"));
    let file = BufReader::new(File::open(sandbox.path("a.PNG")).unwrap());
    let mut reader = png::Decoder::new(file).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    let width = reader.next_frame(&mut pixels).unwrap().width as usize;
    assert_eq!(
        pixels[3 * pixel_of_a_player(&sandbox, width)..][..3],
        Palette::PRINT.teams[0]
    );
}

#[test]
fn a_gif_has_a_frame_for_each_cycle() {
    let sandbox = with_a_match();
    sandbox.text(&format!(
        "picture m/match.rcg --from {CYCLE} --to 69 --width 1140 --out a.gif"
    ));
    let mut decoder = gif::Decoder::new(File::open(sandbox.path("a.gif")).unwrap())
        .unwrap()
        .into_iter();
    let first = decoder.next().unwrap().unwrap();
    let index = usize::from(first.buffer[pixel_of_a_player(&sandbox, 1140)]);
    assert_eq!(
        first.palette.unwrap()[3 * index..][..3],
        Palette::GRASS.teams[0]
    );
    assert_eq!(decoder.count(), 9);
}

#[test]
fn a_name_stays_text_in_an_svg_and_mistakes_write_nothing() {
    let sandbox = with_a_match();
    sandbox.write(
        "odd.rcg",
        &sandbox.read("m/match.rcg").replace("Elftal_2", "<b>&"),
    );
    sandbox.text("picture odd.rcg --cycle 100 --out a.svg");
    let svg = sandbox.read("a.svg");
    assert!(svg.contains(">&lt;b&gt;&amp;</text>") && svg.matches("<text").count() == 22 + 4);
    assert!(
        sandbox
            .refusal("picture odd.rcg --cycle 999 --out b.svg")
            .contains("to 200")
    );
    assert!(
        sandbox
            .refusal("picture odd.rcg --cycle 5 --out b.gif")
            .contains("--from")
    );
    assert!(!fs::exists(sandbox.path("b.svg")).unwrap());
}
