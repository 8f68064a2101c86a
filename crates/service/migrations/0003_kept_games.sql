-- The single games of a job's first trials, in one row for each chunk that played some.
CREATE TABLE kept_games (
    job_id TEXT NOT NULL REFERENCES job_states ON DELETE CASCADE,
    chunk BIGINT NOT NULL,
    data BYTEA NOT NULL,
    PRIMARY KEY (job_id, chunk)
);
