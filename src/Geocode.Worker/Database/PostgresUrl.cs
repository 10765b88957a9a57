using System.Globalization;
using System.Text.RegularExpressions;
using Npgsql;

namespace Geocode.Worker.Database;

/// <summary>
/// Reads the URLs of libpq, which Npgsql does not. <see cref="Uri"/> cannot either: they may list several hosts, or none.
/// </summary>
internal static partial class PostgresUrl
{
    /// <summary>The parameters that Npgsql knows by another name. The others are passed on without their underscores.</summary>
    private static readonly Dictionary<string, string> Keywords = new(StringComparer.OrdinalIgnoreCase)
    {
        ["user"] = "Username",
        ["dbname"] = "Database",
        ["connect_timeout"] = "Timeout",
        ["sslrootcert"] = "RootCertificate",
        ["sslcert"] = "SslCertificate",
        ["gssencmode"] = "GssEncryptionMode",
        ["keepalives_idle"] = "TcpKeepAliveTime",
        ["keepalives_interval"] = "TcpKeepAliveInterval",
        ["target_session_attrs"] = "TargetSessionAttributes",
    };

    public static bool IsUrl(string text) =>
        text.StartsWith("postgres://", StringComparison.OrdinalIgnoreCase)
        || text.StartsWith("postgresql://", StringComparison.OrdinalIgnoreCase);

    /// <exception cref="FormatException">The text is no URL.</exception>
    /// <exception cref="ArgumentException">A parameter or its value is unknown.</exception>
    public static NpgsqlConnectionStringBuilder Parse(string url)
    {
        var parts = Shape().Match(url);
        if (!parts.Success)
        {
            throw new FormatException("Not a PostgreSQL URL.");
        }

        string? Part(string name) => parts.Groups[name].Length > 0 ? Uri.UnescapeDataString(parts.Groups[name].Value) : null;

        var connection = new NpgsqlConnectionStringBuilder
        {
            Username = Part("user"),
            Password = Part("password"),
            Database = Part("database"),
        };
        SetHosts(connection, Part("hosts") ?? "localhost");
        foreach (var parameter in parts.Groups["query"].Value.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            var pair = parameter.Split('=', 2);
            Set(connection, Uri.UnescapeDataString(pair[0]), pair.Length == 2 ? Uri.UnescapeDataString(pair[1]) : "");
        }

        return connection;
    }

    private static void SetHosts(NpgsqlConnectionStringBuilder connection, string hosts)
    {
        if (hosts.Contains(',', StringComparison.Ordinal))
        {
            connection.Host = hosts;
            return;
        }

        var host = OneHost().Match(hosts);
        connection.Host = host.Success ? host.Groups["name"].Value : throw new FormatException("Not a host and port.");
        if (host.Groups["port"].Success)
        {
            connection.Port = ushort.Parse(host.Groups["port"].ValueSpan, CultureInfo.InvariantCulture);
        }
    }

    private static void Set(NpgsqlConnectionStringBuilder connection, string name, string value)
    {
        var keyword = Keywords.GetValueOrDefault(name) ?? name.Replace("_", "", StringComparison.Ordinal);
        var isSslMode = keyword.Equals("sslmode", StringComparison.OrdinalIgnoreCase);
        connection[keyword] = isSslMode ? value.Replace("-", "", StringComparison.Ordinal) : value;
    }

    [GeneratedRegex(
        @"^\w+://((?<user>[^:/]*)(:(?<password>[^/]*))?@)?(?<hosts>[^/?@]*)(/(?<database>[^?@]*))?(\?(?<query>.*))?$")]
    private static partial Regex Shape();

    [GeneratedRegex(@"^(\[(?<name>[^\]]+)\]|(?<name>[^:\[]+))(:(?<port>[0-9]+))?$")]
    private static partial Regex OneHost();
}
