using System.Text.RegularExpressions;
using AnyAscii;

namespace Geocode.Worker.Files.Columns;

/// <summary>A header that names a part of an address: <c>BillingPostalCode</c> is the postcode of "billing".</summary>
/// <param name="Meaning">The list of header words that has the part.</param>
/// <param name="Word">The words that name the part, folded.</param>
/// <param name="Set">The other words, which tell whose address it is; empty if there are none.</param>
internal sealed partial record HeaderPart(string Meaning, string Word, string Set)
{
    private const int LongestHeader = 200;
    private const int MostWords = 12;

    // "Objektstraße" ends in a part, but "Export" does not end in "Ort".
    private const int ShortestJoinedPart = 5;

    // Where a word has several meanings, the first counts.
    private static readonly string[] Meanings =
    [
        "text", "address", "street", "street2", "street3", "street_part", "number", "bare_number", "number_suffix", "bare_suffix",
        "addition", "postcode", "town", "postcode_town", "municipality", "state", "region", "county", "country", "maybe_country",
        "district", "unit",
    ];

    /// <summary>Whether all words of <see cref="Set"/> are known to name an address: "billing", but not "order".</summary>
    public bool IsSure { get; private init; }

    /// <summary>Whether the part comes last: "Venue Address" is an address, and "Address Label" is none.</summary>
    public bool IsLast { get; private init; }

    public static HeaderPart? Of(string header) => Of(header, []);

    /// <summary>A set that one header shows, as "Objektstraße" does, is also split off the others: "Objektort".</summary>
    public static HeaderPart?[] Of(IReadOnlyList<string> header)
    {
        HashSet<string> sets = [.. header.Select(Of).OfType<HeaderPart>().Select(part => part.Set)];
        return [.. header.Select(cell => Of(cell) ?? Of(cell, sets))];
    }

    /// <summary>The set that a user means by "Billing", "billing_" or "Rechnungsadresse".</summary>
    public static string SetNamed(string text) => text.Length > LongestHeader ? text : SetOf(Split(text, []));

    private static HeaderPart? Of(string header, HashSet<string> sets)
    {
        if (header.Length > LongestHeader)
        {
            return null;
        }

        var whole = HeaderWords.Fold(header);
        if ((whole is "text" or "number" ? whole : MeaningOf(whole)) is { } plain)
        {
            return new(plain, whole, "") { IsSure = true, IsLast = true };
        }

        var words = Split(header, sets);
        if (words.Count > MostWords || IsNoAddress(words) || Phrases(words) is not [_, ..] phrases)
        {
            return null;
        }

        // "Address" also stands in the name of a set, as in "Address 1 - Line 1", so any other part goes before it.
        var chosen = phrases.MaxBy(phrase => (phrase.Meaning != "address", phrase.Meaning != "bare_number", phrase.End));
        var together = Together(chosen.Meaning, [.. phrases.Select(phrase => phrase.Meaning)]);
        var used = phrases.FindAll(phrase => phrase == chosen
            || (together.Parts.Contains(phrase.Meaning) && !(phrase.Meaning == "address" && words[phrase.End - 1] == "1")));
        var others = words.Where((_, i) => !used.Exists(phrase => phrase.Start <= i && i < phrase.End)).ToList();
        var set = SetOf(others);
        return new(together.Meaning, string.Concat(words[chosen.Start..chosen.End]), set)
        {
            IsSure = set.Split(' ', StringSplitOptions.RemoveEmptyEntries).All(word => HeaderWords.Means(word, "set")),
            IsLast = chosen.End == words.Count,
        };
    }

    /// <summary>What a header of several parts holds, as "City, State, Zip" and "Street / No." do.</summary>
    private static (string Meaning, string[] Parts) Together(string chosen, HashSet<string> all) =>
        all.Contains("town") && all.Overlaps(["postcode", "state"]) ? ("postcode_town", ["town", "postcode", "state"])
        : all.Contains("street") && all.Overlaps(["number", "bare_number"]) ? ("street", ["street", "number", "bare_number"])
        : all.Contains("state") && all.Overlaps(["region", "county"]) ? ("state", ["state", "region", "county"])
        : all.Contains("town") && all.Contains("municipality") ? ("town", ["town", "municipality", "district"])
        : (chosen, [chosen]);

    private static bool IsNoAddress(List<string> words) => words.Concat(words.Zip(words.Skip(1), string.Concat))
        .Any(word => HeaderWords.Means(word, "not_address"));

    /// <summary>The runs of words that name a part and lie in no longer one.</summary>
    private static List<(int Start, int End, string Meaning)> Phrases(List<string> words)
    {
        var phrases = new List<(int Start, int End, string Meaning)>();
        for (var start = 0; start < words.Count; start++)
        {
            var reached = phrases.Count > 0 ? phrases[^1].End : 0;
            for (var end = words.Count; end > Math.Max(start, reached); end--)
            {
                if (MeaningOf(string.Concat(words[start..end])) is { } meaning)
                {
                    phrases.Add((start, end, meaning));
                    break;
                }
            }
        }

        return phrases;
    }

    private static string? MeaningOf(string word) => Array.Find(Meanings, meaning => HeaderWords.Has(meaning, word));

    private static string SetOf(IEnumerable<string> words) => string.Join(' ', words
        .Where(word => !HeaderWords.Has("filler", word))
        .Select(word => word is [.. var stem, 's'] && HeaderWords.Has("set", stem) ? stem : word));

    private static List<string> Split(string header, HashSet<string> sets) =>
        [.. Words().Matches(header.Transliterate()).SelectMany(word => Unjoin(word.Value.ToLowerInvariant(), sets))];

    /// <summary>Parts "rechnungsadresse" and "shippingaddresscity" into their words.</summary>
    private static string[] Unjoin(string word, HashSet<string> sets, int mostWords = 3)
    {
        if (MeaningOf(word) is not null || HeaderWords.Has("set", word))
        {
            return [word];
        }

        for (var cut = 2; cut < word.Length - 1; cut++)
        {
            var (first, rest) = (word[..cut], word[cut..]);
            var isSet = sets.Contains(first) || HeaderWords.Has("set", SetOf([first]));
            if (MeaningOf(rest) is { } meaning && (isSet || HeaderWords.Has("address", first)
                || (rest.Length >= ShortestJoinedPart && meaning is "address" or "street" or "number" or "postcode")))
            {
                return [first, rest];
            }

            if (isSet && mostWords > 2 && Unjoin(rest, sets, mostWords - 1) is [_, _, ..] further)
            {
                return [first, .. further];
            }
        }

        return [word];
    }

    [GeneratedRegex("[A-Z]{2,}(?![a-z])|[A-Z]?[a-z]+|[A-Z]|[0-9]+")]
    private static partial Regex Words();
}
