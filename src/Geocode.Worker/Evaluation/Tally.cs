namespace Geocode.Worker.Evaluation;

/// <summary>One row of the paper's table: the outcomes of all queries with the same number of errors.</summary>
internal sealed record Tally
{
    public int Errors { get; init; }

    /// <summary>Existing addresses whose best candidate is right.</summary>
    public int TruePositives { get; init; }

    /// <summary>Existing addresses for which no street was offered.</summary>
    public int FalseNegatives { get; init; }

    /// <summary>Existing addresses whose best candidate is another street.</summary>
    public int IncorrectlyIdentified { get; init; }

    /// <summary>Non-existing addresses for which no street was offered.</summary>
    public int TrueNegatives { get; init; }

    /// <summary>Non-existing addresses for which a street was offered.</summary>
    public int FalsePositives { get; init; }

    /// <summary>Results that are <c>matched</c> and right.</summary>
    public int Accepted { get; init; }

    /// <summary>Results that are <c>matched</c> and not right, whether the address exists or not.</summary>
    public int Wrong { get; init; }

    public required Latency Milliseconds { get; init; }

    public static Tally Of(int errors, IReadOnlyList<Trial> trials) => new()
    {
        Errors = errors,
        TruePositives = trials.Count(trial => trial.Right),
        FalseNegatives = trials.Count(trial => trial.Query.Exists && !trial.Offered),
        IncorrectlyIdentified = trials.Count(trial => trial.Query.Exists && trial.Offered && !trial.Right),
        TrueNegatives = trials.Count(trial => !trial.Query.Exists && !trial.Offered),
        FalsePositives = trials.Count(trial => !trial.Query.Exists && trial.Offered),
        Accepted = trials.Count(trial => trial.Matched && trial.Right),
        Wrong = trials.Count(trial => trial.Matched && !trial.Right),
        Milliseconds = Latency.Of(trials.Select(trial => trial.Milliseconds)),
    };
}
