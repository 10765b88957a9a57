using Geocode.Engine.Index;
using Geocode.Engine.Resolving;
using Geocode.Engine.Verdicts.Signs;

namespace Geocode.Fitting;

/// <summary>The signs of one best match, and whether it was right.</summary>
/// <param name="Source">The list or the reference that it is from.</param>
/// <param name="Question">What was asked.</param>
/// <param name="Signs">The signs that applied, by their position. The base comes after them all.</param>
/// <param name="IsRight">The label.</param>
internal sealed record Example(string Source, Question Question, (int Sign, float Strength)[] Signs, bool IsRight)
{
    /// <summary>With these, every street that the search finds is offered.</summary>
    private static readonly Weights Credulous = new(100, new float[Sign.All.Count]);

    /// <summary>
    /// Leaves out what the weights have no say in: an address without a street, a veto, a choice among streets.
    /// </summary>
    public static IEnumerable<Example> Of(string source, SearchIndex index, IEnumerable<Question> questions)
    {
        var inquiry = new Inquiry(index, new(0.5, false, Credulous));
        foreach (var question in questions)
        {
            var candidates = inquiry.Ask(question.Address, null).Candidates;
            if (candidates is [{ StreetId: not null } best, ..] && inquiry.Judge.Veto is null
                && question.IsRight(best) is { } isRight
                && (isRight || !candidates.Any(other => question.IsRight(other) == true)))
            {
                (int, float)[] signs = [.. inquiry.Judge.Strengths.ToArray().Append(1).Index().Where(sign => sign.Item != 0)];
                yield return new(source, question, signs, isRight);
            }
        }
    }

    public double LogOdds(double[] weights) => Signs.Sum(sign => sign.Strength * weights[sign.Sign]);
}
