using Geocode.Engine.Index;
using Geocode.Engine.Languages;
using Geocode.Engine.Text;

namespace Geocode.Engine.Readings;

/// <summary>
/// Marks the tokens that the language files explain as something other than a name. But for <see cref="Barred"/>, a
/// mark is a hint: Halle is a city, and there are streets called Ecke.
/// </summary>
internal sealed class Clutter(Query query, Phrases phrases, PostcodeIndex postcodes)
{
    /// <summary>The numbers of one block of a street.</summary>
    public const int BlockSize = 100;

    private const WordKind Hints = WordKind.TownMarker | WordKind.NumberMarker | WordKind.Block | WordKind.Clutter
        | WordKind.Company | WordKind.CareOf | WordKind.PostBox | WordKind.Locker | WordKind.Placeholder
        | WordKind.StartsPhrase;

    /// <summary>Entries up to this long arise from typos too, so they count only where clutter is usual.</summary>
    private const int ShortEntry = 2;

    private const int ShortestPostcode = 4;

    /// <summary>Labels such as "Nr." or "OT". They are understood, so they are not unused.</summary>
    public TokenSet Labels { get; private set; }

    /// <summary>Floors, flats, legal forms and the like, with their numbers.</summary>
    public TokenSet Known { get; private set; }

    public Units Units { get; } = new(query, postcodes);

    /// <summary>The "1700" of "1700 block of Thames St".</summary>
    public TokenSet Blocks { get; private set; }

    /// <summary>The "D" of "D-79098".</summary>
    public TokenSet PostcodePrefixes { get; private set; }

    /// <summary>Words that probably name a company or a person.</summary>
    public TokenSet Addressee { get; private set; }

    /// <summary>Words that may still belong to the addressee: nothing says where "c/o Meier" ends.</summary>
    public TokenSet MaybeAddressee { get; private set; }

    /// <summary>Tokens that are part of no name.</summary>
    public TokenSet Barred { get; private set; }

    public TokenSet Placeholders { get; private set; }

    /// <summary>Whether the address has a <see cref="WordKind.PostBox"/> or a <see cref="WordKind.Locker"/>.</summary>
    public WordKind Delivery { get; private set; }

    /// <summary>The tokens that no hint explains, and that are no numbers.</summary>
    public TokenSet Words => query.All - query.Numbers - Labels - Known;

    public void Mark()
    {
        Labels = Known = Blocks = PostcodePrefixes = default;
        Units.Clear();
        Addressee = MaybeAddressee = Barred = Placeholders = default;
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
            else if (query.Numbers.Has(token) && query.IsWholePart(token, token + 1) && IsZero(token))
            {
                Bar(TokenSet.Of(token));
            }

            if (!Labels.Has(token))
            {
                Units.Mark(token);
            }

            if (IsPostcodePrefix(token))
            {
                PostcodePrefixes |= TokenSet.Of(token);
                Labels |= TokenSet.Of(token);
            }
        }

        Known |= Units.Tokens;
    }

    private bool IsZero(int token) => !query.Tokens.Symbols(token).ContainsAnyExcept(Symbol.Zero);

    private bool IsNumber(int token) => query.Numbers.Has(token);

    private bool IsPostcodePrefix(int token) =>
        IsNumber(token + 1) && !IsNumber(token) && query.Continues(token + 1)
            && query.Tokens[token + 1].Length >= ShortestPostcode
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
        if (query.EndOfEntry(token, WordKind.Placeholder) is > 0 and var end && query.IsWholePart(token, end)
            && (query.Tokens[token].Field == Field.Street || phrases.Get(token, end) is not { IsTownName: true }))
        {
            Bar(TokenSet.Range(token, end));
        }
    }

    private void MarkLabel(int token)
    {
        // "Haus 12" is the house where no other number is, and a part of it where one is.
        if (query.EndOfEntry(token, WordKind.NumberMarker) is > 0 and var number && IsNumber(number)
            && !(query.Is(token, WordKind.Unit) && HasAnotherShortNumber(number)))
        {
            Labels |= TokenSet.Range(token, number);
        }

        if (query.EndOfEntry(token, WordKind.TownMarker) is > 0 and var town && query.Tokens[token].Field != Field.Street)
        {
            var hasNumber = IsNumber(town) && query.Continues(town) && query.Tokens[town].Length <= 2 && town + 1 == query.Count;
            Labels |= TokenSet.Range(token, hasNumber ? town + 1 : town);
        }

        if (IsNumber(token - 1) && query.EndOfEntry(token, WordKind.Block) is > 0 and var street
            && query.ValueOf(token - 1) % BlockSize == 0)
        {
            Labels |= TokenSet.Range(token, street);
            Blocks |= TokenSet.Of(token - 1);
        }
    }

    private bool HasAnotherShortNumber(int number)
    {
        foreach (var other in query.Numbers - TokenSet.Of(number))
        {
            if (query.Tokens[other].Length < ShortestPostcode)
            {
                return true;
            }
        }

        return false;
    }

    private void MarkBuilding(int token)
    {
        if (query.EndOfEntry(token, WordKind.Clutter) is > 0 and var end
            && (query.Tokens[token].Length > ShortEntry || query.FollowsANumber(token) || query.IsWholePart(token, end)))
        {
            Known |= TokenSet.Range(token, end);
        }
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
