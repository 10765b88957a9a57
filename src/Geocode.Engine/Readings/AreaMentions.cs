using System.Numerics;
using Geocode.Contracts;
using Geocode.Engine.Areas;
using Geocode.Engine.Index;
using Geocode.Engine.Languages;
using Geocode.Engine.Rating;
using Geocode.Engine.Text;

namespace Geocode.Engine.Readings;

/// <summary>Words that may name a region, a county or a country.</summary>
/// <param name="Tokens">Empty for one in a field of its own.</param>
/// <param name="Areas">All that have this name.</param>
/// <param name="NeedsATown">It may as well be something else, a town or a word of two letters, unless a town precedes it.</param>
internal readonly record struct Mention(TokenSet Tokens, Area[] Areas, bool NeedsATown);

/// <summary>
/// Finds the areas that an address may name. A town is a path from small to large, so a reading takes those that follow its
/// town or its postcode, and those that stand alone. It holds them as a set of bits.
/// </summary>
internal sealed class AreaMentions(SearchIndex index, Query query, Phrases phrases, Clutter clutter)
{
    private const int MostMentions = 32;

    private readonly List<Mention> _mentions = [];
    private readonly TokenList _field = new();

    // Codes are short and many. Abroad they prove something only where the codes at home are all known.
    private readonly bool _knowsOwnCodes = index.Territory.Countries.All(country => country.Regions.Count > 0);
    private uint _inFields, _ofPostcodes;

    /// <summary>The words that some reading may take as areas, with the "Kreis" or "South" that go with them.</summary>
    public TokenSet Tokens { get; private set; }

    /// <summary>Of those, the codes in capitals. They are no typos at the end of a town's name.</summary>
    public TokenSet Codes { get; private set; }

    /// <summary>The region and the country of their own fields, where nothing is known of them.</summary>
    public (string? Region, string? Country) Unknown { get; private set; }

    public void Find(Address address)
    {
        _mentions.Clear();
        (Tokens, Codes, _ofPostcodes) = (default, default, 0);
        Unknown = (AddField(address.Region, isCountry: false), AddField(address.Country, isCountry: true));
        _inFields = (1u << _mentions.Count) - 1;
        foreach (var token in query.All - query.Numbers - clutter.Barred - query.TokensOf(Field.Number))
        {
            if (clutter.PostcodePrefixes.Has(token) && query.Tokens[token + 1].Before == Separator.Hyphen)
            {
                AddPostcodePrefix(token);
            }
            else if (index.AreaNames.MayBegin(query.Tokens.Symbols(token)))
            {
                AddAt(token);
            }
        }

        // In "Jamaica, NY" the first is no country, because a path does not lead from a country to a state. Nor is the house
        // in "Malta, Quay Road, Newport, UK".
        for (var i = 0; i < _mentions.Count; i++)
        {
            _mentions[i] = _mentions[i] with { NeedsATown = _mentions[i].NeedsATown || IsBeforeHome(_mentions[i]) };
        }
    }

    /// <summary>Picks the mentions among the tokens that a reading has left, and returns their tokens.</summary>
    public TokenSet Take(TokenSet town, TokenSet postcode, TokenSet rest, out uint taken)
    {
        taken = _inFields;
        TokenSet tokens = default;
        for (var i = 0; i < _mentions.Count && (Tokens.Overlaps(rest) || _ofPostcodes != 0); i++)
        {
            var mention = _mentions[i];
            if ((_ofPostcodes >> i & 1) != 0)
            {
                // Where flats go without a word, "B-1500" may be a flat and a house.
                taken |= postcode.Has(mention.Tokens.End) || !index.Dialect.Vocabulary.HasBareUnits ? 1u << i : 0;
            }
            else if (!mention.Tokens.IsEmpty && (mention.Tokens - rest).IsEmpty)
            {
                var whole = WithLabel(mention.Tokens, rest);
                var isAnchored = !query.Continues(whole.First) || (town | postcode | tokens).Has(whole.First - 1);
                var isEnded = !query.Continues(whole.End) || (postcode | query.Numbers | Tokens).Has(whole.End);
                var followsATown = !town.IsEmpty && town.End <= whole.First
                    && (Codes.Has(whole.First) || (TokenSet.Range(town.End, whole.First) - rest - postcode - tokens).IsEmpty);
                var isCodeBeforePostcode =
                    postcode.Has(whole.End) && phrases.Get(whole.First, whole.End) is { IsTownName: false };
                if (isAnchored && isEnded && (!mention.NeedsATown || followsATown || isCodeBeforePostcode))
                {
                    (taken, tokens, rest) = (taken | (1u << i), tokens | whole, rest - whole);
                }
            }
        }

        return tokens;
    }

    /// <summary>The worst fit of a reading's mentions: of them all, or only of its countries or of the others.</summary>
    public AreaFit FitOf(uint taken, int town, bool? ofCountries = null)
    {
        var worst = AreaFit.Untold;
        for (; taken != 0; taken &= taken - 1)
        {
            var areas = _mentions[BitOperations.TrailingZeroCount(taken)].Areas;
            var fit = index.Territory.FitOf(areas, town, out var level);
            worst = fit > worst && (ofCountries is null || ofCountries == (level == AreaLevel.Country)) ? fit : worst;
        }

        return worst;
    }

    public float CostIn(uint taken, int town) => FitOf(taken, town) switch
    {
        AreaFit.Contradicts => Costs.OtherArea,
        AreaFit.Possible => Costs.PossibleArea,
        _ => 0,
    };

    /// <summary>Whether a reading names an area that lies in no country of the reference.</summary>
    public bool IsAbroad(uint taken)
    {
        while (taken != 0 && !IsAbroad(_mentions[BitOperations.TrailingZeroCount(taken)].Areas))
        {
            taken &= taken - 1;
        }

        return taken != 0;
    }

    private static bool IsAbroad(Area[] areas) => Array.TrueForAll(areas, area => area.IsAbroad);

    private static bool IsHomeRegion(Area area) => area.Level != AreaLevel.Country && !area.IsAbroad;

    private bool IsBeforeHome(in Mention mention)
    {
        foreach (var later in _mentions)
        {
            if ((later.Tokens.IsEmpty || later.Tokens.First >= mention.Tokens.End)
                && (Array.Exists(later.Areas, IsHomeRegion) || (mention.Tokens.Has(0) && !IsAbroad(later.Areas))))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Returns the text if it says something, but nothing that is known.</summary>
    private string? AddField(string? text, bool isCountry)
    {
        _field.Load(text ?? "");
        var vocabulary = index.Dialect.Vocabulary;
        if (_field.Count == 0
            || vocabulary.KindOf(vocabulary.FindPhrase(_field.Form(0, _field.Count))).IsAny(WordKind.Placeholder))
        {
            return null;
        }

        var areas =
            isCountry && index.Territory.FindCountry(text!) is { } country ? [country] : index.AreaNames.FindWhole(_field);
        var isCode = text.AsSpan().Trim().Length <= AreaNames.LongestCode;
        if (areas.Length == 0 || (!isCountry && isCode && !_knowsOwnCodes && IsAbroad(areas)))
        {
            return text!.Trim();
        }

        // In the region's field "CA" is California, in whichever country the town lies.
        var isRegion = !isCountry && Array.Exists(areas, IsHomeRegion);
        _mentions.Add(new(default, isRegion ? Array.FindAll(areas, area => area.Level != AreaLevel.Country) : areas, false));
        return null;
    }

    private void AddPostcodePrefix(int token)
    {
        if (_mentions.Count < MostMentions
            && index.Territory.FindCountry(Symbol.Print(query.Tokens.Symbols(token))) is { } country)
        {
            _ofPostcodes |= 1u << _mentions.Count;
            Add(new(TokenSet.Of(token), [country, .. index.AreaNames.Find(query.Tokens.Form(token, token + 1))], false));
        }
    }

    private void AddAt(int first)
    {
        for (var end = Math.Min(query.EndOfPart(first), first + AreaNames.MostWords); end > first; end--)
        {
            var form = query.Tokens.Form(first, end);
            var letters = form.Length - (end - first);
            if (letters > 1 && _mentions.Count < MostMentions && index.AreaNames.Find(form) is { Length: > 0 } areas)
            {
                var isCode = letters <= AreaNames.LongestCode;
                var isInCapitals = !query.Tokens.Text(first, end).ContainsAnyInRange('a', 'z');
                var isSomethingElse = (query.IsAttached(end) && query.Numbers.Has(end))
                    || (isCode && query.Is(first, WordKind.AreaMarker) && query.Continues(end) && !query.Numbers.Has(end));
                if (!isSomethingElse && (!isCode || !IsAbroad(areas) || (isInCapitals && _knowsOwnCodes)))
                {
                    Codes |= isCode && isInCapitals ? TokenSet.Of(first) : default;
                    var needsATown = isCode || query.Tokens[first].Field == Field.Street
                        || phrases.Get(first, end) is { IsTownName: true };
                    Add(new(TokenSet.Range(first, end), areas, needsATown));
                }
            }
        }
    }

    private void Add(Mention mention)
    {
        _mentions.Add(mention);
        Tokens |= WithLabel(mention.Tokens, query.All);
    }

    // "Kreis Celle", "Cook County" and "South Wales".
    private TokenSet WithLabel(TokenSet name, TokenSet free)
    {
        for (var first = Math.Max(0, name.First - Vocabulary.MaxPhraseWords); first < name.First; first++)
        {
            var label = TokenSet.Range(first, name.First);
            var isLabel = query.EndOfEntry(first, WordKind.AreaMarker) == name.First
                || (label.Count == 1 && query.Is(first, WordKind.Contrast));
            if (isLabel && query.Continues(name.First) && (label - free).IsEmpty)
            {
                return name | label;
            }
        }

        return query.Continues(name.End) && free.Has(name.End) && query.Is(name.End, WordKind.AreaMarker)
            ? name | TokenSet.Of(name.End)
            : name;
    }
}
