using System.Text;

namespace Geocode.Worker.Files;

/// <summary>What the user said about a file. Whatever is left unsaid is detected.</summary>
internal sealed record ReadOptions
{
    /// <summary>For a file that no flag speaks about.</summary>
    public static ReadOptions Detect { get; } = new();

    public Encoding? Encoding { get; init; }

    public char? Separator { get; init; }

    /// <summary>Fields with the header, or the position from 1, of their column. An empty header means no column.</summary>
    public IReadOnlyList<(string Field, string Header)> Columns { get; init; } = [];

    /// <summary>Which of several addresses in a row to read, such as "billing"; null for the only one.</summary>
    public string? AddressSet { get; init; }

    /// <summary>What the flags for this file begin with, in a command that reads two kinds of file.</summary>
    public string FlagPrefix { get; init; } = "--";

    /// <summary>The sentence that ends an error: what to change in the file, or the flag that spares the change.</summary>
    public string Remedy(string change, string flag) =>
        $"{change}, or pass {flag.Replace("--", FlagPrefix, StringComparison.Ordinal)}.";
}
