namespace Geocode.Integration.Tests.Validation;

/// <summary>Tables as applications lay them out, each with one customer on the Domplatz.</summary>
internal static class Layouts
{
    public const string Odoo = """
        CREATE TABLE res_country (id serial PRIMARY KEY, name jsonb, code varchar(2), phone_code int);
        CREATE TABLE res_country_state (id serial PRIMARY KEY, country_id int REFERENCES res_country, name varchar, code varchar);
        CREATE TABLE res_partner (
            id serial PRIMARY KEY, parent_id int REFERENCES res_partner, name varchar, complete_name varchar, email varchar,
            state_id int REFERENCES res_country_state, country_id int REFERENCES res_country, street varchar, street2 varchar,
            zip varchar, city varchar, phone varchar, partner_latitude numeric, partner_longitude numeric, active boolean);
        INSERT INTO res_country VALUES (1, '{"en_US": "Germany"}', 'DE', 49);
        INSERT INTO res_country_state VALUES (1, 1, 'Nordrhein-Westfalen', 'NW');
        INSERT INTO res_partner (name, state_id, country_id, street, zip, city, partner_latitude, partner_longitude, active)
        VALUES ('Erika', 1, 1, 'Domplatz 4', '50667', 'Köln', 0, 0, true)
        """;

    public const string Pagila = """
        CREATE TABLE country (country_id serial PRIMARY KEY, country text);
        CREATE TABLE city (city_id serial PRIMARY KEY, city text, country_id int REFERENCES country);
        CREATE TABLE address (
            address_id serial PRIMARY KEY, address text, address2 text, district text, city_id int REFERENCES city,
            postal_code text, phone text, lat float8, lon float8);
        CREATE TABLE customer (customer_id serial PRIMARY KEY, first_name text, address_id int REFERENCES address);
        INSERT INTO country VALUES (1, 'Germany');
        INSERT INTO city VALUES (1, 'Köln', 1);
        INSERT INTO address (address, city_id, postal_code) VALUES ('4 Domplatz', 1, '50667')
        """;

    public const string Json = """
        CREATE TABLE orders (shop text, number int, shipping jsonb, lat float8, lon float8, PRIMARY KEY (shop, number));
        INSERT INTO orders VALUES
            ('a', 1, '{"name": "Erika", "line1": "Domplatz 4", "zip": 50667, "city": "Köln", "country": "DE"}')
        """;

    public const string Saleor = """
        CREATE TABLE account_address (
            id serial PRIMARY KEY, first_name varchar, last_name varchar, company_name varchar, street_address_1 varchar,
            street_address_2 varchar, city varchar, city_area varchar, postal_code varchar, country varchar(2),
            country_area varchar, phone varchar, metadata jsonb, latitude float8 NOT NULL DEFAULT 0,
            longitude float8 NOT NULL DEFAULT 0);
        INSERT INTO account_address (first_name, last_name, street_address_1, city, postal_code, country, metadata)
        VALUES ('Erika', 'Muster', 'Domplatz 4', 'Köln', '50667', 'DE', '{"source": "shop"}')
        """;

    public const string TwoAddresses = """
        CREATE TABLE "Kunden" (
            "Id" uuid PRIMARY KEY, "BillingStreet" text, "BillingCity" text, "BillingLatitude" real, "BillingLongitude" real,
            "ShippingStreet" text, "ShippingCity" text, "ShippingLatitude" real, "ShippingLongitude" real);
        INSERT INTO "Kunden" ("Id", "BillingStreet", "BillingCity", "ShippingStreet", "ShippingCity")
        VALUES (gen_random_uuid(), 'Domplatz 4', 'Köln', 'Severinswall 1', 'Köln')
        """;
}
