# shellcheck shell=bash disable=SC2154
# A database as the release leaves it, and what today's code must make of it.

# The block of a manual that makes the workers' role.
worker_role() { awk '/^CREATE ROLE geocode_worker/ { code = 1 } /^```/ { code = 0 } code' "$1/docs/database.md"; }

fill_database() {
  as_owner geocode old migrate
  as_owner geocode old import "$release/db/sample" >/dev/null
  sql --file "$release/db/sample/customers.sql"
  worker_role "$release" | sql
  sql <<'SQL'
UPDATE customers SET lat = 1, lon = 2 WHERE id = 4;
CREATE TABLE half_checked AS
SELECT n AS id, 'Römerberg 23, Frankfurt am Main' AS line, NULL::float8 AS lat, NULL::float8 AS lon FROM generate_series(1, 9) n;
CREATE TABLE half_written AS TABLE half_checked;
GRANT SELECT, UPDATE (lat, lon) ON half_checked, half_written TO geocode_worker;
CREATE FUNCTION stall() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(600); RETURN NEW; END';
SQL
  geocode old validate customers >/dev/null
  sql --command "CREATE TABLE as_released AS TABLE customers"
}

# interrupt SOURCE TABLE: kills the release's run as it stores the last chunk in one of its tables.
interrupt() {
  sql --command "CREATE TRIGGER stall BEFORE INSERT ON geocode.$2 FOR EACH ROW WHEN (NEW.row_key = '9') EXECUTE FUNCTION stall()"
  become old validate "$1" >run.log 2>&1 &
  wait_for $! holds "EXISTS (SELECT FROM pg_stat_activity WHERE wait_event = 'PgSleep')"
  kill -KILL $!
  wait $! 2>/dev/null || true
  sql --command "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE wait_event = 'PgSleep';
    DROP TRIGGER stall ON geocode.$2" >/dev/null
}

upgrade_database() {
  interrupt half_checked validation_changes
  interrupt half_written validation_results
  expect_rows "SELECT state FROM geocode.validation_runs WHERE finished_at IS NULL ORDER BY id" "checking writing"
  expect_rows "SELECT count(lat) FROM half_written" 6

  # Queries that name the release's columns. A view keeps its columns too, but may choose its rows anew.
  sql >columns.sql <<'SQL'
SELECT format('SELECT %L, %s FROM geocode.%I;', table_name, string_agg(quote_ident(column_name), ', '), table_name)
FROM information_schema.columns NATURAL JOIN information_schema.tables
WHERE table_schema = 'geocode' AND table_type = 'BASE TABLE' GROUP BY table_name
SQL
  local layout="SELECT table_name, ordinal_position, column_name, data_type FROM information_schema.columns
    WHERE table_schema = 'geocode'"
  sql --command "$layout" >old.columns
  sql --file columns.sql >old.rows

  as_owner geocode new migrate
  worker_role "$root" | grep -v '^CREATE ROLE' | sql

  sql --command "$layout" >new.columns
  sql --file columns.sql >new.rows
  expect_kept columns old.columns new.columns
  expect_kept rows old.rows new.rows
}

finish_runs() {
  local source
  for source in half_checked half_written; do
    geocode new validate "$source" >/dev/null
    ! grep -q 'other settings' said || fail "the same settings no longer resume a run of $version: $(cat said)"
    expect_rows "SELECT DISTINCT state FROM geocode.validation_runs WHERE source = '$source'" completed
    expect_rows "SELECT t.lat, t.lon, write_back, count(*) FROM $source t
      JOIN geocode.validation_results ON source = '$source' AND row_key = id::text GROUP BY 1, 2, 3" "50.1104|8.6817|written|9"
  done
}

# Only coordinates that are ours follow an address or go with it. Those of customer 4 are somebody else's.
follow_addresses() {
  sql --command "UPDATE customers SET street = 'Domkloster', house_no = '4', zip = NULL, city = 'Köln' WHERE id IN (1, 4);
    UPDATE customers SET street = 'Qxqx', zip = NULL, city = 'Zyzzyx' WHERE id = 2"
  geocode new validate customers >/dev/null
  expect_rows "SELECT id, round(lat) FROM customers WHERE id IN (1, 2, 4) ORDER BY id" "1|51 2| 4|1"
  expect_rows "SELECT row_key FROM geocode.validation_results WHERE write_back = 'kept'" 4
  expect_rows "SELECT id FROM (SELECT * FROM as_released WHERE lat IS NOT NULL EXCEPT TABLE customers) t ORDER BY id" "1 2 4"
}
