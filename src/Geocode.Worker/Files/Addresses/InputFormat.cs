namespace Geocode.Worker.Files.Addresses;

/// <summary>The forms of an address file, spelled as <c>--input-format</c> takes them.</summary>
internal enum InputFormat
{
    Csv,
    Xlsx,
    Jsonl,
    Lines,
    Json,
    GeoJson,
}
