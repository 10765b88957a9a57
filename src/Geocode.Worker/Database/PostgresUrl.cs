using System.Text.RegularExpressions;

namespace Geocode.Worker.Database;

/// <summary>
/// Takes apart the URLs of libpq, which Npgsql does not read. <see cref="Uri"/> cannot either: they may list several hosts,
/// or none.
/// </summary>
internal static partial class PostgresUrl
{
    public static bool IsUrl(string text) =>
        text.StartsWith("postgres://", StringComparison.OrdinalIgnoreCase)
        || text.StartsWith("postgresql://", StringComparison.OrdinalIgnoreCase);

    /// <summary>Every part under libpq's keyword for it. The query overrides what stands before it.</summary>
    /// <exception cref="FormatException">The text is no URL.</exception>
    public static Dictionary<string, string> Parameters(string url)
    {
        var query = Query().Match(url);
        var parts = Shape().Match(query.Success ? url[..query.Index] : url);
        var hosts = Array.ConvertAll(parts.Groups["hosts"].Value.Split(','), host => Host().Match(host));
        if (!parts.Success || !Array.TrueForAll(hosts, host => host.Success))
        {
            throw new FormatException("Not a PostgreSQL URL.");
        }

        var parameters = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        Set("user", parts.Groups["user"].Value);
        Set("password", parts.Groups["password"].Value);
        Set("dbname", parts.Groups["dbname"].Value);
        Set("host", string.Join(',', hosts.Select(host => host.Groups["name"].Value)));
        Set("port", string.Join(',', hosts.Select(host => host.Groups["port"].Value)));
        foreach (var parameter in query.Groups["parameters"].Value.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            // What ends a password could stand here, if that password has a question mark or an ampersand in it.
            if (parameter.Split('=', 2) is not [var name, var value]
                || (query.Value.Contains('@', StringComparison.Ordinal) && !LibpqParameters.IsKnown(name)))
            {
                throw new FormatException("Not a parameter.");
            }

            Set(Uri.UnescapeDataString(name), value);
        }

        return parameters;

        void Set(string name, string value)
        {
            if (value.Length > 0)
            {
                parameters[name] = Uri.UnescapeDataString(value);
            }
        }
    }

    /// <summary>A question mark with no parameter after it may be part of a password.</summary>
    [GeneratedRegex(@"\?(?<parameters>&*[\w%]+=.*|)$")]
    private static partial Regex Query();

    [GeneratedRegex(@"^\w+://((?<user>[^:/?]*)(:(?<password>[^/]*))?@)?(?<hosts>[^/?@]*)(/(?<dbname>[^?@]*))?$")]
    private static partial Regex Shape();

    [GeneratedRegex(@"^(\[(?<name>[^\]]+)\]|(?<name>[^:\[]*))(:(?<port>[0-9]*))?$")]
    private static partial Regex Host();
}
