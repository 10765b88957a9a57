using Microsoft.Extensions.Configuration;
using Npgsql;

namespace Geocode.Worker.Database;

/// <summary>Turns <c>ConnectionStrings:Postgres</c> into a pool of connections.</summary>
internal static class Postgres
{
    public const string SettingKey = "ConnectionStrings:Postgres";

    /// <summary>Checks the setting, but does not connect yet.</summary>
    public static NpgsqlDataSource CreateDataSource(IConfiguration settings) => CreateDataSource(settings[SettingKey]);

    public static NpgsqlDataSource CreateDataSource(string? connectionString) => NpgsqlDataSource.Create(Parse(connectionString));

    /// <summary>
    /// Reads Npgsql's form or a URL. No error quotes the text, since any part of a broken one may be the password.
    /// </summary>
    public static NpgsqlConnectionStringBuilder Parse(string? connectionString)
    {
        if (string.IsNullOrWhiteSpace(connectionString))
        {
            throw new UserErrorException(
                $"{SettingKey} is not set. Set ConnectionStrings__Postgres=postgres://user:password@host/database.");
        }

        var text = connectionString.Trim();
        NpgsqlConnectionStringBuilder parsed;
        try
        {
            parsed = PostgresUrl.IsUrl(text) ? PostgresUrl.Parse(text) : new(text);
        }
        catch (Exception error) when (error is ArgumentException or FormatException or OverflowException or KeyNotFoundException)
        {
            throw new UserErrorException(
                $"{SettingKey} cannot be read. Write postgres://user:password@host:5432/database, with special characters "
                + "percent-encoded, or Host=...;Username=...;Password=...;Database=...");
        }

        return string.IsNullOrWhiteSpace(parsed.Host)
            ? throw new UserErrorException($"{SettingKey} names no host. Add one, such as localhost or /var/run/postgresql.")
            : WithDefaults(parsed);
    }

    private static NpgsqlConnectionStringBuilder WithDefaults(NpgsqlConnectionStringBuilder connection)
    {
        connection.ApplicationName ??= "geocode";
        if (!connection.ShouldSerialize("TCP Keepalive"))
        {
            connection.TcpKeepAlive = true;
        }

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

        // Among several hosts Npgsql would settle for a standby, where nothing can be stored.
        if (connection.Host!.Contains(',', StringComparison.Ordinal))
        {
            connection.TargetSessionAttributes ??= "primary";
        }

        return connection;
    }
}
