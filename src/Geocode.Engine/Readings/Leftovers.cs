using Geocode.Engine.Rating;
using Geocode.Engine.Text;

namespace Geocode.Engine.Readings;

/// <summary>
/// Prices the tokens that a reading leaves unused. A word costs what its letters would cost in an unknown name, so
/// nothing is gained by dropping it, and a little more, since most addresses have no words to spare.
/// </summary>
internal sealed class Leftovers(Query query, Clutter clutter, Phrases phrases)
{
    private const float EachDigit = 2.3f;
    private const float EachLetter = 3;

    private readonly float[] _costs = new float[AddressLimits.Tokens];
    private TokenSet _priced, _types;

    public void Clear() => _priced = _types = default;

    /// <summary>The tokens' own costs, wherever they stand.</summary>
    public float SumOf(TokenSet tokens)
    {
        float sum = 0;
        foreach (var token in tokens)
        {
            sum += _priced.Has(token) ? _costs[token] : Price(token);
        }

        return sum;
    }

    public float CostOf(TokenSet unused, TokenSet street)
    {
        if (unused.IsEmpty)
        {
            return 0;
        }

        var cost = SumOf(unused);
        var words = WordsOf(unused);
        var runs = new TokenSet(words.Bits & ~(words.Bits << 1)).Count;
        return cost + (runs * Costs.DroppedWords) + ((words & _types).Count * Costs.DroppedStreetType)
            + (Touching(unused - clutter.Labels - clutter.Addressee, street).Count * Costs.DroppedFromStreet);
    }

    /// <summary>Those of some tokens that are words with no known part in an address.</summary>
    public TokenSet WordsOf(TokenSet unused) => (unused & clutter.Words) - clutter.Addressee - clutter.MaybeAddressee;

    /// <summary>Those of some tokens that stand right beside a name, with no comma between.</summary>
    public TokenSet Touching(TokenSet tokens, TokenSet name) => name.IsEmpty ? default : tokens
        & ((query.Continues(name.First) ? TokenSet.Of(name.First - 1) : default)
            | (query.Continues(name.End) ? TokenSet.Of(name.End) : default));

    private float Price(int token)
    {
        ref readonly Token text = ref query.Tokens[token];
        _priced |= TokenSet.Of(token);
        _types |= !text.IsNumber && query.EndsInStreetType(token) ? TokenSet.Of(token) : default;
        return _costs[token] = clutter.Labels.Has(token) ? Costs.DroppedLabel
            : clutter.Known.Has(token) ? Costs.DroppedClutter
            : text.IsNumber ? Costs.DroppedNumber + (EachDigit * text.Length)
            : phrases.Get(token, token + 1) is { } word ? MathF.Min(word.AsNewStreet, word.AsNewTown)
            : EachLetter * text.Length;
    }
}
