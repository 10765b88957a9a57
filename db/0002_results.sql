-- One row for every address that a worker has answered. The first answer to a key stays; a repeat changes nothing.
-- From precision to unused_text, the columns describe the best candidate.
CREATE TABLE geocode.results (
    request_id        text COLLATE "C" NOT NULL,
    item_id           text COLLATE "C" NOT NULL,
    resolved_at       timestamptz NOT NULL DEFAULT now(),
    reference_version bigint NOT NULL,
    status            text NOT NULL,
    reason            text NOT NULL,
    precision         text,
    confidence        double precision,
    lat               double precision,
    lon               double precision,
    street_id         bigint,
    town_id           bigint,
    street            text,
    number            text,
    postcode          text,
    district          text,
    city              text,
    unused_text       text,
    -- All candidates of an ambiguous result, as in the answer; otherwise null.
    candidates        jsonb,
    input_text        text,
    input_street      text,
    input_number      text,
    input_postcode    text,
    input_town        text,
    PRIMARY KEY (request_id, item_id)
);

-- Rows arrive in the order of time, so a block range index finds the expired ones and costs an insert almost nothing.
CREATE INDEX results_resolved_at ON geocode.results USING brin (resolved_at) WITH (autosummarize = on);
