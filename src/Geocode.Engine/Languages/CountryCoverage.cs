using System.Text.Json;
using Geocode.Engine.Reference;

namespace Geocode.Engine.Languages;

/// <summary>Tells from the towns' positions which countries a reference does not cover.</summary>
internal static class CountryCoverage
{
    /// <summary>
    /// Bounding boxes overlap, so a box that holds some towns proves little. A country is covered if its box holds at
    /// least half as many towns as the fullest box, or if a town lies in its middle, as in a reference of a continent.
    /// </summary>
    /// <returns>The ISO codes of the countries, and the letters on their cars, which people write before postcodes.</returns>
    public static HashSet<string> ForeignTo(IReadOnlyList<Position> towns)
    {
        var boxes = JsonSerializer.Deserialize(LanguageFile.ReadResource("countries"), LanguageJson.Default.Boxes)!;
        var counts = boxes.ToDictionary(box => box.Key, box => towns.Count(town => Holds(box.Value, town, margin: 0)));
        var most = Math.Max(1, counts.Values.Max());
        return [.. boxes.Keys
            .Where(country => 2 * counts[country] < most && !towns.Any(town => Holds(boxes[country], town, margin: 0.4)))
            .SelectMany(country => country.Split(' '))];
    }

    // A box is south, west, north, east.
    private static bool Holds(double[] box, Position town, double margin) =>
        Math.Abs(((town.Lat - box[0]) / (box[2] - box[0])) - 0.5) <= 0.5 - margin
        && Math.Abs(((town.Lon - box[1]) / (box[3] - box[1])) - 0.5) <= 0.5 - margin;
}
