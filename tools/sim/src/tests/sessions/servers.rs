//! Starting either server, with no noise and with player types that are all alike.

use std::net::{Ipv4Addr, UdpSocket};
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::{env, thread};

use crate::serve;
use crate::tests::config;
use crate::tests::network::Stop;

pub(super) const RCSSSERVER: &str = "RCSSSERVER";

/// With `coach` on there is no referee, so only a script changes the play mode.
const OPTIONS: &str = "server::synch_mode=true server::coach=true server::game_logging=false \
    server::text_logging=false server::player_rand=0 server::ball_rand=0 server::kick_rand=0 \
    player::player_types=5 player::allow_mult_default_type=true player::catchable_area_l_stretch_max=1 \
    player::extra_stamina_delta_max=0 player::kickable_margin_delta_min=0 player::kickable_margin_delta_max=0 \
    player::player_decay_delta_min=0 player::player_decay_delta_max=0 \
    player::new_dash_power_rate_delta_min=0 player::new_dash_power_rate_delta_max=0";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Practice,
    Real,
}

/// The ports for players, the trainer and coaches.
pub(super) type Ports = [u16; 3];

struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

pub(crate) fn with_server<T>(kind: Kind, options: &str, test: impl FnOnce(Ports) -> T) -> T {
    let sockets = [(); 3].map(|()| UdpSocket::bind((Ipv4Addr::LOCALHOST, 0)).unwrap());
    let ports = sockets.map(|socket| socket.local_addr().unwrap().port());
    let [player, trainer, coach] = ports;
    let options = format!(
        "{OPTIONS} {options} server::port={player} server::coach_port={trainer} server::olcoach_port={coach}"
    );
    if kind == Kind::Practice {
        let stop = AtomicBool::new(false);
        return thread::scope(|scope| {
            let stopped = || stop.load(Ordering::Relaxed);
            let config = config(&options);
            scope.spawn(move || serve(&config, Ipv4Addr::LOCALHOST.into(), &stopped).unwrap());
            let _stop = Stop(&stop);
            test(ports)
        });
    }
    // rcssserver ignores HOME: it keeps its options in the home of USER, or with no USER in `./~`.
    let folder = tempfile::tempdir().unwrap();
    let server = Command::new(env::var_os(RCSSSERVER).unwrap())
        .args(options.split_whitespace())
        .env("RCSS_CONF_DIR", folder.path())
        .current_dir(folder.path())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .map(Running)
        .unwrap();
    let outcome = test(ports);
    drop(server);
    assert!(folder.path().join("server.conf").is_file());
    outcome
}
