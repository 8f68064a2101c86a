//! A TCP relay in front of a test's database, whose connections can fall silent.

use std::io::{Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, Weak};

/// What becomes of the message that springs a trap.
pub enum Fate {
    Delivered,
    /// It arrives, and then the connection falls silent.
    Unanswered,
    /// The connection falls silent before it arrives.
    Lost,
}

type Trap = (&'static str, Box<dyn FnOnce() -> Fate + Send>);

#[derive(Default)]
struct Shared {
    /// Whether each open connection is silent.
    connections: Mutex<Vec<Weak<AtomicBool>>>,
    new_ones_silent: AtomicBool,
    trap: Mutex<Option<Trap>>,
}

#[derive(Clone)]
pub struct Relay {
    pub port: u16,
    shared: Arc<Shared>,
}

impl Relay {
    pub fn to(database_port: u16) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let relay = Self { port: listener.local_addr().unwrap().port(), shared: Arc::default() };
        let shared = relay.shared.clone();
        std::thread::spawn(move || {
            for client in listener.incoming().flatten() {
                let Ok(server) = TcpStream::connect(("127.0.0.1", database_port)) else { continue };
                let silent =
                    Arc::new(AtomicBool::new(shared.new_ones_silent.load(Ordering::SeqCst)));
                shared.connections.lock().unwrap().push(Arc::downgrade(&silent));
                let (client, server) = (Arc::new(client), Arc::new(server));
                forward(server.clone(), client.clone(), silent.clone(), None);
                forward(client, server, silent, Some(shared.clone()));
            }
        });
        relay
    }

    /// The open connections stay open, and pass nothing on from now on, not even their end.
    pub fn silence(&self) {
        for silent in self.shared.connections.lock().unwrap().drain(..) {
            silent.upgrade().inspect(|silent| silent.store(true, Ordering::SeqCst));
        }
    }

    pub fn silence_new_ones(&self, silent: bool) {
        self.shared.new_ones_silent.store(silent, Ordering::SeqCst);
    }

    /// Calls `spring` when a client next sends `words`, before the database gets them.
    pub fn trap(&self, words: &'static str, spring: impl FnOnce() -> Fate + Send + 'static) {
        *self.shared.trap.lock().unwrap() = Some((words, Box::new(spring)));
    }

    pub fn is_trap_set(&self) -> bool {
        self.shared.trap.lock().unwrap().is_some()
    }
}

fn forward(
    from: Arc<TcpStream>,
    to: Arc<TcpStream>,
    silent: Arc<AtomicBool>,
    traps: Option<Arc<Shared>>,
) {
    let _ = to.set_nodelay(true);
    std::thread::spawn(move || {
        let mut buffer = vec![0; 64 << 10];
        while let Ok(length @ 1..) = (&*from).read(&mut buffer) {
            let message = &buffer[..length];
            if silent.load(Ordering::SeqCst) {
                continue;
            }
            let has_words =
                |(words, _): &mut Trap| String::from_utf8_lossy(message).contains(*words);
            let trap =
                traps.as_ref().and_then(|traps| traps.trap.lock().unwrap().take_if(has_words));
            let fate = trap.map_or(Fate::Delivered, |(_, spring)| spring());
            silent.fetch_or(!matches!(fate, Fate::Delivered), Ordering::SeqCst);
            if !matches!(fate, Fate::Lost) && (&*to).write_all(message).is_err() {
                break;
            }
        }
        if silent.load(Ordering::SeqCst) {
            // A server would keep its end for hours, and a long run would use up its connections.
            std::thread::sleep(std::time::Duration::from_secs(if traps.is_some() {
                15
            } else {
                200
            }));
        }
        let _ = to.shutdown(Shutdown::Both);
    });
}
