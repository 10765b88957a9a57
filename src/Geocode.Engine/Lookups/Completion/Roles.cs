using Geocode.Engine.Houses;
using Geocode.Engine.Lookups.Prefixes;
using Geocode.Engine.Reference;
using Geocode.Engine.Text;

namespace Geocode.Engine.Lookups.Completion;

/// <summary>One way to tell the house number and the postcode from the words of names.</summary>
/// <param name="Words">The words of the street and the town.</param>
/// <param name="Number">The house number, or none.</param>
/// <param name="IsNumberOpen">The text ends in it.</param>
/// <param name="Postcodes">The postcodes that are meant; empty if none was typed.</param>
/// <param name="Unused">The word that plays no part, or -1.</param>
/// <param name="Cost">How unusual this way is.</param>
internal sealed record Roles(TokenSet Words, HouseNumber Number, bool IsNumberOpen, IdRange Postcodes, int Unused, float Cost)
{
    public bool HasPostcode => Postcodes.Count > 0;
}

/// <summary>Lists the <see cref="Roles"/> of a text. Any number may also be a word of a name.</summary>
internal sealed class RoleFinder(CompletionIndex index, TypedText text)
{
    private const int MostPostcodeTokens = 6, ShortestLonePostcode = 3;

    private readonly PrefixPattern _pattern = new();
    private readonly List<IdRange> _ranges = [];

    public List<Roles> Find()
    {
        List<Roles> all = [new(TokenSet.Range(0, text.Count), HouseNumber.None, false, default, -1, 0)];
        AddNumbers(all);
        var withoutPostcode = all.Count;
        for (var first = 0; first < text.Count; first++)
        {
            var end = first;
            do
            {
                AddPostcode(all, withoutPostcode, first, ++end);
            }
            while (end < text.Count && end - first < MostPostcodeTokens && !text.Tokens[end].Follows(Separator.Comma));
        }

        return all;
    }

    /// <summary>Each of some ways, without one of its light words.</summary>
    public List<Roles> WithOneUnused(List<Roles> ways) =>
    [
        .. from roles in ways
           from word in Enumerable.Range(0, text.Count)
           where text[word].IsLight && roles.Words.Has(word) && roles.Words.Count > 1
           select roles with { Words = roles.Words - TokenSet.Of(word), Unused = word, Cost = roles.Cost + Prices.Unused },
    ];

    private void AddNumbers(List<Roles> all)
    {
        var (tokens, plain) = (text.Tokens, all[0]);
        var reader = new HouseNumberReader(tokens, index.Search.Dialect.Vocabulary);
        for (var first = 0; first < text.Count; first++)
        {
            for (var end = reader.Starts(first) ? first + 1 : 0; end > 0; end = reader.Extend(first, end))
            {
                var isLoose = tokens[end - 1] is { IsNumber: false, Before: not Separator.None };
                var isLikePostcode = index.Search.Postcodes.HasShapeOf(tokens.Symbols(first));
                if (reader.Read(first, end) is { IsNone: false } number)
                {
                    all.Add(plain with
                    {
                        Words = plain.Words - TokenSet.Range(first, end),
                        Number = number,
                        IsNumberOpen = text[end - 1].IsOpen,
                        Cost = (isLoose ? Prices.LooseLetter : 0) + (isLikePostcode ? Prices.NumberLikePostcode : 0),
                    });
                }
            }
        }
    }

    private void AddPostcode(List<Roles> all, int withoutPostcode, int first, int end)
    {
        var form = text.Tokens.Form(first, end);
        Span<byte> code = stackalloc byte[form.Length];
        var length = 0;
        foreach (var symbol in form)
        {
            code[length] = symbol;
            length += Symbol.IsGap(symbol) ? 0 : 1;
        }

        code = code[..length];
        if (!code.ContainsAnyInRange(Symbol.Zero, (byte)(Symbol.Zero + 9)) || Beginning(code) is not { Count: > 0 } range)
        {
            return;
        }

        var (isWhole, isOpen) = (index.Postcodes[range.First].Length == length, text[end - 1].IsOpen);
        var tokens = TokenSet.Range(first, end);
        foreach (var roles in all[..withoutPostcode])
        {
            // One or two digits after a street are its house number, unless it has one already.
            var isBegun = isOpen && (length >= ShortestLonePostcode || !roles.Number.IsNone);
            if ((tokens - roles.Words).IsEmpty && (isWhole || isBegun))
            {
                all.Add(roles with
                {
                    Words = roles.Words - tokens,
                    Postcodes = isOpen ? range : range with { End = range.First + 1 },
                    Cost = roles.Cost + (isWhole ? 0 : Prices.Unfinished),
                });
            }
        }
    }

    private IdRange Beginning(ReadOnlySpan<byte> code)
    {
        _ranges.Clear();
        _pattern.Load(code, edits: 0);
        index.Postcodes.Find(_pattern, _ranges);
        return _ranges.Count == 0 ? default : new(_ranges[0].First, _ranges[^1].End);
    }
}
