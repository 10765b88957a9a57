using System.Text;
using Geocode.Engine;

namespace Geocode.Worker.Evaluation;

/// <summary>
/// The ground truth of an experiment: which street names exist in which towns. It shares no code with the engine, and takes
/// two names for the same only if they differ in case, spacing, punctuation or ß.
/// </summary>
internal sealed class AddressCatalog
{
    private static readonly Comparer<Piece> ByCity = Comparer<Piece>.Create((a, b) => (a.City, a.Id).CompareTo((b.City, b.Id)));

    private readonly Dictionary<long, Town> _towns;
    private readonly ILookup<string, long> _citiesByTownName;
    private readonly Dictionary<string, List<Piece>> _piecesByName = [];
    private readonly string[] _streetNames;
    private readonly string[] _townNames;

    public AddressCatalog(IEnumerable<Town> towns, IEnumerable<Street> streets)
    {
        _towns = towns.ToDictionary(town => town.Id);
        _citiesByTownName = _towns.Values
            .SelectMany(town => Keys(town.Name, town.AltNames), (town, key) => (Key: key, City: CityOf(town.Id)))
            .ToLookup(entry => entry.Key, entry => entry.City);
        var names = new HashSet<string>();
        foreach (var street in streets)
        {
            if (!names.TryGetValue(street.Name, out var name))
            {
                names.Add(name = street.Name);
            }

            foreach (var key in Keys(name, street.AltNames))
            {
                if (!_piecesByName.TryGetValue(key, out var pieces))
                {
                    _piecesByName[key] = pieces = new(1);
                }

                pieces.Add(new(street.Id, street.TownId, CityOf(street.TownId), name));
            }
        }

        foreach (var pieces in _piecesByName.Values)
        {
            pieces.Sort(ByCity);
        }

        // Sorted, so that a seed gives the same queries whatever the order of the rows.
        _streetNames = [.. names.Order(StringComparer.Ordinal)];
        _townNames = [.. _towns.Values.Select(town => town.Name).Distinct().Order(StringComparer.Ordinal)];
    }

    /// <summary>The distinct street names.</summary>
    public IReadOnlyList<string> StreetNames => _streetNames;

    /// <summary>The distinct names of cities and districts.</summary>
    public IReadOnlyList<string> TownNames => _townNames;

    /// <summary>The name of each city or district in which a street of exactly this name lies.</summary>
    public string[] TownsOf(string street) =>
    [
        .. _piecesByName[Key(street)].Where(piece => piece.Name == street)
            .Select(piece => piece.TownId).Distinct().Order().Select(id => _towns[id].Name),
    ];

    /// <summary>The ids of all pieces of that street name in any city that is, or has, a town of that name.</summary>
    public long[] Find(string street, string town) =>
        [.. _citiesByTownName[Key(town)].Distinct().SelectMany(city => PiecesIn(city, street)).Order()];

    /// <summary>The ids of all pieces of this piece's name in its city.</summary>
    public long[] PiecesOf(Street street) => [.. PiecesIn(CityOf(street.TownId), street.Name)];

    /// <summary>The cities that are, or have, a town of that name.</summary>
    public IEnumerable<Town> CitiesCalled(string town) => _citiesByTownName[Key(town)].Select(Town);

    public Town Town(long id) => _towns[id];

    public long CityOf(long town) => _towns[town].CityId ?? town;

    private static IEnumerable<string> Keys(string name, IReadOnlyList<string>? altNames) =>
        altNames is null or [] ? [Key(name)] : altNames.Append(name).Select(Key).Distinct();

    private static string Key(string name)
    {
        var key = new StringBuilder(name.Length);
        foreach (var character in name)
        {
            if (!char.IsWhiteSpace(character) && !char.IsPunctuation(character))
            {
                key.Append(char.ToLowerInvariant(character));
            }
        }

        return key.Replace("ß", "ss").ToString();
    }

    private IEnumerable<long> PiecesIn(long city, string street)
    {
        var pieces = _piecesByName.GetValueOrDefault(Key(street), []);
        var first = pieces.BinarySearch(new(long.MinValue, 0, city, ""), ByCity);
        return pieces.Skip(first < 0 ? ~first : first).TakeWhile(piece => piece.City == city).Select(piece => piece.Id);
    }

    private readonly record struct Piece(long Id, long TownId, long City, string Name);
}
