//! Files of options, such as `server.conf`, in the syntax that rcssserver reads.

use std::path::{Path, PathBuf};

use elftal_common::settings::{read_bytes, text_of};

/// Files may include each other this deep.
const MAX_DEPTH: usize = 8;
/// Far more than a file and all that it includes ever holds: there are some 250 options.
const MAX_OPTIONS: usize = 10_000;
const QUOTES: [char; 2] = ['"', '\''];
const COMMENTS: [(&str, &str); 3] = [("/*", "*/"), ("//", "\n"), ("#", "\n")];

/// An option that cannot be used.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct ConfigError(pub(crate) String);

/// One option that was typed, or read from a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ServerOption {
    /// Such as `server::half_time`.
    pub name: String,
    /// Without its quotes.
    pub value: String,
    /// `FILE:LINE`, or `None` if it was typed.
    pub place: Option<String>,
}

impl ServerOption {
    /// Reads typed words, with each `include=FILE` replaced by the options in that file.
    ///
    /// Later options win, and the typed ones come last wherever they stood.
    pub fn read_all(words: &[impl AsRef<str>]) -> Result<Vec<Self>, ConfigError> {
        let (mut included, mut typed) = (Vec::new(), Vec::new());
        for word in words.iter().map(AsRef::as_ref) {
            let option = word
                .split_once('=')
                .map(|(name, value)| Self::new(name.trim(), unquoted(value.trim()), None));
            match option {
                Some(option) if option.is_include() => {
                    include(Path::new(&option.value), &mut Vec::new(), &mut included)
                        .map_err(ConfigError)?;
                }
                Some(option) if option.name.contains("::") => typed.push(option),
                _ => {
                    return Err(ConfigError(format!(
                        "`{word}` is not a server option such as server::half_time=100 or include=FILE"
                    )));
                }
            }
        }
        included.append(&mut typed);
        Ok(included)
    }

    fn new(name: &str, value: String, place: Option<String>) -> Self {
        let value = match value.to_ascii_lowercase() {
            switch if matches!(switch.as_str(), "true" | "false" | "on" | "off") => switch,
            _ => value,
        };
        Self {
            name: name.trim_start_matches('-').to_owned(),
            value,
            place,
        }
    }

    fn is_include(&self) -> bool {
        self.name.eq_ignore_ascii_case("include")
    }
}

/// As `name=value`, in quotes where rcssserver needs them.
impl std::fmt::Display for ServerOption {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { name, value, .. } = self;
        let is_word = value.chars().all(|letter| letter.is_ascii_alphabetic());
        match value.as_str() {
            "true" | "false" | "on" | "off" => write!(out, "{name}={value}"),
            _ if !is_word && value.parse::<f64>().is_ok() => write!(out, "{name}={value}"),
            _ => write!(out, "{name}='{}'", value.replace('\'', "\\'")),
        }
    }
}

fn unquoted(text: &str) -> String {
    let inside = |quote: char| {
        let inside = text.strip_prefix(quote)?.strip_suffix(quote)?;
        Some(inside.replace(&format!("\\{quote}"), &quote.to_string()))
    };
    QUOTES
        .into_iter()
        .find_map(inside)
        .unwrap_or_else(|| text.to_owned())
}

/// `open` holds the files that are being read. One that includes itself is passed over.
fn include(
    path: &Path,
    open: &mut Vec<PathBuf>,
    options: &mut Vec<ServerOption>,
) -> Result<(), String> {
    let identity = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    if open.contains(&identity) {
        return Ok(());
    }
    if open.len() >= MAX_DEPTH {
        return Err(format!(
            "files include each other more than {MAX_DEPTH} deep"
        ));
    }
    // rcssserver reads bytes, so old files have comments in Latin-1 or Shift JIS. Their options are ASCII.
    let text = text_of(&read_bytes(path).map_err(|error| error.to_string())?);
    let mut scanner = Scanner {
        rest: &text,
        line: 1,
    };
    open.push(identity);
    while scanner.skip_blanks() {
        let place = format!("{}:{}", path.display(), scanner.line);
        let explain = |why: String| format!("{place}: {why}");
        let (name, value) = scanner.option().map_err(explain)?;
        let option = ServerOption::new(name, value, Some(place.clone()));
        if options.len() >= MAX_OPTIONS {
            return Err(explain(format!("there are over {MAX_OPTIONS} options")));
        }
        if option.is_include() {
            let beside = path.with_file_name(&option.value);
            let file = match beside.exists() {
                true => beside,
                false => option.value.into(),
            };
            include(&file, open, options).map_err(explain)?;
        } else {
            options.push(option);
        }
    }
    open.pop();
    Ok(())
}

struct Scanner<'a> {
    rest: &'a str,
    line: usize,
}

impl<'a> Scanner<'a> {
    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.line += taken.matches('\n').count();
        self.rest = rest;
        taken
    }

    /// Passes over spaces and comments, and says whether anything is left.
    fn skip_blanks(&mut self) -> bool {
        loop {
            self.take(self.rest.len() - self.rest.trim_start().len());
            let comment = |&(start, end): &(&str, &str)| {
                let inside = self.rest.strip_prefix(start)?;
                let unended = (end == "\n").then_some(self.rest.len());
                let ended = inside.find(end).map(|at| start.len() + at + end.len());
                ended.or(unended)
            };
            match COMMENTS.iter().find_map(comment) {
                Some(length) => self.take(length),
                None => return !self.rest.is_empty(),
            };
        }
    }

    fn option(&mut self) -> Result<(&'a str, String), String> {
        let line = self.rest.lines().next().unwrap_or_default();
        let line: String = line.chars().take(60).flat_map(char::escape_debug).collect();
        let malformed = || format!("`{line}` is not of the form server::name = value");
        let ends_name = |letter: char| letter == '=' || letter.is_whitespace();
        let name = self.take(self.rest.find(ends_name).ok_or_else(malformed)?);
        self.skip_blanks();
        let is_name = name.contains("::") || name.to_ascii_lowercase().ends_with("include");
        if !is_name || !self.rest.starts_with('=') {
            return Err(malformed());
        }
        self.take(1);
        self.skip_blanks();
        let length = self.value_length().ok_or_else(malformed)?;
        Ok((name, unquoted(self.take(length))))
    }

    fn value_length(&self) -> Option<usize> {
        let text = self.rest;
        if let Some(quote) = text.chars().next().filter(|first| QUOTES.contains(first)) {
            let mut ends = text.match_indices(quote).skip(1).map(|(at, _)| at);
            return Some(ends.find(|&at| !text[..at].ends_with('\\'))? + 1);
        }
        let word = text.split_whitespace().next()?;
        // A comment may touch a number or a switch, but `//` and `#` are part of a path.
        let comments = COMMENTS.iter().filter_map(|(start, _)| word.find(start));
        let head = &word[..comments.min().unwrap_or(word.len())];
        let is_plain =
            head.parse::<f64>().is_ok() || ["true", "false", "on", "off"].contains(&head);
        let value = if is_plain { head } else { word };
        // Otherwise the name on the next line would pass for a value that is missing.
        (!value.contains("::")).then_some(value.len())
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    /// Reads `words`, in which `DIR` is a folder with these files.
    fn read(files: &[(&str, &str)], words: &[&str]) -> Result<Vec<String>, String> {
        let folder = tempfile::tempdir().unwrap();
        for (name, text) in files {
            fs::write(folder.path().join(name), text).unwrap();
        }
        let words = words
            .iter()
            .map(|word| word.replace("DIR", folder.path().to_str().unwrap()));
        let options = ServerOption::read_all(&words.collect::<Vec<_>>());
        let options = options.map_err(|error| error.to_string())?;
        Ok(options.iter().map(ToString::to_string).collect())
    }

    #[test]
    fn files_are_read_as_rcssserver_reads_them_and_typed_options_come_last() {
        let outer = "/* a\n b */ server::a = 1 # why\n--server::b=ON server::c=2//why\n\
                     include = 'inner.conf'\nserver::e =\n  \"it's # here\"";
        let inner = "server::d = logs//today\ninclude=outer.conf";
        let options = read(
            &[("outer.conf", outer), ("inner.conf", inner)],
            &["server::a=3", "include=DIR/outer.conf"],
        );
        assert_eq!(
            options.unwrap().join(" "),
            "server::a=1 server::b=on server::c=2 server::d='logs//today' \
             server::e='it\\'s # here' server::a=3"
        );
    }

    #[test]
    fn a_comment_may_be_in_any_encoding() {
        let file = tempfile::NamedTempFile::new().unwrap();
        fs::write(&file, b"# Verl\xe4ngerung\nserver::nr_extra_halfs = 2").unwrap();
        let options = ServerOption::read_all(&[format!("include={}", file.path().display())]);
        assert_eq!(options.unwrap()[0].value, "2");
    }

    #[test]
    fn a_malformed_file_is_refused_with_its_line() {
        for bad in [
            "half_time: 3",
            "server::a =\nserver::b = 1",
            "server::a = 'open",
            "/* open\nserver::a = 1",
        ] {
            let text = format!("# fine\n{bad}");
            let error = read(&[("x.conf", &text)], &["include=DIR/x.conf"]).unwrap_err();
            assert!(error.contains("x.conf:2: `"), "{error}");
        }
    }
}
