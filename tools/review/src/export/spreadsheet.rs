//! Which texts a spreadsheet would take for a formula, a number, a date or no value at all.

/// The marks that begin a formula or an error, also in their wide forms. The apostrophe is one so
/// that taking one off always gives the text back.
const OPENERS: &str = "=+-@#'＝＋－＠";
const VALUES: [&str; 10] = [
    "true", "false", "na", "n/a", "<na>", "nan", "null", "none", "inf", "infinity",
];
/// The letters that can stand in a number or a time, as in `1e5` and `7pm`.
const MARKS: [&str; 7] = ["e", "a", "p", "am", "pm", "t", "z"];
const MONTHS: &str =
    "january february march april may june july august september october november december";

fn is_part_of_a_value(word: &str) -> bool {
    let is_month = word.len() >= 3 && MONTHS.split(' ').any(|month| month.starts_with(word));
    word.is_empty() || MARKS.contains(&word) || is_month
}

pub(crate) fn would_misread(text: &str) -> bool {
    let plain = text.trim().to_lowercase();
    let begins_a_formula =
        text.starts_with(char::is_control) || plain.starts_with(|mark| OPENERS.contains(mark));
    let mut words = plain.split(|letter: char| !letter.is_alphabetic());
    let is_number_or_date = plain.contains(char::is_numeric) && words.all(is_part_of_a_value);
    begins_a_formula || is_number_or_date || VALUES.contains(&plain.as_str())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_numbers_and_dates_are_found() {
        let formulas = [
            "=1+1", "+A1", "-A1", "@SUM", " =A1", "\tx", "＝A1", "'x", "#N/A",
        ];
        let numbers = [
            "007", "1E5", "1,5", "50%", "(5)", "$5", "TRUE", "NaN", "null",
        ];
        let dates = ["3-1", "1/2", "MARCH1", "Sept-2", "2-dec", "12:30", "7pm"];
        for text in [&formulas[..], &numbers, &dates].concat() {
            assert!(would_misread(text), "{text}");
        }
    }

    #[test]
    fn ordinary_texts_are_left_alone() {
        let names = ["HELIOS2017", "Mars2", "May", "e", "A=B", "l7", "r?", ""];
        for text in [&names[..], &["(dash 100)", "logs/1/match.rcg"]].concat() {
            assert!(!would_misread(text), "{text}");
        }
    }
}
