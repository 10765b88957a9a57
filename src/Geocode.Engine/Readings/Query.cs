using Geocode.Contracts;
using Geocode.Engine.Languages;
using Geocode.Engine.Text;

namespace Geocode.Engine.Readings;

/// <summary>The tokens of all fields of one address, and what the language files say about each.</summary>
internal sealed class Query(Vocabulary vocabulary)
{
    private readonly WordKind[] _kinds = new WordKind[AddressLimits.Tokens];

    public TokenList Tokens { get; } = new();

    public int Count => Tokens.Count;

    public TokenSet All => TokenSet.Range(0, Count);

    public TokenSet Numbers { get; private set; }

    /// <summary>The kinds of all tokens together.</summary>
    public WordKind Kinds { get; private set; }

    /// <summary>Returns false if the address has too many tokens.</summary>
    public bool Load(Address address)
    {
        Tokens.Clear();
        Add(address.Text, Field.Text);
        Add(address.Street, Field.Street);
        Add(address.Street2, Field.Street);
        Add(address.Number, Field.Number);
        Add(address.Postcode, Field.Postcode);
        Add(address.Town, Field.Town);
        if (Count > AddressLimits.Tokens)
        {
            return false;
        }

        (Numbers, Kinds) = (default, WordKind.None);
        for (var i = 0; i < Count; i++)
        {
            Numbers |= Tokens[i].IsNumber ? TokenSet.Of(i) : default;
            Kinds |= _kinds[i] = Tokens[i].IsNumber ? WordKind.None : vocabulary.KindOf(vocabulary.Find(Tokens.Symbols(i)));
        }

        return true;
    }

    public bool Is(int token, WordKind kind) => _kinds[token].IsAny(kind);

    public TokenSet TokensOf(Field field)
    {
        TokenSet tokens = default;
        for (var i = 0; i < Count; i++)
        {
            tokens |= Tokens[i].Field == field ? TokenSet.Of(i) : default;
        }

        return tokens;
    }

    public bool EndsInStreetType(int token) =>
        Is(token, WordKind.StreetType) || vocabulary.SuffixLength(Tokens.Symbols(token), Tokens[token].HasDot) > 0;

    public bool HasAStreetType(TokenSet tokens)
    {
        foreach (var token in tokens - Numbers)
        {
            if (EndsInStreetType(token))
            {
                return true;
            }
        }

        return false;
    }

    public bool StandsForAContrast(int token) => vocabulary.ContrastOf(vocabulary.Find(Tokens.Symbols(token))) >= 0;

    /// <summary>Whether a token exists and goes on where the one before it ended, with no comma and in the same field.</summary>
    public bool Continues(int token) => token > 0 && token < Count && !Tokens[token].Follows(Separator.Part);

    public bool IsWholePart(int first, int end) => !Continues(first) && !Continues(end);

    public bool FollowsANumber(int token) => Numbers.Overlaps(TokenSet.Range(0, token));

    /// <summary>Whether a token is written onto the one before it, as in "4B", "4-120" and "4/120".</summary>
    public bool IsAttached(int token) => Continues(token)
        && (Tokens[token].Before == Separator.None || Tokens[token].Follows(Separator.Hyphen | Separator.Slash));

    /// <summary>The value of a number of a few digits.</summary>
    public int ValueOf(int token) => Numerals.ValueOf(Tokens.Symbols(token));

    public int StartOfPart(int token)
    {
        while (Continues(token))
        {
            token--;
        }

        return token;
    }

    public int EndOfPart(int token)
    {
        while (Continues(++token))
        {
        }

        return token;
    }

    /// <summary>The end of the longest entry of a kind that begins at a token, or zero.</summary>
    public int EndOfEntry(int token, WordKind kind)
    {
        if (Is(token, WordKind.StartsPhrase))
        {
            for (var end = Math.Min(EndOfPart(token), token + Vocabulary.MaxPhraseWords); end > token + 1; end--)
            {
                if (vocabulary.KindOf(vocabulary.FindPhrase(Tokens.Form(token, end))).IsAny(kind))
                {
                    return end;
                }
            }
        }

        return Is(token, kind) ? token + 1 : 0;
    }

    /// <summary>The text that some tokens were read from, a comma wherever they do not follow each other.</summary>
    public string? TextOf(TokenSet tokens, bool withSigns = false)
    {
        string? text = null;
        while (!tokens.IsEmpty)
        {
            int first = tokens.First, end = first + 1;
            while (tokens.Has(end) && !Tokens[end].Follows(Separator.Field))
            {
                end++;
            }

            var before = (text is null ? "" : ", ") + (withSigns && Tokens[first].Follows(Separator.Hash) ? "#" : "");
            text = string.Concat(text, before, Tokens.Text(first, end), withSigns && Tokens[end - 1].HasDot ? "." : "");
            tokens -= TokenSet.Range(first, end);
        }

        return text;
    }

    /// <summary>The address that was loaded, with only some of its tokens.</summary>
    public Address With(TokenSet tokens, Address loaded) => loaded with
    {
        Text = TextOf(tokens & TokensOf(Field.Text), withSigns: true),
        Street = TextOf(tokens & TokensOf(Field.Street), withSigns: true),
        Street2 = null,
        Number = TextOf(tokens & TokensOf(Field.Number), withSigns: true),
        Postcode = TextOf(tokens & TokensOf(Field.Postcode), withSigns: true),
        Town = TextOf(tokens & TokensOf(Field.Town), withSigns: true),
    };

    private void Add(string? text, Field field)
    {
        if (!string.IsNullOrEmpty(text))
        {
            Tokens.Add(text, field);
        }
    }
}
