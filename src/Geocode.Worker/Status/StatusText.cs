using System.Globalization;

namespace Geocode.Worker.Status;

/// <summary>Lays a <see cref="StatusReport"/> out for a person.</summary>
internal static class StatusText
{
    public static void Write(TextWriter output, StatusReport status)
    {
        var reference = status.Reference;
        output.WriteLine(
            $"Reference version {reference.Version}, changed {Cell(reference.ChangedAt)}: " + (reference.Towns is null
            ? "an import is under way."
            : $"{Cell(reference.Towns)} towns, {Cell(reference.Streets)} streets, {Cell(reference.Houses)} addresses."));
        WriteTable(
            output,
            "No worker is running.",
            ["worker", "program", "state", "reference", "index MiB", "index built", "last seen", "problem"],
            status.Workers.Select(w => new object?[]
            {
                w.Name, w.ProgramVersion, w.State, w.ReferenceVersion, w.IndexBytes >> 20, w.IndexBuiltAt, w.SeenAt, w.Problem,
            }));
        WriteTable(
            output,
            $"The queues are unknown. {status.BrokerProblem}",
            ["queue", "waiting", "consumers", "parked"],
            status.Queues.Select(queue => new object?[] { queue.Name, queue.Waiting, queue.Consumers, queue.Parked }));
        WriteTable(
            output,
            "No validation has run.",
            ["source", "run", "state", "by", "requested", "rows", "matched", "decided", "written", "not written", "reason"],
            status.Runs.Select(run => new object?[]
            {
                run.Source, run.Id, run.DryRun ? $"{run.State} (dry)" : run.State,
                run.Undoes is { } undone ? $"undo {undone}" : run.StartedBy, run.RequestedAt,
                run.RowsRead < run.RowsExpected ? $"{Cell(run.RowsRead)} of {Cell(run.RowsExpected)}" : run.RowsRead,
                run.Matched, run.RowsDecided, run.RowsWritten, run.RowsUnwritten, run.Reason,
            }));
    }

    private static void WriteTable(TextWriter output, string ifEmpty, string[] header, IEnumerable<object?[]> values)
    {
        List<string[]> rows = [header, .. values.Select(row => Array.ConvertAll(row, Cell))];
        var widths = header.Select((_, column) => rows.Max(row => row[column].Length)).ToList();
        var lines = rows.Select(row => string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd());
        output.WriteLine();
        output.WriteLine(rows.Count == 1 ? ifEmpty : string.Join(Environment.NewLine, lines));
    }

    private static string Cell(object? value) => value switch
    {
        DateTime time => time.ToString("u", CultureInfo.InvariantCulture),
        IFormattable number => number.ToString("N0", CultureInfo.InvariantCulture),
        _ => Printable.Text((string?)value),
    };
}
