using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace Geocode.Worker.Status;

/// <summary>Keeps text that others wrote from steering the operator's terminal.</summary>
internal static class Printable
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    public static string Json<T>(T value) => JsonSerializer.Serialize(value, Options);

    public static string Text(string? text) => text is null
        ? "-"
        : string.Concat(
            text.Select(c => char.IsControl(c) || char.GetUnicodeCategory(c) == UnicodeCategory.Format ? '\uFFFD' : c));
}
