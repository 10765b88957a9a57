-- A customers table as an application might keep it, with addresses as people type them.
CREATE TABLE public.customers (
    id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    street text,
    house_no text,
    zip text,
    city text,
    lat double precision,
    lon double precision
);

INSERT INTO public.customers (street, house_no, zip, city) VALUES
    ('Römerberg', '23', '60311', 'Frankfurt am Main'),
    ('Unter den Linden 6', NULL, '10117', 'Berlin'),
    ('MOENCKEBERGSTR.', '7 A', '20095', 'HAMBURG'),
    ('Marienplaz', '8', '80331', 'Muenchen'),
    ('Augustusplatz', '12', '4109', 'Leipzig'),
    ('Georgstr.', '14', '30159', 'Hanover'),
    ('Domkloster', '4', '50667', 'KÃ¶ln'),
    ('Kaiser-Josef-Straße', '200', 'D-79098', 'Freiburg'),
    ('Berliner Straße', '10', NULL, 'Frankfurt'),
    ('Marktplatz', '1', NULL, 'Neustadt'),
    ('Speicherstraße', '5', '60327', 'Frankfurt am Main'),
    ('Postfach 10 20 30', NULL, '20095', 'Hamburg'),
    (NULL, NULL, NULL, NULL);
