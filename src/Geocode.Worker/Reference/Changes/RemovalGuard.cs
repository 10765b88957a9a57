using System.Globalization;
using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Reference.Changes;

/// <summary>Warns of an import that removes much of the reference in use, or stops it: the file may be the wrong one.</summary>
internal sealed class RemovalGuard
{
    public const string Setting = "Geocode:Import:MaxRemovedPercent";

    // A new edition of the same data loses a few percent.
    private const double WarnAbovePercent = 20;

    private readonly double? _limit;

    public RemovalGuard(IConfiguration settings, bool isForced)
    {
        double? limit = settings[Setting] is not { Length: > 0 } text ? null
            : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var share) && share is >= 0 and <= 100
                ? share
                : throw new UserErrorException($"{Setting} is out of range. Give a number from 0 to 100, or leave it out.");
        _limit = isForced ? null : limit;
    }

    /// <summary>Why the import must stop; null if it may go on.</summary>
    public string? Objection(ReferenceChange change) => change.RemovedPercent > _limit
        ? $"The import would remove {change.Loss}. That is more than {Setting} allows, so the old data stays. " +
          "Check that these are the right files, then pass --force."
        : null;

    public static string? Warning(ReferenceChange change, bool isDone) => change.RemovedPercent > WarnAbovePercent
        ? $"Warning: the import {(isDone ? "has removed" : "would remove")} {change.Loss}."
        : null;
}
