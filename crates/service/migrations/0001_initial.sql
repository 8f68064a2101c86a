-- One schema for SQLite and PostgreSQL. Times are milliseconds since 1970, and `owner` is an
-- API key's id or 'local'. Large immutable values have tables of their own, because SQLite
-- rewrites a whole row at each update.

CREATE TABLE api_keys (
    id TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    role TEXT NOT NULL,
    hash TEXT NOT NULL UNIQUE,
    created_at BIGINT NOT NULL,
    revoked_at BIGINT
);

CREATE TABLE graphs (
    id TEXT PRIMARY KEY,
    owner TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    bytes BIGINT NOT NULL,
    name TEXT NOT NULL,
    shared BIGINT NOT NULL,
    facts TEXT NOT NULL
);
CREATE INDEX graphs_by_owner ON graphs (owner, id, bytes);

CREATE TABLE graph_data (
    id TEXT PRIMARY KEY REFERENCES graphs ON DELETE CASCADE,
    data BYTEA NOT NULL
);

CREATE TABLE challenges (
    id TEXT PRIMARY KEY,
    owner TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    bytes BIGINT NOT NULL,
    graph_id TEXT REFERENCES graphs,
    settings TEXT NOT NULL
);
CREATE INDEX challenges_by_owner ON challenges (owner, id, bytes);

CREATE TABLE entries (
    id TEXT PRIMARY KEY,
    owner TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    challenge_id TEXT NOT NULL REFERENCES challenges ON DELETE CASCADE,
    name TEXT NOT NULL
);
CREATE INDEX entries_by_challenge ON entries (challenge_id, id);

CREATE TABLE sessions (
    id TEXT PRIMARY KEY,
    owner TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    updated_at BIGINT NOT NULL,
    bytes BIGINT NOT NULL,
    settings TEXT NOT NULL,
    budget BIGINT NOT NULL,
    spent BIGINT NOT NULL CHECK (spent <= budget),
    -- Both are NULL while the session is open.
    outcome TEXT,
    correct BIGINT,
    entry_id TEXT REFERENCES entries ON DELETE CASCADE,
    -- A bit for each built-in strategy that found this game's source; NULL until they played.
    baselines BIGINT
);
CREATE INDEX sessions_by_owner ON sessions (owner, id, bytes);
CREATE INDEX sessions_by_entry ON sessions (entry_id, id);

CREATE TABLE session_data (
    id TEXT PRIMARY KEY REFERENCES sessions ON DELETE CASCADE,
    data BYTEA NOT NULL
);

-- One row for the answers of one request: those from number `start` up to `finish`.
CREATE TABLE session_answers (
    session_id TEXT NOT NULL REFERENCES sessions ON DELETE CASCADE,
    finish BIGINT NOT NULL,
    start BIGINT NOT NULL,
    data BYTEA NOT NULL,
    PRIMARY KEY (session_id, finish)
);

CREATE TABLE investigations (
    id TEXT PRIMARY KEY,
    owner TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    updated_at BIGINT NOT NULL,
    bytes BIGINT NOT NULL,
    settings TEXT NOT NULL
);
CREATE INDEX investigations_by_owner ON investigations (owner, id, bytes);

CREATE TABLE investigation_data (
    id TEXT PRIMARY KEY REFERENCES investigations ON DELETE CASCADE,
    data BYTEA NOT NULL
);

CREATE TABLE investigation_answers (
    id TEXT PRIMARY KEY,
    investigation_id TEXT NOT NULL REFERENCES investigations ON DELETE CASCADE,
    place BIGINT NOT NULL,
    data BYTEA NOT NULL,
    UNIQUE (investigation_id, place)
);

-- The queue's own tables take the names `jobs` and `workers` on SQLite.
CREATE TABLE job_states (
    id TEXT PRIMARY KEY,
    owner TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    started_at BIGINT,
    finished_at BIGINT,
    bytes BIGINT NOT NULL,
    kind TEXT NOT NULL,
    status TEXT NOT NULL,
    -- Keeps a stored graph from being deleted; NULL once the job has ended.
    graph_id TEXT REFERENCES graphs,
    work TEXT NOT NULL,
    state TEXT NOT NULL,
    error TEXT
);
CREATE INDEX job_states_by_owner ON job_states (owner, id, bytes);
CREATE INDEX job_states_by_status ON job_states (status, owner);

-- The chunks that are handed out and not yet counted. Counting one deletes its row in the
-- same transaction, so a chunk that is delivered twice counts once.
CREATE TABLE chunks (
    job_id TEXT NOT NULL REFERENCES job_states ON DELETE CASCADE,
    number BIGINT NOT NULL,
    first_trial BIGINT NOT NULL,
    trials BIGINT NOT NULL,
    attempts BIGINT NOT NULL,
    PRIMARY KEY (job_id, number)
);

CREATE TABLE worker_loads (
    id TEXT PRIMARY KEY,
    threads BIGINT NOT NULL,
    trials_per_hour BIGINT NOT NULL,
    seen_at BIGINT NOT NULL
);

CREATE TABLE receipts (
    owner TEXT NOT NULL,
    idempotency_key TEXT NOT NULL,
    fingerprint TEXT NOT NULL,
    response TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    PRIMARY KEY (owner, idempotency_key)
);
CREATE INDEX receipts_by_age ON receipts (created_at);

CREATE TABLE marks (
    name TEXT PRIMARY KEY,
    data BYTEA NOT NULL
);
