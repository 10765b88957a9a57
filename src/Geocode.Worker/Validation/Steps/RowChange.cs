using Geocode.Contracts;
using Geocode.Worker.Validation.Rows;
using Geocode.Worker.Validation.Sources;

namespace Geocode.Worker.Validation.Steps;

/// <summary>What a run means to do about one row. <see cref="Decide"/> holds all the rules of write-back.</summary>
/// <param name="Result">The result as it will be stored if the action succeeds, but for the proof of the write.</param>
/// <param name="Action">What happens to the table's coordinates.</param>
/// <param name="Old">The table's coordinates when the row was read.</param>
/// <param name="IsNew">Whether the row has no stored result yet.</param>
/// <param name="IsLost">Whether it loses its match, gets a worse one, or loses the coordinates that we gave it.</param>
internal sealed record RowChange(RowResult Result, TableAction Action, Coordinates Old, bool IsNew, bool IsLost)
{
    /// <summary>What the table's coordinates become.</summary>
    public Coordinates New => Action == TableAction.Write ? Result.KeptResult.Coordinates : Coordinates.Empty;

    /// <summary>
    /// Goes by what the table holds now and not by what earlier runs meant to do, so a write that was once skipped is
    /// found again without any list of arrears.
    /// </summary>
    public static RowChange Decide(SourceOptions source, SourceRow row, RowResult? stored, KeptResult verdict)
    {
        var writesBack = source.Lat is not null;
        var matched = verdict.Status == MatchStatus.Matched;
        var worthWriting = matched && verdict.Precision >= source.MinPrecision;
        var empty = row.Coordinates == Coordinates.Empty;
        var ours = !empty && row.Coordinates == stored?.Written;

        // The column may round, so the verdict is compared with the one that was written and not with the table.
        var upToDate = ours && stored!.WriteBack == WriteBack.Written && stored.KeptResult.Coordinates == verdict.Coordinates;

        var (action, state) =
            !writesBack ? (TableAction.None, WriteBack.None)
            : !worthWriting ? (ours ? TableAction.Clear : TableAction.None, WriteBack.None)
            : upToDate ? (TableAction.None, WriteBack.Written)
            : empty || ours || source.OverwriteCoordinates ? (TableAction.Write, WriteBack.Written)
            : (TableAction.None, WriteBack.Kept);

        // While the coordinate columns are not read, nothing is learned about whose they are.
        var written = ours || !writesBack ? stored?.Written ?? Coordinates.Empty : Coordinates.Empty;
        var lost = action == TableAction.Clear || (stored?.KeptResult.Status == MatchStatus.Matched
            && (!matched || (stored.Input == row.Address && verdict.IsCoarserOrFarFrom(stored.KeptResult))));
        return new(new(row.Key, row.Address, verdict, state, written), action, row.Coordinates, stored is null, lost);
    }
}
