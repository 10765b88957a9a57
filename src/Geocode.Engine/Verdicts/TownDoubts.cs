using Geocode.Engine.Dictionary;
using Geocode.Engine.Index;
using Geocode.Engine.Languages;
using Geocode.Engine.Rating;
using Geocode.Engine.Readings;
using Geocode.Engine.Search;
using Geocode.Engine.Text;

namespace Geocode.Engine.Verdicts;

/// <summary>The <see cref="Doubts"/> that another town is meant, maybe one that the reference lacks.</summary>
internal sealed class TownDoubts(SearchIndex index, Pipeline search)
{
    /// <summary>A word before a town this large is rather its district than the start of another town's name.</summary>
    private const int LargeTownRows = 300;

    private readonly WordList _typed = new(index.Dialect), _name = new(index.Dialect);
    private readonly EditPattern _pattern = new();

    public string? About(in Match match) => AboutName(match) ?? AboutPostcode(match);

    public string? AboutUnusedWords(in Match match, TokenSet unexplained) =>
        search.Finder.IgnoresTownField(match.Reading) ? Reasons.TownFieldUnused
        : match.Reading.Town is null ? (NamesATown(unexplained, leastSize: 0) ? Reasons.TownAgainstPostcode : null)
        : HasItsPostcode(match) ? null
        : MayBelongToTheTown(unexplained, match) ? Reasons.WordBesideTown
        : StandsInPlaceOfTheTown(unexplained, match.Reading) ? Reasons.WordInPlaceOfTown
        : null;

    private bool MayBelongToTheTown(TokenSet unexplained, in Match match)
    {
        if (NamesATown(unexplained, index.Towns.CityOf(match.Town.Town).Size + 1))
        {
            return true;
        }

        var besideTown = search.Finder.Leftovers.Touching(unexplained - search.Query.Numbers, match.Reading.Town!.Tokens);
        return MayBeAnotherTown(match, besideTown);
    }

    /// <summary>
    /// Whether unused words fill the town's field or follow a postcode, while the town comes from elsewhere: from
    /// "Sparkasse Essen", say, in an address in Mülheim.
    /// </summary>
    private bool StandsInPlaceOfTheTown(TokenSet unexplained, in Reading reading)
    {
        var (query, town) = (search.Query, reading.Town!.Tokens);
        var words = unexplained - query.Numbers;
        var townField = query.TokensOf(Field.Town);
        if (!townField.IsEmpty)
        {
            return words.Overlaps(townField) && !town.Overlaps(townField) && !reading.IsHamlet;
        }

        foreach (var postcode in search.Finder.Postcodes)
        {
            var tokens = postcode.Tokens;
            var isPostcode = postcode == reading.Postcode || (tokens - reading.Unused).IsEmpty;
            if (isPostcode && query.Continues(tokens.End) && words.Has(tokens.End) && town.End != tokens.First
                && !town.Overlaps(TokenSet.Range(tokens.End, query.EndOfPart(tokens.End))))
            {
                return true;
            }
        }

        return false;
    }

    private bool NamesATown(TokenSet unused, int leastSize)
    {
        foreach (ref readonly var reading in search.Finder.Readings)
        {
            if (reading.Town is { } town && (town.Tokens - unused).IsEmpty && IsWholeTownName(town, leastSize))
            {
                return true;
            }
        }

        return false;
    }

    private bool MayBeAnotherTown(in Match match, TokenSet beside)
    {
        var town = match.Reading.Town!.Tokens;
        var (isSmall, isMisspelled) = (index.Towns[match.Town.Town].Size < LargeTownRows, match.Town.Edits > 0);
        if (beside.Has(town.First - 1) && (isSmall || isMisspelled || search.Query.Is(town.First - 1, WordKind.TownTitle)))
        {
            return true;
        }

        if (!beside.Has(town.End))
        {
            return false;
        }

        // "Wörth am" fits Wörth am Rhein, but not if "Main" follows.
        if ((isSmall && isMisspelled) || (town.Count > 1 && IsLink(town.End - 1)))
        {
            return true;
        }

        // "Frankfurt (Oder)" in a reference that has only Frankfurt am Main, or "Neustadt bei" a town that is not near.
        return StartsAQualifier(town.End) && match.Town.Name >= 0
            && (IsShortForm(match.Town) || index.Landmarks.Near(match.Town.Town) is not null);
    }

    private bool IsLink(int token) =>
        search.Query.Is(token, WordKind.Link | WordKind.Near) || search.Query.Tokens[token] is { Length: 1, HasDot: true };

    private bool StartsAQualifier(int token) =>
        IsLink(token) || search.Query.Tokens[token].Follows(Separator.Bracket | Separator.Slash);

    private bool IsShortForm(in TownHit hit) => hit.Name >= 0 && index.TownNames[hit.Name].IsShortForm;

    private string? AboutName(in Match match)
    {
        var fit = match.Town.Fit;
        if (fit.Differences.HasFlag(Differences.Words))
        {
            return Reasons.WordBesideTown;
        }

        if (match.Town is { Edits: > 1, Name: >= 0 } && !HasItsPostcode(match) && HasAnotherWord(match))
        {
            return Reasons.OtherWordInTown;
        }

        var isInexact = fit.Cost > Costs.Settled && (match.Town.Edits > 0 || fit.Differences.HasFlag(Differences.Shortened));
        return isInexact && !HasItsPostcode(match) && IsWholeTownName(match.Reading.Town!, leastSize: 0)
            ? Reasons.TownExistsElsewhere
            : null;
    }

    /// <summary>Whether the typos replace most of one word of several, as "Main" for "See" does.</summary>
    private bool HasAnotherWord(in Match match)
    {
        _typed.Load(match.Reading.Town!.Variants[^1].Form, Splitting.None);
        _name.Load(index.TownNames.Forms[index.TownNames[match.Town.Name].Form], Splitting.None);
        for (var i = 0; i < _name.Count && _name.Count > 1 && _typed.Count == _name.Count; i++)
        {
            _pattern.Load(_typed.Symbols(i));
            var letters = Math.Max(_typed[i].Length, _name[i].Length);
            if (!_name[i].IsFiller && 2 * _pattern.DistanceTo(_name.Symbols(i)) > letters)
            {
                return true;
            }
        }

        return false;
    }

    private string? AboutPostcode(in Match match)
    {
        var (city, own) = (index.Towns[match.Town.Town].City, index.Streets[match.Row].Postcode);
        var postcode = own >= 0 ? own : index.Towns[city].MainPostcode;
        return match.Reading.Postcode is not { } typed || postcode < 0 || typed.Id == postcode ? null
            : typed.LooksForeign(city, own) ? Reasons.OddPostcode
            : MayLieOutside(match, typed, postcode) ? Reasons.PostcodeElsewhere
            : own >= 0 && IsAnotherStreetAsTyped(match) ? Reasons.SpellingAndPostcode
            : null;
    }

    private bool IsAnotherStreetAsTyped(in Match match) =>
        match.Street.Cost >= SpellingCost.DotsLeftOut && !match.Street.Differences.HasFlag(Differences.Shortened)
        && search.Streets.Find(match.Reading.Street!) is [{ Edits: 0 }, ..];

    /// <summary>
    /// A reference of one region lacks the namesakes and near namesakes outside it, so there they cannot win. A postcode
    /// that it does not know is then the only sign of them.
    /// </summary>
    private bool MayLieOutside(in Match match, TypedPostcode typed, int postcode)
    {
        if (typed.Id >= 0 || typed.IsFiller)
        {
            return false;
        }

        // A large city gives its large customers postcodes of their own, which no street has.
        var namesACityInFull = index.Towns.IsCity(match.Town.Town) && !IsShortForm(match.Town);
        var mayBeACustomers = index.Towns[match.Town.Town].Postcodes > 1 && typed.BeginsLike(postcode);
        return match.Town.Edits > 0
            || !(typed.IsCloseTo(postcode) || (namesACityInFull && (typed.IsInAKnownRegion || mayBeACustomers)));
    }

    private bool HasItsPostcode(in Match match) =>
        match.Reading.Postcode?.Cities.Contains(index.Towns[match.Town.Town].City) == true;

    private bool IsWholeTownName(Phrase phrase, int leastSize)
    {
        foreach (ref var hit in search.Towns.Find(phrase))
        {
            if (hit.Edits == 0 && index.Towns[hit.Town].Size >= leastSize && search.Towns.Price(phrase, ref hit) <= Costs.Settled)
            {
                return true;
            }
        }

        return false;
    }
}
