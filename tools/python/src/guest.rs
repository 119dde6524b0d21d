//! `elftal.play`: Elftal's event loop round a Python callable.

use std::cell::RefCell;
use std::path::PathBuf;

use elftal_common::agent::Setup;
use elftal_common::policy::{Action, COMMAND_NUMBERS};
use elftal_common::protocol::Command;
use elftal_common::runtime::{Options, Role};
use elftal_common::settings::Settings;
use elftal_learn::gym::{Answer, Guest, Question};
use numpy::PyArray1;
use pyo3::exceptions::{PyConnectionError, PyValueError};
use pyo3::prelude::*;

pub fn register(module: &Bound<PyModule>) -> PyResult<()> {
    module.add_function(wrap_pyfunction!(play, module)?)?;
    module.add_function(wrap_pyfunction!(is_body_command, module)?)
}

/// The stub's `Seat`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Seat {
    host: String,
    port: u16,
    team: String,
    keeper: bool,
    config: Option<PathBuf>,
    seed: u64,
    interface: String,
    has_target: bool,
    named: bool,
}

/// What the callable gives, once Python has checked it.
#[derive(FromPyObject)]
enum Reply {
    Skill(usize),
    Text(String),
    Numbers([f32; COMMAND_NUMBERS.len()]),
}

fn body_command(text: &str) -> Option<Answer> {
    let mut commands = Vec::new();
    Command::parse_all(text, &mut commands).ok()?;
    match commands[..] {
        [Command::Body(command)] => Some(Answer::Command(command)),
        _ => None,
    }
}

#[pyfunction]
fn is_body_command(text: &str) -> bool {
    body_command(text).is_some()
}

fn answer(py: Python, ask: &Py<PyAny>, question: &Question, named: bool) -> PyResult<Answer> {
    let (pilot, world) = (question.pilot, question.world);
    let arguments = (
        PyArray1::from_slice(py, pilot.observation()),
        named.then(|| question.named()),
        PyArray1::from_iter(py, pilot.mask().iter().map(|&is_on| i8::from(is_on))),
        world.time.cycle,
        question.is_start,
        world.params.server.synch_mode,
    );
    Ok(match ask.call1(py, arguments)?.extract(py)? {
        None => Answer::Elftal,
        Some(Reply::Skill(place)) => Answer::Action(Action::Skill(place)),
        Some(Reply::Numbers(numbers)) => Answer::Action(Action::Command(numbers)),
        Some(Reply::Text(text)) => body_command(&text).unwrap_or(Answer::Elftal),
    })
}

/// Plays until the end of the match. An exception from `ask`, or from a signal's handler, ends it with a goodbye.
#[pyfunction]
fn play(py: Python, seat: Seat, ask: Py<PyAny>) -> PyResult<()> {
    let invalid = |why: &dyn std::fmt::Display| PyValueError::new_err(format!("{why:#}"));
    let settings = seat.config.as_ref().map(Settings::load).transpose();
    let setup = Setup {
        team: seat.team.parse().map_err(|why| invalid(&why))?,
        settings: settings.map_err(|why| invalid(&why))?.unwrap_or_default(),
        seed: seat.seed,
        reconnect: None,
    };
    let options = Options {
        role: if seat.keeper {
            Role::Goalie
        } else {
            Role::Player
        },
        host: seat.host,
        port: Some(seat.port),
        team: setup.team,
        config: seat.config,
        seed: seat.seed,
        reconnect: None,
        record: None,
        beliefs: None,
    };
    py.detach(|| {
        let raised = RefCell::new(None);
        let keep = |error| _ = raised.borrow_mut().get_or_insert(error);
        let ask = |question: &Question| {
            Python::attach(|py| answer(py, &ask, question, seat.named))
                .map_err(keep)
                .unwrap_or(Answer::Elftal)
        };
        let guest = Guest::new(options.role, &setup, &seat.interface, seat.has_target, ask);
        let stop = || {
            Python::attach(|py| py.check_signals()).unwrap_or_else(keep);
            raised.borrow().is_some()
        };
        let played = options.play(&mut guest.map_err(|why| invalid(&why))?, &setup, &stop);
        raised.take().map_or(Ok(()), Err)?;
        played.map_err(|why| PyConnectionError::new_err(why.to_string()))
    })
}
