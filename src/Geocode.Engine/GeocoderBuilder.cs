using System.Security.Cryptography;
using System.Text;
using Geocode.Engine.Index;
using Geocode.Engine.Languages;
using Geocode.Engine.Rating;
using Geocode.Engine.Reference;
using Geocode.Engine.Verdicts;
using Geocode.Engine.Verdicts.Signs;

namespace Geocode.Engine;

/// <summary>Collects reference rows, in any order, and builds one <see cref="Geocoder"/>. Not thread-safe.</summary>
public sealed class GeocoderBuilder
{
    private readonly List<string> _languages = [];
    private ReferenceRows? _rows = new();

    /// <summary>The confidence that a result needs to be <c>matched</c>, from 0.5 to 1.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is outside that range.</exception>
    public double MinConfidence
    {
        get;
        init => field =
            value is >= 0.5 and <= 1 ? value : throw new ArgumentOutOfRangeException(nameof(value), "It must be from 0.5 to 1.");
    } = Standard.UsualMinConfidence;

    /// <summary>The reference has every house, so an address with a number that it lacks is <c>uncertain</c>.</summary>
    public bool CompleteHouses { get; init; }

    internal Techniques Techniques { get; init; } = Techniques.All;

    internal IReadOnlyList<string> Languages => _languages;

    private ReferenceRows Rows => _rows ?? throw new InvalidOperationException("This builder has already built its index.");

    /// <summary>Adds a language file to the built-in ones.</summary>
    /// <exception cref="FormatException">The text is no language file; the message says why.</exception>
    public void AddLanguage(string json)
    {
        // Each of the two refuses entries that it cannot use, and the caller should learn of those now.
        LanguageFile[] file = [LanguageFile.Parse(json)];
        _ = (new Vocabulary(file), new SpellingCost(file));
        _languages.Add(json);
    }

    /// <summary>Adds a city or district.</summary>
    /// <exception cref="InvalidDataException">The row has no name, or a position that is not on Earth.</exception>
    public void Add(Town town) => Rows.Add(town);

    /// <summary>Adds a piece of a street.</summary>
    /// <exception cref="InvalidDataException">The row has no name, or a position that is not on Earth.</exception>
    public void Add(Street street) => Rows.Add(street);

    /// <summary>Adds a house number.</summary>
    /// <exception cref="InvalidDataException">The row has a position that is not on Earth.</exception>
    public void Add(House house) => Rows.Add(house);

    /// <summary>Adds a named place.</summary>
    /// <exception cref="InvalidDataException">The row has no name, or a position that is not on Earth.</exception>
    public void Add(Place place) => Rows.Add(place);

    /// <summary>Adds a spot where two streets meet.</summary>
    /// <exception cref="InvalidDataException">The row has a position that is not on Earth.</exception>
    public void Add(Crossing crossing) => Rows.Add(crossing);

    /// <summary>Builds the index, and lets go of the rows.</summary>
    /// <exception cref="InvalidDataException">The rows contradict each other; the message names the row.</exception>
    public Geocoder Build()
    {
        var rows = Rows;
        _rows = null;
        return Adopt(new(rows, _languages.ConvertAll(LanguageFile.Parse), Techniques));
    }

    /// <summary>Applies the settings to an index that was built with the same <see cref="Languages"/>.</summary>
    internal Geocoder Adopt(SearchIndex index) => new(index, new(MinConfidence, CompleteHouses, Weights.Fitted), Version());

    // Builds are deterministic, so the module's id changes exactly when the engine's code or data does.
    private string Version()
    {
        var engine = FormattableString.Invariant($"{typeof(Geocoder).Module.ModuleVersionId} {MinConfidence} {CompleteHouses}");
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', [engine, .. _languages])));
        return Convert.ToHexStringLower(hash, 0, 8);
    }
}
