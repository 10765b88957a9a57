using Geocode.Engine.Dictionary;
using Geocode.Engine.Languages;
using Geocode.Engine.Text;

namespace Geocode.Engine.Names;

/// <summary>
/// The forms of a list of names, and their keys. A name with abbreviations has two forms, the one in full first: the
/// other catches a typo in the abbreviation, and a word that only looks like one.
/// </summary>
internal sealed class NameForms
{
    private readonly ByteStrings _forms = new();

    // Forms can be added until they are trimmed, and have keys from then on.
    private Numbering? _numbering;
    private PackedInts _keyOfForm;

    public ByteStringSet Keys { get; } = new();

    public int Count => _forms.Count;

    public long Bytes => _forms.Bytes + Keys.Bytes + _keyOfForm.Bytes;

    public ReadOnlySpan<byte> this[int form] => _forms[form];

    public int KeyOf(int form) => _keyOfForm[form];

    public ulong SignatureOf(int form) => Signature.Of(Keys[KeyOf(form)]);

    /// <summary>The first of two hints that bring a form into the cache.</summary>
    public void PrefetchStart(int form) => _forms.PrefetchStart(form);

    public void Prefetch(int form) => _forms.Prefetch(form);

    /// <summary>
    /// Begins with the forms of each name. Those of name <c>i</c> are numbered from <c>result[i]</c> up to <c>result[i + 1]</c>.
    /// </summary>
    public int[] AddNames(IReadOnlyList<string> names, Dialect dialect)
    {
        var starts = new int[names.Count + 1];
        var (expected, bytes) = Estimate(names);
        _forms.Reserve(expected, bytes);
        Keys.Reserve(expected, bytes);
        _numbering = new(Keys, expected);
        var tokens = new TokenList();
        Span<byte> buffer = stackalloc byte[Key.MaxLength];
        for (var i = 0; i < names.Count; i++)
        {
            starts[i] = Count;
            tokens.Load(names[i]);
            while (tokens.Form(0, tokens.Count).Length > Key.MaxLength)
            {
                tokens.Truncate(tokens.Count - 1);
            }

            var written = tokens.Form(0, tokens.Count);
            if (dialect.Expand(written, buffer) is { IsEmpty: false } expanded)
            {
                Add(expanded);
            }

            Add(written);
        }

        starts[^1] = Count;
        return starts;
    }

    public int Add(ReadOnlySpan<byte> form)
    {
        var key = Key.Of(form, stackalloc byte[form.Length]);
        _numbering!.Add(key);
        return _forms.Add(form);
    }

    public void Trim()
    {
        (_keyOfForm, _numbering) = (new(_numbering!.Ids, bound: Count), null);
        _forms.Trim();
        Keys.Trim();
    }

    /// <summary>By a sample, and an eighth more for the gaps and the second forms.</summary>
    private static (int Forms, long Bytes) Estimate(IReadOnlyList<string> names)
    {
        var step = 1 + (names.Count / 1000);
        var sampled = Enumerable.Range(0, names.Count / step).Sum(i => Math.Min(names[i * step].Length, Key.MaxLength));
        return (names.Count + (names.Count / 8), 9L * step * sampled / 8);
    }
}
