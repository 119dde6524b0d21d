//! Clients who hold a server in synch mode to one step at a time.

use std::net::{Ipv4Addr, SocketAddr, UdpSocket};
use std::time::Duration;

use super::script::{Action, Script};
use super::servers::Ports;

const TIMEOUT: Duration = Duration::from_secs(30);

/// What was sent in one step: the client's name and the text.
pub(super) type Mail = Vec<(String, String)>;

struct Client {
    name: String,
    socket: UdpSocket,
    greeted: SocketAddr,
    own_port: SocketAddr,
}

impl Client {
    fn send(&self, text: &str) {
        let datagram = format!("{text}\0");
        self.socket
            .send_to(datagram.as_bytes(), self.own_port)
            .unwrap();
    }

    fn receive(&self) -> Option<(String, SocketAddr)> {
        let mut buffer = [0; 8192];
        let (length, sender) = self.socket.recv_from(&mut buffer).ok()?;
        let text = str::from_utf8(&buffer[..length]).unwrap();
        Some((text.trim_end_matches(['\0', '\n']).to_owned(), sender))
    }

    /// Adds to `mail` all that comes before `last`.
    fn read_until(&self, last: &str, mail: &mut Mail) {
        loop {
            match self.receive() {
                Some((text, _)) if text == last => return,
                Some((text, _)) => mail.push((self.name.clone(), text)),
                None => panic!("{} got no {last} after {:?}", self.name, mail.last()),
            }
        }
    }
}

pub(super) struct Table {
    ports: Ports,
    /// Those who were sent `(think)`, and owe their `(done)`.
    clients: Vec<Client>,
}

impl Table {
    pub(super) fn new(ports: Ports) -> Self {
        let table = Self {
            ports,
            clients: Vec::new(),
        };
        let probe = table.client("probe");
        (probe.socket.set_read_timeout(Some(TIMEOUT / 600))).unwrap();
        let mut answers = (0..600).map(|_| {
            probe.send("(hello)");
            probe.receive()
        });
        assert!(answers.any(|answer| answer.is_some()), "no server");
        table
    }

    fn client(&self, name: &str) -> Client {
        let port = ["trainer", "coach"]
            .iter()
            .position(|kind| name.starts_with(kind));
        let port = self.ports[port.map_or(0, |index| index + 1)];
        let greeted = SocketAddr::from((Ipv4Addr::LOCALHOST, port));
        let socket = UdpSocket::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
        socket.set_read_timeout(Some(TIMEOUT)).unwrap();
        Client {
            name: name.to_owned(),
            socket,
            greeted,
            own_port: greeted,
        }
    }

    pub(super) fn play(&mut self, script: &Script) -> Vec<Mail> {
        let steps = script.steps.iter();
        steps.map(|step| self.take(&step.action)).collect()
    }

    fn take(&mut self, action: &Action) -> Mail {
        match action {
            Action::Wait(steps) => (0..*steps)
                .flat_map(|_| self.step(Mail::new(), None))
                .collect(),
            Action::Align => {
                let first = self.clients[0].name.clone();
                let is_look =
                    |(name, text): &&(String, String)| *name == first && text.starts_with("(see ");
                let mut looks =
                    (0..3).map(|_| self.step(Mail::new(), None).iter().filter(is_look).count());
                assert!(looks.any(|count| count == 2));
                Mail::new()
            }
            Action::Send {
                client,
                manner,
                datagrams,
            } => match self.clients.iter().position(|known| known.name == *client) {
                Some(index) => self.speak(index, manner, datagrams),
                None => self.greet(client, &datagrams[0]),
            },
        }
    }

    fn speak(&mut self, index: usize, manner: &str, datagrams: &[String]) -> Mail {
        let (client, mut mail) = (&self.clients[index], Mail::new());
        for text in datagrams {
            match manner {
                "bare" => drop(client.socket.send_to(text.as_bytes(), client.own_port)),
                "port" => {
                    // Another port is read at another time, so wait for the answer.
                    let datagram = format!("{text}\0");
                    client
                        .socket
                        .send_to(datagram.as_bytes(), client.greeted)
                        .unwrap();
                    mail.push((client.name.clone(), client.receive().unwrap().0));
                }
                _ => client.send(text),
            }
        }
        if datagrams != ["(bye)"] {
            return self.step(mail, None);
        }
        // His port stays open until the server has read this.
        let _leaver = self.clients.remove(index);
        self.step(mail, None)
    }

    fn greet(&mut self, name: &str, greeting: &str) -> Mail {
        let mut client = self.client(name);
        client.send(greeting);
        let (answer, sender) = client.receive().expect(greeting);
        let refused = answer.starts_with("(error");
        let mut mail = vec![(name.to_owned(), answer)];
        if refused {
            return mail;
        }
        client.own_port = sender;
        if client.greeted.port() != self.ports[0] {
            client.send("(eye on)");
            client.read_until("(ok eye on)", &mut mail);
        }
        self.step(mail, Some(client))
    }

    fn step(&mut self, mut mail: Mail, newcomer: Option<Client>) -> Mail {
        self.clients.iter().for_each(|client| client.send("(done)"));
        self.clients.extend(newcomer);
        for client in &self.clients {
            client.read_until("(think)", &mut mail);
        }
        mail
    }
}
