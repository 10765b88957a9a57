namespace Geocode.Engine.Text;

/// <summary>Walks the words of a form.</summary>
internal ref struct FormWords(ReadOnlySpan<byte> form)
{
    private ReadOnlySpan<byte> _rest = form;

    public FormWord Current { get; private set; }

    /// <summary>The first word of a form that is not empty.</summary>
    public static FormWord First(ReadOnlySpan<byte> form)
    {
        var words = new FormWords(form);
        words.MoveNext();
        return words.Current;
    }

    public readonly FormWords GetEnumerator() => this;

    public bool MoveNext()
    {
        for (var i = 0; i < _rest.Length; i++)
        {
            if (Symbol.IsGap(_rest[i]))
            {
                Current = new(_rest[..i], _rest[i]);
                _rest = _rest[(i + 1)..];
                return true;
            }
        }

        return false;
    }
}

/// <summary>A word of a form, and the gap after it.</summary>
internal readonly ref struct FormWord(ReadOnlySpan<byte> symbols, byte gap)
{
    public ReadOnlySpan<byte> Symbols { get; } = symbols;

    public byte Gap { get; } = gap;

    public bool HasDot => (Gap & Symbol.AfterDot) != 0;

    public bool IsNumber => Symbol.IsDigit(Symbols[0]);

    /// <summary>What it takes of its form.</summary>
    public int Length => Symbols.Length + 1;
}
