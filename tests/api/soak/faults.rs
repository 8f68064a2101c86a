//! The processes of the soak, and what is done to them.

use std::collections::BTreeMap;
use std::sync::Mutex;
use std::thread::sleep;
use std::time::Duration;

use rand::{RngExt, SeedableRng};
use whotold_core::random::Rng;

use crate::support::{Client, Cluster, Database, Fate, Process, Relay, eventually};

/// The first two serve, and the others work.
const ROLES: [(&str, &str); 4] = [("serve", "0"), ("serve", "0"), ("worker", "1"), ("worker", "1")];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fault {
    Kill,
    Freeze,
    Silence,
    LostCommit,
    DatabaseCrash,
    DatabaseRestart,
}

/// How often each comes in 30 faults. The database's stop everything, so they are the rarest.
const MIX: [(Fault, usize); 6] = [
    (Fault::Kill, 8),
    (Fault::Freeze, 8),
    (Fault::Silence, 7),
    (Fault::LostCommit, 5),
    (Fault::DatabaseCrash, 1),
    (Fault::DatabaseRestart, 1),
];

pub struct Fleet {
    /// A fault holds the lock of its process, or of the cluster, for as long as it lasts.
    processes: Vec<Mutex<Process>>,
    clients: Mutex<Vec<Client>>,
    relays: [Relay; 4],
    pub database: Database,
    cluster: Mutex<Cluster>,
}

impl Fleet {
    pub fn start() -> Self {
        let cluster = Cluster::create();
        let relays = [(); 4].map(|()| Relay::to(cluster.port));
        let (database, cluster) = (cluster.database(), Mutex::new(cluster));
        // Silent connections stay open at the server for a while.
        database.execute("ALTER SYSTEM SET max_connections = 400");
        let mut fleet =
            Self { processes: Vec::new(), clients: Mutex::default(), relays, database, cluster };
        let cluster = fleet.cluster.get_mut().unwrap();
        cluster.stop();
        cluster.start();
        let processes: Vec<_> = (0..4).map(|index| fleet.launch(index)).collect();
        fleet.clients =
            Mutex::new(processes.iter().map(|process| process.client.clone()).collect());
        fleet.processes = processes.into_iter().map(Mutex::new).collect();
        fleet
    }

    /// A client of one of the two replicas.
    pub fn replica(&self, turn: usize) -> Client {
        self.clients.lock().unwrap()[turn % 2].clone()
    }

    /// Starts a process again and again while the database is away, as a supervisor would.
    fn launch(&self, index: usize) -> Process {
        let (role, threads) = ROLES[index];
        let settings = [
            ("DATABASE_URL", &*self.database.url_through(self.relays[index].port)),
            ("DATABASE_TIMEOUT_SECONDS", "1"),
            ("JOBS_ORPHAN_SECONDS", "2"),
            ("JOBS_CHUNK_SECONDS", "0.05"),
            ("JOBS_THREADS", threads),
            ("LIMITS_BUDGET", "10000000"),
        ];
        eventually("it starts", || {
            Process::try_start(self.database.command(&[role], &settings)).ok()
        })
    }

    /// Starts a fault every 0.7 s on average. A freeze lasts up to 3 s, which is past both the
    /// database's time-out and the queue's. Returns how many there were of each kind.
    pub fn inflict(&self, count: usize) -> BTreeMap<Fault, usize> {
        let (mut rng, mut inflicted) = (Rng::seed_from_u64(13), BTreeMap::new());
        let mut deck = Vec::new();
        std::thread::scope(|scope| {
            for _ in 0..count {
                if deck.is_empty() {
                    deck.extend(MIX.iter().flat_map(|&(fault, times)| vec![fault; times]));
                }
                let fault = deck.swap_remove(rng.random_range(..deck.len()));
                let (index, share) = (rng.random_range(..4_usize), rng.random::<f64>());
                scope.spawn(move || self.suffer(fault, index, share));
                *inflicted.entry(fault).or_default() += 1;
                sleep(Duration::from_millis(rng.random_range(0..1400)));
            }
        });
        inflicted
    }

    /// `share` is uniform from 0 to 1.
    fn suffer(&self, fault: Fault, index: usize, share: f64) {
        match fault {
            Fault::Kill => {
                let mut process = self.processes[index].lock().unwrap();
                process.kill();
                check_log(&process);
                *process = self.launch(index);
                self.clients.lock().unwrap()[index] = process.client.clone();
            }
            Fault::Freeze => {
                let process = self.processes[index].lock().unwrap();
                process.signal("STOP");
                sleep(Duration::from_secs_f64(3.0 * share));
                process.signal("CONT");
            }
            Fault::Silence if share < 0.25 => self.relays.iter().for_each(Relay::silence),
            Fault::Silence => self.relays[index].silence(),
            Fault::LostCommit => {
                let relay = &self.relays[index];
                eventually("the last trap has sprung", || (!relay.is_trap_set()).then_some(()));
                relay.trap(
                    "COMMIT",
                    move || if share < 0.5 { Fate::Lost } else { Fate::Unanswered },
                );
            }
            Fault::DatabaseCrash | Fault::DatabaseRestart => {
                let cluster = self.cluster.lock().unwrap();
                if fault == Fault::DatabaseCrash {
                    cluster.crash()
                } else {
                    cluster.stop()
                }
                sleep(Duration::from_secs_f64(share));
                cluster.start();
            }
        }
    }

    pub fn check_logs(&self) {
        self.processes.iter().for_each(|process| check_log(&process.lock().unwrap()));
    }
}

fn check_log(process: &Process) {
    let log = process.log();
    let is_bad = |line: &&str| {
        ["panicked", "a task failed", "a job failed"].iter().any(|words| line.contains(words))
    };
    assert_eq!(log.lines().find(is_bad), None);
}
