using Geocode.Worker.Files;
using Geocode.Worker.Files.Columns;
using Geocode.Worker.Files.Input;
using Geocode.Worker.Geometry;
using Geocode.Worker.Reference.Csv;
using Geocode.Worker.Reference.Derived;
using Geocode.Worker.Reference.Derived.Towns;

namespace Geocode.Worker.Reference.OpenAddresses;

/// <summary>
/// A CSV file with one row an address, as OpenAddresses publishes: <c>LON,LAT,NUMBER,STREET,UNIT,CITY,DISTRICT,REGION,POSTCODE,
/// ID,HASH</c>. Its <c>DISTRICT</c> is a county above the city, and not a part of one.
/// </summary>
internal static class OpenAddressesFile
{
    private const string Credit =
        "OpenAddresses data keeps the licence of its source, and many sources ask for credit. Check yours at openaddresses.io.";

    private static readonly Field[] Columns =
    [
        new("street", "street"), new("number", "number", "bare_number"), new("lat", "lat"), new("lon", "lon"),
        new("postcode", "postcode") { IsOptional = true }, new("city", "town", "municipality") { IsOptional = true },
        new("district", "county") { IsOptional = true }, new("region", "region") { IsOptional = true },
        new("country", "country") { IsOptional = true },
    ];

    public static IEnumerable<string> Fields => Columns.Select(column => column.Name);

    public static Findings Read(InputFile file, ReferenceReading reading)
    {
        using var csv = new ReferenceCsv(file, flagPrefix: "", Columns, reading);
        var (street, number, lat, lon) = (csv.Columns[0], csv.Columns[1], csv.Columns[2], csv.Columns[3]);
        var (postcode, city, county, region) = (csv.Columns[4], csv.Columns[5], csv.Columns[6], csv.Columns[7]);
        var survey = new Survey();
        var fileTitle = Names.Clean(Path.GetFileName(file.Name).Split('.')[0].Replace('_', ' '));
        long rows = 0;
        for (; csv.Read(); rows++)
        {
            // Sources write 0,0 for a position that they do not know.
            var point = csv.IsEmpty(lat) || csv.IsEmpty(lon)
                ? default
                : GeoPoint.FromDegrees(csv.Latitude(lat), csv.Longitude(lon));
            if (point == default || Text(street) is not { } name)
            {
                survey.Skipped.Add(point == default ? "rows without a position" : "rows without a street");
                continue;
            }

            var house = survey.Text(NumberCell.House(csv.OptionalText(number) ?? ""));
            if (house is not null && NumberCell.IsDate(house))
            {
                survey.Skipped.Add("house numbers that a spreadsheet has turned into dates");
                house = null;
            }

            var label = new SpotLabel(name)
            {
                Postcode = survey.Text(csv.Postcode(postcode)),
                City = Text(city),
                Territory = new(Text(csv.Columns[8]), Text(region), Text(county)),
            };
            survey.Add(
                label.City is null ? label with { StandIn = Text(county) ?? Text(region) ?? fileTitle } : label,
                new(point, house == "0" ? null : house));
        }

        reading.Show("Finding towns");
        return new(file.Name, survey, new AddressTowns(survey, reading), $"Read {rows:N0} rows from {file.Name}.", Credit);

        string? Text(int column) => survey.Text(csv.OptionalText(column));
    }
}
