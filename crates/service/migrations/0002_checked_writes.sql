-- An edit of an investigation is written only if `revision` is still the one that it read.
ALTER TABLE investigations ADD COLUMN revision BIGINT NOT NULL DEFAULT 0;
-- Changes whenever the row in `investigation_data` does, so that replicas can cache that row
-- under it. NULL stands for the investigation's own id.
ALTER TABLE investigations ADD COLUMN data_id TEXT;

-- 1 while the challenge is on another owner's graph, and that owner has unshared or deleted it.
ALTER TABLE challenges ADD COLUMN withdrawn BIGINT NOT NULL DEFAULT 0;
UPDATE challenges SET withdrawn = 1
WHERE graph_id IN (SELECT id FROM graphs WHERE shared = 0 AND graphs.owner <> challenges.owner)
    AND owner NOT IN (SELECT id FROM api_keys WHERE role = 'admin');

-- On PostgreSQL each transaction leaves a row here for a few minutes, from which a process
-- that got no reply to its COMMIT learns whether it took effect.
CREATE TABLE commits (
    id TEXT PRIMARY KEY,
    created_at BIGINT NOT NULL,
    took_effect BIGINT NOT NULL
);
CREATE INDEX commits_by_age ON commits (created_at);
