using CsCheck;
using Geocode.Engine.Text;

namespace Geocode.Engine.Tests.Dictionary;

/// <summary>Random words, their misspellings, and the textbook's distance between them.</summary>
internal static class Words
{
    public const string Alphabet = "abcdefghijklmnopqrstuvwxyzäöüß0123456789";

    /// <summary>Few letters make repeats, swaps and near misses common; many reach every symbol.</summary>
    public static TheoryData<string> Alphabets => ["ab", "aenst", Alphabet];

    public static byte[] Symbols(string word) => [.. word.Select(Symbol.Of)];

    public static Gen<string> Of(string alphabet, int shortest, int longest) => Gen.String[Gen.Char[alphabet], shortest, longest];

    public static Gen<string> Misspelled(string word, string alphabet, int mostEdits) =>
        Gen.Select(Gen.Int[0, 3], Gen.Int[0, 999], Gen.Char[alphabet]).Array[0, mostEdits]
            .Select(edits => edits.Aggregate(word, Edit));

    /// <summary>The full table of the optimal string alignment distance.</summary>
    public static int Distance(string a, string b)
    {
        var table = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                table[i, j] = i == 0 || j == 0 ? i + j : Math.Min(
                    Math.Min(table[i - 1, j], table[i, j - 1]) + 1, table[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    table[i, j] = Math.Min(table[i, j], table[i - 2, j - 2] + 1);
                }
            }
        }

        return table[a.Length, b.Length];
    }

    private static string Edit(string word, (int Kind, int Place, char Letter) edit)
    {
        var at = edit.Place % (word.Length + 1);
        return edit.Kind switch
        {
            0 when at < word.Length => word.Remove(at, 1),
            1 when at < word.Length => $"{word[..at]}{edit.Letter}{word[(at + 1)..]}",
            2 when at + 1 < word.Length => $"{word[..at]}{word[at + 1]}{word[at]}{word[(at + 2)..]}",
            _ => $"{word[..at]}{edit.Letter}{word[at..]}",
        };
    }
}
