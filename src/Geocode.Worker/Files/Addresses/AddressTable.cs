using Geocode.Worker.Files.Input;

namespace Geocode.Worker.Files.Addresses;

/// <summary>An address file of any format, as named columns and rows that are read once.</summary>
/// <param name="Header">The names of the columns.</param>
/// <param name="Address">The columns that hold the address.</param>
/// <param name="Rows">The rows, in the order of the file.</param>
internal sealed record AddressTable(IReadOnlyList<string> Header, AddressColumns Address, IEnumerable<AddressRow> Rows)
{
    public required InputFormat Format { get; init; }

    /// <summary>The separator of CSV output: that of a delimited file, and for another format the one asked for.</summary>
    public char Separator { get; init; } = ',';

    /// <summary>How many rows above the header were taken for a title.</summary>
    public int TitleRows { get; init; }

    /// <summary>What else the user should know about how the file was read.</summary>
    public string? Note { get; init; }

    /// <summary>The share that has been read, where the format reads a copy of the file.</summary>
    public Func<double?>? Fraction { get; init; }

    /// <summary>With columns given by position, nothing shows that the first row is a header.</summary>
    public static string? DoubtAbout(TableStart start) =>
        start.KnownHeaders == 0 && start.Header.Any(cell => cell.Any(char.IsAsciiDigit))
            ? "The first row was taken for the header and not resolved. If it is data, pass --no-header."
            : null;

    /// <summary>Names the columns of a table without a header. Unless flags pick some, together they are the address.</summary>
    public static (string[] Header, ReadOptions Options) Unnamed(int width, ReadOptions options)
    {
        string[] header = [.. Enumerable.Range(1, width).Select(position => $"column_{position}")];
        return (header, options.Columns is [] ? options with { Columns = [.. header.Select(name => ("text", name))] } : options);
    }
}
