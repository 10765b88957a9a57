namespace Geocode.Engine.Reference;

/// <summary>Gives things new numbers in the order in which they are first asked for.</summary>
internal sealed class Renumbering(int count)
{
    private readonly int[] _countAfter = new int[count];
    private int _count;

    /// <summary>For each new number, the old one.</summary>
    public int[] Old { get; } = new int[count];

    public int Of(int old)
    {
        if (_countAfter[old] == 0)
        {
            Old[_count] = old;
            _countAfter[old] = ++_count;
        }

        return _countAfter[old] - 1;
    }
}
