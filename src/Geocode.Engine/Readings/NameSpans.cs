using System.Runtime.InteropServices;
using Geocode.Engine.Rating;
using Geocode.Engine.Text;

namespace Geocode.Engine.Readings;

/// <summary>Tokens in a row, and how unusual it is that a name of some kind begins and ends there.</summary>
internal struct NameSpan(TokenSet tokens, float cost)
{
    public TokenSet Tokens = tokens;
    public float Cost = cost;

    /// <summary>A guess at what the name will cost once it is searched. Set by <see cref="NameSpans.KeepPromising"/>.</summary>
    public float Estimate;

    /// <summary>By how much the span is expected to beat leaving its tokens unused.</summary>
    public float Gain;
}

/// <summary>The spans of a query where a street name may stand, or those for a town name.</summary>
internal sealed class NameSpans(Query query, Clutter clutter, Phrases phrases, AreaMentions areas, Field home, int mostTokens)
{
    private const int MostKept = 20;
    private const int LongestNumberInAName = 4;

    private const float KnownName = 5;
    private const float UnknownName = 3;
    private const float NumberAtTheEdge = 6;

    /// <summary>A misspelled name costs less than its letters would in a new one.</summary>
    private const float ShareOfLetters = 0.7f, MostSaved = 12;

    private const int FewTokens = 7;

    private readonly List<NameSpan> _spans = [];

    public ReadOnlySpan<NameSpan> All => CollectionsMarshal.AsSpan(_spans);

    public void Find()
    {
        _spans.Clear();
        for (var first = 0; first < query.Count; first++)
        {
            var field = query.Tokens[first].Field;
            var cost = (field == Field.Text || field == home ? 0 : Costs.WrongField) + CutBefore(first);
            for (var last = first; last < Math.Min(query.Count, first + mostTokens) && !clutter.Barred.Has(last); last++)
            {
                ref readonly var token = ref query.Tokens[last];
                if (token.Field != field || token is { IsNumber: true, Length: > LongestNumberInAName })
                {
                    break;
                }

                cost += last > first && token.Follows(Separator.Comma) ? CostOfCommaIn(field) : 0;
                var tokens = TokenSet.Range(first, last + 1);
                if (!(tokens - query.Numbers).IsEmpty || (field == home && !query.Continues(first)))
                {
                    var inClutter = tokens.Overlaps(clutter.Addressee) ? Costs.NameInClutter : 0;
                    _spans.Add(new(tokens, cost + CutBefore(last + 1) + inClutter));
                }
            }
        }
    }

    public Phrase? PhraseOf(in NameSpan span) => phrases.Get(span.Tokens.First, span.Tokens.End);

    public bool IsKnown(Phrase? phrase) => phrase is not null && (home == Field.Town ? phrase.IsTownName : phrase.IsStreetName);

    /// <summary>Looks at every span, and keeps those that gain most, the best first.</summary>
    public void KeepPromising(Leftovers leftovers)
    {
        var spans = CollectionsMarshal.AsSpan(_spans);
        var kept = 0;
        foreach (var found in spans)
        {
            var span = found;
            var asLeftovers = leftovers.SumOf(span.Tokens);
            span.Estimate = Estimate(span, asLeftovers);
            span.Gain = asLeftovers - span.Estimate - span.Cost;
            if (span.Estimate < Costs.Impossible && (kept < MostKept || span.Gain > spans[kept - 1].Gain))
            {
                kept = Math.Min(kept + 1, MostKept);
                var at = kept - 1;
                for (; at > 0 && spans[at - 1].Gain < span.Gain; at--)
                {
                    spans[at] = spans[at - 1];
                }

                spans[at] = span;
            }
        }

        CollectionsMarshal.SetCount(_spans, kept);
    }

    private float Estimate(in NameSpan span, float asLeftovers)
    {
        var phrase = PhraseOf(span);
        if (IsKnown(phrase))
        {
            // Among many words, a short name must not be crowded out by all the longer spans around it.
            return query.Count > FewTokens ? MathF.Min(KnownName, asLeftovers - MostSaved) : KnownName;
        }

        // Only a name that is spelled right shows that a comma was not meant to end a street.
        if (phrase is null
            || (home == Field.Town
                ? span.Tokens.Overlaps(query.Numbers) || (span.Tokens.Count > 1 && areas.Codes.Has(span.Tokens.End - 1))
                : query.EndOfPart(span.Tokens.First) < span.Tokens.End))
        {
            return Costs.Impossible;
        }

        var edges = query.Numbers & (TokenSet.Of(span.Tokens.First) | TokenSet.Of(span.Tokens.End - 1));
        var letters = home != Field.Town ? phrase.AsNewStreet
            : span.Tokens.Overlaps(clutter.Labels) ? asLeftovers
            : phrase.AsNewTown;
        return UnknownName + MathF.Max(ShareOfLetters * letters, letters - MostSaved) + (edges.Count * NumberAtTheEdge);
    }

    private float CostOfCommaIn(Field field) => field == Field.Town ? 0 : home == Field.Town ? Costs.CutTown : Costs.AcrossComma;

    private float CutBefore(int token)
    {
        var cutsACompound = query.Continues(token) && query.Tokens[token].Before == Separator.Hyphen
            && !query.Numbers.Has(token) && !query.Numbers.Has(token - 1);
        return !cutsACompound ? 0 : home == Field.Town ? Costs.CutTown : Costs.CutCompound;
    }
}
