namespace Geocode.Worker.Files.Output;

/// <summary>The forms of a result file, spelled as <c>--output-format</c> takes them.</summary>
internal enum OutputFormat
{
    Csv,
    Jsonl,
    GeoJson,
}
