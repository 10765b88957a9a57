INSERT INTO geocode.workers (name, program_version, ready, reference_version) VALUES ('worker-1', '0.1.0', true, 1);
