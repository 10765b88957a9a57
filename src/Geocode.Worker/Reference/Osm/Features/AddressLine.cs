using System.Globalization;
using Geocode.Worker.Geometry;
using Geocode.Worker.Reference.Osm.Pbf;

namespace Geocode.Worker.Reference.Osm.Features;

/// <summary>An <c>addr:interpolation</c> line: the houses between its numbered nodes stand along it at even distances.</summary>
internal static class AddressLine
{
    // Numbers that would stand closer than this are a range that is kept free, and not houses.
    private const double NarrowestHouseMetres = 3;
    private const int MostHouses = 1000;

    /// <summary>Whether a node of such a line has a number, and leaves it to the line to name the street.</summary>
    public static bool OwesStreet(OsmTags node) =>
        node["addr:housenumber"] is not null && (node["addr:street"] ?? node["addr:place"]) is null;

    public static void Add(OsmFeatures features, OsmId id, OsmTags line, GeoPoint[] points, List<OsmTags?> nodes)
    {
        var survey = features.Survey;
        var ends = nodes.Index()
            .Where(node => node.Item?["addr:housenumber"] is not null && points[node.Index] != PbfBlock.Missing)
            .Select(node => (At: node.Index, Tags: node.Item!.Value, Number: survey.Text(node.Item.Value["addr:housenumber"])))
            .ToList();
        var shared = ends.Select(end => features.LabelOf(id, end.Tags, line)).FirstOrDefault(label => label is not null);
        if (shared is null || ends.Count < 2)
        {
            survey.Skipped.Add("interpolation lines without a street or two numbers");
        }

        if (shared is null)
        {
            return;
        }

        foreach (var end in ends.Where(end => OwesStreet(end.Tags)))
        {
            var label = features.LabelOf(id, end.Tags, line) ?? shared;
            survey.Add(label with { IsSupplement = true }, new(points[end.At], end.Number));
        }

        foreach (var (from, to) in ends.Zip(ends.Skip(1)))
        {
            var label = features.LabelOf(id, from.Tags, line) ?? shared;
            var stretch = points[from.At..(to.At + 1)];
            var houses = Between(from.Number ?? "", to.Number ?? "", line["addr:interpolation"]!);
            if (line["addr:inclusion"] == "potential" || stretch.Contains(PbfBlock.Missing)
                || label.Street != (features.LabelOf(id, to.Tags, line) ?? shared).Street
                || houses is null || Polyline.Length(stretch) < NarrowestHouseMetres * houses.Count)
            {
                survey.Skipped.Add("stretches of interpolation lines that tell no houses");
                continue;
            }

            label = label with { IsSupplement = true };
            houses.ForEach(house => survey.Add(label, new(Polyline.Along(stretch, house.Share), survey.Text(house.Number))));
        }
    }

    /// <summary>The numbers between two, each with its share of the way; null if the two do not fit the kind of line.</summary>
    private static List<(string Number, double Share)>? Between(string from, string to, string kind)
    {
        if (kind == "alphabetic")
        {
            // The first house may have no letter: 7, 7a, 7b.
            return to is [.. var stem, var last] && char.IsAsciiLetter(last) && from.StartsWith(stem, StringComparison.Ordinal)
                && (from == stem ? (char.IsUpper(last) ? 'A' : 'a') - 1 : from[^1]) is var first && Math.Abs(last - first) <= 26
                    ? Steps(first, last, 1, letter => stem + (char)letter)
                    : null;
        }

        var step = kind is "odd" or "even" ? 2 : kind == "all" ? 1 : Whole(kind);
        return (Whole(from), Whole(to)) is ( > 0 and var a, > 0 and var b) && step > 0 && (b - a) % step == 0
            && Math.Abs(b - a) / step <= MostHouses
                ? Steps(a, b, step, number => number.ToString(CultureInfo.InvariantCulture))
                : null;

        static int Whole(string text) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var n) ? n : 0;
    }

    private static List<(string, double)> Steps(int first, int last, int step, Func<int, string> write)
    {
        var count = Math.Abs(last - first) / step;
        return
        [
            .. Enumerable.Range(1, Math.Max(0, count - 1))
                .Select(i => (write(first + (Math.Sign(last - first) * step * i)), (double)i / count)),
        ];
    }
}
