//! XML motion files: named phases that each point to the next, in degrees and milliseconds.

use std::collections::{HashMap, HashSet};

use elftal_common::settings::{Error, did_you_mean};
use roxmltree::{Document, Node};

use super::robot::{Model, Robot};
use super::{Keyframe, number};

/// Names the phase to start with.
const FIRST: &str = "firstPhase";

/// What is wrong, and at which byte.
type Fault = (usize, String);

fn at(node: Node) -> impl Fn(String) -> Fault {
    let offset = node.range().start;
    move |why| (offset, why)
}

struct Phase<'a> {
    node: Node<'a, 'a>,
    name: &'a str,
    next: Option<&'a str>,
    /// Where to go instead, to end a loop.
    finalize: Option<&'a str>,
    frame: Keyframe,
}

pub(super) fn parse(name: &str, text: &str, robot: &mut Robot) -> Result<Vec<Keyframe>, Error> {
    // The parser descends by recursion, so a file of nothing but opening tags must not reach it.
    const DEEPEST: isize = 32;
    if depth(text) > DEEPEST {
        return Err(Error::new(
            name,
            format!("more than {DEEPEST} elements are open at once; is a `/` missing?"),
        ));
    }
    let start = text.len() - text.trim_start().len();
    // Real files name their schema under this prefix without declaring it.
    let plain = text[start..].replace("xsi:", "xsi_");
    let document =
        Document::parse(&plain).map_err(|why| Error::new(name, format!("is not XML: {why}")))?;
    let nodes = document
        .descendants()
        .filter(|node| node.has_tag_name("phase"));
    if is_for_the_nao(&document) {
        robot.model = Model::SimSparkNao;
    }
    let skill = document
        .descendants()
        .find(|node| node.has_attribute(FIRST));
    let phases: Result<Vec<Phase>, Fault> = nodes.map(|node| phase(node, robot)).collect();
    let frames = phases.and_then(|phases| in_order(&phases, skill));
    frames.map_err(|(offset, why)| Error::at(name, text, start + offset, why))
}

/// Both robots' effectors have the same names. The Nao's files are a `<robot>`, its knees bend
/// towards negative angles, and it has no waist. A head alone does not tell.
fn is_for_the_nao(document: &Document) -> bool {
    let lists = document
        .descendants()
        .filter(|node| node.has_tag_name("effectors"));
    let effectors = Vec::from_iter(
        lists
            .flat_map(|list| list.children())
            .filter(Node::is_element),
    );
    let name = |node: &Node| node.tag_name().name().to_lowercase();
    let is_the_t1s = |node: &Node| {
        let bend = degrees(*node).ok().filter(|_| name(node).ends_with("le4"));
        name(node) == "te1" || name(node).len() > "lle4".len() || bend.is_some_and(|it| it > 1.0)
    };
    document.root_element().has_tag_name("robot")
        && effectors.iter().any(|node| !name(node).starts_with("he"))
        && !effectors.iter().any(is_the_t1s)
}

/// About how deeply the elements are nested.
fn depth(text: &str) -> isize {
    let mut open = 0;
    let tags = text.split('<').skip(1).map(|rest| {
        let tag = rest.split('>').next().unwrap_or(rest);
        if tag.starts_with('/') {
            open = (open - 1).max(0);
        } else if !tag.starts_with(['?', '!']) && !tag.ends_with('/') {
            open += 1;
        }
        open
    });
    tags.max().unwrap_or(0)
}

fn phase<'a>(node: Node<'a, 'a>, robot: &mut Robot) -> Result<Phase<'a>, Fault> {
    const PARTS: [&str; 3] = ["effectors", "duration", "finalize"];
    let parts = || node.children().filter(Node::is_element);
    for (index, part) in parts().enumerate() {
        let tag = part.tag_name().name();
        if !PARTS.contains(&tag) {
            return Err(at(part)(format!(
                "a phase has no <{tag}>{}",
                did_you_mean(tag, PARTS)
            )));
        }
        if parts().take(index).any(|earlier| earlier.has_tag_name(tag)) {
            return Err(at(part)(format!("the phase has a second <{tag}>")));
        }
    }
    let part = |tag: &str| parts().find(|part| part.has_tag_name(tag));
    let duration =
        part("duration").ok_or_else(|| at(node)("the phase has no <duration>".into()))?;
    let milliseconds = number(duration.text().unwrap_or_default()).map_err(at(duration))?;
    let mut frame = Keyframe::lasting(milliseconds / 1000.0).map_err(at(duration))?;
    for effector in part("effectors")
        .iter()
        .flat_map(Node::children)
        .filter(Node::is_element)
    {
        set(&mut frame, effector, robot).map_err(at(effector))?;
    }
    let named = |text: Option<&'a str>| text.map(str::trim).filter(|name| !name.is_empty());
    Ok(Phase {
        node,
        name: named(node.attribute("name"))
            .ok_or_else(|| at(node)("the phase has no `name`".into()))?,
        next: named(node.attribute("next")),
        finalize: named(part("finalize").and_then(|part| part.text())),
        frame,
    })
}

fn degrees(effector: Node) -> Result<f32, String> {
    let (name, text) = (
        effector.tag_name().name(),
        effector.attribute("end").or(effector.text()),
    );
    number(text.ok_or_else(|| format!("<{name}> has no angle; write <{name} end=\"30\"/>"))?)
}

fn set(frame: &mut Keyframe, effector: Node, robot: &mut Robot) -> Result<(), String> {
    match robot.channel(effector.tag_name().name())? {
        Some(channel) => robot.set(frame, channel, degrees(effector)?.to_radians()),
        None => Ok(()),
    }
}

/// Follows `next` from the phase that the `skill` names, or else the first. A loop is played once, and left through `finalize`.
fn in_order(phases: &[Phase], skill: Option<Node>) -> Result<Vec<Keyframe>, Fault> {
    let (mut links, mut places) = (Vec::new(), HashMap::new());
    for (index, phase) in phases.iter().enumerate() {
        if places.insert(phase.name, index).is_some() {
            return Err(at(phase.node)(format!(
                "an earlier phase is also named `{}`",
                phase.name
            )));
        }
    }
    let place_of = |name: &str, named_in: Node| {
        places.get(name).copied().ok_or_else(|| {
            let hint = did_you_mean(name, phases.iter().map(|phase| phase.name));
            at(named_in)(format!("there is no phase `{name}`{hint}"))
        })
    };
    for phase in phases {
        let find = |name| place_of(name, phase.node);
        links.push([
            phase.next.map(find).transpose()?,
            phase.finalize.map(find).transpose()?,
        ]);
    }
    let (mut order, mut is_played) = (Vec::new(), vec![false; phases.len()]);
    let first = skill.map(|it| place_of(it.attribute(FIRST).unwrap_or_default().trim(), it));
    let mut next = first.transpose()?.or((!phases.is_empty()).then_some(0));
    while let Some(index) = next {
        order.push(index);
        is_played[index] = true;
        next = links[index]
            .into_iter()
            .flatten()
            .find(|&link| !is_played[link]);
    }
    let linked: HashSet<usize> = links.into_iter().flatten().flatten().collect();
    // A file that names its start may hold other motions too.
    if let Some(lost) = (1..phases.len()).find(|index| skill.is_none() && !linked.contains(index)) {
        let why = format!(
            "no phase leads to `{}`; name it in a `next`",
            phases[lost].name
        );
        return Err(at(phases[lost].node)(why));
    }
    Ok(order.into_iter().map(|index| phases[index].frame).collect())
}
