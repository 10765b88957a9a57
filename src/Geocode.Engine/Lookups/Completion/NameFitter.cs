using Geocode.Engine.Lookups.Prefixes;
using Geocode.Engine.Text;

namespace Geocode.Engine.Lookups.Completion;

/// <summary>How well some typed words fit a name.</summary>
internal readonly record struct Fit(float Cost, int Typos)
{
    public static Fit Impossible => new(Prices.Impossible, 0);

    public static Fit operator +(Fit a, Fit b) => new(a.Cost + b.Cost, a.Typos + b.Typos);

    public Fit Or(Fit other) => other.Cost < Cost ? other : this;
}

/// <summary>Gives each typed word, from left to right, the words of a name that it fits best and that are still free.</summary>
internal sealed class NameFitter(TypedText text, TailMarks marks)
{
    public Fit FitOf(int form, TokenSet typed)
    {
        var name = marks.Tails.WordsOf(form);
        var (sum, taken, next, lettersLeft) = (default(Fit), default(TokenSet), 0, 0);
        foreach (var word in typed)
        {
            var (best, bestFirst, bestOrder) = (Cover.None, 0, Prices.Impossible);
            for (var first = 0; first < name.Length; first++)
            {
                if (marks.Begins(word, name[first].Tail) && !taken.Has(first))
                {
                    var cover = CoverOf(text[word], name[first..]);
                    var order = first < next ? Prices.OutOfOrder : (first - next) * Prices.FillerSkipped;
                    if (cover.Fit.Cost + order < bestOrder && !taken.Overlaps(TokenSet.Range(first, first + cover.Words)))
                    {
                        (best, bestFirst, bestOrder) = (cover, first, cover.Fit.Cost + order);
                    }
                }
            }

            if (best.Words == 0)
            {
                return Fit.Impossible;
            }

            sum += best.Fit + new Fit(bestFirst < next ? Prices.OutOfOrder : 0, 0);
            next = bestFirst + best.Words;
            taken |= TokenSet.Range(bestFirst, next);
            lettersLeft += best.LettersLeft;
        }

        return sum + new Fit(CostOfTheRest(name, taken) + (Prices.LetterToCome * lettersLeft), 0);
    }

    private static float CostOfTheRest(ReadOnlySpan<NameWord> name, TokenSet taken)
    {
        float cost = 0;
        foreach (var word in TokenSet.Range(0, name.Length) - taken)
        {
            cost += word >= taken.End ? Prices.WordToCome : name[word].IsFiller ? Prices.FillerSkipped : Prices.Skipped;
        }

        return cost;
    }

    /// <summary>What it means that a typed word stands for so many symbols of a tail.</summary>
    private static Cover CoverUpTo(int symbols, int typos, TypedWord typed, ReadOnlySpan<NameWord> words, int tailLength)
    {
        var last = 0;
        while (last + 1 < words.Length && tailLength - words[last].After < symbols)
        {
            last++;
        }

        var left = Math.Max(0, tailLength - words[last].After - symbols);
        var cost = left == 0 ? 0
            : words[last].IsFiller && (last > 0 || !typed.IsOpen || typed.LongForms.Count > 0) ? Prices.FillerCutShort
            : typed.IsOpen ? Prices.Unfinished
            : typed.IsNumber ? Prices.Impossible
            : Prices.CutShort;
        return new(new(cost + (typos * Prices.Typo), typos), last + 1, left);
    }

    private Cover CoverOf(TypedWord typed, ReadOnlySpan<NameWord> words)
    {
        var tail = marks.Tails.Keys[words[0].Tail];
        foreach (var longForm in typed.LongForms)
        {
            if (tail.StartsWith(longForm) && tail.Length - words[0].After <= longForm.Length)
            {
                return CoverUpTo(longForm.Length, 0, typed, words, tail.Length);
            }
        }

        var pattern = typed.Pattern;
        if (tail.StartsWith(pattern.Key))
        {
            return CoverUpTo(pattern.Key.Length, 0, typed, words, tail.Length);
        }

        var (best, state) = (Cover.None, pattern.Start);
        for (var read = 1; read <= tail.Length && pattern.IsAlive(state); read++)
        {
            state = pattern.Read(state, tail[read - 1]);
            if (pattern.IsReached(state, pattern.Edits))
            {
                var cover = CoverUpTo(read, pattern.IsReached(state, 1) ? 1 : 2, typed, words, tail.Length);
                best = cover.Fit.Cost < best.Fit.Cost ? cover : best;
            }
        }

        return best;
    }

    /// <summary>How a typed word fits the first words of a tail, and how many letters of the last of them it leaves.</summary>
    private readonly record struct Cover(Fit Fit, int Words, int LettersLeft)
    {
        public static Cover None => new(Fit.Impossible, 0, 0);
    }
}
