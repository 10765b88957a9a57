INSERT INTO geocode.results (
    request_id, item_id, reference_version, status, reason, unit, region, country, place, reason_code,
    input_street, input_street2, input_region, input_country, ignored_fields)
VALUES
    ('3', '', 1, 'matched', 'It matches.', '3. OG', 'Nordrhein-Westfalen', 'DE', 'Dom', 'exact',
     'Domplatz', '3. OG', 'NRW', 'Germany', '["name"]');
