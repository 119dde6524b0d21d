//! Names that a file uses and never defines. The server passes them on, and no player can follow them.

use super::cursor::{Cursor, Source, Token};
use super::{Action, Condition, Definition, Directive, Error, Ids, Message, Region, Rule, Timed};

/// A kind of thing, and its name.
type Name<'a> = (&'static str, &'a str);

#[derive(Default)]
struct Names<'a> {
    defined: Vec<Name<'a>>,
    used: Vec<Name<'a>>,
    /// The rules that are switched or deleted when they do not exist.
    too_early: Vec<Name<'a>>,
}

/// An error at the first use of each name that `messages`, which were read from `text`, leave undefined.
pub fn undefined_names(messages: &[Message], text: &str) -> Vec<Error> {
    let mut names = Names::default();
    messages.iter().for_each(|message| names.message(message));
    let never = names.used.iter().filter(|it| !names.defined.contains(it));
    let mut missing: Vec<&Name> = never.chain(&names.too_early).collect();
    missing.sort();
    missing.dedup();
    // Reading the file again gives the names that were shortened, as the user wrote them.
    let mut cursor = Cursor::new(text, Source::File);
    super::parse::file(&mut cursor).ok();
    cursor.next = 0;
    let error = |name: &Name| {
        let when = if names.defined.contains(name) {
            " yet"
        } else {
            ""
        };
        let shortened = cursor.short_names.as_ref();
        let written = shortened
            .and_then(|names| names.original(name.1))
            .unwrap_or(name.1);
        let why = format!("the {} `{written}` is not defined{when}", name.0);
        cursor.error_at(first_use(&cursor, written).unwrap_or(0), why)
    };
    let mut errors: Vec<Error> = missing.into_iter().map(error).collect();
    errors.sort_by_key(|error| (error.line, error.column));
    errors
}

fn first_use(cursor: &Cursor, name: &str) -> Option<usize> {
    let tokens: Vec<Token> = (0..).map_while(|index| cursor.peek(index)).collect();
    let is_use = |pair: &[Token]| match pair {
        [Token::Word(before), _] if before.starts_with("define") => false,
        [_, Token::Word(found) | Token::Text(found)] => *found == name,
        _ => false,
    };
    Some(tokens.windows(2).position(is_use)? + 1)
}

fn rules_in(ids: &Ids) -> impl Iterator<Item = Name<'_>> {
    let names = match ids {
        Ids::All => &[][..],
        Ids::Named(names) => names,
    };
    names.iter().map(|name| ("rule", name.as_str()))
}

impl<'a> Names<'a> {
    fn message(&mut self, message: &'a Message) {
        match message {
            Message::Define(definitions) => definitions.iter().for_each(|it| self.definition(it)),
            Message::Rule(switches) => switches.iter().for_each(|(_, ids)| self.need_now(ids)),
            Message::Delete(ids) => self.need_now(ids),
            Message::Info(rules) | Message::Advice(rules) => {
                for rule in rules {
                    if let Timed::Rule(_, condition, directives) = rule {
                        self.simple_rule(condition, directives);
                    }
                }
            }
            Message::Meta(_) | Message::Freeform(_) | Message::Unsupported => {}
        }
    }

    fn need_now(&mut self, ids: &'a Ids) {
        let missing = rules_in(ids).filter(|name| !self.defined.contains(name));
        self.too_early.extend(missing);
    }

    fn definition(&mut self, definition: &'a Definition) {
        let (kind, name, ()) = match definition {
            Definition::Condition(name, it) => ("condition", name, self.condition(it)),
            Definition::Directive(name, it) => ("directive", name, self.directive(it)),
            Definition::Region(name, it) => ("region", name, self.region(it)),
            Definition::Action(name, it) => ("action", name, self.action(it)),
            Definition::Rule(name, _, it) => ("rule", name, self.rule(it)),
        };
        self.defined.push((kind, name));
    }

    fn rule(&mut self, rule: &'a Rule) {
        match rule {
            Rule::Simple(condition, directives) => self.simple_rule(condition, directives),
            Rule::Nested(condition, rules) => {
                self.condition(condition);
                rules.iter().for_each(|rule| self.rule(rule));
            }
            Rule::Ids(ids) => self.used.extend(rules_in(ids)),
        }
    }

    fn simple_rule(&mut self, condition: &'a Condition, directives: &'a [Directive]) {
        self.condition(condition);
        directives.iter().for_each(|it| self.directive(it));
    }

    fn condition(&mut self, condition: &'a Condition) {
        match condition {
            Condition::Named(name) => self.used.push(("condition", name)),
            Condition::Players(.., region) | Condition::Ball(region) => self.region(region),
            Condition::And(all) | Condition::Or(all) => {
                all.iter().for_each(|it| self.condition(it))
            }
            Condition::Not(inner) => self.condition(inner),
            _ => {}
        }
    }

    fn directive(&mut self, directive: &'a Directive) {
        match directive {
            Directive::Named(name) => self.used.push(("directive", name)),
            Directive::Command { actions, .. } => actions.iter().for_each(|it| self.action(it)),
        }
    }

    fn action(&mut self, action: &'a Action) {
        match action {
            Action::Named(name) => self.used.push(("action", name)),
            Action::Position(region)
            | Action::Home(region)
            | Action::BallInto(region, _)
            | Action::MarkLineInto(region)
            | Action::OffsideLine(region)
            | Action::PassInto(region)
            | Action::Dribble(region)
            | Action::Clear(region) => self.region(region),
            _ => {}
        }
    }

    fn region(&mut self, region: &'a Region) {
        match region {
            Region::Named(name) => self.used.push(("region", name)),
            Region::Union(parts) => parts.iter().for_each(|part| self.region(part)),
            _ => {}
        }
    }
}
