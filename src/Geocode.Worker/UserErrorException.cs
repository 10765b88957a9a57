namespace Geocode.Worker;

/// <summary>A failure that the user can mend. The message is one line that names the cause and the remedy.</summary>
internal sealed class UserErrorException(string message, Exception? cause = null) : Exception(message, cause);
