namespace Geocode.Engine.Countries;

/// <summary>A state, province or the like.</summary>
/// <param name="Code">Its ISO 3166-2 code without the country: "NW", "CA", "25".</param>
/// <param name="Names">Its own name first, then those in other languages and the usual abbreviations.</param>
/// <param name="Boxes">Together they hold all of it, and parts of its neighbours.</param>
/// <param name="Parent">The code of the region that it lies in, if it is of the second level.</param>
internal sealed record Region(string Code, IReadOnlyList<string> Names, IReadOnlyList<Box> Boxes, string? Parent = null)
{
    public bool Holds(double lat, double lon) => Boxes.Any(box => box.Holds(lat, lon));
}
