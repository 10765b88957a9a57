namespace Geocode.Worker.Reference.Osm.Pbf;

/// <summary>The tags of an element, as keys and values in turn.</summary>
internal readonly struct OsmTags(string[] keysAndValues)
{
    public bool IsEmpty => keysAndValues.Length == 0;

    public string? this[string key]
    {
        get
        {
            for (var i = 0; i < keysAndValues.Length; i += 2)
            {
                if (keysAndValues[i] == key)
                {
                    return keysAndValues[i + 1];
                }
            }

            return null;
        }
    }

    public IEnumerable<(string Key, string Value)> All => keysAndValues.Chunk(2).Select(pair => (pair[0], pair[1]));
}
