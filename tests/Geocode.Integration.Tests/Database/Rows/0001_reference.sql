INSERT INTO geocode.towns (id, name, alt_names, city_id, lat, lon) VALUES
    (1, 'Köln', '{Cologne,Keulen}', NULL, 50.9, 6.9), (5000000000, 'Deutz', NULL, 1, 50.93, 6.98);
INSERT INTO geocode.streets (id, town_id, name, alt_names, postcode, lat, lon) VALUES
    (1, 1, 'Domplatz', '{Roncalliplatz}', '50667', 50.94, 6.95), (2, 5000000000, 'Siegburger Straße', NULL, NULL, 50.93, 6.97);
INSERT INTO geocode.addresses (street_id, number, lat, lon) VALUES (1, '4a', 50.9412345, 6.9581234);
