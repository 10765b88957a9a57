-- The reference data, and the version that tells workers when it has changed.

CREATE TABLE geocode.towns (
    id        bigint PRIMARY KEY,
    name      text NOT NULL,
    alt_names text[],
    city_id   bigint REFERENCES geocode.towns DEFERRABLE,
    lat       double precision NOT NULL CHECK (lat BETWEEN -90 AND 90),
    lon       double precision NOT NULL CHECK (lon BETWEEN -180 AND 180)
);

CREATE TABLE geocode.streets (
    id        bigint PRIMARY KEY,
    town_id   bigint NOT NULL REFERENCES geocode.towns DEFERRABLE,
    name      text NOT NULL,
    alt_names text[],
    postcode  text,
    lat       double precision NOT NULL CHECK (lat BETWEEN -90 AND 90),
    lon       double precision NOT NULL CHECK (lon BETWEEN -180 AND 180)
);

CREATE TABLE geocode.addresses (
    street_id bigint NOT NULL REFERENCES geocode.streets ON DELETE CASCADE DEFERRABLE,
    number    text NOT NULL,
    lat       double precision NOT NULL CHECK (lat BETWEEN -90 AND 90),
    lon       double precision NOT NULL CHECK (lon BETWEEN -180 AND 180)
);

-- Where a publication covers all tables, one without a primary key would refuse updates and deletes.
ALTER TABLE geocode.addresses REPLICA IDENTITY FULL;

-- Without these, each deleted town or street would scan the table that refers to it.
CREATE INDEX ON geocode.towns (city_id);
CREATE INDEX ON geocode.streets (town_id);
CREATE INDEX ON geocode.addresses (street_id);

-- A row and not a sequence: a snapshot must see the version that belongs to its rows.
CREATE TABLE geocode.reference_version (
    only_row       boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    version        bigint NOT NULL DEFAULT 0,
    changed_at     timestamptz NOT NULL DEFAULT now(),
    transaction_id bigint NOT NULL DEFAULT 0
);

INSERT INTO geocode.reference_version DEFAULT VALUES;

-- Counts a transaction once, however many statements it has.
-- It runs as its owner, so that whoever may edit the reference needs no further grant.
CREATE FUNCTION geocode.reference_changed() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    UPDATE geocode.reference_version
    SET version = version + 1, changed_at = now(), transaction_id = txid_current()
    WHERE (transaction_id, changed_at) <> (txid_current(), now());
    NOTIFY geocode_reference;
    RETURN NULL;
END
$$;

-- BEFORE: writers queue on the version row ahead of any other row, so it cannot be part of a deadlock between them.
CREATE TRIGGER reference_changed BEFORE INSERT OR UPDATE OR DELETE OR TRUNCATE ON geocode.towns
    FOR EACH STATEMENT EXECUTE FUNCTION geocode.reference_changed();
CREATE TRIGGER reference_changed BEFORE INSERT OR UPDATE OR DELETE OR TRUNCATE ON geocode.streets
    FOR EACH STATEMENT EXECUTE FUNCTION geocode.reference_changed();
CREATE TRIGGER reference_changed BEFORE INSERT OR UPDATE OR DELETE OR TRUNCATE ON geocode.addresses
    FOR EACH STATEMENT EXECUTE FUNCTION geocode.reference_changed();
