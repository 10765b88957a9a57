using System.Text.RegularExpressions;

namespace Geocode.Worker.Messaging.Broker;

/// <summary>Reads an AMQP URL that may list several hosts, which <see cref="Uri"/> does not.</summary>
internal static partial class BrokerUrl
{
    /// <summary>One URL for each host, alike in all else.</summary>
    /// <exception cref="FormatException">The text is no such URL.</exception>
    public static Uri[] Split(string text)
    {
        var parts = Shape().Match(text.Trim());
        return parts.Success
            ? Array.ConvertAll(parts.Groups["hosts"].Value.Split(','), host => host.Length > 0
                ? new Uri($"{parts.Groups["start"]}{host}{parts.Groups["rest"]}")
                : throw new FormatException("A host is missing."))
            : throw new FormatException("Not an AMQP URL.");
    }

    [GeneratedRegex(@"^(?<start>amqps?://([^/?#@]*@)?)(?<hosts>[^/?#@]*)(?<rest>([/?].*)?)$", RegexOptions.IgnoreCase)]
    private static partial Regex Shape();
}
