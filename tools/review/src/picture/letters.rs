//! Capitals and digits as strokes, so that pixels need no font.

use elftal_common::geometry::{Metres, Point, Vec2};

/// Each letter's strokes. A point is two digits: across from 0 to 4, and down from 0 to 8.
#[rustfmt::skip]
const STROKES: [(char, &str); 43] = [
    ('0', "103042463818060210"), ('1', "123038"), ('2', "01103041430848"), ('3', "0110304143344547381807 2434"),
    ('4', "38300646"), ('5', "400004334447381807"), ('6', "3010020718384744331304"), ('7', "004018"),
    ('8', "14030110304143341405071838474534"), ('9', "1838464130100104153544"),
    ('A', "082048 1535"), ('B', "043443413000083847453404"), ('C', "4130100206183847"), ('D', "00304246380800"),
    ('E', "40000848 0434"), ('F', "400008 0434"), ('G', "41301002061838474424"), ('H', "0008 4048 0444"),
    ('I', "1030 2028 1838"), ('J', "4047381807"), ('K', "0008 400448"), ('L', "000848"), ('M', "0800254048"),
    ('N', "08004840"), ('O', "103041473818070110"), ('P', "08003041433404"), ('Q', "103041473818070110 2649"),
    ('R', "08003041433404 2448"), ('S', "413010010314344547381807"), ('T', "0040 2028"), ('U', "000718384740"),
    ('V', "002840"), ('W', "0018233840"), ('X', "0048 4008"), ('Y', "002440 2428"), ('Z', "00400848"),
    ('-', "1434"), ('_', "0848"), ('+', "0444 2226"), ('.', "2828"), (':', "2222 2626"), ('/', "4008"), (' ', ""),
];
const UNKNOWN: &str = "01103041432526 2828";
const HEIGHT: f32 = 8.0;
const ADVANCE: f32 = 6.5;

/// The paths that write `text` round `centre`.
pub(super) fn strokes(centre: Point, height: Metres, text: &str) -> Vec<Vec<Point>> {
    let middle = Vec2::new(
        (text.chars().count() as f32 - 1.0) * ADVANCE / 2.0 + 2.0,
        HEIGHT / 2.0,
    );
    let of_letter = |(index, letter): (usize, char)| {
        let known = STROKES
            .iter()
            .find(|(it, _)| it.eq_ignore_ascii_case(&letter));
        let point = move |digits: &[u8]| {
            let [x, y] = [digits[0], digits[1]].map(|digit| f32::from(digit - b'0'));
            centre + (Vec2::new(x + index as f32 * ADVANCE, y) - middle) * height / HEIGHT
        };
        let strokes = known.map_or(UNKNOWN, |(_, strokes)| strokes).split(' ');
        strokes.map(move |stroke| stroke.as_bytes().chunks_exact(2).map(point).collect())
    };
    text.chars().enumerate().flat_map(of_letter).collect()
}
