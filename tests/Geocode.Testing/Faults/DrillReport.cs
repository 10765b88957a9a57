namespace Geocode.Testing.Faults;

/// <summary>What a <see cref="FaultDrill"/> has seen.</summary>
/// <param name="Episodes">The faults, in their order.</param>
/// <param name="Messages">How many the broker has confirmed.</param>
/// <param name="Requests">The single requests and the items of batches in them.</param>
/// <param name="Malformed">How many messages were broken on purpose.</param>
/// <param name="RepeatedAnswers">Answers beyond the first to a request.</param>
/// <param name="Validations">The runs that were compared with an undisturbed one.</param>
/// <param name="WatchedMoves">How often all rows of the watched source changed, and the workers caught up.</param>
/// <param name="Violations">Each promise that was broken.</param>
public sealed record DrillReport(
    IReadOnlyList<Episode> Episodes,
    int Messages,
    int Requests,
    int Malformed,
    int RepeatedAnswers,
    int Validations,
    int WatchedMoves,
    IReadOnlyList<string> Violations);

/// <summary>One fault, or two at once.</summary>
/// <param name="Name">What happened.</param>
/// <param name="Noticed">From the loss of a server until no worker said that it was ready; null if none was lost.</param>
/// <param name="Recovered">From the repair until both workers were ready, on the current reference.</param>
/// <param name="CarriedOn">From the loss of a part of a cluster until ready workers answered without it.</param>
public sealed record Episode(string Name, TimeSpan? Noticed, TimeSpan Recovered, TimeSpan? CarriedOn = null);
