using System.Text.Json;
using System.Text.Json.Serialization;

namespace Geocode.Engine.Countries;

/// <summary>A rough extent in degrees. It never crosses the 180th meridian, so west is less than east.</summary>
[JsonConverter(typeof(BoxConverter))]
internal readonly record struct Box(double South, double West, double North, double East)
{
    public bool Holds(double lat, double lon) => lat >= South && lat <= North && lon >= West && lon <= East;
}

/// <summary>Reads a box from an array of four numbers.</summary>
internal sealed class BoxConverter : JsonConverter<Box>
{
    public override Box Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var box = new Box(Next(ref reader), Next(ref reader), Next(ref reader), Next(ref reader));
        reader.Read();
        return box;
    }

    public override void Write(Utf8JsonWriter writer, Box value, JsonSerializerOptions options) =>
        throw new NotSupportedException("Boxes are only read.");

    private static double Next(ref Utf8JsonReader reader)
    {
        reader.Read();
        return reader.GetDouble();
    }
}
