using System.Text.RegularExpressions;
using Geocode.Worker.Database;
using Geocode.Worker.Files.Columns;
using Geocode.Worker.Validation.Sources;

namespace Geocode.Worker.Validation.Guessing;

/// <summary>Finds the columns for the coordinates. They will be written to, so in doubt it names none.</summary>
internal static partial class TargetGuess
{
    /// <param name="columns">The columns that can be written.</param>
    /// <param name="set">The name of the address, such as "billing".</param>
    /// <param name="isOnlyAddress">If so, "partner_latitude" can be meant for no other.</param>
    /// <param name="doubts">Gets what a person should check.</param>
    public static List<(string Setting, Column Column)> Of(
        List<Column> columns, string set, bool isOnlyAddress, List<string> doubts)
    {
        List<Column> Fitting(Func<Column, bool> test)
        {
            var all = columns.Where(test).ToList();
            var own = all.FindAll(column => set == ""
                ? Words(column.Name).Count == 1
                : HeaderPart.SetNamed(column.Name).StartsWith(set, StringComparison.Ordinal));
            return own.Count > 0 || !isOnlyAddress ? own : all;
        }

        bool Holds(Column column, string meaning, int digits) =>
            IsNamed(column, meaning) && Target.RoundingOf(column, digits) is not null;

        var (lats, lons) = (Fitting(column => Holds(column, "lat", 2)), Fitting(column => Holds(column, "lon", 3)));
        List<(string Setting, Column Column)> chosen = (lats, lons, Fitting(Target.HoldsPoints)) switch
        {
            ([var lat], [var lon], _) => [(nameof(SourceOptions.Lat), lat), (nameof(SourceOptions.Lon), lon)],
            (_, _, [var point]) => [(nameof(SourceOptions.Point), point)],
            _ => [],
        };
        var others = columns.Where(column => Target.HoldsPoints(column) || IsNamed(column, "lat") || IsNamed(column, "lon"))
            .Except(chosen.Select(pair => pair.Column)).Select(column => $"{column.Name} ({column.TypeSql})").ToList();
        if (others.Count > 0)
        {
            doubts.Add($"Not written to, though they may be coordinates: {string.Join(", ", others)}.");
        }

        if (chosen.Count == 0)
        {
            doubts.Add(
                "The table will only be read. For coordinates, set Lat and Lon to two double precision columns, or Point.");
        }
        else if (chosen.Exists(pair => Words(pair.Column.Name).Count > 1) && set == "")
        {
            doubts.Add(
                $"Coordinates go to {string.Join(" and ", chosen.Select(pair => pair.Column.Name))}. Check that this is meant.");
        }

        return chosen;
    }

    public static List<string> Words(string name) => [.. Word().Matches(name).Select(word => word.Value.ToLowerInvariant())];

    private static bool IsNamed(Column column, string meaning) =>
        HeaderWords.Means(column.Name, meaning) || (Words(column.Name) is [.., var last] && HeaderWords.Means(last, meaning));

    [GeneratedRegex(@"\p{Lu}{2,}(?!\p{Ll})|\p{L}\p{Ll}*")]
    private static partial Regex Word();
}
