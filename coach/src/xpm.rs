//! XPM, the format in which the league's teams keep their logos.

use std::collections::HashMap;

/// The colour of a pixel that is not drawn.
pub(crate) const CLEAR: &str = "None";
const MARK: &str = "/* XPM */";

/// Whether `text` is a picture in XPM.
pub fn is_xpm(text: &str) -> bool {
    text.trim_start().starts_with(MARK)
}

/// The strings of a C file, without its comments.
fn strings(mut text: &str) -> Vec<&str> {
    let mut found = Vec::new();
    while let Some(start) = text.find(['"', '/']) {
        let rest = &text[start..];
        text = match (rest.strip_prefix('"'), rest.strip_prefix("/*")) {
            (Some(string), _) => {
                let (string, after) = string.split_once('"').unwrap_or((string, ""));
                found.push(string);
                after
            }
            (_, Some(comment)) => comment.split_once("*/").unwrap_or_default().1,
            _ => &rest[1..],
        };
    }
    found
}

/// The colour that a line such as `c #FFF m white` gives for a screen.
fn colour(keys: &str) -> Option<String> {
    let is_key = |word: &&str| ["c", "m", "s", "g", "g4"].contains(word);
    let words = keys
        .split_whitespace()
        .skip_while(|&word| word != "c")
        .skip(1);
    let name: String = words.take_while(|word| !is_key(word)).collect();
    let Some(digits) = name.strip_prefix('#') else {
        let is_name =
            (1..32).contains(&name.len()) && name.chars().all(|it| it.is_ascii_alphanumeric());
        return is_name.then(|| {
            if name.eq_ignore_ascii_case(CLEAR) {
                CLEAR.to_owned()
            } else {
                name
            }
        });
    };
    let size = digits.len() / 3;
    let is_hex =
        digits.chars().all(|it| it.is_ascii_hexdigit()) && size > 0 && digits.len() == 3 * size;
    let part = |index: usize| digits[index * size..][..size].repeat(2)[..2].to_owned();
    is_hex.then(|| format!("#{}{}{}", part(0), part(1), part(2)))
}

/// Each row's colours.
pub(crate) fn read(text: &str) -> Result<Vec<Vec<String>>, String> {
    let mut strings = strings(text).into_iter();
    let header = strings.next().unwrap_or_default().split_whitespace();
    let numbers: Vec<usize> = header.map_while(|word| word.parse().ok()).collect();
    let [width, height, count, letters @ 1..=8, ..] = numbers[..] else {
        return Err(
            "its first string must give the width, height, colours and letters for a pixel".into(),
        );
    };
    crate::logo::check_size(width, height)?;
    let mut colours = HashMap::new();
    for line in strings.by_ref().take(count) {
        let named = line.split_at_checked(letters);
        let named = named.and_then(|(pixel, keys)| Some((pixel.as_bytes(), colour(keys)?)));
        let (pixel, colour) = named.ok_or_else(|| format!("{line:.40?} gives no colour"))?;
        colours.insert(pixel, colour);
    }
    let row = |number: usize| {
        let pixels = strings
            .next()
            .unwrap_or_default()
            .as_bytes()
            .chunks(letters)
            .take(width + 1);
        let row: Option<Vec<_>> = pixels.map(|pixel| colours.get(pixel).cloned()).collect();
        row.filter(|row| row.len() == width)
            .ok_or_else(|| format!("row {number} must have {width} pixels of the listed colours"))
    };
    (1..=height).map(row).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn colours_are_read_as_programs_write_them() {
        let text = "/* XPM */\nstatic char *a[] = {\n/* \"size\" */\n\"2 2 4 2 \",\n\"  \tc none\",\n\
            \"/* c #FFFF00008080\",\n\"b. s edge c dark red\",\n\"c  c #1aF m white\",\n\"  /*\",\n\"b.c \"};";
        assert!(is_xpm(text));
        assert_eq!(
            read(text).unwrap(),
            [["None", "#FF0080"], ["darkred", "#11aaFF"]]
        );
        assert!(
            read(&text.replace("b.c ", "b."))
                .unwrap_err()
                .contains("row 2")
        );
        assert!(
            read(&text.replace("2 2 4", "999 2 4"))
                .unwrap_err()
                .contains("256 by 64")
        );
    }
}
