using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Validation.Sources;

/// <summary>Reads a source from the settings, one value at a time, so that each mistake is named.</summary>
internal static class SourceSection
{
    /// <summary>
    /// Results are stored under the name, so it is spelled as in the first layer that has it: a variable in capitals that
    /// overrides one setting must not make it another source.
    /// </summary>
    public static List<string> Names(IConfiguration settings) =>
    [
        .. ((settings as IConfigurationRoot)?.Providers ?? [])
            .SelectMany(layer => layer.GetChildKeys([], SourceOptions.Section))
            .Concat(settings.GetSection(SourceOptions.Section).GetChildren().Select(section => section.Key))
            .Distinct(StringComparer.OrdinalIgnoreCase),
    ];

    /// <summary>An empty value unsets one from an earlier layer of the settings.</summary>
    public static SourceOptions Read(IConfiguration settings, SourceOptions source)
    {
        var known = typeof(SourceOptions).GetProperties().Where(setting => setting.GetSetMethod() is not null)
            .Select(setting => setting.Name).ToList();
        var section = settings.GetSection(SourceOptions.Section).GetSection(source.Name);
        foreach (var setting in section.GetChildren().Where(setting => setting.Value != ""))
        {
            source = Spelling(known, setting.Key) switch
            {
                null => throw source.Fault(setting.Key, $"is not a setting. A source has {string.Join(", ", known)}."),
                nameof(source.Key) => source with { Key = Columns(source, setting) },
                nameof(source.Label) => source with { Label = Columns(source, setting) },
                nameof(source.Expressions) => source with { Expressions = Expressions(source, setting) },
                _ => Bind(source, setting),
            };
        }

        return source;
    }

    private static string? Spelling(List<string> known, string name) =>
        known.Find(other => other.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static SourceOptions Bind(SourceOptions source, IConfigurationSection setting)
    {
        if (setting.GetChildren().Any())
        {
            throw source.Fault(setting.Key, "is a list or an object. Give it one value; Expressions can join several columns.");
        }

        try
        {
            new ConfigurationBuilder().AddInMemoryCollection([new(setting.Key, setting.Value)]).Build().Bind(source);
            return source;
        }
        catch (InvalidOperationException)
        {
            throw source.Fault(setting.Key, $"cannot be {setting.Value}. See docs/sources.md for its values.");
        }
    }

    private static List<string> Columns(SourceOptions source, IConfigurationSection setting) =>
        setting.Value is { } only ? [only]
        : setting.GetChildren().All(item => item.Key.All(char.IsAsciiDigit) && item.Value is not null)
            ? [.. setting.GetChildren().Select(item => item.Value!).Where(name => name != "")]
            : throw source.Fault(setting.Key, "must be a column, or a list of columns.");

    private static SortedDictionary<string, string> Expressions(SourceOptions source, IConfigurationSection setting)
    {
        List<string> known = [.. source.AddressParts().Select(part => part.Setting), nameof(source.Label)];
        var expressions = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var item in setting.GetChildren().Where(item => item.Value != ""))
        {
            var name = Spelling(known, item.Key) ?? throw source.Fault(
                $"{setting.Key}:{item.Key}", $"is not a setting. There are expressions for {string.Join(", ", known)}.");
            expressions[name] = item.Value ?? throw source.Fault($"{setting.Key}:{name}", "must be one SQL expression.");
        }

        return setting.Value is null
            ? expressions
            : throw source.Fault(setting.Key, "must be an object, such as { \"Town\": \"t.address ->> 'city'\" }.");
    }
}
