using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using Geocode.Contracts;
using Geocode.Worker.Files.Addresses;

namespace Geocode.Worker.Files.Output;

/// <summary>Results as JSON Lines, or as a GeoJSON feature collection with the same objects as properties.</summary>
internal sealed class JsonResults : IResultFormat
{
    // The output is a file and not part of a web page, so accents stay readable.
    private static readonly JsonWriterOptions Options = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly ResultColumns _columns;
    private readonly List<(int Column, string Key)> _keys = [];
    private readonly bool _asGeoJson;

    public JsonResults(ResultColumns columns, bool asGeoJson)
    {
        (_columns, _asGeoJson) = (columns, asGeoJson);

        // A table may repeat a header or leave it empty; an object's keys must differ.
        var taken = new HashSet<string>(ResultColumns.Added);
        foreach (var (column, name) in columns.Kept)
        {
            var key = name == "" ? $"column_{column + 1}" : name;
            while (!taken.Add(key))
            {
                key = $"{key}_{column + 1}";
            }

            _keys.Add((column, key));
        }
    }

    public ReadOnlySpan<byte> End => _asGeoJson ? "\n]}\n"u8 : [];

    public ReadOnlyMemory<byte> Format(List<(AddressRow Row, GeocodeResult Result)> batch, bool isFirst)
    {
        var bytes = new ArrayBufferWriter<byte>();
        bytes.Write(_asGeoJson && isFirst ? """{"type":"FeatureCollection","features":["""u8 : []);
        using var json = new Utf8JsonWriter(bytes, Options);
        foreach (var (index, (row, result)) in batch.Index())
        {
            if (_asGeoJson)
            {
                bytes.Write(isFirst && index == 0 ? "\n"u8 : ",\n"u8);
                WriteFeature(json, row, result);
            }
            else
            {
                WriteObject(json, row, result);
            }

            json.Flush();
            json.Reset();
            bytes.Write(_asGeoJson ? [] : "\n"u8);
        }

        return bytes.WrittenMemory;
    }

    private void WriteFeature(Utf8JsonWriter json, AddressRow row, GeocodeResult result)
    {
        json.WriteStartObject();
        json.WriteString("type", "Feature");
        if (result.Candidates is [var best, ..])
        {
            json.WriteStartObject("geometry");
            json.WriteString("type", "Point");
            json.WriteStartArray("coordinates");
            json.WriteNumberValue(ResultColumns.Degrees(best.Lon)!.Value);
            json.WriteNumberValue(ResultColumns.Degrees(best.Lat)!.Value);
            json.WriteEndArray();
            json.WriteEndObject();
        }
        else
        {
            json.WriteNull("geometry");
        }

        json.WritePropertyName("properties");
        WriteObject(json, row, result);
        json.WriteEndObject();
    }

    private void WriteObject(Utf8JsonWriter json, AddressRow row, GeocodeResult result)
    {
        json.WriteStartObject();
        WriteInput(json, row);
        foreach (var (key, value) in ResultColumns.Added.Zip(ResultColumns.Values(result)))
        {
            if (value is decimal number)
            {
                json.WriteNumber(key, number);
            }
            else
            {
                json.WriteString(key, (string?)value);
            }
        }

        json.WriteEndObject();
    }

    private void WriteInput(Utf8JsonWriter json, AddressRow row)
    {
        if (row.Json is not { } original)
        {
            _keys.ForEach(kept => json.WriteString(kept.Key, row.Cells[kept.Column]));
            return;
        }

        foreach (var member in original.EnumerateObject())
        {
            if (_columns.Rename(member.Name) is { } key)
            {
                json.WritePropertyName(key);
                member.Value.WriteTo(json);
            }
        }
    }
}
