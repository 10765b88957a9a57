namespace Geocode.Benchmarks.Scale;

/// <summary>
/// A reference several times the size of a real one. Each added region has the real one's towns and streets in number and
/// layout, lies further east, and has its own postcodes and, but for the generic ones, its own names. It has no houses.
/// </summary>
internal static class EnlargedReference
{
    public static ReferenceRows Generate(ReferenceRows real, int factor)
    {
        var townNames = new NameInventor(real.Towns.Select(town => town.Name));
        var streetNames = new NameInventor(real.Streets.Select(street => street.Name));
        var townIndex = real.Towns.Index().ToDictionary(town => town.Item.Id, town => town.Index);
        var rows = new ReferenceRows(new(real.Towns.Count * factor), new(real.Streets.Count * factor), []);
        for (var region = 0; region < factor; region++)
        {
            var random = new Random(region);
            var towns = region == 0 ? null : townNames.Rename(random);
            var streets = region == 0 ? null : streetNames.Rename(random);
            var postcodes = real.Streets.Select(street => street.Postcode).OfType<string>().Distinct()
                .ToDictionary(postcode => postcode, postcode => region == 0 ? postcode : $"{region}{postcode}");
            var firstTown = rows.Towns.Count;
            double East(double lon) => ((lon + 180 + (360.0 * region / factor)) % 360) - 180;

            foreach (var town in real.Towns)
            {
                rows.Towns.Add(new(rows.Towns.Count, towns?[town.Name] ?? town.Name, town.Lat, East(town.Lon))
                {
                    CityId = town.CityId is { } city ? firstTown + townIndex[city] : null,
                });
            }

            foreach (var street in real.Streets)
            {
                var (town, name) = (firstTown + townIndex[street.TownId], streets?[street.Name] ?? street.Name);
                rows.Streets.Add(new(rows.Streets.Count, town, name, street.Lat, East(street.Lon))
                {
                    Postcode = street.Postcode is null ? null : postcodes[street.Postcode],
                });
            }
        }

        return rows;
    }
}
