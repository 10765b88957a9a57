UPDATE geocode.towns SET country = 'DE', region = 'Nordrhein-Westfalen|DE-NW', county = 'Kreisfreie Stadt Köln' WHERE id = 1;
