INSERT INTO geocode.places (id, town_id, street_id, number, name, lat, lon) VALUES (1, 1, 1, '4a', 'Kurienhaus', 50.9412, 6.9581);
INSERT INTO geocode.crossings (street_id, other_street_id, lat, lon) VALUES (1, 404, 50.941, 6.958);
INSERT INTO geocode.local_places (name, lat, lon) VALUES ('Lager Nord', 50.95, 6.96);
