using System.Collections;
using System.Text;
using Geocode.Engine.Dictionary;

namespace Geocode.Engine.Reference;

/// <summary>The distinct names of the streets, in UTF-8, at half the size of strings. Empty until renumbered.</summary>
internal sealed class NameList : IReadOnlyList<string>
{
    private readonly ByteStringSet _names = new();
    private readonly Numbering _uses;
    private byte[] _buffer = [];
    private int[] _order = [];

    public NameList() => _uses = new(_names);

    public int Count => _order.Length;

    /// <summary>How many names have been used, the same one perhaps many times.</summary>
    public int Uses => _uses.Count;

    public string this[int index] => Encoding.UTF8.GetString(_names[_order[index]]);

    public void Use(string name)
    {
        var most = Encoding.UTF8.GetMaxByteCount(name.Length);
        _buffer = _buffer.Length < most ? new byte[2 * most] : _buffer;
        _uses.Add(_buffer.AsSpan(0, Encoding.UTF8.GetBytes(name, _buffer)));
    }

    public ReadOnlySpan<int> OfUses(int first, int count) => _uses.Ids.Slice(first, count);

    /// <summary>Lists the names in the order in which the streets use them.</summary>
    public void Renumber(ChunkedList<PendingStreet> streets)
    {
        var uses = _uses.Ids;
        var numbers = new Renumbering(_names.Count);
        for (var i = 0; i < streets.Count; i++)
        {
            foreach (ref var name in uses.Slice(streets[i].FirstName, streets[i].NameCount))
            {
                name = numbers.Of(name);
            }
        }

        _order = numbers.Old;
    }

    public IEnumerator<string> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
