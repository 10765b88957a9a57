using System.Text.Encodings.Web;
using System.Text.Json;
using Geocode.Contracts;

namespace Geocode.Worker.Commands;

/// <summary>Prints results on standard output.</summary>
internal static class Terminal
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        WriteIndented = true,
    };

    /// <summary>Names come from files that others wrote, so they must not be able to steer the terminal.</summary>
    public static string Harmless(string line) => string.Concat(line.Select(c => char.IsControl(c) ? ' ' : c));

    public static void WriteLine(string line) => Console.WriteLine(Harmless(line));

    public static void WriteJson<T>(T value) => Console.WriteLine(JsonSerializer.Serialize(value, Json));

    public static string Name(Enum value) => value.ToString().ToLowerInvariant();

    /// <summary>A town with what tells it from its namesakes: its city or district, and a larger town close by.</summary>
    public static string Town(string? postcode, string name, string? other, string? near) => $"{postcode} {name}".TrimStart()
        + (other is null ? "" : $" ({other})") + (near is null || near == name || near == other ? "" : $", near {near}");

    public static string Address(Candidate candidate) => Line(
        candidate.Place,
        StreetText.Of(candidate.Street, candidate.CrossStreet) is { } street ? $"{street} {candidate.Number}".TrimEnd() : null,
        candidate.Unit,
        Town(candidate.Postcode, candidate.City, candidate.District, candidate.Near),
        candidate.Region,
        candidate.Country);

    public static string Line(params string?[] parts) => string.Join(", ", parts.OfType<string>());
}
