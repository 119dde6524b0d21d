//! What the settings ask of the coach that cannot work. `elftal check` refuses it, and in a match it is a warning.

use elftal_common::params::{Params, PlayerTypeId};
use elftal_common::settings::{Error, Settings};

use crate::rating::{Ratings, role_of_number};
use crate::substitution::{Wishes, copies, no_such_player, offered};
use crate::tactics::Tactics;
use crate::user_advice::UserAdvice;

const PINNED: &str = "coach.line_up.pinned";

/// Everything in `settings` that the coach cannot do under these rules. With most of it he still plays.
pub fn faults(settings: &Settings, params: &Params) -> Vec<Error> {
    let all = || {
        let ratings = Ratings::new(settings)?;
        let pins = pin_faults(&ratings.pinned, params).into_iter();
        let mut faults: Vec<Error> = pins.map(|why| settings.error(PINNED, why)).collect();
        let players = ratings.own_needs.iter().map(|own| own.player);
        let strangers = players.filter(|&number| role_of_number(number).is_none());
        let stranger = |number| settings.error("coach.line_up.own_needs", no_such_player(number));
        faults.extend(strangers.map(stranger));
        faults.extend(Wishes::new(settings)?.faults(settings, params));
        faults.extend(Tactics::new(settings)?.faults(settings));
        faults.extend(UserAdvice::faults(settings)?);
        Ok(faults)
    };
    let mut found = all().unwrap_or_else(|unreadable| vec![unreadable]);
    let plans = settings
        .opponents()
        .filter_map(|name| settings.against(name));
    for fault in plans.flat_map(|plan| faults(&plan, params)) {
        if found
            .iter()
            .all(|known| known.to_string() != fault.to_string())
        {
            found.push(fault);
        }
    }
    found
}

fn pin_faults(pinned: &[i16], params: &Params) -> Vec<String> {
    let fault = |(role, &pin): (usize, &i16)| {
        let kind: PlayerTypeId = match offered(pin.into(), params) {
            _ if pin == -1 => return None,
            Ok(kind) => kind,
            Err(why) => return Some(format!("player {}: {why}", role + 1)),
        };
        let count = pinned.iter().filter(|&&other| other == pin).count();
        let (most, is_first) = (copies(kind, params), !pinned[..role].contains(&pin));
        (count > most && is_first).then(|| {
            format!("{count} players are to have type {kind}, and the server allows {most}")
        })
    };
    pinned.iter().enumerate().filter_map(fault).collect()
}
