-- A completed run, and a second one that was interrupted with a change still staged.
INSERT INTO geocode.validation_sources (source, basis, scheduled_until) VALUES ('customers', 'basis', '2026-01-02 01:00Z');
INSERT INTO geocode.validation_runs (source, state, finished_at, rows_read, rows_written, matched) VALUES
    ('customers', 'completed', '2026-01-01 01:05Z', 1, 1, 1), ('customers', 'writing', NULL, 2, 0, 2);
INSERT INTO geocode.validation_results (
    source, row_key, run_id, input_street, input_town, status, reason, lat, lon, precision, write_back, written_lat, written_lon)
VALUES ('customers', '1', 1, 'Domplatz', 'Köln', 'matched', 'It matches.', 50.94, 6.95, 'street', 'written', 50.94, 6.95);
INSERT INTO geocode.validation_chunks (run_id, step, after_key, last_key) VALUES (2, 'write', '1', '2');
INSERT INTO geocode.validation_changes (
    source, row_key, run_id, status, reason, lat, lon, write_back, chunk_id, action, is_new, is_lost)
VALUES ('customers', '2', 2, 'matched', 'It matches.', 50.93, 6.97, 'written', 1, 'write', true, false);
INSERT INTO geocode.validation_notices (run_id, route) VALUES (2, NULL);
