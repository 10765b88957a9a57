using System.Buffers;
using System.Text;
using System.Text.Json;
using Geocode.Contracts;
using Geocode.Engine;
using Geocode.Worker.Messaging.Answering;
using Npgsql;

namespace Geocode.Worker.Requests;

/// <summary>Writes any number of results in one statement and one round trip, with an array for each column.</summary>
internal static class ResultInsert
{
    private static readonly Column[] Columns =
    [
        Column.Of("request_id", row => row.Request.RequestId),
        Column.Of("item_id", row => row.Item.ItemId),
        Column.Of("reference_version", row => row.Request.ReferenceVersion),
        Column.Of("status", row => ContractNames.Of(row.Item.Result.Status)),
        Column.Of("reason", row => row.Item.Result.Reason),
        Column.Of("precision", row => row.Best is { } best ? ContractNames.Of(best.Precision) : null),
        Column.Of("confidence", row => row.Best?.Confidence),
        Column.Of("lat", row => row.Best?.Lat),
        Column.Of("lon", row => row.Best?.Lon),
        Column.Of("street_id", row => row.Best?.StreetId),
        Column.Of("town_id", row => row.Best?.TownId),
        Column.Of("street", row => row.Best?.Street),
        Column.Of("number", row => Storable(row.Best?.Number)),
        Column.Of("postcode", row => row.Best?.Postcode),
        Column.Of("district", row => row.Best?.District),
        Column.Of("city", row => row.Best?.City),
        Column.Of("unused_text", row => Storable(row.Best?.UnusedText)),
        Column.Of("candidates", row => row.Item.Result is { Status: MatchStatus.Ambiguous } all ? Json(all) : null, "::jsonb[]"),
        Column.Of("input_text", row => Storable(row.Item.Address?.Text)),
        Column.Of("input_street", row => Storable(row.Item.Address?.Street)),
        Column.Of("input_number", row => Storable(row.Item.Address?.Number)),
        Column.Of("input_postcode", row => Storable(row.Item.Address?.Postcode)),
        Column.Of("input_town", row => Storable(row.Item.Address?.Town)),
    ];

    /// <summary>Without a conflict target, the statement needs no right to read the table.</summary>
    private static readonly string Sql = $"""
        INSERT INTO geocode.results ({string.Join(", ", Columns.Select(column => column.Name))})
        SELECT {string.Join(", ", Columns.Select((column, i) => $"unnest(${i + 1}{column.Cast})"))}
        ON CONFLICT DO NOTHING
        """;

    /// <summary>With no requests it writes nothing, yet fails like any other call if the table cannot be written.</summary>
    public static async Task ExecuteAsync(
        NpgsqlDataSource database, IEnumerable<StoredRequest> requests, CancellationToken cancellation)
    {
        // Two workers that hold the same messages take their keys in the same order, and so cannot deadlock.
        var rows = requests.OrderBy(request => request.RequestId, StringComparer.Ordinal)
            .SelectMany(request => request.Items, (request, item) => new Row(request, item))
            .ToArray();
        await using var command = database.CreateCommand(Sql);
        foreach (var column in Columns)
        {
            command.Parameters.Add(column.Values(rows));
        }

        await command.ExecuteNonQueryAsync(cancellation);
    }

    /// <summary>
    /// PostgreSQL stores no NUL. Text past the limit was refused, and its beginning is enough to tell which it was.
    /// </summary>
    private static string? Storable(string? text)
    {
        if (text?.Length > AddressLimits.FieldLength)
        {
            text = text[..(AddressLimits.FieldLength - (char.IsHighSurrogate(text[AddressLimits.FieldLength - 1]) ? 1 : 0))];
        }

        return text?.Replace('\0', '\uFFFD');
    }

    private static string Json(GeocodeResult result)
    {
        var json = new ArrayBufferWriter<byte>(1024);
        using (var writer = new Utf8JsonWriter(json, ContractJson.WriterOptions))
        {
            JsonSerializer.Serialize(writer, result.Candidates, ContractJson.Default.IReadOnlyListCandidate);
        }

        return Encoding.UTF8.GetString(json.WrittenSpan);
    }

    private sealed record Row(StoredRequest Request, StoredItem Item)
    {
        public Candidate? Best { get; } = Item.Result.Candidates is [var best, ..] ? best : null;
    }

    private sealed record Column(string Name, string Cast, Func<Row[], NpgsqlParameter> Values)
    {
        public static Column Of<T>(string name, Converter<Row, T> value, string cast = "") =>
            new(name, cast, rows => new NpgsqlParameter<T[]> { TypedValue = Array.ConvertAll(rows, value) });
    }
}
