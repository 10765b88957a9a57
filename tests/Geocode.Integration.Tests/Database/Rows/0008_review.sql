-- A row that was dismissed, and an addition of each kind.
INSERT INTO geocode.decisions (source, row_key, decision, decided_by, input_street, input_town)
VALUES ('customers', '1', 'dismissed', 'clerk', 'Domplatz', 'Köln');
INSERT INTO geocode.local_streets (town_id, name, lat, lon, parent_name) VALUES (1, 'Am Hof', 50.939, 6.958, 'Köln');
INSERT INTO geocode.local_addresses (street_id, number, lat, lon) VALUES (-1, '1', 50.9391, 6.9581);
INSERT INTO geocode.local_names (town_id, name) VALUES (1, 'Kölle');
