using System.Text.RegularExpressions;
using DiffPlex;
using DiffPlex.Chunkers;

namespace Geocode.Worker.Report;

/// <summary>
/// Marks where an address differs from another. Words are compared in any order and case: a word with a look-alike on the
/// other side has only its differing letters marked, and any other word, or a number, is marked whole.
/// </summary>
internal static partial class Differences
{
    /// <summary>The share of two words' letters that must agree for one to read as a spelling of the other.</summary>
    private const double LookAlike = 0.6;

    /// <summary>Cuts the text into parts that are by turns the same and different, starting with the same.</summary>
    public static List<string> Mark(string text, string other)
    {
        string[] otherWords = [.. Word().Matches(other).Select(word => word.Value)];
        var differs = new bool[text.Length];
        foreach (Match word in Word().Matches(text))
        {
            if (!otherWords.Contains(word.Value, StringComparer.OrdinalIgnoreCase))
            {
                DifferingLetters(word.Value, otherWords).CopyTo(differs, word.Index);
            }
        }

        var parts = new List<string>();
        for (int start = 0, end; start < text.Length; start = end)
        {
            var next = Array.IndexOf(differs, parts.Count % 2 == 0, start);
            end = next < 0 ? text.Length : next;
            parts.Add(text[start..end]);
        }

        return parts;
    }

    // Surrogates are no letters to this pattern, so a mark never splits a pair of them.
    [GeneratedRegex(@"[\p{L}\p{M}]+|\p{N}+")]
    private static partial Regex Word();

    private static bool[] DifferingLetters(string word, string[] otherWords)
    {
        var (best, bestShare) = (Enumerable.Repeat(true, word.Length).ToArray(), LookAlike);
        foreach (var other in char.IsNumber(word[0]) ? [] : otherWords)
        {
            var differs = new bool[word.Length];
            var diff = Differ.Instance.CreateDiffs(
                word, other, ignoreWhiteSpace: false, ignoreCase: true, CharacterChunker.Instance);
            foreach (var block in diff.DiffBlocks)
            {
                differs.AsSpan(block.DeleteStartA, block.DeleteCountA).Fill(true);
            }

            var share = 2.0 * differs.AsSpan().Count(false) / (word.Length + other.Length);
            if (share >= bestShare)
            {
                (best, bestShare) = (differs, share);
            }
        }

        return best;
    }
}
