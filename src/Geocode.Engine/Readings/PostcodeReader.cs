using System.Runtime.InteropServices;
using Geocode.Engine.Index;
using Geocode.Engine.Rating;
using Geocode.Engine.Text;

namespace Geocode.Engine.Readings;

/// <summary>Finds the tokens that look like the reference's postcodes.</summary>
internal sealed class PostcodeReader(SearchIndex index, Query query, Clutter clutter)
{
    private const int MostOptions = 4;

    /// <summary>"SW1A 1AA" falls into five tokens.</summary>
    private const int MostTokens = 6;

    private const int ZipLength = 5, ZipExtension = 4;

    /// <summary>The "1DD" of a British or Canadian postcode.</summary>
    private const int InwardLength = 3;

    private const float ZerosLost = 1;
    private const float UnknownInPieces = 3;
    private const float InPlaceOfANumber = 4;

    private readonly List<TypedPostcode> _pool = [.. Enumerable.Range(0, MostOptions).Select(_ => new TypedPostcode(index))];
    private int _count;

    public ReadOnlySpan<TypedPostcode> Options => CollectionsMarshal.AsSpan(_pool)[.._count];

    /// <summary>The tokens of postcodes such as "NP20 1DD", which can be nothing else.</summary>
    public TokenSet WithLetters { get; private set; }

    private bool HasZipCodes { get; } =
        index.Postcodes.IsUsualShape([.. Enumerable.Repeat(Symbol.Zero, ZipLength + ZipExtension)]);

    public void Read()
    {
        (_count, WithLetters) = (0, default);
        if (query.Numbers.IsEmpty)
        {
            return;
        }

        // From the end, where a postcode usually stands, in case there are more options than are kept.
        Span<byte> code = stackalloc byte[PostcodeIndex.MaxLength];
        for (var first = query.Count - 1; first >= 0; first--)
        {
            var length = 0;
            for (var last = first; last < first + MostTokens && (last == first || query.Continues(last)); last++)
            {
                if (clutter.Barred.Has(last) || !query.Tokens.Symbols(last).TryCopyTo(code[length..]))
                {
                    break;
                }

                length += query.Tokens[last].Length;
                if (TokenSet.Range(first, last + 1) is var tokens && tokens.Overlaps(query.Numbers))
                {
                    Consider(tokens, code[..length]);
                }
            }
        }
    }

    private void Consider(TokenSet tokens, ReadOnlySpan<byte> code)
    {
        var field = query.Tokens[tokens.First].Field;
        var isNumber = tokens.Count == 1;
        var cost = field is Field.Street or Field.Number ? Costs.WrongField : 0;
        if (code.Length > InwardLength && !Symbol.IsDigit(code[0]) && index.Postcodes.IsUsualShape(code)
            && IsSpacedAsUsual(tokens))
        {
            // A part of it is no other postcode, though a reference may know only the first half.
            _count -= _count > 0 && _pool[_count - 1].Tokens.Overlaps(tokens) ? 1 : 0;
            var isHalfKnown = index.Postcodes.IndexOf(code) < 0 && index.Postcodes.IndexOf(code[..^InwardLength]) >= 0;
            Add(tokens, isHalfKnown ? code[..^InwardLength] : code, cost);
            WithLetters |= tokens;
        }
        else if (index.Postcodes.HasShapeOf(code) && index.Postcodes.IndexOf(code) >= 0)
        {
            var isSplitNumber = !isNumber && (tokens - query.Numbers).IsEmpty && field != Field.Postcode;
            Add(tokens, code, cost + (isSplitNumber ? UnknownInPieces : 0));
        }
        else if (isNumber && code.Length == ZipLength + ZipExtension && HasZipCodes)
        {
            Add(tokens, code[..ZipLength], cost);
        }
        else if (!isNumber && !(tokens - query.Numbers).IsEmpty && index.Postcodes.IsUsualShape(code) && IsSpacedAsUsual(tokens))
        {
            Add(tokens, code, cost);
        }
        else if (EndsARangeOfHouses(tokens) && (field != Field.Postcode || IsZipExtension(tokens.First)))
        {
            return;
        }
        else if (isNumber && (code.Length >= 4 || field == Field.Postcode) && TryWithZeros(tokens, code, cost))
        {
            return;
        }
        else if (field == Field.Postcode ? IsWholeCode(tokens, code) : LooksLikeOne(tokens, code))
        {
            var endsAStreet = query.Continues(tokens.First) && query.EndsInStreetType(tokens.First - 1)
                && !query.Continues(tokens.End);
            var inPieces = isNumber || field == Field.Postcode ? 0 : UnknownInPieces;
            Add(tokens, code, cost + inPieces + (endsAStreet ? InPlaceOfANumber : 0));
        }
    }

    // "V6Z 1S4" and "1012 AB", but not "W 45th".
    private bool IsSpacedAsUsual(TokenSet tokens)
    {
        var symbolsAfter = 0;
        for (var token = tokens.End - 1; token > tokens.First; token--)
        {
            symbolsAfter += query.Tokens[token].Length;
            if (query.Tokens[token].Before != Separator.None && symbolsAfter is not (2 or 3))
            {
                return false;
            }
        }

        return !query.IsAttached(tokens.First) && !query.IsAttached(tokens.End);
    }

    private bool IsZipExtension(int token) => HasZipCodes && query.Continues(token)
        && query.Tokens[token] is { IsNumber: true, Length: ZipExtension }
        && query.Tokens[token - 1] is { IsNumber: true, Length: ZipLength }
        && (query.IsAttached(token) || !query.Continues(token + 1));

    private bool EndsARangeOfHouses(TokenSet tokens) =>
        query.Numbers.Has(tokens.First - 1) && query.Tokens[tokens.First].Before == Separator.Hyphen;

    private bool IsWholeCode(TokenSet tokens, ReadOnlySpan<byte> code) =>
        (tokens.Count == 1 && code.Length >= 3) || index.Postcodes.HasShapeOf(code)
        || (index.Postcodes.Count == 0 && !query.Continues(tokens.First) && !query.Continues(tokens.End) && code.Length <= 7);

    private bool LooksLikeOne(TokenSet tokens, ReadOnlySpan<byte> code) => tokens.Count == 1
        ? code.Length is 4 or 5 or 6 || index.Postcodes.HasShapeOf(code)
        : !(tokens - query.Numbers).IsEmpty && index.Postcodes.HasShapeOf(code);

    private bool TryWithZeros(TokenSet tokens, ReadOnlySpan<byte> digits, float cost)
    {
        Span<byte> code = [Symbol.Zero, Symbol.Zero, .. digits];
        for (var start = 1; start >= 0; start--)
        {
            if (index.Postcodes.HasShapeOf(code[start..]) && index.Postcodes.IndexOf(code[start..]) >= 0)
            {
                Add(tokens, code[start..], cost + ZerosLost, lostItsZeros: true);
                return true;
            }
        }

        return false;
    }

    private void Add(TokenSet tokens, ReadOnlySpan<byte> code, float cost, bool lostItsZeros = false)
    {
        // A spreadsheet took the column for numbers and wrote 4109.0.
        var next = tokens.End;
        if (IsZipExtension(next) || (next < query.Count && query.Tokens[next].Before is Separator.Dot or Separator.Comma
            && !query.Tokens.Symbols(next).ContainsAnyExcept(Symbol.Zero)))
        {
            tokens |= TokenSet.Of(next);
        }

        if (_count < MostOptions)
        {
            _pool[_count++].Load(tokens, code, cost, lostItsZeros);
        }
    }
}
