using System.Globalization;
using System.Text;
using CsvHelper;
using Geocode.Contracts;
using Geocode.Worker.Files.Input;
using Geocode.Worker.Geometry;

namespace Geocode.Fitting;

/// <summary>Reads a query file. docs/accuracy.md explains its labels.</summary>
internal static class LabelledList
{
    public static List<Question> Read(string path)
    {
        using var csv = CsvReader.Create(File.ReadAllBytes(path), CsvLayout.ReaderOptions(','));
        var questions = new List<Question>();
        csv.Read();
        string Cell(int column) => Encoding.UTF8.GetString(csv.GetSpan(column));
        var columns = Enumerable.Range(0, csv.FieldCount).ToDictionary(Cell);
        while (csv.Read())
        {
            string? Field(string name) => columns.TryGetValue(name, out var at) && Cell(at) is not "" and var text ? text : null;
            double Degrees(string name) => double.Parse(Field(name)!, CultureInfo.InvariantCulture);
            var address = new Address
            {
                Text = Field("text"),
                Street = Field("street"),
                Street2 = Field("street2"),
                Number = Field("number"),
                Postcode = Field("postcode"),
                Town = Field("town"),
                Region = Field("region"),
                Country = Field("country"),
            };
            var point = Field("expected_lat") is null
                ? default
                : GeoPoint.FromDegrees(Degrees("expected_lat"), Degrees("expected_lon"));
            questions.Add(new(Field("group")!, address, Label(Field("expected")!, Field("expected_number"), point))
            {
                HasAnswer = Field("expected") is not ("none" or "review"),
            });
        }

        return questions;
    }

    private static Func<Candidate, bool?> Label(string expected, string? number, GeoPoint point) => expected switch
    {
        "none" or "review" => _ => false,
        "house" => Within(point, right: 30, wrong: 100),
        "nearby" => Within(point, right: 500, wrong: 2_000),
        "?" => Within(point, right: 30_000, wrong: 30_000),
        _ => candidate => expected.Split('|').Contains(candidate.StreetId?.ToString(CultureInfo.InvariantCulture))
            && (number is null || number.Equals(candidate.Number, StringComparison.OrdinalIgnoreCase)),
    };

    public static Func<Candidate, bool?> Within(GeoPoint point, double right, double wrong) => candidate =>
        point.MetresTo(GeoPoint.FromDegrees(candidate.Lat, candidate.Lon)) is var metres && metres <= right ? true
        : metres > wrong ? false
        : null;
}
