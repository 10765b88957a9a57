using Geocode.Testing;

namespace Geocode.Integration.Tests.Messaging.Contract;

/// <summary>Messages as they went over the wire in version 0.1. Add to them, and never edit one.</summary>
internal static class Recorded
{
    public const string EnvelopeType = "application/vnd.masstransit+json";

    public static string Folder { get; } = Repository.PathOf("tests/Geocode.Integration.Tests/Messaging/Contract/Recorded");

    public static string Text(string name) => File.ReadAllText(Path.Combine(Folder, name));
}
