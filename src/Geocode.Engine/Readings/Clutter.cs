using Geocode.Engine.Languages;
using Geocode.Engine.Text;

namespace Geocode.Engine.Readings;

/// <summary>
/// Marks the tokens that the language files explain as something other than a name. But for <see cref="Barred"/>, a
/// mark is a hint: Halle is a city, and there are streets called Ecke.
/// </summary>
internal sealed class Clutter(Query query, Phrases phrases)
{
    private const WordKind Hints = WordKind.TownMarker | WordKind.NumberMarker | WordKind.Unit | WordKind.Clutter
        | WordKind.Company | WordKind.CareOf | WordKind.PostBox | WordKind.Locker | WordKind.Placeholder | WordKind.Country
        | WordKind.StartsPhrase;

    /// <summary>Entries up to this long arise from typos too, so they count only where clutter is usual.</summary>
    private const int ShortEntry = 2;

    /// <summary>As in "bus 0201". With one digit more it is a postcode.</summary>
    private const int LongestBox = 4;

    /// <summary>Labels such as "Nr.", "OT" or the own country. They are understood, so they are not unused.</summary>
    public TokenSet Labels { get; private set; }

    /// <summary>Floors, flats, legal forms and the like, with their numbers.</summary>
    public TokenSet Known { get; private set; }

    /// <summary>The numbers and letters after a unit word: the house number, where that word ends the street's name.</summary>
    public TokenSet UnitValues { get; private set; }

    /// <summary>The "D" of "D-79098".</summary>
    public TokenSet PostcodePrefixes { get; private set; }

    /// <summary>Words that probably name a company or a person.</summary>
    public TokenSet Addressee { get; private set; }

    /// <summary>Words that may still belong to the addressee: nothing says where "c/o Meier" ends.</summary>
    public TokenSet MaybeAddressee { get; private set; }

    /// <summary>Tokens that are part of no name.</summary>
    public TokenSet Barred { get; private set; }

    public TokenSet Placeholders { get; private set; }

    /// <summary>A country that the reference does not cover, at the end of the address or before its postcode.</summary>
    public TokenSet ForeignCountry { get; private set; }

    /// <summary>Whether the address has a <see cref="WordKind.PostBox"/> or a <see cref="WordKind.Locker"/>.</summary>
    public WordKind Delivery { get; private set; }

    /// <summary>The tokens that no hint explains, and that are no numbers.</summary>
    public TokenSet Words => query.All - query.Numbers - Labels - Known;

    public void Mark()
    {
        Labels = Known = UnitValues = PostcodePrefixes = default;
        Addressee = MaybeAddressee = Barred = Placeholders = ForeignCountry = default;
        Delivery = WordKind.None;
        for (var token = 0; token < query.Count; token++)
        {
            if (query.Is(token, Hints))
            {
                MarkPlaceholder(token);
                MarkLabel(token);
                MarkBuilding(token);
                MarkAddressee(token);
                MarkDelivery(token);
            }
            else if (query.Numbers.Has(token) && IsWholePart(token, token + 1) && IsZero(token))
            {
                Bar(TokenSet.Of(token));
            }

            if (query.Tokens[token].Follows(Separator.Hash) && FollowsANumber(token))
            {
                MarkUnitAfterHash(token);
            }

            if (IsPostcodePrefix(token))
            {
                PostcodePrefixes |= TokenSet.Of(token);
                Labels |= TokenSet.Of(token);
                var isForeign = query.Is(token, WordKind.ForeignCode) && query.Tokens[token + 1].Before == Separator.Hyphen;
                ForeignCountry |= isForeign ? TokenSet.Of(token) : default;
            }
        }
    }

    private bool IsZero(int token) => !query.Tokens.Symbols(token).ContainsAnyExcept(Symbol.Zero);

    private bool IsWholePart(int first, int end) => !query.Continues(first) && !query.Continues(end);

    private bool IsNumber(int token) => query.Numbers.Has(token);

    private bool FollowsANumber(int token) => query.Numbers.Overlaps(TokenSet.Range(0, token));

    private bool IsPostcodePrefix(int token) =>
        IsNumber(token + 1) && !IsNumber(token) && query.Continues(token + 1) && query.Tokens[token + 1].Length >= 4
        && query.Tokens[token] is { Length: <= ShortEntry, Before: not Separator.None, Field: not Field.Number }
        && (query.Tokens[token + 1].Before != Separator.Space || !query.Continues(token));

    private void Bar(TokenSet placeholder)
    {
        Placeholders |= placeholder;
        Barred |= placeholder;
        Labels |= placeholder;
    }

    private void MarkPlaceholder(int token)
    {
        if (query.EndOfEntry(token, WordKind.Placeholder) is > 0 and var end && IsWholePart(token, end)
            && (query.Tokens[token].Field == Field.Street || phrases.Get(token, end) is not { IsTownName: true }))
        {
            Bar(TokenSet.Range(token, end));
        }
    }

    private void MarkLabel(int token)
    {
        if (query.EndOfEntry(token, WordKind.NumberMarker) is > 0 and var number && IsNumber(number))
        {
            Labels |= TokenSet.Range(token, number);
        }

        if (query.EndOfEntry(token, WordKind.TownMarker) is > 0 and var town && query.Tokens[token].Field != Field.Street)
        {
            Labels |= TokenSet.Range(token, town);
        }

        if (query.EndOfEntry(token, WordKind.HomeCountry) is > 0 and var home && !query.Continues(home))
        {
            Labels |= TokenSet.Range(token, home);
        }
        else if (query.EndOfEntry(token, WordKind.ForeignCountry) == query.Count && token > 0)
        {
            ForeignCountry |= TokenSet.Range(token, query.Count);
            Known |= TokenSet.Range(token, query.Count);
        }
    }

    private void MarkBuilding(int token)
    {
        if (query.EndOfEntry(token, WordKind.Clutter) is > 0 and var end
            && (query.Tokens[token].Length > ShortEntry || FollowsANumber(token) || IsWholePart(token, end)))
        {
            Known |= TokenSet.Range(token, end);
        }

        if (query.EndOfEntry(token, WordKind.Unit) is > 0 and var unit && ValueOfUnit(token, unit) is { IsEmpty: false } value)
        {
            Known |= TokenSet.Range(token, unit) | value;
            UnitValues |= value.First == unit ? value : default;
        }
    }

    // "#2" and "#2B", once another number has come to be the house's.
    private void MarkUnitAfterHash(int first)
    {
        var end = first + 1;
        while (query.Continues(end) && query.Tokens[end].Before is Separator.None or Separator.Hyphen)
        {
            end++;
        }

        Known |= TokenSet.Range(first, end);
        UnitValues |= TokenSet.Range(first, end);
    }

    // The "nd" of "2nd", or the "e" of "2e" where another number comes earlier to be the house's.
    private bool IsOrdinalEnding(int token) => token > 0 && query.Continues(token) && !IsNumber(token)
        && query.Tokens[token].Before == Separator.None
        && (query.Tokens[token].Length > 1 || (query.Tokens.Symbols(token) is [Symbol.E] && FollowsANumber(token - 1)));

    // An ordinal before the word, as in "3. OG" and "2nd floor", or else a number or letter after it, as in "bus 3".
    private TokenSet ValueOfUnit(int first, int end)
    {
        var before = IsOrdinalEnding(first - 1) ? first - 2 : first - 1;
        var hasBefore = query.Continues(first) && IsNumber(before) && query.Tokens[before].Length <= 2;
        if (hasBefore && (query.Tokens[before].HasDot || before < first - 1))
        {
            return TokenSet.Range(before, first);
        }

        var last = end;
        while (query.Continues(last) && (last == end || !query.Tokens[last].Follows(Separator.Space))
            && query.Tokens.Symbols(last).TrimStart(Symbol.Zero).Length <= (IsNumber(last) ? 3 : 1)
            && query.Tokens[last].Length <= LongestBox)
        {
            last++;
        }

        return last > end ? TokenSet.Range(end, last) : hasBefore && FollowsANumber(before) ? TokenSet.Of(before) : default;
    }

    private void MarkAddressee(int token)
    {
        if (query.EndOfEntry(token, WordKind.Company) is > 0 and var end && query.Continues(token) && !IsNumber(token - 1))
        {
            var first = token;
            while (query.Continues(first) && !IsNumber(first - 1))
            {
                first--;
            }

            Known |= TokenSet.Range(token, end);
            Addressee |= TokenSet.Range(first, token);
        }

        if (query.EndOfEntry(token, WordKind.CareOf) is > 0 and var name && query.Continues(name)
            && !query.Tokens[name].Follows(Separator.Hyphen) && !query.EndsInStreetType(name))
        {
            var rest = TokenSet.Range(name, query.EndOfPart(name));
            var isOwnPart = !rest.Overlaps(query.Numbers)
                && rest.End < query.Count && query.Tokens[rest.End].Follows(Separator.Comma);
            Known |= TokenSet.Range(token, name);
            Addressee |= isOwnPart ? rest : TokenSet.Of(name);
            MaybeAddressee |= rest & TokenSet.Range(name, name + 2);
        }
    }

    private void MarkDelivery(int token)
    {
        foreach (var kind in (ReadOnlySpan<WordKind>)[WordKind.PostBox, WordKind.Locker])
        {
            if (query.EndOfEntry(token, kind) is > 0 and var end
                && (IsNumber(end) || Labels.Has(end) || query.Tokens[token].Length > ShortEntry))
            {
                Delivery = kind;
                Barred |= TokenSet.Range(token, end);
                while (end < query.Count && (IsNumber(end) || query.Is(end, WordKind.NumberMarker))
                    && (query.Continues(end) || query.Tokens[end].Field == Field.Number))
                {
                    end++;
                }

                Known |= TokenSet.Range(token, end);
            }
        }
    }
}
