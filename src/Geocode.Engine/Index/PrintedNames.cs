using System.Runtime.InteropServices;
using System.Text;
using Geocode.Engine.Dictionary;
using Geocode.Engine.Names;
using Geocode.Engine.Text;

namespace Geocode.Engine.Index;

/// <summary>
/// The names of forms as the reference spells them. A form has the letters already, so a name keeps only a pattern: its own
/// text, with a mark for each word that the form can supply. "Karl-Marx-Allee" is three marks and two hyphens, as are thousands
/// of others.
/// </summary>
internal sealed class PrintedNames
{
    /// <summary>Bytes that UTF-8 never uses. Each takes the form's next word: in one of three cases, or to drop it.</summary>
    private const byte Capitalised = 0xF8, Lower = 0xF9, Upper = 0xFA, Dropped = 0xFB;

    private readonly NameForms _forms;
    private readonly ByteStrings _patterns = new();

    // Zero for a form whose abbreviations were spelled out: the next form is the same name as written.
    private readonly PackedInts _patternOfForm;

    public PrintedNames(IReadOnlyList<string> names, NameForms forms, int[] firstForms)
    {
        _forms = forms;
        var (distinct, pattern) = (new ByteStringSet(), new List<byte>());
        var patternOfForm = new int[forms.Count];
        _patterns.Add([]);
        for (var name = 0; name < names.Count; name++)
        {
            var written = firstForms[name + 1] - 1;
            var bytes = PatternOf(names[name], forms[written], pattern);
            if ((patternOfForm[written] = distinct.Add(bytes) + 1) == _patterns.Count)
            {
                _patterns.Add(bytes);
            }
        }

        _patterns.Trim();
        _patternOfForm = new(patternOfForm, _patterns.Count);
    }

    public long Bytes => _patterns.Bytes + _patternOfForm.Bytes;

    public string Of(int form)
    {
        form += _patternOfForm[form] == 0 ? 1 : 0;
        var pattern = _patterns[_patternOfForm[form]];
        var words = new FormWords(_forms[form]);
        var most = pattern.Length + _forms[form].Length;
        var text = most <= 2 * Key.MaxLength ? stackalloc char[most] : new char[most];
        var length = 0;
        for (int mark; (mark = pattern.IndexOfAnyInRange(Capitalised, Dropped)) >= 0; pattern = pattern[(mark + 1)..])
        {
            length += mark == 0 ? 0 : Encoding.UTF8.GetChars(pattern[..mark], text[length..]);
            words.MoveNext();
            length += pattern[mark] == Dropped ? 0 : Print(words.Current.Symbols, pattern[mark], text[length..]).Length;
        }

        length += pattern.IsEmpty ? 0 : Encoding.UTF8.GetChars(pattern, text[length..]);
        return new(text[..length]);
    }

    private static Span<char> Print(ReadOnlySpan<byte> word, byte mark, Span<char> text)
    {
        for (var i = 0; i < word.Length; i++)
        {
            var letter = Symbol.Print(word[i]);
            text[i] = mark == Upper || (mark == Capitalised && i == 0) ? char.ToUpperInvariant(letter) : letter;
        }

        return text[..word.Length];
    }

    private static ReadOnlySpan<byte> PatternOf(ReadOnlySpan<char> name, ReadOnlySpan<byte> form, List<byte> pattern)
    {
        Span<char> buffer = stackalloc char[Key.MaxLength];
        pattern.Clear();
        foreach (var word in new FormWords(form))
        {
            name = Keep(name, Run(name, ofLetters: false), pattern);
            var mark = Capitalised;
            while (mark != Dropped && !name.StartsWith(Print(word.Symbols, mark, buffer)))
            {
                mark++;
            }

            pattern.Add(mark);
            name = mark == Dropped ? Keep(name, Run(name, ofLetters: true), pattern) : name[word.Symbols.Length..];
        }

        Keep(name, name.Length, pattern);
        return CollectionsMarshal.AsSpan(pattern);
    }

    private static int Run(ReadOnlySpan<char> text, bool ofLetters)
    {
        var length = 0;
        while (length < text.Length && char.IsLetterOrDigit(text[length]) == ofLetters)
        {
            length++;
        }

        return length;
    }

    /// <summary>Moves the head of a text into the pattern, and returns the rest.</summary>
    private static ReadOnlySpan<char> Keep(ReadOnlySpan<char> text, int length, List<byte> pattern)
    {
        if (length > 0)
        {
            var start = pattern.Count;
            CollectionsMarshal.SetCount(pattern, start + Encoding.UTF8.GetByteCount(text[..length]));
            Encoding.UTF8.GetBytes(text[..length], CollectionsMarshal.AsSpan(pattern)[start..]);
        }

        return text[length..];
    }
}
