using Geocode.Engine.Text;

namespace Geocode.Engine.Names;

/// <summary>
/// How surprising a word is as part of a name that the reference lacks, in nats: each letter predicted from the three
/// before it. A new street reads like the known ones and is cheap; a typo makes sequences that names do not have.
/// </summary>
internal sealed class LetterModel
{
    private const int Bits = 5;
    private const int Letters = 1 << Bits;
    private const int Order = 4;
    private const int Mask = (1 << (Bits * Order)) - 1;
    private const float StepsPerNat = 16;

    /// <summary>Taken off each count. A new name is none of the known ones, so what only one of them has says little.</summary>
    private const float Discount = 0.9f;

    // Indexed by four letters. Zero stands for the edge of the word, and all digits are one letter.
    private readonly byte[] _costs = new byte[Mask + 1];

    public LetterModel(NameForms forms, int formCount)
    {
        var counts = new float[Mask + 1];
        Span<int> buffer = stackalloc int[Key.MaxLength];
        for (var form = 0; form < formCount; form++)
        {
            foreach (var gram in Grams(forms[form], buffer))
            {
                counts[gram]++;
            }
        }

        var probabilities = Smooth(counts);
        for (var gram = 0; gram < _costs.Length; gram++)
        {
            _costs[gram] = (byte)MathF.Min(byte.MaxValue, MathF.Round(-StepsPerNat * MathF.Log(probabilities[gram])));
        }
    }

    public long Bytes => _costs.Length;

    public float CostOf(ReadOnlySpan<byte> form)
    {
        var steps = 0;
        foreach (var gram in Grams(form, stackalloc int[form.Length]))
        {
            steps += _costs[gram];
        }

        return steps / StepsPerNat;
    }

    /// <summary>Reads the letters as a key does, so that "Strasse" is no stranger than "Straße".</summary>
    private static Span<int> Grams(ReadOnlySpan<byte> form, Span<int> buffer)
    {
        int count = 0, gram = 0;
        foreach (var symbol in form)
        {
            var letter = Symbol.IsGap(symbol) ? (byte)0 : Math.Min(Symbol.Plain(symbol), (byte)(Letters - 1));
            if (letter == 0 || Symbol.IsDigit(symbol) || !Key.IsForgotten(letter, (byte)(gram % Letters)))
            {
                buffer[count++] = gram = ((gram << Bits) | letter) & Mask;
                gram = letter == 0 ? 0 : gram;
            }
        }

        return buffer[..count];
    }

    /// <summary>Turns counts into probabilities. A context leans on the shorter one, the more so the less it was seen.</summary>
    private static float[] Smooth(float[] counts)
    {
        var shorter = new float[Math.Max(Letters, counts.Length / Letters)];
        if (counts.Length == Letters)
        {
            Array.Fill(shorter, 1f / Letters);
        }
        else
        {
            // Counted by distinct contexts, or "straße" would drown the letters of all other words.
            for (var gram = 0; gram < counts.Length; gram++)
            {
                shorter[gram & (shorter.Length - 1)] += MathF.Min(1, counts[gram]);
            }

            shorter = Smooth(shorter);
        }

        for (var start = 0; start < counts.Length; start += Letters)
        {
            var context = counts.AsSpan(start, Letters);
            float total = 0, doubt = 1;
            foreach (var count in context)
            {
                total += count;
                doubt += MathF.Min(1, count);
            }

            for (var letter = 0; letter < Letters; letter++)
            {
                var guess = (doubt + (Discount * (doubt - 1))) * shorter[(start + letter) & (shorter.Length - 1)];
                context[letter] = (MathF.Max(0, context[letter] - Discount) + guess) / (total + doubt);
            }
        }

        return counts;
    }
}
