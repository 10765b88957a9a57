-- What each running worker last said of itself, for `geocode status`. No worker reads it.
CREATE TABLE geocode.workers (
    name              text PRIMARY KEY,
    program_version   text NOT NULL,
    started_at        timestamptz NOT NULL DEFAULT now(),
    seen_at           timestamptz NOT NULL DEFAULT now(),
    ready             boolean NOT NULL,
    -- Why the worker is not ready, or why its last rebuild failed.
    problem           text,
    reference_version bigint,
    index_built_at    timestamptz,
    index_bytes       bigint
);
