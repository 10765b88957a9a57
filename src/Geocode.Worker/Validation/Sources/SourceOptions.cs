using System.Security.Cryptography;
using System.Text.Json;
using Geocode.Contracts;
using Geocode.Worker.Database;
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

    public IReadOnlyList<string> Key { get; init; } = [];

    public string? Text { get; init; }

    public string? Street { get; init; }

    public string? Street2 { get; init; }

    public string? Number { get; init; }

    public string? Postcode { get; init; }

    public string? Town { get; init; }

    public string? Region { get; init; }

    public string? Country { get; init; }

    /// <summary>The columns that tell a person which customer a row is.</summary>
    public IReadOnlyList<string> Label { get; init; } = [];

    /// <summary>SQL over the row <c>t</c>, by the name of the setting whose column it stands in for.</summary>
    public IReadOnlyDictionary<string, string> Expressions { get; init; } = new Dictionary<string, string>();

    /// <summary>An SQL condition over the row <c>t</c>. Other rows are no part of the source.</summary>
    public string? Where { get; init; }

    public string? Lat { get; init; }

    public string? Lon { get; init; }

    /// <summary>A PostGIS column in place of <see cref="Lat"/> and <see cref="Lon"/>.</summary>
    public string? Point { get; init; }

    public string? Schedule { get; init; }

    public string? TimeZone { get; init; }

    /// <summary>The least precision that is written back.</summary>
    public Precision MinPrecision { get; init; } = Precision.Street;

    /// <summary>Whether a match replaces coordinates that somebody else wrote.</summary>
    public bool OverwriteCoordinates { get; init; }

    /// <summary>Somebody else's coordinates further than this from the match are up for review. Few streets are longer.</summary>
    public int FarMetres { get; init; } = 1_000;

    /// <summary>The share of the matched rows that may lose their match in one run. Edits rarely come near it.</summary>
    public double AllowedLostShare { get; init; } = 0.05;

    /// <summary>The share of the rows that may be deleted or emptied in one run. Past half, it looks like a reload.</summary>
    public double AllowedErasedShare { get; init; } = 0.5;

    /// <summary>So many rows may always be lost or erased: in a small table, one edit is a large share.</summary>
    public int AllowedLostRows { get; init; } = 10;

    /// <summary>The rows of one transaction. It bounds memory, and how long the application may find a row locked.</summary>
    public int ChunkSize { get; init; } = 2_000;

    public bool WritesBack => (Lat ?? Point) is not null;

    public static IReadOnlyList<SourceOptions> ReadAll(IConfiguration settings) =>
        [.. SourceSection.Names(settings).Select(name => ReadSection(settings, name))];

    /// <exception cref="UserErrorException">There is no such source, or its settings are wrong.</exception>
    public static SourceOptions Read(IConfiguration settings, string name)
    {
        var names = SourceSection.Names(settings);
        var known = names.Count == 0 ? "" : $", or choose one of: {string.Join(", ", names)}";
        return names.Find(other => other.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } found
            ? ReadSection(settings, found)
            : throw new UserErrorException($"There is no source {name}. Describe it under {Section}{known}.");
    }

    /// <summary>The settings for the parts of an address, in the order in which a row is read.</summary>
    public (string Setting, string? Column)[] AddressParts() =>
    [
        (nameof(Text), Text),
        (nameof(Street), Street),
        (nameof(Number), Number),
        (nameof(Postcode), Postcode),
        (nameof(Town), Town),
        (nameof(Street2), Street2),
        (nameof(Region), Region),
        (nameof(Country), Country),
    ];

    /// <summary>Every column that a setting names, those that are written last.</summary>
    public IEnumerable<(string Setting, string Column)> NamedColumns()
    {
        (string Setting, string? Column)[] all =
        [
            .. Key.Select(column => (nameof(Key), (string?)column)),
            .. AddressParts(),
            .. Label.Select(column => (nameof(Label), (string?)column)),
            (nameof(Lat), Lat),
            (nameof(Lon), Lon),
            (nameof(Point), Point),
        ];
        return all.Where(pair => pair.Column is not null).Select(pair => (pair.Setting, pair.Column!));
    }

    /// <summary>Every setting that holds SQL.</summary>
    public IEnumerable<(string Setting, string Sql)> Sql() =>
        Expressions.Select(pair => ($"{nameof(Expressions)}:{pair.Key}", pair.Value))
            .Concat(Where is null ? [] : [(nameof(Where), Where)]);

    /// <summary>Equal for two processes if and only if they would treat the rows alike, and so may share a run.</summary>
    public string Hash() => HashOf(this with { Schedule = null, TimeZone = null, ChunkSize = 0 });

    /// <summary>Whether a run with this hash was requested with these settings, by this version or by 0.1.0.</summary>
    public bool Fits(string hash) => hash == Hash() || hash == HashInFirstRelease();

    public UserErrorException Fault(string setting, string problem) => new($"{Section}:{Name}:{setting} {problem}");

    public UserErrorException WrongType(string setting, Column column, string wanted) =>
        Fault(setting, $"names {column.Name}, whose type is {column.TypeSql}. It must be {wanted}.");

    private static string HashOf(object treatment) =>
        Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(treatment)), 0, 8);

    /// <summary>Null if a setting that 0.1.0 lacked changes which rows are read, or how.</summary>
    private string? HashInFirstRelease() =>
        Key is [var key] && (Street2 ?? Region ?? Country ?? Where ?? Point) is null && Expressions.Count == 0
            ? HashOf(new
            {
                Name,
                Table,
                Key = key,
                Text,
                Street,
                Number,
                Postcode,
                Town,
                Lat,
                Lon,
                Schedule = (string?)null,
                TimeZone = (string?)null,
                MinPrecision,
                OverwriteCoordinates,
                AllowedLostShare,
                AllowedLostRows,
                ChunkSize = 0,
            })
            : null;

    private static SourceOptions ReadSection(IConfiguration settings, string name)
    {
        var source = SourceSection.Read(settings, new() { Name = name });
        source.ValidateColumns();
        source.ValidateLimits();
        return source;
    }

    private void ValidateColumns()
    {
        var named = NamedColumns().ToList();
        var address = AddressParts().Where(part => part.Column is not null || Expressions.ContainsKey(part.Setting))
            .Select(part => part.Setting).Except([nameof(Region), nameof(Country)]).ToList();
        Require(Table is not null, nameof(Table), "is not set. Name a table or view, such as public.customers.");
        Require(Key.Count > 0, nameof(Key), "is not set. Name a column whose values are unique, or a list of columns.");
        Require(Key.Distinct().Count() == Key.Count, nameof(Key), "names a column twice. Name each once.");
        Require(
            address.Count > 0, nameof(Street), "is not set. Name the address columns: Street, Number, Postcode, Town, or Text.");
        Require(
            address is not [nameof(Text), _, ..], nameof(Text), "is set beside other address columns. Use one line, or fields.");
        Require(
            (Lat is null) == (Lon is null), Lat is null ? nameof(Lat) : nameof(Lon), "is not set. Set Lat and Lon, or neither.");
        Require(Lon is null || Lon != Lat, nameof(Lon), "names the same column as Lat. Give it its own.");
        Require(Point is null || Lat is null, nameof(Point), "is set beside Lat and Lon. Use a point, or two numbers.");
        foreach (var (setting, column) in named)
        {
            Require(!Expressions.ContainsKey(setting), setting, $"is set beside {nameof(Expressions)}:{setting}. Keep one.");
            Require(
                setting is not (nameof(Lat) or nameof(Lon) or nameof(Point)) || named.Count(other => other.Column == column) == 1,
                setting,
                "names a column that is read. Give it its own.");
        }
    }

    private void ValidateLimits()
    {
        Require(Enum.IsDefined(MinPrecision), nameof(MinPrecision), "must be house, interpolated, street, postcode or town.");
        Require(AllowedLostShare is >= 0 and <= 1, nameof(AllowedLostShare), "must be between 0 and 1.");
        Require(AllowedErasedShare is >= 0 and <= 1, nameof(AllowedErasedShare), "must be between 0 and 1.");
        Require(FarMetres > 0, nameof(FarMetres), "must be a positive number of metres.");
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
