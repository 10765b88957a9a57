using System.Text;
using Geocode.Engine.Languages;
using Geocode.Engine.Reference;
using Geocode.Engine.Text;

namespace Geocode.Engine.Houses;

/// <summary>The grammar of house numbers, for addresses and for the reference alike.</summary>
internal readonly struct HouseNumberReader(TokenList tokens, Vocabulary vocabulary)
{
    /// <summary>The most tokens in one number, as in "12a-14b" or "90/3/13/2".</summary>
    public const int MaxTokens = 5;

    private const int MaxLaterDigits = 4;

    /// <summary>Reads a whole text, as the reference has it. Words before the number and after it are passed over.</summary>
    public HouseNumber Parse(string text)
    {
        tokens.Load(text);
        for (var first = 0; first < tokens.Count; first++)
        {
            if (Starts(first))
            {
                var end = first + 1;
                while (Extend(first, end) is > 0 and var longer)
                {
                    end = longer;
                }

                return Read(first, end);
            }
        }

        return HouseNumber.None;
    }

    public bool Starts(int token) => tokens[token] is { IsNumber: true, Length: <= HouseNumber.MaxDigits }
        && !(token > 0 && tokens[token].Before == Separator.Dot && tokens[token - 1].IsNumber);

    /// <summary>The end of the next longer number that begins at <paramref name="first"/>, or zero.</summary>
    public int Extend(int first, int end)
    {
        if (end == tokens.Count || end - first >= MaxTokens || tokens[end].Follows(Separator.Bracket)
            || (tokens[end].Follows(Separator.Comma) && !IsSuffixBeforeAStreet(first, end)))
        {
            return 0;
        }

        ref readonly var next = ref tokens[end];
        if (next.Follows(Separator.Field))
        {
            // Some forms have the number in the street's field, and only its letter in the next.
            var isAlone = end + 1 == tokens.Count || tokens[end + 1].Follows(Separator.Field);
            return isAlone && end == first + 1 && next is { Field: Field.Number, IsNumber: false, Length: 1 } ? end + 1 : 0;
        }

        if (next.IsNumber)
        {
            var isJoined = IsLaterNumber(end)
                && (next.Follows(Separator.Hyphen | Separator.Slash | Separator.Other) || IsDecimalZero(end));
            return IsFraction(end) ? end + 2 : isJoined ? end + 1 : 0;
        }

        var kind = vocabulary.KindOf(vocabulary.Find(tokens.Symbols(end)));
        if (kind.IsAny(WordKind.NumberRange) && IsLaterNumber(end + 1) && ValueOf(end + 1) > ValueOf(first))
        {
            return end + 2;
        }

        var isLetter = (next.Length == 1 && !IsAbbreviation(end)) || (next.Length == 2 && next.Before == Separator.None);
        var isSuffix = tokens[end - 1].IsNumber
            ? isLetter || kind.IsAny(WordKind.NumberSuffix)
            : isLetter && next.Follows(Separator.Hyphen);
        return isSuffix ? end + 1 : 0;
    }

    public HouseNumber Read(int first, int end)
    {
        var value = ValueOf(first);
        if (end == first + 1)
        {
            return new(value, "", value);
        }

        var tail = new StringBuilder();
        var last = value;
        for (var i = first + 1; i < end; i++)
        {
            if (!tokens[i].IsNumber)
            {
                var isRangeWord = tokens[i].Length > 2 && i + 1 < end && tokens[i + 1].Before == Separator.Space;
                tail.Append(isRangeWord ? "-" : (tokens[i - 1].IsNumber ? "" : "-") + Symbol.Print(tokens.Symbols(i)));
            }
            else if (!IsDecimalZero(i))
            {
                tail.Append(tail is [.., '-'] ? "" : SeparatorBefore(i));
                last = tail[^1] == '-' ? Math.Max(last, ValueOf(i)) : last;
                tail.Append(tail[^1] == '-' && tokens[i].Length == 2 ? Symbol.Print(tokens.Symbols(i)) : ValueOf(i));
            }
        }

        return new(value, tail.ToString(), last);
    }

    private int ValueOf(int token) => Numerals.ValueOf(tokens.Symbols(token));

    private string SeparatorBefore(int token) =>
        tokens[token].Follows(Separator.Slash) ? "/" : IsFraction(token) ? " " : "-";

    // "10, bis rue Haute" and "10, B rue Haute".
    private bool IsSuffixBeforeAStreet(int first, int end) => end == first + 1 && !tokens[end].IsNumber && end + 1 < tokens.Count
        && vocabulary.KindOf(vocabulary.Find(tokens.Symbols(end + 1))).IsAny(WordKind.StreetType)
        && vocabulary.ContrastOf(vocabulary.Find(tokens.Symbols(end))) < 0;

    // "5 b. Müller" and "5 u. 7", but not "5 b. 10115 Berlin".
    private bool IsAbbreviation(int token) => tokens[token] is { HasDot: true, Before: Separator.Space }
        && token + 1 < tokens.Count && !tokens[token + 1].Follows(Separator.Part)
        && tokens[token + 1] is not { IsNumber: true, Length: >= MaxLaterDigits };

    private bool IsLaterNumber(int token) => token < tokens.Count
        && tokens[token] is { IsNumber: true, Length: <= MaxLaterDigits } && !tokens[token].Follows(Separator.Part);

    // A spreadsheet took the column for numbers and wrote 12.0.
    private bool IsDecimalZero(int token) =>
        tokens[token].Before == Separator.Dot && tokens[token - 1].IsNumber && ValueOf(token) == 0;

    private bool IsFraction(int token) => tokens[token].Length == 1 && !tokens[token].Follows(Separator.Slash | Separator.Part)
        && IsLaterNumber(token + 1) && tokens[token + 1].Length == 1 && tokens[token + 1].Follows(Separator.Slash)
        && ValueOf(token) < ValueOf(token + 1);
}
