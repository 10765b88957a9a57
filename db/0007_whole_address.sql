-- Older workers: carry on
-- The rest of an address and of its best candidate. Rows from before keep null in all of these.
ALTER TABLE geocode.results
    ADD COLUMN unit           text,
    ADD COLUMN region         text,
    ADD COLUMN country        text,
    ADD COLUMN place          text,
    ADD COLUMN reason_code    text,
    ADD COLUMN input_street2  text,
    ADD COLUMN input_region   text,
    ADD COLUMN input_country  text,
    -- An array of names, as in the answer; null if there are none.
    ADD COLUMN ignored_fields jsonb;
