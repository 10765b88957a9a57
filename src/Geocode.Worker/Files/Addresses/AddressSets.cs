using Geocode.Worker.Files.Columns;

namespace Geocode.Worker.Files.Addresses;

/// <summary>The addresses that one row holds side by side, such as "billing" and "shipping", and the columns of each.</summary>
internal sealed class AddressSets
{
    private static readonly string[] Streets = ["text", "address", "street"];
    private static readonly string[] Towns = ["postcode", "town", "postcode_town", "municipality"];

    private readonly IReadOnlyList<string> _header;
    private readonly Func<int, bool> _isFilled;

    public AddressSets(IReadOnlyList<string> header, Func<int, bool> isFilled)
    {
        (_header, _isFilled) = (header, isFilled);
        var parts = HeaderPart.Of(header);
        var isResult = header.Contains("geo_status");
        var setsWithTown = parts.OfType<HeaderPart>().Where(part => Towns.Contains(part.Meaning)).Select(p => p.Set).ToList();
        Parts =
        [
            .. parts.Select((part, i) => isResult && IsResult(header[i]) ? null
                : Renumbered(part, setsWithTown) ?? CodeOfSet(header[i], setsWithTown)),
        ];
        Names = [.. Parts.Select(part => part?.Set).OfType<string>().Distinct().Where(IsAddress)];
    }

    /// <summary>What each column holds; null if it is no part of an address.</summary>
    public IReadOnlyList<HeaderPart?> Parts { get; }

    /// <summary>The sets that are an address. The columns without a prefix are the set with the empty name.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>Whether a cell is surely a header. "Home Street", "La Ville" and "Canton" may be data.</summary>
    public static bool IsHeader(string cell) => HeaderPart.Of(cell) is { IsSure: true } part
        && (Streets.Contains(part.Meaning) || Towns.Contains(part.Meaning) || part.Meaning == "number")
        && (HeaderWords.Fold(cell) == part.Word || (part.Set != "" && part.Meaning != "street" && !cell.Any(IsSeparator)));

    /// <summary>Whether the first row of a file reads as a header, although no cell of it is sure.</summary>
    public static bool IsHeader(string[] row)
    {
        var sets = new AddressSets(row, _ => true);
        var isOfProgram = !row.Any(cell => cell.Trim().Contains(' ', StringComparison.Ordinal));
        return !row.Any(cell => cell is [>= '0' and <= '9', ..]) && sets.Names.Any(set =>
            sets.Columns(set, ["address"]).Length > 0
            || (sets.HasTown(set) && (isOfProgram || sets.Where(p => p.Set == set).Length > 2)));
    }

    /// <summary>The set to read: the one asked for, the one without a prefix, or the only one that is filled.</summary>
    public string Choose(string file, string? asked)
    {
        if (asked is not null)
        {
            var name = HeaderPart.SetNamed(asked);
            return Names.Contains(name) ? name
                : Names.Where(set => name != "" && set.Contains(name, StringComparison.Ordinal)).ToList() is [var only] ? only
                : throw new UserErrorException(Names.Any(set => set != "")
                    ? $"{file} has no single address {Quoted.Text(asked)}. Give --address one of {Listed(Names)}."
                    : $"{file} has no set of columns {Quoted.Text(asked)}. Leave out --address.");
        }

        var filled = Names.Where(set => Columns(set, Streets).Any(_isFilled)).ToList();
        var best = (filled is [] ? Names : filled)
            .GroupBy(set => (set == "", HasTown(set) || Columns(set, Streets).Any(column => Parts[column]!.IsSure)))
            .MaxBy(rank => rank.Key)?.ToList();
        return best is [var first, _, ..]
            ? throw new UserErrorException(
                $"{file} has several addresses in a row: {Listed(best)}. Choose one, as with --address {Argument(first)}.")
            : best?[0] ?? "";
    }

    /// <summary>The columns of a set. Columns of no other address join it if they can be meant for no other.</summary>
    public int[] ColumnsOf(string set)
    {
        var others = Names.Where(name => name != set).ToList();
        var adopts = others.Count == 0 || (!HasTown(set) && (set == "" || others.TrueForAll(HasTown) || !Names.Contains(set)));
        var strays = Where(part => part.IsSure && part.Set != set && (part.Set == "" ? !Names.Contains("") || !HasTown(set)
            : !Names.Contains(part.Set) && !HasTown(set) && part.Meaning != "bare_number"));
        var own = Where(part => part.Set == set);
        return
        [
            .. own,
            .. strays.Where(column => adopts && !Streets.Contains(Parts[column]!.Meaning)
                && !own.Any(mine => Parts[mine]!.Meaning == Parts[column]!.Meaning)),
        ];
    }

    /// <summary>The columns that a user would expect to be read, unlike "Order Number" and "Address Label".</summary>
    public int[] Likely() => Where(part => Names.Contains(part.Set) || part.Meaning switch
    {
        "bare_number" => part.Set == "",
        "address" => part.IsSure || part.IsLast,
        "bare_suffix" or "addition" or "unit" or "district" => part.IsSure,
        "state" or "region" or "maybe_country" => part.IsSure || !part.IsLast,
        _ => true,
    });

    private static bool IsResult(string name) => name.StartsWith("geo_", StringComparison.Ordinal);

    private static bool IsSeparator(char c) => c is ',' or ';' or '|' or '\t';

    /// <summary>A digit after a street counts the addresses where the towns have it too ("City 2"), and else the lines.</summary>
    private static HeaderPart? Renumbered(HeaderPart? part, List<string> setsWithTown) => part switch
    {
        { Set: "", Meaning: "address" or "street" or "street2" or "street3", Word: [.. var word, <= '9' and var digit] }
            when setsWithTown.Contains($"{digit}") && HeaderPart.Of(word) is { } line => line with { Set = $"{digit}" },
        { Set: [.. var set, ' ', >= '1' and <= '3' and var digit], Meaning: "address" or "street" }
            when setsWithTown.Contains(set) && !setsWithTown.Contains(part.Set) =>
            part with { Set = set, Meaning = digit == '1' ? part.Meaning : $"street{digit}" },
        _ => part,
    };

    /// <summary>Beside "Billing City", "Billing Code" may be the postcode.</summary>
    private static HeaderPart? CodeOfSet(string cell, List<string> setsWithTown) =>
        HeaderPart.SetNamed(cell).Split(' ') is [var set, var word] && HeaderWords.Has("bare_postcode", word)
        && setsWithTown.Contains(set)
            ? new("bare_postcode", word, set)
            : null;

    private static string Argument(string set) => set.Contains(' ', StringComparison.Ordinal) ? Quoted.Text(set) : set;

    private string Listed(IEnumerable<string> sets) => string.Join(", ", sets.Where(set => set != "").Take(Quoted.MostListed)
        .Select(set => $"{Argument(set)} ({Quoted.Text(_header[Columns(set, Streets)[0]])})"));

    private bool IsAddress(string set) => Columns(set, Streets).Select(column => Parts[column]!)
        .Any(part => part.IsSure || HasTown(set) || part is { Meaning: "address", IsLast: true });

    private bool HasTown(string set) => Columns(set, Towns).Length > 0;

    private int[] Columns(string set, string[] meanings) => Where(part => part.Set == set && meanings.Contains(part.Meaning));

    private int[] Where(Func<HeaderPart, bool> fits) =>
        [.. Enumerable.Range(0, Parts.Count).Where(column => Parts[column] is { } part && fits(part))];
}
