namespace Geocode.Worker.Messaging;

/// <summary>The message itself is at fault, so it is parked and not tried again. The reason never quotes it.</summary>
internal sealed class BadMessageException(string reason, Exception? cause = null) : Exception(reason, cause);
