using System.Text;

namespace Geocode.Worker.Evaluation;

/// <summary>
/// The keys that a finger may hit in place of a letter: on the paper's QWERTZ layout, on the Russian and Greek ones, and for
/// any other script the letters that stand next to it in the reference's own alphabet.
/// </summary>
internal sealed class Keyboard(IEnumerable<string> names)
{
    private const int AlphabetReach = 2;

    private static readonly string[][] Layouts =
    [
        ["qwertzuiopü", "asdfghjklöä", "yxcvbnm"],
        ["йцукенгшщзхъ", "фывапролджэ", "ячсмитьбю"],
        [" ςερτυθιοπ", "ασδφγηξκλ", "ζχψωβνμ"],
    ];

    // Each row is set off to the right of the one above it.
    private static readonly (int Row, int Column)[] Around = [(0, -1), (0, 1), (-1, 0), (-1, 1), (1, -1), (1, 0)];

    private static readonly Dictionary<Rune, Rune[]> Adjacent = Layouts.SelectMany(Keys).ToDictionary();

    private readonly Rune[] _alphabet =
    [
        .. names.SelectMany(name => name.EnumerateRunes()).Where(Rune.IsLetter).Select(Rune.ToLowerInvariant).Distinct().Order(),
    ];

    /// <summary>The neighbours of a lower-case letter; an accented letter has those of its base letter.</summary>
    public Rune[] Neighbors(Rune letter)
    {
        var plain = letter.Value == 'ß' ? new('s') : Rune.GetRuneAt(letter.ToString().Normalize(NormalizationForm.FormD), 0);
        if (Adjacent.TryGetValue(letter, out var keys) || Adjacent.TryGetValue(plain, out keys))
        {
            return keys;
        }

        var at = Array.BinarySearch(_alphabet, letter);
        var near = at < 0 ? [] : _alphabet[Math.Max(0, at - AlphabetReach)..Math.Min(_alphabet.Length, at + AlphabetReach + 1)];
        return [.. near.Where(other => other != letter && other.IsAscii == letter.IsAscii)];
    }

    private static IEnumerable<KeyValuePair<Rune, Rune[]>> Keys(string[] rows) =>
        from row in Enumerable.Range(0, rows.Length)
        from column in Enumerable.Range(0, rows[row].Length)
        let neighbors = Around.Select(step => rows.ElementAtOrDefault(row + step.Row)?.ElementAtOrDefault(column + step.Column))
        select KeyValuePair.Create(
            new Rune(rows[row][column]),
            neighbors.OfType<char>().Where(char.IsLetter).Select(key => new Rune(key)).ToArray());
}
