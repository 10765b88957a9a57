using Geocode.Engine.Text;

namespace Geocode.Engine.Lookups.Prefixes;

/// <summary>
/// Where a <see cref="PrefixPattern"/> stands after some symbols of a text. Bit <c>i</c> of <paramref name="None"/>,
/// <paramref name="One"/> and <paramref name="Two"/> says that so many edits turn them into the pattern's first <c>i</c>.
/// The last two members hold swaps that are half done.
/// </summary>
internal readonly record struct PatternState(ulong None, ulong One, ulong Two, ulong FirstSwap, ulong SecondSwap)
{
    public ulong Within(int edits) => edits == 0 ? None : edits == 1 ? One : Two;
}

/// <summary>
/// A typed key as an automaton that reads a text, and tells when it has read the key but for up to two edits. An edit adds,
/// drops or changes a symbol, or swaps two. Reusable.
/// </summary>
internal sealed class PrefixPattern
{
    public const int MostEdits = 2;

    /// <summary>Each symbol needs a bit. Those past this many are not compared.</summary>
    private const int MaxLength = 60;

    private readonly ulong[] _bitsOfSymbol = new ulong[Symbol.Count];
    private readonly byte[] _key = new byte[MaxLength];
    private int _length, _keyLength;

    // The bits of the symbols that the text may lack at no cost.
    private ulong _optional;

    public ReadOnlySpan<byte> Key => _key.AsSpan(0, _keyLength);

    /// <summary>How many edits are forgiven.</summary>
    public int Edits { get; set; }

    public PatternState Start => new(0b1, Skip(0b11), Skip(0b11 | (Skip(0b11) << 1)), 0, 0);

    public void Load(ReadOnlySpan<byte> key, int edits)
    {
        (_length, Edits, _optional) = (_keyLength = Math.Min(key.Length, MaxLength), edits, 0);
        key[.._length].CopyTo(_key);
        Array.Clear(_bitsOfSymbol);
        for (var i = 0; i < _length; i++)
        {
            _bitsOfSymbol[key[i]] |= 2UL << i;
        }
    }

    /// <summary>
    /// Loads the key of a word, and keeps the letters that a key forgets as optional. A typo may have put them where they
    /// are forgotten: "Rmöerberg" is one edit from "Römerberg", but its key is two.
    /// </summary>
    public void LoadWord(ReadOnlySpan<byte> word)
    {
        Load([], edits: 0);
        for (; _length < Math.Min(word.Length, MaxLength); _length++)
        {
            var symbol = Symbol.Plain(word[_length]);
            _bitsOfSymbol[symbol] |= 2UL << _length;
            if (_keyLength > 0 && !Symbol.IsDigit(symbol) && Text.Key.IsForgotten(symbol, _key[_keyLength - 1]))
            {
                _optional |= 2UL << _length;
            }
            else
            {
                _key[_keyLength++] = symbol;
            }
        }
    }

    public PatternState Read(in PatternState state, byte symbol)
    {
        var bits = _bitsOfSymbol[symbol];
        var none = Skip((state.None << 1) & bits);
        var one = Skip(((state.One << 1) & bits) | state.None | ((state.None | none) << 1) | (state.FirstSwap & (bits << 1)));
        var two = Skip(((state.Two << 1) & bits) | state.One | ((state.One | one) << 1) | (state.SecondSwap & (bits << 1)));
        return new(none, one, two, (state.None << 2) & bits, (state.One << 2) & bits);
    }

    /// <summary>Whether the key may still be reached.</summary>
    public bool IsAlive(in PatternState state) => state.Within(Edits) << (63 - _length) != 0;

    public bool IsReached(in PatternState state, int edits) => ((state.Within(edits) >> _length) & 1) != 0;

    /// <summary>Whether the key is reached somewhere in the rest of a text.</summary>
    public bool IsReachedIn(PatternState state, ReadOnlySpan<byte> rest)
    {
        for (var i = 0; i < rest.Length && IsAlive(state) && !IsReached(state, Edits); i++)
        {
            state = Read(state, rest[i]);
        }

        return IsReached(state, Edits);
    }

    // Adding a bit to a run of ones carries it through the run, which flips them all.
    private ulong Skip(ulong bits)
    {
        var entered = (bits << 1) & _optional;
        return bits | entered | (((entered + _optional) ^ _optional) & _optional);
    }
}
