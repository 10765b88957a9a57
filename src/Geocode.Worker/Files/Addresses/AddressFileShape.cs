namespace Geocode.Worker.Files.Addresses;

/// <summary>What the user said about an address file, beyond the <see cref="ReadOptions"/> of any table.</summary>
internal sealed record AddressFileShape
{
    /// <summary>The format; null to detect it.</summary>
    public InputFormat? Format { get; init; }

    public bool HasHeader { get; init; } = true;

    /// <summary>The name or position of a workbook's sheet; null for the only one with addresses.</summary>
    public string? Sheet { get; init; }
}
