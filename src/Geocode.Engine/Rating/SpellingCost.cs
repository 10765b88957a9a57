using Geocode.Engine.Languages;
using Geocode.Engine.Text;

namespace Geocode.Engine.Rating;

/// <summary>
/// How unlikely it is that somebody who meant one name typed another, in nats: an edit distance in which likely slips
/// cost less than arbitrary changes. The keyboards and the like sounds come from the language files.
/// </summary>
internal sealed class SpellingCost
{
    /// <summary>Up to this cost two spellings are the same: they differ only in how umlauts and ß are written.</summary>
    public const float Same = 2;

    public const float DotsLeftOut = 0.6f;

    private const float SpelledOut = 0.05f;
    private const float Undoubled = 3;
    private const float LostLetter = 3;
    private const float Doubled = 4;
    private const float Swapped = 4.5f;
    private const float Dropped = 4.8f;
    private const float LikeSound = 4.5f;
    private const float NeighbouringKey = 6;
    private const float Arbitrary = 9;

    /// <summary>Another digit makes another street.</summary>
    private const float Digit = 25;

    /// <summary>The letters kept on each side of the part that differs, for doubled letters and sounds of two letters.</summary>
    private const int Context = 2;

    private readonly float[] _substitution = new float[Symbol.Count * Symbol.Count];
    private readonly bool[] _neighbours = new bool[Symbol.Count * Symbol.Count];

    // For a pair of letters, or a zero and a letter: a bit for each group of like sounds that it belongs to.
    private readonly ulong[] _sounds = new ulong[Symbol.Count * Symbol.Count];
    private readonly ulong _spelledOutSounds;
    private int _soundGroups;

    public SpellingCost(IReadOnlyList<LanguageFile> languages)
    {
        for (var pair = 0; pair < _substitution.Length; pair++)
        {
            var (typed, meant) = Math.DivRem(pair, Symbol.Count);
            _substitution[pair] = typed == meant ? 0
                : Math.Max(typed, meant) >= Symbol.Zero ? Digit
                : typed == Symbol.Lost ? LostLetter
                : Arbitrary;
        }

        foreach (var umlaut in (string[])["ä ae", "ö oe", "ü ue", "ß ss"])
        {
            AddSounds(umlaut);
            var symbol = Symbol.Of(umlaut[0]);
            _substitution[At(Symbol.Plain(symbol), symbol)] = symbol == Symbol.SharpS ? Undoubled : DotsLeftOut;
            _substitution[At(symbol, Symbol.Plain(symbol))] = LikeSound;
        }

        _spelledOutSounds = (1UL << _soundGroups) - 1;
        foreach (var language in languages)
        {
            AddKeyboard(language.Keyboard);
            Array.ForEach(language.Sounds, AddSounds);
        }
    }

    public float Between(ReadOnlySpan<byte> typedForm, ReadOnlySpan<byte> meantForm)
    {
        if (typedForm.SequenceEqual(meantForm))
        {
            return 0;
        }

        ReadOnlySpan<byte> typed = Key.Letters(typedForm, stackalloc byte[typedForm.Length]);
        ReadOnlySpan<byte> meant = Key.Letters(meantForm, stackalloc byte[meantForm.Length]);
        var head = typed.CommonPrefixLength(meant);
        if (head == typed.Length && head == meant.Length)
        {
            return 0;
        }

        var tail = 0;
        while (head + tail < Math.Min(typed.Length, meant.Length) && typed[^(tail + 1)] == meant[^(tail + 1)])
        {
            tail++;
        }

        var middle = Math.Max(0, head - Context)..^Math.Max(0, tail - Context);
        return Align(typed[middle], meant[middle]);
    }

    private static int At(int first, int second) => (first * Symbol.Count) + second;

    private static byte SymbolAt(ReadOnlySpan<byte> text, int index) => (uint)index < text.Length ? text[index] : (byte)0;

    private static bool IsDoubled(ReadOnlySpan<byte> text, int i) =>
        text[i] == SymbolAt(text, i - 1) || text[i] == SymbolAt(text, i + 1);

    private static float Deletion(ReadOnlySpan<byte> meant, int j) =>
        meant[j] >= Symbol.Zero ? Digit : IsDoubled(meant, j) ? Undoubled : Dropped;

    private float Insertion(ReadOnlySpan<byte> typed, int i) =>
        typed[i] >= Symbol.Zero ? Digit
        : IsDoubled(typed, i) ? Doubled
        : _neighbours[At(typed[i], SymbolAt(typed, i - 1))] ? NeighbouringKey
        : _neighbours[At(typed[i], SymbolAt(typed, i + 1))] ? NeighbouringKey
        : Arbitrary;

    private float Sound(ulong shared) =>
        shared == 0 ? Costs.Impossible : (shared & _spelledOutSounds) != 0 ? SpelledOut : LikeSound;

    /// <summary>The usual table of prefixes, with steps over two letters for swaps and sounds. Three rows suffice.</summary>
    private float Align(ReadOnlySpan<byte> typed, ReadOnlySpan<byte> meant)
    {
        var width = meant.Length + 1;
        Span<float> memory = stackalloc float[4 * width];
        var deletions = memory[..width];
        Span<float> row = memory.Slice(width, width), above = memory.Slice(2 * width, width), twoAbove = memory[(3 * width)..];
        for (var j = 0; j < meant.Length; j++)
        {
            row[j + 1] = row[j] + (deletions[j] = Deletion(meant, j));
        }

        for (var i = 0; i < typed.Length; i++)
        {
            var oldest = twoAbove;
            twoAbove = above;
            above = row;
            row = oldest;
            byte letter = typed[i], before = SymbolAt(typed, i - 1), meantBefore = 0;
            var insertion = Insertion(typed, i);
            ulong single = _sounds[letter], pair = i > 0 ? _sounds[At(before, letter)] : 0;
            var left = row[0] = above[0] + insertion;
            for (var j = 0; j < meant.Length; meantBefore = meant[j++])
            {
                var best = float.MinNative(above[j] + _substitution[At(letter, meant[j])], above[j + 1] + insertion);
                var meantPair = j > 0 ? _sounds[At(meantBefore, meant[j])] : 0;
                if (((single | pair) & meantPair) != 0)
                {
                    var oneForTwo = above[j - 1] + Sound(single & meantPair);
                    var twoForTwo = twoAbove[j - 1] + Sound(pair & meantPair);
                    best = float.MinNative(best, float.MinNative(oneForTwo, twoForTwo));
                }

                if ((pair & _sounds[meant[j]]) is not 0 and var shared)
                {
                    best = float.MinNative(best, twoAbove[j] + Sound(shared));
                }

                if (letter == meantBefore && before == meant[j] && Math.Max(letter, before) < Symbol.Zero)
                {
                    best = float.MinNative(best, twoAbove[j - 1] + Swapped);
                }

                row[j + 1] = left = float.MinNative(best, left + deletions[j]);
            }
        }

        return row[^1];
    }

    private void AddKeyboard(string[] rows)
    {
        for (var row = 0; row < rows.Length; row++)
        {
            for (var column = 0; column < rows[row].Length; column++)
            {
                foreach (var (down, right) in (ReadOnlySpan<(int, int)>)[(0, 1), (1, -1), (1, 0), (1, 1)])
                {
                    var key = Symbol.Of(rows[row][column]);
                    var other = Symbol.Of(rows.ElementAtOrDefault(row + down)?.ElementAtOrDefault(column + right) ?? ' ');
                    if (key != 0 && other != 0)
                    {
                        _neighbours[At(key, other)] = _neighbours[At(other, key)] = true;
                        Cheapen(key, other, NeighbouringKey);
                        Cheapen(other, key, NeighbouringKey);
                    }
                }
            }
        }
    }

    private void AddSounds(string group)
    {
        var sounds = group.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(sound => sound.Select(Symbol.Of).ToArray())
            .ToList();
        if (sounds.Any(sound => sound.Length > 2 || sound.Contains((byte)0)))
        {
            throw new FormatException($"Each of the sounds \"{group}\" must be one or two letters of a to z, ä, ö, ü and ß.");
        }

        // The larger a group, the less likely is each of its members.
        byte[] letters = [.. sounds.Where(sound => sound.Length == 1).Select(sound => sound[0])];
        foreach (var (typed, meant) in letters.SelectMany(_ => letters, (typed, meant) => (typed, meant)))
        {
            Cheapen(typed, meant, LikeSound + MathF.Log(letters.Length));
        }

        if (letters.Length < sounds.Count)
        {
            // Past the 64th, groups share the last bits.
            var bit = 1UL << (_soundGroups < 64 ? _soundGroups : 32 + (_soundGroups % 32));
            sounds.ForEach(sound => _sounds[sound.Length == 1 ? sound[0] : At(sound[0], sound[1])] |= bit);
            _soundGroups++;
        }
    }

    private void Cheapen(byte typed, byte meant, float cost) =>
        _substitution[At(typed, meant)] = MathF.Min(_substitution[At(typed, meant)], cost);
}
