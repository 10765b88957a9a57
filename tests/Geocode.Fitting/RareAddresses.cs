using Geocode.Contracts;
using Geocode.Engine;
using Geocode.Engine.Languages;
using Geocode.Worker.Evaluation;
using Geocode.Worker.Geometry;

namespace Geocode.Fitting;

/// <summary>
/// Addresses that are too rare for a list to show what their signs weigh. They come in pairs that look alike: one means a
/// street of the reference, and the other does not.
/// </summary>
internal sealed class RareAddresses(HeldReference whole, HeldReference remaining, AddressCatalog catalog, Random random)
{
    private const double NextDoorMetres = 12_000;
    private const int Tries = 5, ManyTowns = 100;

    private static readonly HashSet<string> Contrasts = new(
        [.. BuiltInLanguages.All.SelectMany(file => file.Contrasts), "n", "s", "e", "w"], StringComparer.OrdinalIgnoreCase);

    private static readonly HashSet<string> Links =
        new(BuiltInLanguages.All.SelectMany(file => file.Links), StringComparer.OrdinalIgnoreCase);

    private readonly ILookup<long, House> _houses = remaining.Houses.ToLookup(house => house.StreetId);
    private readonly Customs _customs = new(remaining, catalog, BuiltInLanguages.All);
    private readonly Misspeller _misspeller = new(new(catalog.StreetNames), random);
    private readonly Dictionary<long, int> _sizes = [];

    private readonly string[] _cities = [.. remaining.Towns.Where(town => town.CityId is null).Select(town => town.Name)];
    private readonly string[] _unknownTowns =
        [.. whole.Towns.Select(town => town.Name).Except(remaining.Towns.Select(town => town.Name))];

    public IEnumerable<Question> Draw(int count)
    {
        Array.ForEach(remaining.Streets, street => _sizes[CityOf(street).Id] = _sizes.GetValueOrDefault(CityOf(street).Id) + 1);
        (string Kind, double Weight, bool IsMeant, Func<Draft, Street, Draft?> Change)[] kinds =
        [
            ("postal-town", 1, true, (draft, piece) => draft.Postcode is null ? null : InTown(draft, LargerNeighbour(piece))),
            ("unknown-village", 0.5, true, (draft, _) => draft.Postcode is null ? null : InTown(draft, UnknownTown())),
            ("unknown-district", 1, true, (draft, _) => Joined(draft, UnknownTown(), "-", " ", " (", ", ")),
            ("longer-town", 2, false, (draft, _) => Joined(Elsewhere(draft), Qualifier(), " ", "-")),
            ("double-town", 2, false, (draft, _) =>
                HasManyTowns ? Joined(Elsewhere(draft), UnknownTown(), "-", " ", ", ") : null),
            ("namesake-elsewhere", 1, false, (draft, _) => Elsewhere(draft) with { Postcode = draft.Postcode }),
            ("other-district", 0.5, true, (draft, piece) => InTown(draft, Near(piece, town => town.CityId == CityOf(piece).Id))),
            ("no-town", 0.05, true, (draft, _) => draft with { Town = null, Postcode = null }),
            ("no-contrast", 0.5, true, (draft, _) => Named(draft, Words(draft.Street).Where(word => !Contrasts.Contains(word)))),
            ("contrast-last", 1, true, (draft, _) =>
                Words(draft.Street) is [var first, .. var rest] && Contrasts.Contains(first)
                    ? Named(draft, [.. rest, first])
                    : null),
            ("other-type", 0.05, true, (draft, piece) => Named(draft, OtherType(draft.Street, piece))),
            ("link-added", 0.1, true, (draft, piece) => Named(draft, WithLink(Words(draft.Street), piece))),
            ("longer-street", 0.03, false, (draft, piece) => Named(draft, [FirstWord(piece), draft.Street])),
            ("sister-street", 0.2, false, (draft, piece) => Named(draft, [Pick(WordingOf(piece).File.Contrasts), draft.Street])),
            ("half-of-town", 0.5, true, (draft, _) => InTown(draft, Pick(draft.Town!.Split('-')))),
            ("new-last-house", 0.5, true, (draft, piece) => draft with { Number = $"{LastNumber(piece) + random.Next(1, 30)}" }),
            ("typo-new-house", 0.5, true, (draft, piece) =>
                AtNewHouse(draft with { Street = _misspeller.Misspell(draft.Street, 1) }, piece)),
            ("firm-new-house", 0.2, true, (draft, piece) =>
                AtNewHouse(draft with { Firm = $"{UnknownTown()} {FirstWord(piece)}" }, piece)),
            ("premises", 1, true, (draft, piece) => draft with { Firm = $"{UnknownTown()} {FirstWord(piece)}" }),
            ("one-word-firm", 0.5, true, (draft, _) =>
                UnknownTown() is { } word ? draft with { Firm = $"{Words(word)[0]}a" } : null),
            ("site-after", 0.5, true, (draft, piece) => draft with { Unit = $"{FirstWord(piece)} {UnknownTown()}" }),
        ];
        return kinds.SelectMany(kind => Enumerable.Range(0, Tries * count)
            .Select(_ => Ask(kind.Kind, kind.Weight, kind.IsMeant, kind.Change)).OfType<Question>().Take(count));
    }

    private static string[] Words(string name) => name.Split([' ', '-'], StringSplitOptions.RemoveEmptyEntries);

    private static Draft? Named(Draft draft, IEnumerable<string> words) =>
        words.Any() && !words.SequenceEqual(Words(draft.Street)) ? draft with { Street = string.Join(' ', words) } : null;

    private static Draft? InTown(Draft draft, string? town) =>
        town is null || town == draft.Town ? null : draft with { Town = town };

    private Question? Ask(string kind, double weight, bool isMeant, Func<Draft, Street, Draft?> change)
    {
        var piece = remaining.Houses.Length > 0 ? remaining.Piece(Pick(remaining.Houses).StreetId) : Pick(remaining.Streets);
        var number = _houses[piece.Id].ToList() is [_, ..] houses ? Pick(houses).Number : $"{random.Next(1, 60)}";
        var plain = new Draft(piece.Name, number, random.Next(3) == 0 ? null : piece.Postcode, CityOf(piece).Name);
        if (change(plain, piece) is not { } draft || draft == plain || (kind == "namesake-elsewhere" && draft.Postcode is null)
            || (draft.Street != plain.Street && catalog.Find(draft.Street, plain.Town!) is not []))
        {
            return null;
        }

        var (fields, line) = draft.Write(_customs.Of(CityOf(piece)), random);
        var pieces = catalog.PiecesOf(piece);

        // An address that is put into another town may still lead back to its own street, by its postcode.
        bool? IsRight(Candidate candidate) => !pieces.Contains(candidate.StreetId!.Value) ? false
            : isMeant ? true
            : draft.Street == plain.Street ? null
            : false;
        return new(kind, random.Next(2) == 0 ? fields : line, IsRight, weight);
    }

    // Where all towns have the same streets, or there are few towns, any street is found in any town.
    private bool HasManyTowns => _sizes.Count >= ManyTowns && catalog.StreetNames.Count > _sizes.Count;

    private Draft Elsewhere(Draft draft) => draft with { Town = Pick(_cities), Postcode = null };

    private Draft? Joined(Draft draft, string? word, params string[] gaps) =>
        word is null ? null : draft with { Town = draft.Town + Pick(gaps) + word };

    private string? UnknownTown() => _unknownTowns.Length == 0 ? null : Pick(_unknownTowns);

    private string? Qualifier() =>
        Words(Pick(whole.Towns).Name) is [_, var link, _, ..] words && Links.Contains(link) ? string.Join(' ', words[1..]) : null;

    private string FirstWord(Street piece) =>
        WordingOf(piece).OwnWords(Pick(remaining.Streets).Name).FirstOrDefault("Old");

    private StreetWording WordingOf(Street piece) => _customs.Of(CityOf(piece)).Wording;

    private Draft? AtNewHouse(Draft draft, Street piece) =>
        int.TryParse(draft.Number, out var known) && $"{known + (2 * random.Next(1, 4))}" is var number
            && catalog.PiecesOf(piece).SelectMany(id => _houses[id]).ToList() is [_, ..] houses
            && !houses.Exists(house => house.Number == number)
            ? draft with { Number = number }
            : null;

    private int LastNumber(Street piece) => catalog.PiecesOf(piece).SelectMany(id => _houses[id])
        .Select(house => int.TryParse(house.Number, out var value) ? value : 0).DefaultIfEmpty().Max();

    private string[] WithLink(string[] words, Street piece) => words is [var type, _, ..] && !words.Any(Links.Contains)
        && WordingOf(piece).WithoutType($"{type} Xyz") == "Xyz"
            ? [type, Pick(WordingOf(piece).File.Links), .. words[1..]]
            : [];

    private string[] OtherType(string name, Street piece)
    {
        var wording = WordingOf(piece);
        var other = Pick(remaining.Streets).Name;
        return wording.WithoutType(name) is { } own && wording.WithoutType(other) is { } its
            ? Words(other.Replace(its, own))
            : [];
    }

    private string? LargerNeighbour(Street piece) =>
        Near(piece, town => town.CityId is null && _sizes.GetValueOrDefault(town.Id) > 2 * _sizes[CityOf(piece).Id]);

    private string? Near(Street piece, Func<Town, bool> fits) => remaining.Towns
        .Where(town => Math.Abs(town.Lat - piece.Lat) < 0.2 && town.Id != piece.TownId && fits(town)
            && GeoPoint.FromDegrees(town.Lat, town.Lon).MetresTo(GeoPoint.FromDegrees(piece.Lat, piece.Lon)) < NextDoorMetres)
        .ToList() is [_, ..] towns ? Pick(towns).Name : null;

    private Town CityOf(Street piece) => catalog.Town(catalog.CityOf(piece.TownId));

    private T Pick<T>(IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];
}
