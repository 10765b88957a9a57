using System.Globalization;
using Geocode.Engine;

namespace Geocode.Worker.Evaluation;

/// <summary>Changes an address in the way of one <see cref="QueryKind"/>; null if this address does not allow that.</summary>
internal sealed class Variations(HeldReference reference, AddressCatalog catalog, Customs customs, Random random)
{
    private const int HighestUnit = 30;

    // Pieces with ids this close mostly lie in one area, so their postcodes are the ones that people mix up.
    private const int NearbyPieces = 200;

    private static readonly QueryKind[] Mixable =
    [
        QueryKind.Abbreviated, QueryKind.NoLink, QueryKind.NoGivenName, QueryKind.NoType, QueryKind.Typo, QueryKind.Unit,
        QueryKind.Firm, QueryKind.Region,
    ];

    private readonly Misspeller _misspeller = new(new(catalog.StreetNames.Concat(catalog.TownNames)), random);

    public Draft? Apply(QueryKind kind, Draft draft, Street piece)
    {
        var city = catalog.Town(catalog.CityOf(piece.TownId));
        var custom = customs.Of(city);
        var words = custom.Wording;
        Draft? Named(string? street) => street is null ? null : draft with { Street = street };
        return kind switch
        {
            QueryKind.PostcodeOnly when piece.Postcode is not null => draft with { Postcode = piece.Postcode, Town = null },
            QueryKind.WrongPostcode when OtherPostcode(piece) is { } postcode => draft with { Postcode = postcode },
            QueryKind.Abbreviated => Named(words.Abbreviate(draft.Street)),
            QueryKind.NoType => Named(words.WithoutType(draft.Street)),
            QueryKind.NoLink => Named(words.WithoutLinks(draft.Street)),
            QueryKind.NoGivenName => Named(words.WithoutGivenName(draft.Street, customs.GivenNames(words), random.Next(2) == 0)),
            QueryKind.Typo when random.Next(3) == 0 => draft with { Town = _misspeller.Misspell(draft.Town!, 1) },
            QueryKind.Typo => Named(_misspeller.Misspell(draft.Street, 1)),
            QueryKind.Unit when Pick(words.File.Units) is { } unit => draft with
            {
                Unit = string.Create(
                    CultureInfo.InvariantCulture, $"{StreetWording.Capitalized(unit)} {random.Next(1, HighestUnit)}"),
            },
            QueryKind.Firm when Firm(words, city) is { } firm => draft with { Firm = firm },
            QueryKind.Region when Pick(custom.Regions) is { } region => draft with { Region = region },
            QueryKind.WrongRegion when OtherRegion(custom, draft.Town!) is { } region =>
                draft with { Region = region, Postcode = null },
            QueryKind.Mixed => Mix(draft, piece),
            QueryKind.Plain or QueryKind.NewHouse or QueryKind.MissingStreet or QueryKind.MissingTown => draft,
            _ => null,
        };
    }

    private Draft? Mix(Draft draft, Street piece)
    {
        var changes = 0;
        foreach (var kind in Mixable)
        {
            if (random.Next(3) == 0 && Apply(kind, draft, piece) is { } changed)
            {
                (draft, changes) = (changed, changes + 1);
            }
        }

        return changes > 1 ? draft : null;
    }

    /// <summary>Half of the time a neighbour's postcode, else one with a wrong digit. The street has neither.</summary>
    private string? OtherPostcode(Street piece)
    {
        if (piece.Postcode is not { Length: > 0 } right)
        {
            return null;
        }

        var at = random.Next(right.Length);
        var nearby = reference.IndexOf(piece.Id) + random.Next(-NearbyPieces, NearbyPieces);
        var other = random.Next(2) == 0 ? reference.Streets[Math.Clamp(nearby, 0, reference.Streets.Length - 1)].Postcode
            : char.IsAsciiDigit(right[at]) ? $"{right[..at]}{(char)('0' + random.Next(10))}{right[(at + 1)..]}"
            : null;
        return catalog.PiecesOf(piece).Any(id => reference.Piece(id).Postcode == other) ? null : other;
    }

    /// <summary>A word from another street's name, at times the city's name, and mostly a legal form.</summary>
    private string? Firm(StreetWording words, Town city) =>
        Pick(words.OwnWords(Pick(catalog.StreetNames)!)) is { } name && Pick(words.File.Companies) is { } form
            ? $"{name}{(random.Next(4) == 0 ? $" {city.Name}" : "")}{(random.Next(4) == 0 ? "" : $" {form.ToUpperInvariant()}")}"
            : null;

    /// <summary>A region of the same country that holds no town of this name.</summary>
    private string? OtherRegion(Customs.Custom custom, string town) =>
        Pick([.. custom.Country?.Regions.Where(region => region.Parent is null) ?? []]) is { } other
        && !catalog.CitiesCalled(town).Any(city => other.Holds(city.Lat, city.Lon))
            ? Pick(Customs.NamesOf(other))
            : null;

    private T? Pick<T>(IReadOnlyList<T> choices)
        where T : class => choices.Count == 0 ? null : choices[random.Next(choices.Count)];
}
