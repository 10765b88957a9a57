namespace Geocode.Worker.Tests.Architecture;

/// <summary>
/// The top-level folders of each project, from the highest layer to the lowest. A folder may use the layers below its own, and
/// its neighbours as long as no circle arises. A type at a project's root belongs to <see cref="Root"/> unless it is named here.
/// </summary>
internal static class Layers
{
    public const string Root = "(root)";

    public static Layer[] Worker { get; } =
    [
        new("commands and hosting", "Program", "Commands", "Hosting"),
        new("features", "Evaluation", "Http", "Lookups", "Report", "Requests", "Review", "Status", "Validation"),
        new("the served index", "Reindexing"),
        new("reference data and files", "Files", "Geometry", "Reference"),
        new("database, broker and health", "Configuration", "Database", "Health", "Messaging", "Telemetry", "Web"),
        new("what all may use", Root),
    ];

    public static Layer[] Engine { get; } =
    [
        new("the facade", "Geocoder", "GeocoderBuilder"),
        new("one query from end to end", "Lookups", "Resolving"),
        new("deciding", "Verdicts"),
        new("searching", "Search"),
        new("reading an address", "Readings"),
        new("the index", "Index"),
        new("the parts of the index", "Areas", "Houses", "Names", "Neighborhood", "Rating"),
        new("knowledge of the world", "Countries", "Languages"),
        new("rows, words and their lookup", "Dictionary", "Reference", "Text"),
        new("plain public data", Root),
    ];
}
