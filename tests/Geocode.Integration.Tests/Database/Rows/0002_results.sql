INSERT INTO geocode.results (
    request_id, item_id, reference_version, status, reason, precision, confidence, lat, lon, street_id, town_id, street, city,
    candidates, input_text)
VALUES
    ('1', '', 1, 'matched', 'It matches.', 'street', 0.99, 50.94, 6.95, 1, 1, 'Domplatz', 'Köln', NULL, 'Domplatz Köln'),
    ('2', 'a', 1, 'ambiguous', 'Several fit.', 'street', 0.5, 49.3, 8.1, 4, 3, 'Markt', 'Neustadt', '[{"streetId": 4}]', 'Markt');
