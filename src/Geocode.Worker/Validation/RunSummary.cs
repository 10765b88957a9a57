using System.Globalization;
using Geocode.Contracts;
using Geocode.Worker.Database;
using Geocode.Worker.Files;
using Geocode.Worker.Validation.Rows;
using Geocode.Worker.Validation.Runs;

namespace Geocode.Worker.Validation;

/// <summary>A run in words, for the person at the terminal.</summary>
internal static class RunSummary
{
    public static string Step(ValidationRun run) => run.State switch
    {
        RunState.Checking => $"Checked {run.Counts[Count.RowsRead]:N0} rows",
        RunState.Writing => $"Stored {run.Counts[Count.RowsStored]:N0} of {run.Counts[Count.RowsChanged]:N0} changes",
        RunState.Cleaning => "Looking for deleted rows",
        _ => $"Run {run.Id} is {run.State.ToSql()}",
    };

    public static IEnumerable<string> Lines(ValidationRun run, IReadOnlyList<RowChange> sample)
    {
        var counts = run.Counts;
        foreach (var line in run.Undoes is null ? Verdicts(run) : [$"{Title(run)}: the undoing of run {run.Undoes}."])
        {
            yield return line;
        }

        yield return run.DryRun
            ? $"Coordinates: {counts[Count.RowsWritten]:N0} would be written, {counts[Count.RowsCleared]:N0} would be cleared."
            : $"Coordinates: {counts[Count.RowsWritten]:N0} written, {counts[Count.RowsCleared]:N0} cleared.";
        (Count Count, string Words)[] notes =
        [
            (Count.RowsDecided, "Decided by a person, whatever their status"),
            (Count.RowsKept, run.Undoes is null ? "Kept, because somebody else wrote them" : "Kept, because they changed since"),
            (Count.RowsFar, "Up for review, because the kept coordinates lie far from the match"),
            (Count.RowsLocked, "Not written, because the row was locked"),
            (Count.RowsEdited, "Not written, because the row was edited meanwhile"),
            (Count.RowsRefused, "Not written, because a constraint or trigger of the table refused"),
            (Count.RowsErased, "Addresses that were emptied"),
            (Count.RowsRemoved, "Results of deleted rows removed"),
        ];
        foreach (var (count, words) in notes.Where(note => counts[note.Count] > 0))
        {
            yield return $"{words}: {counts[count]:N0}.";
        }

        foreach (var change in sample)
        {
            yield return $"  {Quoted.Text(change.Result.Key)}: {change.Result.KeptResult.Status.ToSql()}, {Describe(change)}";
        }

        if (sample.Count > 0)
        {
            yield return $"All changes: SELECT * FROM geocode.validation_changes WHERE run_id = {run.Id}";
        }
    }

    private static string Title(ValidationRun run) =>
        $"{(run.DryRun ? "Dry run" : "Run")} {run.Id} of {run.Source} {run.State.ToSql()}";

    private static IEnumerable<string> Verdicts(ValidationRun run)
    {
        var counts = run.Counts;
        var rows = counts[Count.RowsRead];
        yield return $"{Title(run)}: {rows:N0} rows, "
            + $"{counts[Count.RowsResolved]:N0} resolved, {rows - counts[Count.RowsResolved]:N0} unchanged.";
        foreach (var status in Enum.GetValues<MatchStatus>().Reverse())
        {
            yield return $"  {status.ToSql(),-10} {counts[status],11:N0} {100.0 * counts[status] / Math.Max(rows, 1),6:F1}%";
        }
    }

    private static string Describe(RowChange change) =>
        change.Action != TableAction.None ? $"{Describe(change.Old)} -> {Describe(change.New)}"
        : change.Result.KeptResult.Status == MatchStatus.Matched ? "but more coarsely or far away"
        : "no longer matched";

    private static string Describe(Coordinates position) =>
        position.IsEmpty
            ? "no position"
            : string.Create(CultureInfo.InvariantCulture, $"{position.Lat:0.######} {position.Lon:0.######}");
}
