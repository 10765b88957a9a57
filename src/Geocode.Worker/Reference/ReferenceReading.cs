using Geocode.Worker.Files;

namespace Geocode.Worker.Reference;

/// <summary>What every reader of reference files is given: the user's flags, a display, and the signal to stop.</summary>
internal sealed record ReferenceReading(ReadOptions Options, IProgressDisplay? Progress, CancellationToken Cancellation)
{
    /// <summary>Shows progress, and is the place where a long read can be interrupted.</summary>
    public void Show(string step, double? fraction = null)
    {
        Cancellation.ThrowIfCancellationRequested();
        Progress?.Show(step, fraction);
    }

    public void Note(string line) => Progress?.Note(line);
}
