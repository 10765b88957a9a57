using Npgsql;

namespace Geocode.Worker.Database;

/// <summary>Says to Npgsql what the parameters of a URL say to libpq. One that cannot be honoured is refused by name.</summary>
internal static class LibpqParameters
{
    /// <summary>The parameters that Npgsql knows by another name. The others are passed on without their underscores.</summary>
    private static readonly Dictionary<string, string> Renamed = new(StringComparer.OrdinalIgnoreCase)
    {
        ["user"] = "Username",
        ["dbname"] = "Database",
        ["connect_timeout"] = "Timeout",
        ["sslrootcert"] = "RootCertificate",
        ["sslcert"] = "SslCertificate",
        ["gssencmode"] = "GssEncryptionMode",
        ["krbsrvname"] = "KerberosServiceName",
        ["keepalives"] = "TcpKeepAlive",
        ["keepalives_idle"] = "TcpKeepAliveTime",
        ["keepalives_interval"] = "TcpKeepAliveInterval",
        ["target_session_attrs"] = "TargetSessionAttributes",
        ["fallback_application_name"] = "ApplicationName",
        ["ssl"] = "SslMode",
        ["requiressl"] = "SslMode",
    };

    /// <summary>The parameters that Npgsql lacks, each with the value that asks for nothing it would not do anyway.</summary>
    private static readonly Dictionary<string, string?> Lacking = new(StringComparer.OrdinalIgnoreCase)
    {
        ["tcp_user_timeout"] = "0",
        ["keepalives_count"] = "0",
        ["sslcompression"] = "0",
        ["sslsni"] = "1",
        ["sslcertmode"] = "allow",
        ["gssdelegation"] = "0",
        ["sslcrl"] = null,
        ["sslcrldir"] = null,
        ["ssl_min_protocol_version"] = null,
        ["ssl_max_protocol_version"] = null,
        ["requirepeer"] = null,
        ["replication"] = null,
        ["service"] = null,
    };

    public static bool IsKnown(string name) =>
        name is "hostaddr" || Lacking.ContainsKey(name) || new NpgsqlConnectionStringBuilder().ContainsKey(KeywordOf(name));

    public static PostgresAddress Translate(Dictionary<string, string> parameters)
    {
        var connection = new NpgsqlConnectionStringBuilder();
        var names = SetHosts(connection, List("host"), List("hostaddr"), List("port"));

        // Stand-ins come first, so that the parameter they stand in for wins.
        foreach (var (name, value) in parameters.OrderBy(
            parameter => parameter.Key is not ("fallback_application_name" or "ssl" or "requiressl")))
        {
            Set(connection, name, value);
        }

        return new(connection) { NamesOfAddresses = names };

        string[] List(string name) => parameters.Remove(name, out var list) ? list.Split(',') : [];
    }

    public static void Set(NpgsqlConnectionStringBuilder connection, string name, string value)
    {
        if (!IsKnown(name) || (Lacking.TryGetValue(name, out var harmless) && value != harmless))
        {
            throw Refusal(name, "is not supported. Remove it; docs/database.md lists those that are");
        }

        try
        {
            if (!Lacking.ContainsKey(name))
            {
                connection[KeywordOf(name)] = ValueOf(name.ToLowerInvariant(), value);
            }
        }
        catch (Exception error) when (error is ArgumentException or FormatException or OverflowException)
        {
            throw Refusal(name, "has a value that is not supported");
        }
    }

    private static string KeywordOf(string name) =>
        Renamed.GetValueOrDefault(name) ?? name.Replace("_", "", StringComparison.Ordinal);

    private static string ValueOf(string name, string value) => (name, value) switch
    {
        ("sslmode", _) when !char.IsAsciiDigit(value[0]) => value.Replace("-", "", StringComparison.Ordinal),
        ("ssl", "true") or ("requiressl", "1") => nameof(SslMode.Require),
        ("requiressl", "0") => nameof(SslMode.Prefer),
        ("sslmode" or "ssl" or "requiressl", _) => throw new FormatException(),
        ("keepalives", "0") or ("load_balance_hosts", "disable") => "false",
        ("keepalives", "1") or ("load_balance_hosts", "random") => "true",
        ("require_auth", _) => string.Join(',', value.Split(',').Select(
            method => (method.StartsWith('!') ? "!" : "") + AuthenticationOf(method.TrimStart('!')))),
        _ => value,
    };

    private static string AuthenticationOf(string method) => method switch
    {
        "password" => "Password",
        "md5" or "gss" or "sspi" => method.ToUpperInvariant(),
        "scram-sha-256" => "ScramSHA256",
        "none" => "None",
        _ => method,
    };

    /// <summary>Returns the host's name for each address that <c>hostaddr</c> gives.</summary>
    private static Dictionary<string, string> SetHosts(
        NpgsqlConnectionStringBuilder connection, string[] names, string[] addresses, string[] ports)
    {
        var count = Math.Max(1, Math.Max(names.Length, addresses.Length));
        if (names.Length > 0 && addresses.Length > 0 && names.Length != addresses.Length)
        {
            throw Refusal("hostaddr", "must list as many addresses as there are hosts");
        }

        if ((ports.Length > 1 && ports.Length != count) || ports.Any(port => port != "" && !IsPort(port)))
        {
            throw Refusal("port", "must be one number from 1 to 65535, or one for each host");
        }

        var hosts = Enumerable.Range(0, count).Select(i => (
            Name: Item(addresses, i) ?? Item(names, i) ?? "localhost", Port: Item(ports, ports.Length > 1 ? i : 0))).ToList();
        if (hosts is [var (only, itsPort)])
        {
            (connection.Host, connection["Port"]) = (only, itsPort);
        }
        else
        {
            connection.Host = string.Join(',', hosts.Select(host =>
                host.Port is null ? host.Name
                : host.Name.Contains(':', StringComparison.Ordinal) ? $"[{host.Name}]:{host.Port}"
                : $"{host.Name}:{host.Port}"));
        }

        return addresses.Zip(names).Where(pair => pair is not (("", _) or (_, ""))).DistinctBy(pair => pair.First).ToDictionary();

        static string? Item(string[] list, int i) => list.ElementAtOrDefault(i) is { Length: > 0 } item ? item : null;

        static bool IsPort(string text) => ushort.TryParse(text, out var port) && port > 0;
    }

    private static UserErrorException Refusal(string name, string fault) =>
        new($"In {Postgres.SettingKey}, the parameter {name} {fault}.");
}
