using System.Globalization;

namespace Geocode.Worker.Files.Columns;

/// <summary>Finds the column of a field: by the user's flag, by its documented name, or by a word of any language.</summary>
internal sealed class ColumnFinder(string file, IReadOnlyList<string> header, ReadOptions options, string flagPrefix = "")
{
    public const int Absent = -1;

    /// <summary>Whether a cell would name one of <paramref name="fields"/>, were it in the header.</summary>
    public static Func<string, bool> Recognizer(IReadOnlyList<Field> fields, ReadOptions options) => cell =>
        fields.Any(field => field.IsNamedBy(cell))
        || options.Columns.Any(named => !IsPosition(named.Header) && IsSame(cell, named.Header));

    /// <summary>The columns that flags give to a field; null if no flag speaks of it.</summary>
    public int[]? Flagged(Field field)
    {
        var named = options.Columns.Where(named => named.Field == flagPrefix + field.Name).Select(named => named.Header).ToList();
        return named.Count == 0 ? null : [.. named.Where(name => name.Length > 0).Select(Locate)];
    }

    public int Find(Field field)
    {
        var column = Flagged(field) switch
        {
            null => Detect(field),
            [] => Absent,
            [var only] => only,
            _ => throw new UserErrorException($"--column names several columns for {flagPrefix}{field.Name}. Keep one."),
        };
        return column != Absent || field.IsOptional ? column : throw Missing($"column {field.Name}", field);
    }

    public UserErrorException Missing(string what, Field field) => new(
        $"{file} has no {what}; its header has {Listed(field.Name)}. " +
        options.Remedy($"Call the column {field.Name}", $"--column {flagPrefix}{field.Name}=HEADER"));

    /// <summary>The columns whose header is a word for <paramref name="meaning"/> and that no flag has given away.</summary>
    public int[] Meaning(string meaning) => Unflagged(name => HeaderWords.Means(name, meaning));

    // Any row may hold that number, and the rows above it would be lost as a title.
    private static bool IsPosition(string name) => name.All(char.IsAsciiDigit);

    private static bool IsSame(string header, string name) =>
        name.Length > 0
        && (header.Trim() == name || (HeaderWords.Fold(name) is not "" and var folded && HeaderWords.Fold(header) == folded));

    private int Detect(Field field)
    {
        var found = field.Meanings.Select(Meaning).Prepend(Unflagged(name => IsSame(name, field.Name)))
            .FirstOrDefault(columns => columns.Length > 0);
        return found switch
        {
            null => Absent,
            [var only] => only,
            _ => throw new UserErrorException(
                $"{file}: the columns {found[0] + 1} ({Quoted.Text(header[found[0]])}) and {found[1] + 1} " +
                $"({Quoted.Text(header[found[1]])}) could both be the {field.Name}. " +
                options.Remedy("Rename one", $"--column {flagPrefix}{field.Name}={found[0] + 1}")),
        };
    }

    private int[] Unflagged(Func<string, bool> fits)
    {
        var flagged = options.Columns
            .Where(named => named.Field.StartsWith(flagPrefix, StringComparison.Ordinal) && named.Header.Length > 0)
            .Select(named => Locate(named.Header));
        return [.. Where(fits).Except(flagged)];
    }

    private int[] Where(Func<string, bool> fits) => [.. Enumerable.Range(0, header.Count).Where(i => fits(header[i]))];

    private int[] Called(string name) =>
        Where(cell => cell == name) is [_, ..] exact ? exact : Where(cell => IsSame(cell, name));

    private int Locate(string name) => Called(name) switch
    {
        [var only] => only,
        [var first, ..] => throw new UserErrorException(
            $"{file} has several columns called {Quoted.Text(name)}. Give --column its position instead, such as {first + 1}."),
        _ when int.TryParse(name, CultureInfo.InvariantCulture, out var position) && position >= 1 && position <= header.Count
            => position - 1,
        _ => throw new UserErrorException(
            $"{file} has no column {Quoted.Text(name)}; its header has {Listed(name)}. Check --column."),
    };

    /// <summary>Of a long header, first the columns that resemble <paramref name="sought"/> or a part of an address.</summary>
    private string Listed(string sought)
    {
        var word = HeaderWords.Fold(sought);
        var pieces = Enumerable.Range(0, Math.Max(0, word.Length - 2)).Select(start => word.Substring(start, 3)).ToList();
        int Likeness(string cell) => (HeaderPart.Of(cell) is { } part ? part.IsSure ? 2 : 1 : 0)
            + (3 * pieces.Count(HeaderWords.Fold(cell).Contains));
        return Quoted.List(header.Count > Quoted.MostListed ? header.OrderByDescending(Likeness) : header);
    }
}
