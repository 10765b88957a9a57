using Microsoft.Extensions.Configuration;
using Npgsql;

namespace Geocode.Worker.Database;

/// <summary>Turns <c>ConnectionStrings:Postgres</c> into a pool of connections.</summary>
internal static class Postgres
{
    public const string SettingKey = "ConnectionStrings:Postgres";

    /// <summary>Npgsql tries a host that is gone every ten seconds, and a worker must stay ready meanwhile.</summary>
    private const int SecondsForOneOfSeveralHosts = 3;

    private const int KeepAliveSeconds = 10;

    /// <summary>Checks the setting, but does not connect yet.</summary>
    public static NpgsqlDataSource CreateDataSource(IConfiguration settings) => CreateDataSource(settings[SettingKey]);

    public static NpgsqlDataSource CreateDataSource(string? connectionString) => Parse(connectionString).CreateDataSource();

    /// <summary>
    /// Reads Npgsql's form or a URL. No error quotes the text, since any part of a broken one may be the password.
    /// </summary>
    public static PostgresAddress Parse(string? connectionString, Func<string, string?>? environment = null)
    {
        if (string.IsNullOrWhiteSpace(connectionString))
        {
            throw new UserErrorException(
                $"{SettingKey} is not set. Set ConnectionStrings__Postgres=postgres://user:password@host/database.");
        }

        var text = connectionString.Trim();
        PostgresAddress parsed;
        try
        {
            parsed = PostgresUrl.IsUrl(text) ? LibpqParameters.Translate(PostgresUrl.Parameters(text)) : new(new(text));
        }
        catch (Exception error) when (error is ArgumentException or FormatException or OverflowException or KeyNotFoundException)
        {
            throw new UserErrorException(
                $"{SettingKey} cannot be read. Write postgres://user:password@host:5432/database, with special characters "
                + "percent-encoded, or Host=...;Username=...;Password=...;Database=...");
        }

        if (string.IsNullOrWhiteSpace(parsed.Settings.Host))
        {
            throw new UserErrorException($"{SettingKey} names no host. Add one, such as localhost or /var/run/postgresql.");
        }

        SetDefaults(parsed.Settings);
        ChooseAmongHosts(parsed.Settings);
        return WithVerification(parsed, environment ?? Environment.GetEnvironmentVariable);
    }

    /// <summary>libpq verifies the server whenever it has an authority to go by. Npgsql does only if told to.</summary>
    private static PostgresAddress WithVerification(PostgresAddress address, Func<string, string?> environment)
    {
        var connection = address.Settings;
        Inherit("SSL Mode", "sslmode", "PGSSLMODE");
        Inherit("Channel Binding", "channel_binding", "PGCHANNELBINDING");
        var authority = connection.RootCertificate ?? environment("PGSSLROOTCERT");
        if (authority == "system")
        {
            if (connection.ShouldSerialize("SSL Mode") && connection.SslMode != SslMode.VerifyFull)
            {
                throw new UserErrorException(
                    $"In {SettingKey}, sslrootcert=system needs sslmode=verify-full: those authorities vouch for any host.");
            }

            (connection.SslMode, connection.RootCertificate) = (SslMode.VerifyFull, null);
            return address with { TrustsSystem = true };
        }

        var hasAuthority = !string.IsNullOrEmpty(authority) || File.Exists($"{environment("HOME")}/.postgresql/root.crt");
        if ((connection.SslMode is SslMode.Require && hasAuthority)
            || connection is { SslMode: SslMode.Allow or SslMode.Prefer, RootCertificate.Length: > 0 })
        {
            connection.SslMode = SslMode.VerifyCA;
        }

        return address;

        void Inherit(string keyword, string parameter, string variable)
        {
            if (!connection.ShouldSerialize(keyword) && environment(variable) is { Length: > 0 } value)
            {
                LibpqParameters.Set(connection, parameter, value);
            }
        }
    }

    private static void SetDefaults(NpgsqlConnectionStringBuilder connection)
    {
        connection.ApplicationName ??= "geocode";
        if (!connection.ShouldSerialize("TCP Keepalive"))
        {
            connection.TcpKeepAlive = true;
        }

        // The system's two hours would leave a long query waiting that long for a primary whose machine has died. Npgsql takes
        // any time as switching keepalives on.
        (connection.TcpKeepAliveTime, connection.TcpKeepAliveInterval) = connection switch
        {
            { TcpKeepAlive: false } => (0, 0),
            { TcpKeepAliveTime: 0, TcpKeepAliveInterval: var interval } => (KeepAliveSeconds, interval),
            _ => (connection.TcpKeepAliveTime, connection.TcpKeepAliveInterval),
        };

        // Npgsql tries Kerberos first, and complains on standard error where its library is not installed.
        if (!connection.ShouldSerialize("GSS Encryption Mode"))
        {
            connection.GssEncryptionMode = GssEncryptionMode.Disable;
        }

        // Nothing here is left in a session, and behind PgBouncer the reset would reach some other client's.
        if (!connection.ShouldSerialize("No Reset On Close"))
        {
            connection.NoResetOnClose = true;
        }
    }

    private static void ChooseAmongHosts(NpgsqlConnectionStringBuilder connection)
    {
        if (connection.Host!.Contains(',', StringComparison.Ordinal))
        {
            // Npgsql would settle for a standby, where nothing can be stored.
            connection.TargetSessionAttributes ??= "primary";
            connection.Timeout = connection.ShouldSerialize("Timeout") ? connection.Timeout : SecondsForOneOfSeveralHosts;
        }
        else if (connection.TargetSessionAttributes is not (null or "any"))
        {
            // Npgsql checks the kind of server only in a list. With no other host to turn to, it should soon look again.
            connection.Host = $"{connection.Host},{connection.Host}";
            connection.HostRecheckSeconds = 1;
        }
    }
}
