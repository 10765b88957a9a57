using System.Security.Cryptography;
using System.Text.Json;
using Geocode.Contracts;
using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Validation.Sources;

/// <summary>The settings under <c>Geocode:Sources:NAME</c>: a table or view of addresses, and what may be done to it.</summary>
internal sealed record SourceOptions
{
    public const string Section = "Geocode:Sources";

    private const int LargestChunk = 20_000;

    /// <summary>The key of the section, as the settings spell it.</summary>
    public string Name { get; private init; } = "";

    public string? Table { get; init; }

    public string? Key { get; init; }

    public string? Text { get; init; }

    public string? Street { get; init; }

    public string? Number { get; init; }

    public string? Postcode { get; init; }

    public string? Town { get; init; }

    public string? Lat { get; init; }

    public string? Lon { get; init; }

    public string? Schedule { get; init; }

    public string? TimeZone { get; init; }

    /// <summary>The least precision that is written back.</summary>
    public Precision MinPrecision { get; init; } = Precision.Street;

    /// <summary>Whether a match replaces coordinates that somebody else wrote.</summary>
    public bool OverwriteCoordinates { get; init; }

    /// <summary>The share of the matched rows that may lose their match in one run. Edits rarely come near it.</summary>
    public double AllowedLostShare { get; init; } = 0.05;

    /// <summary>So many rows may always lose their match: in a small table, one edit is a large share.</summary>
    public int AllowedLostRows { get; init; } = 10;

    /// <summary>The rows of one transaction. It bounds memory, and how long the application may find a row locked.</summary>
    public int ChunkSize { get; init; } = 2_000;

    public static IReadOnlyList<SourceOptions> ReadAll(IConfiguration settings) =>
        [.. Names(settings).Select(name => ReadSection(settings, name))];

    /// <exception cref="UserErrorException">There is no such source, or its settings are wrong.</exception>
    public static SourceOptions Read(IConfiguration settings, string name)
    {
        var names = Names(settings);
        var known = names.Count == 0 ? "" : $", or choose one of: {string.Join(", ", names)}";
        return names.Find(other => other.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } found
            ? ReadSection(settings, found)
            : throw new UserErrorException($"There is no source {name}. Describe it under {Section}{known}.");
    }

    /// <summary>The settings that name address columns, in the order of <see cref="Address"/>.</summary>
    public (string Setting, string? Column)[] AddressColumns() =>
    [
        (nameof(Text), Text),
        (nameof(Street), Street),
        (nameof(Number), Number),
        (nameof(Postcode), Postcode),
        (nameof(Town), Town),
    ];

    /// <summary>Equal for two processes if and only if they would treat the rows alike, and so may share a run.</summary>
    public string Hash()
    {
        var treatment = JsonSerializer.SerializeToUtf8Bytes(this with { Schedule = null, TimeZone = null, ChunkSize = 0 });
        return Convert.ToHexStringLower(SHA256.HashData(treatment), 0, 8);
    }

    public UserErrorException Fault(string setting, string problem) => new($"{Section}:{Name}:{setting} {problem}");

    /// <summary>
    /// Results are stored under the name, so it is spelled as in the first layer that has it: a variable in capitals that
    /// overrides one setting must not make it another source.
    /// </summary>
    private static List<string> Names(IConfiguration settings) =>
    [
        .. ((settings as IConfigurationRoot)?.Providers ?? [])
            .SelectMany(layer => layer.GetChildKeys([], Section))
            .Concat(settings.GetSection(Section).GetChildren().Select(section => section.Key))
            .Distinct(StringComparer.OrdinalIgnoreCase),
    ];

    private static SourceOptions ReadSection(IConfiguration settings, string name)
    {
        var section = settings.GetSection(Section).GetSection(name);

        // An empty value unsets one from an earlier layer of the settings.
        var values = section.GetChildren().Where(child => child.Value != "").ToDictionary(
            child => child.Key, child => child.Value);
        var source = new SourceOptions { Name = name };
        var known = typeof(SourceOptions).GetProperties().Select(property => property.Name).Except([nameof(Name)]).ToList();
        foreach (var (key, value) in values)
        {
            if (!known.Contains(key, StringComparer.OrdinalIgnoreCase))
            {
                throw source.Fault(key, $"is not a setting. A source has {string.Join(", ", known)}.");
            }

            if (section.GetSection(key).GetChildren().Any())
            {
                throw source.Fault(key, "is a list or an object. Give it one value; a view can join several columns.");
            }

            try
            {
                new ConfigurationBuilder().AddInMemoryCollection([new(key, value)]).Build().Bind(source);
            }
            catch (InvalidOperationException)
            {
                throw source.Fault(key, $"cannot be {value}. See docs/validation.md for its values.");
            }
        }

        source.Validate();
        return source;
    }

    private void Validate()
    {
        var address = AddressColumns().Select(pair => pair.Column).OfType<string>().ToList();
        Require(Table is not null, nameof(Table), "is not set. Name a table or view, such as public.customers.");
        Require(Key is not null, nameof(Key), "is not set. Name a column whose values are unique.");
        Require(
            address.Count > 0, nameof(Street), "is not set. Name the address columns: Street, Number, Postcode, Town, or Text.");
        Require(
            Text is null || address.Count == 1, nameof(Text), "is set beside other address columns. Use one line, or fields.");
        Require(
            (Lat is null) == (Lon is null), Lat is null ? nameof(Lat) : nameof(Lon), "is not set. Set Lat and Lon, or neither.");
        Require(
            Lat is null || (Lat != Key && !address.Contains(Lat)), nameof(Lat), "names a column that is read. Give it its own.");
        Require(
            Lon is null || (Lon != Key && !address.Contains(Lon)), nameof(Lon), "names a column that is read. Give it its own.");
        Require(Lon is null || Lon != Lat, nameof(Lon), "names the same column as Lat. Give it its own.");
        Require(Enum.IsDefined(MinPrecision), nameof(MinPrecision), "must be house, interpolated, street, postcode or town.");
        Require(AllowedLostShare is >= 0 and <= 1, nameof(AllowedLostShare), "must be between 0 and 1.");
        Require(AllowedLostRows >= 0, nameof(AllowedLostRows), "must not be negative.");
        Require(ChunkSize is >= 1 and <= LargestChunk, nameof(ChunkSize), $"must be between 1 and {LargestChunk}.");
        _ = Timetable.Of(this);
    }

    private void Require(bool condition, string setting, string problem)
    {
        if (!condition)
        {
            throw Fault(setting, problem);
        }
    }
}
