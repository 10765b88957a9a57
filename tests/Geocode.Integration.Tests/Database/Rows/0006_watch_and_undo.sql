-- A key that waits for a worker, and what the completed run replaced.
INSERT INTO geocode.validation_pending (source, row_key, due_at) VALUES ('customers', '3', '2026-01-02 09:00Z');
INSERT INTO geocode.validation_writes VALUES ('customers', '1', 1, 0, 0, 50.94, 6.95, false);
