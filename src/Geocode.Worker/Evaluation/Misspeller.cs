using System.Globalization;
using System.Text;

namespace Geocode.Worker.Evaluation;

/// <summary>The paper's error model: a random class, then a random word that allows it, then a random position.</summary>
internal sealed class Misspeller(Keyboard keyboard, Random random)
{
    private static readonly string[][] SoundexClasses =
        [["b", "f", "p", "v"], ["c", "g", "j", "k", "q", "s", "x", "z"], ["d", "t"], ["m", "n"]];

    private static readonly string[][] Diphthongs = [["ei", "ey", "ay", "ai"], ["eu", "äu", "oy", "oi"]];

    /// <summary>Puts that many errors into the words of a name. Digits and lone letters stay as they are.</summary>
    public string Misspell(string name, int errors)
    {
        var kinds = Enum.GetValues<ErrorClass>();
        for (var i = 0; i < errors; i++)
        {
            random.Shuffle(kinds);
            name = kinds.Select(kind => TryMisspell(name, kind)).FirstOrDefault(result => result is not null) ?? name;
        }

        return name;
    }

    /// <summary>Puts in one error of a class; null if no word allows it.</summary>
    public string? TryMisspell(string name, ErrorClass kind)
    {
        var words = Words(name).ToArray();
        random.Shuffle(words);
        foreach (var word in words)
        {
            var spellings = Spellings(name[word].ToLowerInvariant(), kind).ToArray();
            if (spellings.Length > 0)
            {
                return name[..word.Start] + WithCaseOf(name[word], Pick(spellings)) + name[word.End..];
            }
        }

        return null;
    }

    private static IEnumerable<Range> Words(string name)
    {
        var (start, end, letters) = (0, 0, 0);
        foreach (var rune in (name + " ").EnumerateRunes())
        {
            var inWord = Rune.IsLetter(rune)
                || Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
            if (!inWord && letters > 1)
            {
                yield return start..end;
            }

            end += rune.Utf16SequenceLength;
            (start, letters) = inWord ? (start, letters + 1) : (end, 0);
        }
    }

    private static string WithCaseOf(string original, string word)
    {
        if (!Rune.IsUpper(Rune.GetRuneAt(original, 0)))
        {
            return word;
        }

        var capitals = original.Any(char.IsLower) ? Rune.GetRuneAt(word, 0).Utf16SequenceLength : word.Length;
        return word[..capitals].ToUpperInvariant() + word[capitals..];
    }

    /// <summary>One misspelling for each position at which the class applies.</summary>
    private IEnumerable<string> Spellings(string word, ErrorClass kind)
    {
        var at = 0;
        foreach (var letter in word.EnumerateRunes())
        {
            if (MisspellStart(letter, word[(at + letter.Utf16SequenceLength)..], kind) is { } tail)
            {
                yield return word[..at] + tail;
            }

            at += letter.Utf16SequenceLength;
        }
    }

    private string? MisspellStart(Rune letter, string rest, ErrorClass kind)
    {
        Rune? next = rest.Length > 0 ? Rune.GetRuneAt(rest, 0) : null;
        return kind switch
        {
            ErrorClass.Swapped when next is { } other && other != letter => $"{other}{letter}{rest[other.Utf16SequenceLength..]}",
            ErrorClass.Missing => rest,
            ErrorClass.Superfluous when keyboard.Neighbors(letter) is [_, ..] keys =>
                random.Next(2) == 0 ? $"{Pick(keys)}{letter}{rest}" : $"{letter}{Pick(keys)}{rest}",
            ErrorClass.WrongKey when keyboard.Neighbors(letter) is [_, ..] keys => $"{Pick(keys)}{rest}",
            ErrorClass.Doubled when next != letter => $"{letter}{letter}{rest}",
            ErrorClass.Undoubled when next == letter => rest,
            ErrorClass.LikeSound => Exchange($"{letter}{rest}", SoundexClasses),
            ErrorClass.Diphthong => Exchange($"{letter}{rest}", Diphthongs),
            _ => null,
        };
    }

    private string? Exchange(string text, string[][] classes) => (
        from alike in classes
        from sound in alike
        where text.StartsWith(sound, StringComparison.Ordinal)
        select Pick([.. alike.Where(other => other != sound)]) + text[sound.Length..]).FirstOrDefault();

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];
}
