//! From the syntax tree to text that rcssserver accepts.

use std::fmt::{Display, Formatter, Result};

use super::{
    Action, Condition, Definition, Directive, Ids, Message, Place, Region, Rule, Timed, Unum,
};

/// Items with spaces between them.
struct Row<'a, T>(&'a [T]);

impl<T: Display> Display for Row<'_, T> {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        let mut items = self.0.iter().enumerate();
        items
            .try_for_each(|(index, item)| write!(out, "{}{item}", if index > 0 { " " } else { "" }))
    }
}

impl Display for Message {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match self {
            Self::Define(definitions) => write!(out, "(define {})", Row(definitions)),
            Self::Rule(switches) => {
                out.write_str("(rule")?;
                for (on, ids) in switches {
                    write!(out, " ({} {ids})", if *on { "on" } else { "off" })?;
                }
                out.write_str(")")
            }
            Self::Delete(ids) => write!(out, "(delete {ids})"),
            Self::Info(rules) => write!(out, "(info {})", Row(rules)),
            Self::Advice(rules) => write!(out, "(advice {})", Row(rules)),
            Self::Meta(versions) => {
                out.write_str("(meta")?;
                versions
                    .iter()
                    .try_for_each(|version| write!(out, " (ver {version})"))?;
                out.write_str(")")
            }
            Self::Freeform(text) => write!(out, "(freeform \"{text}\")"),
            Self::Unsupported => out.write_str("(unsupported_clang)"),
        }
    }
}

impl Display for Definition {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match self {
            Self::Condition(name, condition) => write!(out, "(definec \"{name}\" {condition})"),
            Self::Directive(name, directive) => write!(out, "(defined \"{name}\" {directive})"),
            Self::Region(name, region) => write!(out, "(definer \"{name}\" {region})"),
            Self::Action(name, action) => write!(out, "(definea \"{name}\" {action})"),
            Self::Rule(name, purpose, rule) => write!(out, "(definerule {name} {purpose} {rule})"),
        }
    }
}

impl Display for Timed {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match self {
            Self::Rule(life, condition, directives) => {
                write!(out, "({life} {condition} {})", Row(directives))
            }
            Self::Clear => out.write_str("(clear)"),
        }
    }
}

impl Display for Rule {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match self {
            Self::Simple(condition, directives) => write!(out, "({condition} {})", Row(directives)),
            Self::Nested(condition, rules) => write!(out, "({condition} {})", Row(rules)),
            Self::Ids(ids) => ids.fmt(out),
        }
    }
}

impl Display for Ids {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match self {
            Self::All => out.write_str("all"),
            Self::Named(names) => write!(out, "({})", Row(names)),
        }
    }
}

impl Display for Unum {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match self {
            Self::Number(number) => number.fmt(out),
            Self::Variable(name) => out.write_str(name),
        }
    }
}

impl Display for Condition {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match self {
            Self::Constant(value) => write!(out, "({value})"),
            Self::Players(team, players, counts, region) => {
                write!(
                    out,
                    "(ppos {team} {{{}}} {} {region})",
                    Row(players),
                    Row(counts)
                )
            }
            Self::Ball(region) => write!(out, "(bpos {region})"),
            Self::Owner(team, players) => write!(out, "(bowner {team} {{{}}})", Row(players)),
            Self::Mode(mode) => write!(out, "(playm {mode})"),
            Self::Compare(quantity, comparison, value) => {
                write!(out, "({quantity} {comparison} {value})")
            }
            Self::Unum(variable, players) => write!(out, "(unum {variable} {{{}}})", Row(players)),
            Self::And(conditions) => write!(out, "(and {})", Row(conditions)),
            Self::Or(conditions) => write!(out, "(or {})", Row(conditions)),
            Self::Not(condition) => write!(out, "(not {condition})"),
            Self::Named(name) => write!(out, "\"{name}\""),
        }
    }
}

impl Display for Directive {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match self {
            Self::Command {
                wanted,
                team,
                players,
                actions,
            } => {
                let verb = if *wanted { "do" } else { "dont" };
                write!(out, "({verb} {team} {{{}}} {})", Row(players), Row(actions))
            }
            Self::Named(name) => write!(out, "\"{name}\""),
        }
    }
}

impl Display for Action {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match self {
            Self::Position(region) => write!(out, "(pos {region})"),
            Self::Home(region) => write!(out, "(home {region})"),
            Self::BallInto(region, moves) => write!(out, "(bto {region} {{{}}})", Row(moves)),
            Self::BallTo(players) => write!(out, "(bto {{{}}})", Row(players)),
            Self::Mark(players) => write!(out, "(mark {{{}}})", Row(players)),
            Self::MarkLineTo(players) => write!(out, "(markl {{{}}})", Row(players)),
            Self::MarkLineInto(region) => write!(out, "(markl {region})"),
            Self::OffsideLine(region) => write!(out, "(oline {region})"),
            Self::Type(kind) => write!(out, "(htype {kind})"),
            Self::PassInto(region) => write!(out, "(pass {region})"),
            Self::PassTo(players) => write!(out, "(pass {{{}}})", Row(players)),
            Self::Dribble(region) => write!(out, "(dribble {region})"),
            Self::Clear(region) => write!(out, "(clear {region})"),
            Self::Shoot => out.write_str("(shoot)"),
            Self::Hold => out.write_str("(hold)"),
            Self::Intercept => out.write_str("(intercept)"),
            Self::Tackle(players) => write!(out, "(tackle {{{}}})", Row(players)),
            Self::Named(name) => write!(out, "\"{name}\""),
        }
    }
}

impl Display for Region {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match self {
            Self::Null => out.write_str("(null)"),
            Self::Point(place) => place.fmt(out),
            Self::Rectangle(corners) => write!(out, "(rec {})", Row(corners)),
            Self::Triangle(corners) => write!(out, "(tri {})", Row(corners)),
            Self::Quadrangle(corners) => write!(out, "(quad {})", Row(corners)),
            Self::Arc {
                centre,
                radii,
                start,
                span,
            } => {
                write!(
                    out,
                    "(arc {centre} {} {} {})",
                    Row(radii),
                    start.degrees(),
                    span.degrees()
                )
            }
            Self::Union(regions) => write!(out, "(reg {})", Row(regions)),
            Self::Named(name) => write!(out, "\"{name}\""),
        }
    }
}

impl Display for Place {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match self {
            Self::Fixed(point) => write!(out, "(pt {} {})", point.x, point.y),
            Self::Relative(offset, origin) => {
                write!(out, "(pt {} {} {origin})", offset.x, offset.y)
            }
            Self::Ball => out.write_str("(pt ball)"),
            Self::Player(team, unum) => write!(out, "(pt {team} {unum})"),
            Self::Arithmetic(left, operator, right) => write!(out, "({left} {operator} {right})"),
        }
    }
}
