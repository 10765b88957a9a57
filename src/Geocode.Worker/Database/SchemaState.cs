namespace Geocode.Worker.Database;

/// <summary>How the schema in a database relates to the one that this executable was built for.</summary>
internal enum SchemaState
{
    Missing,
    Older,
    Current,
    Newer,
}
