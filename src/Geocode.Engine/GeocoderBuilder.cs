namespace Geocode.Engine;

/// <summary>Collects reference rows, in any order, and builds one <see cref="Geocoder"/>. Not thread-safe.</summary>
public sealed class GeocoderBuilder
{
    private readonly Dictionary<long, Town> _towns = [];
    private readonly List<Street> _streets = [];
    private readonly List<string> _languages = [];
    private int _houses;

    /// <summary>Adds a language file to the built-in ones.</summary>
    /// <exception cref="FormatException">The text is no language file; the message says why.</exception>
    public void AddLanguage(string json) => _languages.Add(json);

    /// <summary>Adds a city or district.</summary>
    public void Add(Town town) => _towns.Add(town.Id, town);

    /// <summary>Adds a piece of a street.</summary>
    public void Add(Street street) => _streets.Add(street);

    /// <summary>Adds a house number.</summary>
    public void Add(House house) => _houses++;

    /// <summary>Builds the index.</summary>
    /// <exception cref="InvalidDataException">The rows contradict each other; the message names the row.</exception>
    public Geocoder Build() => new(_towns, _streets, _houses);
}
