namespace Geocode.Worker.Files;

/// <summary>Shows a value from a file in a message: short, on one line, and unable to steer a terminal.</summary>
internal static class Quoted
{
    public const int MostListed = 12;

    private const int MaxLength = 40;

    public static string List(IEnumerable<string> values) => values.Take(MostListed + 1).ToList() is var first
        && first.Count > MostListed ? $"{List(first[..MostListed])} and more" : string.Join(", ", first.Select(Text));

    public static string Text(string value) =>
        $"\"{string.Concat(value.Take(MaxLength).Select(Printable))}{(value.Length > MaxLength ? "..." : "")}\"";

    private static char Printable(char c) =>
        char.IsControl(c) || char.GetUnicodeCategory(c) == System.Globalization.UnicodeCategory.Format ? '?' : c;
}
