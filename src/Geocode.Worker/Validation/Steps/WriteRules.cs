using Geocode.Contracts;
using Geocode.Worker.Validation.Rows;
using Geocode.Worker.Validation.Sources;

namespace Geocode.Worker.Validation.Steps;

/// <summary>
/// All the rules of write-back. They go by what the table holds now and not by what earlier runs meant to do, so a write
/// that was once skipped is found again without any list of arrears.
/// </summary>
/// <param name="source">What may be done to the table.</param>
/// <param name="rounding">The degrees by which the table may hold a position otherwise than it was given.</param>
/// <param name="full">A full run also writes again what was undone.</param>
internal sealed class WriteRules(SourceOptions source, double rounding, bool full)
{
    /// <summary>Further than a better survey moves a house or a street, so it is another one.</summary>
    private const double ElsewhereMetres = 2_000;

    public RowChange Decide(SourceRow row, RowResult? stored, KeptResult verdict)
    {
        var old = row.Coordinates;
        var ours = !old.IsEmpty && (old == stored?.Written || Agrees(old, verdict) || Agrees(old, stored?.KeptResult));
        var (state, target) = Choose(row, stored, verdict, ours);

        // While the coordinates are not read, nothing is learned about whose they are.
        var written = !source.WritesBack ? stored?.Written : ours || target != old ? target : null;
        var result = new RowResult(row.Key, row.Address, verdict, state, written ?? Coordinates.Empty)
        {
            Label = row.Label,
            FarMetres = state == WriteBack.Kept && old.MetresTo(verdict.Coordinates) is var metres && metres > source.FarMetres
                ? (int)metres
                : null,
        };
        var change = new RowChange(result, old, target) { WasOurs = ours, IsNew = stored is null };
        return IsLost(change, stored) ? change with { IsLost = true } : change;
    }

    private (WriteBack, Coordinates) Choose(SourceRow row, RowResult? stored, KeptResult verdict, bool ours)
    {
        var old = row.Coordinates;
        var sameVerdict = stored?.KeptResult.Coordinates == verdict.Coordinates && stored.KeptResult.Status == verdict.Status;
        return !source.WritesBack ? (WriteBack.None, old)
            : Agrees(old, verdict) ? (WriteBack.Written, old)
            : sameVerdict && stored!.WriteBack == WriteBack.Undone && stored.Input == row.Address && !full
                ? (WriteBack.Undone, old)
            : !IsWorthWriting(verdict) ? (WriteBack.None, ours ? Coordinates.Empty : old)

            // A trigger of the table may have adjusted what we wrote.
            : sameVerdict && stored!.WriteBack == WriteBack.Written && ours ? (WriteBack.Written, old)
            : old.IsEmpty || ours || source.OverwriteCoordinates ? (WriteBack.Written, verdict.Coordinates)
            : (WriteBack.Kept, old);
    }

    private bool IsWorthWriting(KeptResult verdict) =>
        verdict.Status == MatchStatus.Matched && verdict.Precision >= source.MinPrecision;

    /// <summary>Coordinates that we would have written are ours, whoever copied them there.</summary>
    private bool Agrees(Coordinates held, KeptResult? verdict) =>
        verdict is not null && IsWorthWriting(verdict) && held.IsWithin(rounding, verdict.Coordinates);

    /// <summary>
    /// A reference without its house numbers, or with latitude and longitude swapped, still matches every row. Street ids
    /// would not tell, since an import may renumber them. A table that has the new position already loses nothing.
    /// </summary>
    private bool IsLost(RowChange change, RowResult? stored)
    {
        var (input, now) = (change.Result.Input, change.Result.KeptResult);
        if (input == InputAddress.Empty || (stored?.WriteBack == WriteBack.Undone && Agrees(change.Old, now)))
        {
            return false;
        }

        return change.Action == TableAction.Clear || (stored?.KeptResult is { Status: MatchStatus.Matched } before && (
            now.Status != MatchStatus.Matched || (before != now && stored.Input == input
                && (now.Precision < before.Precision || now.Coordinates.MetresTo(before.Coordinates) > ElsewhereMetres))));
    }
}
