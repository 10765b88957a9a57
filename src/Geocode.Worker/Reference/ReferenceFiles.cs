using Geocode.Worker.Files;

namespace Geocode.Worker.Reference;

/// <summary>Opens reference data in any of the forms that users have it in.</summary>
internal static class ReferenceFiles
{
    /// <summary>The fields that <c>--column</c> can name.</summary>
    public static IReadOnlyList<string> Fields { get; } = [.. ReferenceFolder.Fields];

    public static IReferenceSource Open(
        string path, ReadOptions? options = null, IProgressDisplay? progress = null, CancellationToken cancellation = default)
    {
        var reading = new ReferenceReading(options ?? ReadOptions.Detect, progress, cancellation);
        return Directory.Exists(path)
            ? new ReferenceFolder(path, reading)
            : throw new UserErrorException($"The reference {path} does not exist. Check the path.");
    }
}
