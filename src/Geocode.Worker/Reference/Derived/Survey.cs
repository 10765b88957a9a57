using System.Runtime.InteropServices;
using Geocode.Worker.Reference.Derived.Places;
using Geocode.Worker.Reference.Derived.Towns;

namespace Geocode.Worker.Reference.Derived;

/// <summary>All that is kept of a file until towns and streets can be derived: 24 bytes a spot, and each text once.</summary>
internal sealed class Survey
{
    private readonly Dictionary<SpotLabel, List<Spot>> _spots = [];
    private readonly HashSet<string> _texts = [];

    public IEnumerable<(SpotLabel Label, List<Spot> Spots)> Labelled => _spots.Select(entry => (entry.Key, entry.Value));

    public List<Site> Sites { get; } = [];

    public Junctions Junctions { get; } = new();

    public Counts Skipped { get; } = new();

    /// <summary>A clean text that shares its memory with every equal one; null if it is no usable name.</summary>
    public string? Text(string? raw)
    {
        if (raw is not null && _texts.TryGetValue(raw, out var known))
        {
            return known;
        }

        return Names.Clean(raw) is var text && (text is null || _texts.Add(text)) ? text : Text(text);
    }

    public void Add(SpotLabel label, Spot spot) =>
        (CollectionsMarshal.GetValueRefOrAddDefault(_spots, label, out _) ??= []).Add(spot);

    /// <summary>Hands over the spots of one street name at a time, in a fixed order, and lets go of them.</summary>
    public IEnumerable<(double Fraction, List<(SpotLabel Label, List<Spot> Spots)> Namesakes)> TakeByStreetName()
    {
        var names = _spots.Keys.GroupBy(label => Names.Key(label.Street))
            .OrderBy(name => name.Key, StringComparer.Ordinal).ToList();
        foreach (var (index, labels) in names.Index())
        {
            yield return ((double)index / names.Count, [.. labels.Select(label => (label, Take(label)))]);
        }
    }

    private List<Spot> Take(SpotLabel label) => _spots.Remove(label, out var spots) ? spots : [];
}
