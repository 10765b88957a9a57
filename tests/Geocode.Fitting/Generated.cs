using Geocode.Worker.Evaluation;

namespace Geocode.Fitting;

/// <summary>
/// Draws questions from a reference. Their weights say how common each kind is taken to be, and a confidence holds for that
/// mixture: one in which many addresses are missing from the reference.
/// </summary>
internal static class Generated
{
    private const double EachFurtherError = 0.5;

    public static (HeldReference Reference, IEnumerable<Question> Questions) Everyday(HeldReference whole, int seed, int count)
    {
        var (reference, queries) = EverydayQueries.Draw(whole, seed, count);
        var everyday = queries.Select((query, i) => new Question(
            query.Kind.Label(), i % 2 == 0 ? query.Fields : query.Line, best => query.IsRight(best), WeightOf(query.Kind)));
        var rare = new RareAddresses(whole, reference, new(reference.Towns, reference.Streets), new(seed));
        return (reference, everyday.Concat(rare.Draw(count / 3)));
    }

    public static IEnumerable<Question> Typos(HeldReference whole, int seed, int count) =>
        QueryGenerator.Generate(new(whole.Towns, whole.Streets), seed, count).Select((query, i) => new Question(
            $"{query.Errors} errors",
            i % 2 == 0 ? query.AsFields() : query.AsText(),
            candidate => query.Expected.Contains(candidate.StreetId!.Value),
            Math.Pow(EachFurtherError, Math.Max(0, query.Errors - 1))));

    private static double WeightOf(QueryKind kind) => kind switch
    {
        QueryKind.MissingStreet or QueryKind.MissingTown => 3,
        QueryKind.NoType => 0.04,
        QueryKind.NoGivenName or QueryKind.Mixed or QueryKind.WrongPostcode => 0.3,
        _ => 1,
    };
}
