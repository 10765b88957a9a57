-- Older workers: carry on
-- Where a city lies. Its districts inherit all three. In a name, | parts other names from the first.

ALTER TABLE geocode.towns
    ADD COLUMN country text,
    ADD COLUMN region  text,
    ADD COLUMN county  text;
