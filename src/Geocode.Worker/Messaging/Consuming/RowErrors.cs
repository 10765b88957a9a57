using Npgsql;

namespace Geocode.Worker.Messaging.Consuming;

/// <summary>Tells the database errors that a message causes from those that would hit any message.</summary>
internal static class RowErrors
{
    /// <summary>The classes of data exceptions, violated constraints, exceeded limits, and errors raised by a trigger.</summary>
    public static bool IsAboutRows(Exception error) =>
        error is PostgresException server && server.SqlState[..2] is "22" or "23" or "54" or "P0";

    /// <summary>The server's own words stay out, because they may quote the address.</summary>
    public static BadMessageException Refusal(Exception error) =>
        new($"PostgreSQL refuses to store it (error code {((PostgresException)error).SqlState}); the server's log says why.");
}
