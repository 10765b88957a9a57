using Geocode.Contracts;
using Geocode.Engine;
using Geocode.Engine.Resolving;
using Geocode.Engine.Verdicts;
using Geocode.Engine.Verdicts.Signs;

namespace Geocode.Fitting;

/// <summary>A list, with the index that it is asked of.</summary>
internal sealed record Exam(string Name, Geocoder Geocoder, List<Question> Questions, bool IsLearntFrom)
{
    private static readonly double[] Thresholds = [0.8, 0.9, Standard.UsualMinConfidence, 0.99];

    /// <summary>Prints a line for each group, and adds each row that is not both right and matched to the misses.</summary>
    public void Score(Weights weights, TextWriter output, TextWriter misses)
    {
        var resolver = new Resolver(Geocoder.Index, new(Thresholds[0], false, weights));
        var rows = Questions.ConvertAll(question => new Row(question, resolver.Resolve(question.Address, null)));
        var isSmall = rows.Count < 100;
        foreach (var group in rows.GroupBy(row => isSmall ? "all" : row.Question.Group))
        {
            string Right(Func<Row, bool> holds) =>
                Percent(group.Where(row => row.Question.HasAnswer), row => row.IsRight == true && holds(row));
            string Wrong(Func<Row, bool> holds) => Percent(group, row => row.IsRight == false && holds(row));
            var matched = group.Where(row => row.IsMatched(Standard.UsualMinConfidence) && row.IsRight is not null).ToList();
            var surplus = matched.Select(row => row.Best!.Confidence - (row.IsRight == true ? 1 : 0)).DefaultIfEmpty().Average();
            var atThresholds =
                Thresholds.Select(least => $"{Right(row => row.IsMatched(least))}/{Wrong(row => row.IsMatched(least))}");
            output.WriteLine(
                $"{Name,-21}{group.Key,-20}{Right(_ => true)} {Wrong(_ => true)}  "
                + $"{string.Join("  ", atThresholds)}  {surplus,6:F3}");
        }

        foreach (var row in rows.Where(row => row.IsMiss))
        {
            var outcome = row.IsRight != false ? (row.Best is null ? "none" : "held")
                : row.IsMatched(Standard.UsualMinConfidence) ? "WRONG"
                : "other";
            misses.WriteLine(
                $"{Name}\t{row.Question.Group}\t{outcome}\t{row.Question} => {row.Result.ReasonCode} "
                + $"{row.Best?.Street} {row.Best?.Number}, {row.Best?.Postcode} {row.Best?.City} {row.Best?.Confidence:F2}");
        }
    }

    public static string Header() =>
        $"{"list",-21}{"group",-20}found other  accepted/wrong from a confidence of "
        + $"{string.Join(", ", Thresholds)}  overconfidence";

    private static string Percent(IEnumerable<Row> rows, Func<Row, bool> holds) =>
        rows.Any() ? $"{100.0 * rows.Count(holds) / rows.Count(),5:F1}" : "    -";

    private sealed record Row(Question Question, GeocodeResult Result)
    {
        public Candidate? Best => Result.Candidates is [{ StreetId: not null } best, ..] ? best : null;

        public bool? IsRight { get; } = Result.Candidates is [{ StreetId: not null } best, ..] ? Question.IsRight(best) : null;

        public bool IsMiss => IsRight == false || (Question.HasAnswer && !IsMatched(Standard.UsualMinConfidence));

        public bool IsMatched(double least) => Result.Status == MatchStatus.Matched && Best!.Confidence >= least;
    }
}
