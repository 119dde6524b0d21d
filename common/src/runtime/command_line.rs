//! Reading a command line, with the habits that argh lacks: `--version`, `--flag=value` and `-h`.

use std::ffi::OsString;
use std::io::Write;
use std::path::Path;

use argh::{EarlyExit, FromArgs};

/// How two of argh's complaints begin.
const UNKNOWN: &str = "Unrecognized argument";
const NEEDS_VALUE: &str = "No value provided";
const VERSION_HELP: &str = "Options:\n  --version         print the version\n";

/// Reads this process's command line. After the help, the version, or one line about a mistake, it exits.
pub fn parse_flags<T: FromArgs>() -> T {
    let words: Result<Vec<_>, _> = std::env::args_os().map(OsString::into_string).collect();
    let parsed = words
        .map_err(|word| EarlyExit::from(format!("{word:?} is not UTF-8")))
        .and_then(|words| {
            let mut words = words.iter().map(String::as_str);
            let path = Path::new(words.next().unwrap_or_default());
            parse(
                &path.file_name().unwrap_or_default().to_string_lossy(),
                words,
            )
        });
    parsed.unwrap_or_else(|exit| {
        let text = exit.output.trim_end();
        match exit.status {
            Ok(()) => writeln!(std::io::stdout(), "{text}").ok(),
            Err(()) => writeln!(std::io::stderr(), "{text} (see --help)").ok(),
        };
        std::process::exit(exit.status.is_err().into())
    })
}

/// Only a word that argh refuses is rewritten, so `-h HOST` and `--sbatch --time=1` keep their meaning.
fn parse<'a, T: FromArgs>(
    program: &str,
    typed: impl Iterator<Item = &'a str>,
) -> Result<T, EarlyExit> {
    let mut words = Vec::new();
    for word in typed {
        let complains = |last: &str, complaint: &str| {
            let attempt = T::from_args(&[program], &[words.as_slice(), &[last]].concat());
            attempt
                .is_err_and(|exit| exit.output.starts_with(complaint) && exit.output.contains(last))
        };
        if !word.starts_with('-') || !complains(word, UNKNOWN) {
            words.push(word);
            continue;
        }
        match (word, word.split_once('=')) {
            ("--version", _) => {
                return Err(EarlyExit {
                    output: format!("{program} {}", env!("CARGO_PKG_VERSION")),
                    status: Ok(()),
                });
            }
            ("-h", _) => words.push("--help"),
            // rcssserver takes its options with one dash or two.
            (_, Some((name, _))) if name.contains("::") || name.ends_with("-include") => {
                words.push(word.trim_start_matches('-'));
            }
            (_, Some((flag, value))) if complains(flag, NEEDS_VALUE) => {
                words.extend([flag, value]);
            }
            (_, Some((flag, _))) if !complains(flag, UNKNOWN) => {
                return Err(format!("{flag} takes no value").into());
            }
            _ => words.push(word),
        }
    }
    T::from_args(&[program], &words).map_err(|exit| EarlyExit {
        output: exit.output.replacen("Options:\n", VERSION_HELP, 1),
        ..exit
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A program.
    #[derive(Debug, FromArgs)]
    struct Flags {
        /// a value
        #[argh(option, short = 'p')]
        pass: Vec<String>,
        /// a switch
        #[argh(switch)]
        json: bool,
        /// the rest
        #[argh(positional)]
        rest: Vec<String>,
    }

    fn read(line: &str) -> Result<Flags, EarlyExit> {
        parse("tool", line.split(' '))
    }

    #[test]
    fn only_a_flag_is_split_at_its_equals_sign() {
        let flags =
            read("--pass=a=b --pass --pass=c -p -h -p= --pass --version x=1 --json -- --pass=d");
        let flags = flags.unwrap();
        assert_eq!(flags.pass, ["a=b", "--pass=c", "-h", "", "--version"]);
        assert_eq!(flags.rest, ["x=1", "--pass=d"]);
        assert!(flags.json);
    }

    #[test]
    fn a_servers_option_may_have_dashes() {
        let flags = read("--server::coach=true -player::subs_max=1 --include=a.conf").unwrap();
        assert_eq!(
            flags.rest,
            ["server::coach=true", "player::subs_max=1", "include=a.conf"]
        );
    }

    #[test]
    fn mistakes_are_named() {
        let complaint = |line| read(line).unwrap_err().output;
        assert_eq!(complaint("--json=no"), "--json takes no value");
        assert_eq!(complaint("--pas=1"), "Unrecognized argument: --pas=1\n");
    }
}
