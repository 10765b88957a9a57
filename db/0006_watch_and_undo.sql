-- Older workers: stop
-- The whole address in validation, runs of given keys, the keys that a watch notes, and what each write replaced.

ALTER TABLE geocode.validation_results
    ADD input_street2 text,
    ADD input_region  text,
    ADD input_country text,
    ADD label         text,
    ADD reason_code   text,
    ADD unit          text,
    ADD region        text,
    ADD country       text,
    -- How far somebody else's coordinates lie from the match, if that is too far.
    ADD far_metres    integer;

ALTER TABLE geocode.validation_changes
    ADD input_street2 text,
    ADD input_region  text,
    ADD input_country text,
    ADD label         text,
    ADD reason_code   text,
    ADD unit          text,
    ADD region        text,
    ADD country       text,
    ADD far_metres    integer,
    ADD new_lat       double precision,
    ADD new_lon       double precision,
    ADD was_ours      boolean NOT NULL DEFAULT false;

CREATE OR REPLACE VIEW geocode.validation_review AS
SELECT source, row_key, status, reason, input_text, input_street, input_number, input_postcode, input_town,
       street, number, postcode, district, city, lat, lon, precision, confidence, alternatives, write_back,
       input_street2, input_region, input_country, label, reason_code, unit, region, country, far_metres
FROM geocode.validation_results
WHERE (status <> 'matched' AND concat(input_text, input_street, input_street2, input_number, input_postcode, input_town) ~ '\S')
   OR write_back IN ('locked', 'edited', 'refused', 'undone') OR far_metres IS NOT NULL;

-- The newest index that has given verdicts: a hash of its reference rows, and when they were read.
ALTER TABLE geocode.validation_sources
    ADD fingerprint   bigint,
    ADD index_read_at timestamptz;

ALTER TABLE geocode.validation_runs
    DROP CONSTRAINT validation_runs_started_by_check,
    ADD CONSTRAINT validation_runs_started_by_check CHECK (started_by IN ('command', 'message', 'schedule', 'watch')),
    -- Whether the run is about given keys, and not about the whole source.
    ADD keyed         boolean NOT NULL DEFAULT false,
    -- The run whose writes this one takes back.
    ADD undoes        bigint,
    -- Whether the source had no results, so that each chunk is written as soon as it is checked.
    ADD is_first      boolean NOT NULL DEFAULT false,
    ADD rows_far      bigint NOT NULL DEFAULT 0,
    ADD rows_erased   bigint NOT NULL DEFAULT 0,
    ADD fingerprint   bigint,
    ADD index_read_at timestamptz;

-- A watch makes many small runs, which must not stand in the way of finding the others.
CREATE INDEX ON geocode.validation_runs (source, id) WHERE NOT keyed OR state = 'stopped';

-- In place of a range: the keys of a chunk of a keyed run.
ALTER TABLE geocode.validation_chunks ADD keys text[];

-- What the trigger of a watch has noted. A key may stand here many times: a unique index would make writers wait for each other.
CREATE TABLE geocode.validation_pending (
    source  text COLLATE "C" NOT NULL,
    row_key text COLLATE "C" NOT NULL,
    due_at  timestamptz NOT NULL DEFAULT now()
) WITH (vacuum_truncate = false, autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 1000);

CREATE INDEX ON geocode.validation_pending (source, due_at);

-- What each write replaced. A row goes with its run, or before that with its customer's address.
CREATE TABLE geocode.validation_writes (
    source   text COLLATE "C" NOT NULL,
    row_key  text COLLATE "C" NOT NULL,
    run_id   bigint NOT NULL,
    old_lat  double precision,
    old_lon  double precision,
    new_lat  double precision,
    new_lon  double precision,
    was_ours boolean NOT NULL,
    PRIMARY KEY (source, row_key, run_id)
);

CREATE INDEX ON geocode.validation_writes (run_id);

-- Where a publication covers all tables, one without a primary key would refuse deletes.
ALTER TABLE geocode.validation_pending REPLICA IDENTITY FULL;

-- Whoever may validate goes on being able to.
DO $$
DECLARE
    statement text;
BEGIN
    FOR statement IN
        SELECT format('GRANT %s ON geocode.validation_pending, geocode.validation_writes TO %s', privilege_type, grantee::regrole)
        FROM pg_class, aclexplode(relacl)
        WHERE oid = 'geocode.validation_changes'::regclass AND grantee NOT IN (0, relowner)
    LOOP
        EXECUTE statement;
    END LOOP;
END
$$;
