using Geocode.Contracts;
using Geocode.Worker.Validation.Decisions;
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

    public RowChange Decide(SourceRow row, RowResult? stored, KeptResult verdict, Decision? decision = null)
    {
        var old = row.Coordinates;
        var ours = !old.IsEmpty && (old == stored?.Written || Agrees(old, verdict) || Agrees(old, stored?.KeptResult)
            || (stored?.Decided is not null && old.IsWithin(rounding, decision?.Coordinates ?? Coordinates.Empty)));
        var (state, target) = decision is null ? Choose(row, stored, verdict, ours) : Follow(decision, old, stored, ours);
        var metres = state == WriteBack.Kept ? old.MetresTo(decision?.Coordinates ?? verdict.Coordinates) : 0;

        // While the coordinates are not read, nothing is learned about whose they are.
        var written = !source.WritesBack ? stored?.Written : ours || target != old ? target : null;
        var result = new RowResult(row.Key, row.Address, verdict, state, written ?? Coordinates.Empty)
        {
            Label = row.Label,
            FarMetres = metres > source.FarMetres ? (int)metres : null,
            Decided = decision?.Kind,
            Revision = stored?.Revision ?? 0,
        };
        var change = new RowChange(result, old, target) { WasOurs = ours, IsNew = stored is null };
        return decision is null && IsLost(change, stored) ? change with { IsLost = true } : change;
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

    /// <summary>
    /// A person's position stands in for the engine's. A dismissed row is left alone, but for coordinates of ours that were due
    /// to go: they belong to an earlier address.
    /// </summary>
    private (WriteBack, Coordinates) Follow(Decision decision, Coordinates old, RowResult? stored, bool ours)
    {
        var state = stored?.WriteBack;
        if (decision.Kind == Decided.Dismissed || !source.WritesBack)
        {
            return ours && state is WriteBack.Locked or WriteBack.Edited ? (WriteBack.None, Coordinates.Empty)
                : state == WriteBack.Undone || (ours && state == WriteBack.Written) ? (state.Value, old)
                : (WriteBack.None, old);
        }

        return old.IsWithin(rounding, decision.Coordinates) || (state == WriteBack.Written && old == stored!.Written && ours)
                ? (WriteBack.Written, old)
            : state == WriteBack.Undone && !full ? (WriteBack.Undone, old)
            : old.IsEmpty || ours || source.OverwriteCoordinates ? (WriteBack.Written, decision.Coordinates)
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
