using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Geocode.Engine.Dictionary;
using Geocode.Engine.Languages;
using Geocode.Engine.Names;
using Geocode.Engine.Text;

namespace Geocode.Engine.Lookups.Prefixes;

/// <summary>A word of a name.</summary>
/// <param name="Tail">The id of the tail that begins with it.</param>
/// <param name="After">How many symbols of that tail follow the word.</param>
/// <param name="IsFiller">It has no meaning of its own, so it is often left out or cut short.</param>
[StructLayout(LayoutKind.Sequential, Pack = 2)]
internal readonly record struct NameWord(int Tail, byte After, bool IsFiller);

/// <summary>
/// The tails of some names. A tail is the key of a name from one of its words to its end: "Rosa-Luxemburg-Straße" has
/// three. What is typed begins a tail, wherever in the name it starts and whichever spaces it leaves out.
/// </summary>
internal sealed class NameTails
{
    private readonly NameWord[] _words;
    private readonly int[] _starts;

    public NameTails(NameForms forms, Dialect dialect, Splitting splitting)
    {
        var (tails, words, all) = (new ByteStringSet(), new WordList(dialect), new List<NameWord>());
        Span<byte> buffer = stackalloc byte[Key.MaxLength];
        _starts = new int[forms.Count + 1];
        for (var form = 0; form < forms.Count; form++)
        {
            words.Load(forms[form], splitting);
            for (var i = 0; i < words.Count; i++)
            {
                var own = Key.Of(words.Symbols(i), buffer).Length;
                var tail = Key.Of(forms[form][words[i].Start..], buffer);
                var isFiller = (words[i].IsFiller || words[i].Kind.IsAny(WordKind.TownTitle)) && !words.IsNumber(i);
                all.Add(new(tails.Add(tail), (byte)(tail.Length - own), isFiller));
            }

            _starts[form + 1] = all.Count;
        }

        Keys = new(tails.Count, tail => tails[tail], out var ids);
        _words = [.. all.Select(word => word with { Tail = ids[word.Tail] })];
    }

    public SortedKeys Keys { get; }

    public long Bytes => Keys.Bytes + ((long)_words.Length * Unsafe.SizeOf<NameWord>()) + (4L * _starts.Length);

    public ReadOnlySpan<NameWord> WordsOf(int form) => _words.AsSpan(_starts[form], _starts[form + 1] - _starts[form]);
}
