using System.Net.Sockets;
using Npgsql;

namespace Geocode.Worker.Database;

/// <summary>Tells database failures apart, and puts them into words.</summary>
internal static class DatabaseErrors
{
    private const string IdleInTransactionTimeout = "25P03";
    private const string TransactionTimeout = "25P04";

    /// <summary>Whether the error came from talking to PostgreSQL. Npgsql lets a failed name lookup through unwrapped.</summary>
    public static bool IsDatabaseError(Exception error) => error is NpgsqlException or SocketException;

    /// <summary>
    /// Whether the same work may succeed later with nothing mended: an outage, a failover, a deadlock, a timeout.
    /// </summary>
    public static bool IsTransient(Exception error) => error switch
    {
        // Npgsql counts this one as transient, but it stands for such lasting faults as a view that cannot be updated.
        PostgresException { SqlState: PostgresErrorCodes.ObjectNotInPrerequisiteState } => false,
        PostgresException server => server.IsTransient || server.SqlState
            is PostgresErrorCodes.QueryCanceled
            or PostgresErrorCodes.ReadOnlySqlTransaction
            or PostgresErrorCodes.ProtocolViolation // How PgBouncer reports a server that is gone.
            or IdleInTransactionTimeout
            or TransactionTimeout,
        _ => error is NpgsqlException or SocketException or TimeoutException,
    };

    /// <summary>One line with the cause and the remedy. It leaves out the server's detail, which may quote a row.</summary>
    public static string Explain(Exception error) => error switch
    {
        PostgresException server => $"PostgreSQL says: {server.MessageText.TrimEnd('.')}. {Remedy(server)}",
        NpgsqlException { InnerException: AggregateException hosts } =>
            Explain(hosts.InnerExceptions.FirstOrDefault(cause => cause is PostgresException) ?? hosts.InnerExceptions[0]),
        NpgsqlException { Message: "No suitable host was found." } =>
            $"No PostgreSQL server that answers is a primary, or of the kind that target_session_attrs asks for. {CheckServer}",
        NpgsqlException { InnerException: { } cause } =>
            $"PostgreSQL does not answer: {error.Message.TrimEnd('.')} "
            + $"({cause.GetBaseException().Message.TrimEnd('.')}). {CheckServer}",
        _ => $"PostgreSQL does not answer: {error.Message.TrimEnd('.')}. {CheckServer}",
    };

    private static string CheckServer => $"Check that it runs, and check {Postgres.SettingKey}.";

    private static string Remedy(PostgresException error) => error.SqlState switch
    {
        PostgresErrorCodes.InvalidPassword or PostgresErrorCodes.InvalidAuthorizationSpecification =>
            $"Check the user and the password in {Postgres.SettingKey}.",
        PostgresErrorCodes.InvalidCatalogName => $"Create the database, or correct {Postgres.SettingKey}.",
        PostgresErrorCodes.InsufficientPrivilege => "Give the role the grants listed in docs/database.md.",
        PostgresErrorCodes.ReadOnlySqlTransaction => $"Point {Postgres.SettingKey} at the primary server.",
        TransactionTimeout => "Raise transaction_timeout for this role.",
        _ when IsTransient(error) => "Try again.",
        _ => $"The error code is {error.SqlState}; the server's log has the details.",
    };
}
