-- The validation of customer tables. A run first checks every row and notes what would change; only then does it write.

CREATE TABLE geocode.validation_sources (
    source          text PRIMARY KEY,
    -- The reference data and engine that all results of the source come from; null if they may differ.
    basis           text,
    -- The schedule has been served up to this moment.
    scheduled_until timestamptz
);

CREATE TABLE geocode.validation_runs (
    id                  bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    source              text NOT NULL,
    state               text NOT NULL DEFAULT 'waiting'
        CHECK (state IN ('waiting', 'checking', 'writing', 'cleaning', 'completed', 'stopped', 'failed')),
    reason              text,
    started_by          text NOT NULL DEFAULT 'command' CHECK (started_by IN ('command', 'message', 'schedule')),
    full_run            boolean NOT NULL DEFAULT false,
    dry_run             boolean NOT NULL DEFAULT false,
    requested_at        timestamptz NOT NULL DEFAULT now(),
    started_at          timestamptz,
    updated_at          timestamptz NOT NULL DEFAULT now(),
    finished_at         timestamptz,
    reference_version   bigint NOT NULL DEFAULT 0,

    rows_expected       bigint NOT NULL DEFAULT 0,
    rows_read           bigint NOT NULL DEFAULT 0,
    rows_resolved       bigint NOT NULL DEFAULT 0,
    rows_changed        bigint NOT NULL DEFAULT 0,
    rows_stored         bigint NOT NULL DEFAULT 0,
    rows_written        bigint NOT NULL DEFAULT 0,
    rows_cleared        bigint NOT NULL DEFAULT 0,
    rows_kept           bigint NOT NULL DEFAULT 0,
    rows_locked         bigint NOT NULL DEFAULT 0,
    rows_edited         bigint NOT NULL DEFAULT 0,
    rows_refused        bigint NOT NULL DEFAULT 0,
    rows_removed        bigint NOT NULL DEFAULT 0,
    rows_lost           bigint NOT NULL DEFAULT 0,
    rows_matched_before bigint NOT NULL DEFAULT 0,

    -- All rows that were read, by status, whether this run resolved them or an earlier one.
    matched             bigint NOT NULL DEFAULT 0,
    uncertain           bigint NOT NULL DEFAULT 0,
    ambiguous           bigint NOT NULL DEFAULT 0,
    partial             bigint NOT NULL DEFAULT 0,
    unmatched           bigint NOT NULL DEFAULT 0,
    invalid             bigint NOT NULL DEFAULT 0,

    -- The workers' own bookkeeping.
    settings_hash       text NOT NULL DEFAULT '',
    basis               text,
    cursor_key          text,
    all_planned         boolean NOT NULL DEFAULT false
);

CREATE INDEX ON geocode.validation_runs (source, id);
CREATE INDEX ON geocode.validation_runs (source, id) WHERE finished_at IS NULL;

-- One row for each row of a source. A dry run, and a run that stops itself, leave it as it is.
CREATE TABLE geocode.validation_results (
    source         text COLLATE "C" NOT NULL,
    row_key        text COLLATE "C" NOT NULL,
    -- The last run that changed this row. It may have expired since.
    run_id         bigint NOT NULL,

    input_text     text,
    input_street   text,
    input_number   text,
    input_postcode text,
    input_town     text,

    status         text NOT NULL,
    reason         text NOT NULL,

    -- The best candidate, and for an ambiguous row the others in words.
    street_id      bigint,
    street         text,
    number         text,
    postcode       text,
    district       text,
    city           text,
    lat            double precision,
    lon            double precision,
    precision      text,
    confidence     double precision,
    alternatives   text,

    -- none, written, kept (somebody else's coordinates), or why the write is still due: locked, edited, refused.
    write_back     text NOT NULL DEFAULT 'none',
    -- What the table held after our last write. Its coordinates are ours for as long as they equal these.
    written_lat    double precision,
    written_lon    double precision,

    PRIMARY KEY (source, row_key)
);

CREATE VIEW geocode.validation_review AS
SELECT source, row_key, status, reason, input_text, input_street, input_number, input_postcode, input_town,
       street, number, postcode, district, city, lat, lon, precision, confidence, alternatives, write_back
FROM geocode.validation_results
WHERE status <> 'matched' OR write_back = 'refused';

-- The units of work of a run: the keys after after_key, up to and including last_key. A row lock is the claim on one.
CREATE TABLE geocode.validation_chunks (
    id        bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    run_id    bigint NOT NULL REFERENCES geocode.validation_runs,
    step      text NOT NULL DEFAULT 'check' CHECK (step IN ('check', 'write', 'write_again')),
    after_key text,
    last_key  text NOT NULL
);

CREATE INDEX ON geocode.validation_chunks (run_id, step, id);

-- Results that wait to be stored. Those of a dry or stopped run stay, for a look, until the next run of the source ends.
CREATE TABLE geocode.validation_changes (
    LIKE geocode.validation_results,
    chunk_id bigint NOT NULL,
    -- What happens to the coordinates in the table: none, write or clear.
    action   text NOT NULL,
    old_lat  double precision,
    old_lon  double precision,
    is_new   boolean NOT NULL,
    is_lost  boolean NOT NULL
);

CREATE INDEX ON geocode.validation_changes (chunk_id);

-- Where a publication covers all tables, one without a primary key would refuse deletes.
ALTER TABLE geocode.validation_changes REPLICA IDENTITY FULL;

-- Who is to hear ValidationCompleted. A row goes once the broker has the message, so a crash cannot lose it.
CREATE TABLE geocode.validation_notices (
    id     bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    run_id bigint NOT NULL REFERENCES geocode.validation_runs ON DELETE CASCADE,
    -- Where and in which form to answer; null for an event that nobody asked for.
    route  text
);

CREATE INDEX ON geocode.validation_notices (run_id);
