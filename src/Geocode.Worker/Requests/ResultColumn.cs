using System.Buffers;
using System.Text;
using System.Text.Json;
using Geocode.Contracts;
using Geocode.Engine;
using Geocode.Worker.Messaging;
using Geocode.Worker.Messaging.Answering;
using Npgsql;
using NpgsqlTypes;

namespace Geocode.Worker.Requests;

/// <summary>A column of <c>geocode.results</c>, and how its values travel: as one array, or one by one in a COPY.</summary>
internal sealed record ResultColumn(
    string Name,
    string Cast,
    Func<ResultRow[], NpgsqlParameter> Values,
    Func<NpgsqlBinaryImporter, ResultRow, CancellationToken, Task> WriteAsync)
{
    public static ResultColumn[] Key { get; } =
    [
        Of("request_id", row => row.Request.RequestId),
        Of("item_id", row => row.Item.ItemId),
    ];

    public static ResultColumn[] Input { get; } =
    [
        Of("input_text", row => Storable(row.Item.Address?.Text)),
        Of("input_street", row => Storable(row.Item.Address?.Street)),
        Of("input_street2", row => Storable(row.Item.Address?.Street2)),
        Of("input_number", row => Storable(row.Item.Address?.Number)),
        Of("input_postcode", row => Storable(row.Item.Address?.Postcode)),
        Of("input_town", row => Storable(row.Item.Address?.Town)),
        Of("input_region", row => Storable(row.Item.Address?.Region)),
        Of("input_country", row => Storable(row.Item.Address?.Country)),
    ];

    public static ResultColumn[] Outcome { get; } =
    [
        Of("reference_version", row => row.Request.ReferenceVersion),
        Of("status", row => ContractNames.Of(row.Item.Result.Status)),
        Of("reason", row => row.Item.Result.Reason),
        Of("reason_code", row => row.Item.Result.ReasonCode),
        Of("precision", row => row.Best is { } best ? ContractNames.Of(best.Precision) : null),
        Of("confidence", row => row.Best?.Confidence),
        Of("lat", row => row.Best?.Lat),
        Of("lon", row => row.Best?.Lon),
        Of("street_id", row => row.Best?.StreetId),
        Of("town_id", row => row.Best?.TownId),
        Of("street", row => row.Best?.Street),
        Of("number", row => Storable(row.Best?.Number)),
        Of("unit", row => Storable(row.Best?.Unit)),
        Of("postcode", row => row.Best?.Postcode),
        Of("district", row => row.Best?.District),
        Of("city", row => row.Best?.City),
        Of("region", row => row.Best?.Region),
        Of("country", row => row.Best?.Country),
        Of("place", row => row.Best?.Place),
        Of("cross_street", row => row.Best?.CrossStreet),
        Of("unused_text", row => Storable(row.Best?.UnusedText)),
        OfJson("candidates", row => row.Item.Result is { Status: MatchStatus.Ambiguous } all ? Json(all) : null),
        OfJson("ignored_fields", row => row.Item.Result.IgnoredFields is { } names ? Json(names) : null),
    ];

    public static ResultColumn[] All { get; } = [.. Key, .. Input, .. Outcome];

    public static string Names(ResultColumn[] columns) => string.Join(", ", columns.Select(column => column.Name));

    private static ResultColumn Of<T>(string name, Converter<ResultRow, T> value) => new(
        name,
        "",
        rows => new NpgsqlParameter<T[]> { TypedValue = Array.ConvertAll(rows, value) },
        (copy, row, cancellation) =>
            value(row) is { } given ? copy.WriteAsync(given, cancellation) : copy.WriteNullAsync(cancellation));

    private static ResultColumn OfJson(string name, Converter<ResultRow, string?> value) => Of(name, value) with
    {
        Cast = "::jsonb[]",
        WriteAsync = (copy, row, cancellation) => copy.WriteAsync(value(row), NpgsqlDbType.Jsonb, cancellation),
    };

    /// <summary>
    /// PostgreSQL stores no NUL. Text past the limit was refused, and its beginning is enough to tell which it was.
    /// </summary>
    private static string? Storable(string? text) =>
        text is null ? null : MessageLimits.Cut(text, AddressLimits.FieldLength).Replace('\0', '\uFFFD');

    private static string Json(IReadOnlyList<string> names) => JsonSerializer.Serialize(names.Select(Storable));

    private static string Json(GeocodeResult result)
    {
        var candidates = result.Candidates
            .Select(one => one with { Unit = Storable(one.Unit), UnusedText = Storable(one.UnusedText) });
        var json = new ArrayBufferWriter<byte>(1024);
        using (var writer = new Utf8JsonWriter(json, ContractJson.WriterOptions))
        {
            JsonSerializer.Serialize(writer, [.. candidates], ContractJson.Default.IReadOnlyListCandidate);
        }

        return Encoding.UTF8.GetString(json.WrittenSpan);
    }
}
