using Geocode.Worker.Files;
using Geocode.Worker.Geometry.Projections;

namespace Geocode.Worker.Reference;

/// <summary>What every reader of reference files is given: the user's flags, a display, and the signal to stop.</summary>
internal sealed record ReferenceReading(ReadOptions Options, IProgressDisplay? Progress, CancellationToken Cancellation)
{
    /// <summary>The system of coordinates that are not degrees, where the file does not name it.</summary>
    public CoordinateSystem? Crs { get; init; }

    /// <summary>Whether a reference folder ends by naming its extent too, as other files always do.</summary>
    public bool IsImport { get; init; }

    public bool HasFlags => Crs is not null || Options is not { Columns: [], Encoding: null, Separator: null };

    /// <summary>Shows progress, and is the place where a long read can be interrupted.</summary>
    public void Show(string step, double? fraction = null)
    {
        Cancellation.ThrowIfCancellationRequested();
        Progress?.Show(step, fraction);
    }

    public void Note(string line) => Progress?.Note(line);

    public void RefuseOtherColumns(IEnumerable<string> fields, string kind)
    {
        if (Options.Columns.Select(column => column.Field).Except(fields).FirstOrDefault() is { } field)
        {
            throw new UserErrorException($"--column {field} does not apply to {kind}. See geocode import --help for the fields.");
        }
    }
}
