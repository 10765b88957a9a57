using Geocode.Engine;

namespace Geocode.Worker.Reindexing;

/// <summary>An index together with the reference that it was built from.</summary>
/// <param name="Geocoder">The index.</param>
/// <param name="ReferenceVersion">The version of the reference tables.</param>
/// <param name="Fingerprint">A hash of the reference rows, which also follows changes beneath a user's views.</param>
/// <param name="Time">The clock that <see cref="Age"/> is read from.</param>
internal sealed record ServedIndex(Geocoder Geocoder, long ReferenceVersion, long Fingerprint, TimeProvider Time)
{
    private readonly long _builtAt = Time.GetTimestamp();

    /// <summary>When its rows were read, by the database's clock.</summary>
    public DateTime ReadAt { get; init; }

    /// <summary>Set by whoever learns that the rows have changed although the version has not. A rebuild follows.</summary>
    public bool IsOutdated { get; set; }

    public TimeSpan Age() => Time.GetElapsedTime(_builtAt);
}
