using Geocode.Worker.Files;
using Geocode.Worker.Files.Columns;

namespace Geocode.Worker.Reference.Layouts;

/// <summary>Which columns hold each part of an address: by the user's flags, by the layout, or by their words.</summary>
internal sealed class PartColumns
{
    /// <summary>The names in <c>--column</c>, each with the parts that it speaks for. The first gets its columns.</summary>
    private static readonly OrderedDictionary<string, Part[]> Flags = new()
    {
        ["street"] = [Part.Street, .. Between(Part.FullStreet, Part.StreetPostmodifier)],
        ["number"] = [Part.Number, Part.FullNumber],
        ["suffix"] = [Part.Addition, Part.Letter, Part.FullNumber],
        ["address"] = [Part.Line, .. Between(Part.FullStreet, Part.LastLetter)],
        ["lat"] = [Part.Lat, Part.Y, Part.Point],
        ["lon"] = [Part.Lon, Part.X, Part.Point],
        ["postcode"] = [Part.Postcode],
        ["city"] = [Part.City],
        ["suburb"] = [Part.Suburb],
        ["district"] = [Part.County],
        ["county"] = [Part.County],
        ["region"] = [Part.Region],
        ["country"] = [Part.Country],
    };

    private readonly int[]?[] _columns = new int[Enum.GetValues<Part>().Length][];
    private readonly string _file;
    private readonly ReadOptions _options;
    private readonly ColumnFinder _finder;

    public PartColumns(string file, string[] header, ReadOptions options)
    {
        (_file, Header, _options, _finder, Layout) = (file, header, options, new(file, header, options), LayoutList.Of(header));
        var flagged = Flags.Select(flag => (Parts: flag.Value, Columns: _finder.Flagged(new(flag.Key))))
            .Where(flag => flag.Columns is not null).ToList();
        flagged.ForEach(flag => _columns[(int)flag.Parts[0]] = flag.Columns);
        foreach (var part in flagged.Where(flag => flag.Columns is not []).SelectMany(flag => flag.Parts))
        {
            _columns[(int)part] ??= [];
        }

        foreach (var (part, names) in Layout.Columns)
        {
            _columns[(int)part] ??= [.. names.SelectMany(Called)];
        }

        foreach (var (part, words) in LayoutList.Words.Parts)
        {
            _columns[(int)part] ??= Find(part, words);
        }

        AddOfOneSet();
        AddByNeighbour(LayoutList.Words.Prefixes, step: 1, Part.NumberPrefix, Part.StreetPredirection);
        AddByNeighbour(LayoutList.Words.Suffixes, step: -1, Part.Addition, Part.StreetType);
        Prefer(Has(Part.Number) || Has(Part.FullNumber), over: [Part.Line]);
        Prefer(Has(Part.Line), over: Between(Part.FullStreet, Part.Hamlet));
        Prefer(Has(Part.Lat) && Has(Part.Lon), over: [Part.X, Part.Y, Part.Point]);
        Prefer(Has(Part.X) && Has(Part.Y), over: [Part.Lat, Part.Lon, Part.Point]);
    }

    public static IEnumerable<string> Fields => Flags.Keys;

    public string[] Header { get; }

    public Layout Layout { get; }

    public bool HasStreet => Has(Part.Street) || Has(Part.FullStreet) || Has(Part.Line);

    public bool HasNumber => Has(Part.Number) || Has(Part.FullNumber) || Has(Part.Line);

    /// <summary>The columns that are not read although they look like a part of an address.</summary>
    public IEnumerable<int> Unread => Enumerable.Range(0, Header.Length).Except(Used).Where(column =>
        LayoutList.Words.LooksLikePart(Header[column]) && !Layout.Unneeded.Any(name => ColumnWords.Is(Header[column], name)));

    /// <summary>Such as <c>street from "STR"; number from "HNR", "ADZ"</c>.</summary>
    public string Description => string.Join("; ", Enum.GetValues<Part>().Where(Has)
        .GroupBy(part => part switch
        {
            <= Part.Hamlet => "street",
            <= Part.LastLetter => "number",
            Part.Line => "street and number",
            >= Part.Lat => "position",
            _ => $"{part}".ToLowerInvariant(),
        })
        .Select(parts => $"{parts.Key} from " +
            string.Join(", ", parts.SelectMany(part => this[part]).Distinct().Select(column => Quoted.Text(Header[column])))));

    private IEnumerable<int> Used => _columns.SelectMany(columns => columns ?? []);

    public int[] this[Part part] => _columns[(int)part] ?? [];

    public bool Has(Part part) => this[part].Length > 0;

    public IEnumerable<int> Called(string name) =>
        Enumerable.Range(0, Header.Length).Where(column => ColumnWords.Is(Header[column], name));

    /// <summary>Says which of the columns that every file needs is absent; null if none is.</summary>
    public UserErrorException? Missing() =>
        (!HasStreet ? "street"
        : !HasNumber ? "number"
        : Has(Part.Point) ? null
        : !Has(Part.Lat) && !Has(Part.Y) ? "lat"
        : !Has(Part.Lon) && !Has(Part.X) ? "lon"
        : null) is { } field ? _finder.Missing($"column {field}", new(field)) : null;

    private static Part[] Between(Part first, Part last) =>
        [.. Enum.GetValues<Part>().Where(part => part >= first && part <= last)];

    private int[] Find(Part part, string[] words)
    {
        var found = words.Select(word => Called(word).Except(Used).ToArray()).Where(columns => columns.Length > 0).ToList();
        if (found is [[var first, var second, ..], ..] && Flags.FirstOrDefault(flag => flag.Value[0] == part).Key is { } field
            && part is not (Part.Addition or Part.Line))
        {
            throw new UserErrorException(
                $"{_file}: the columns {first + 1} ({Quoted.Text(Header[first])}) and {second + 1} " +
                $"({Quoted.Text(Header[second])}) could both be the {field}. " +
                _options.Remedy("Rename one", $"--column {field}={first + 1}"));
        }

        // Beside "street_name", "street" is the whole of which that is a piece.
        if (part == Part.Street && found.SelectMany(columns => columns).Distinct().Count() > 1 && !Has(Part.FullStreet)
            && ColumnWords.Is(Header[found[0][0]], words[0]))
        {
            _columns[(int)Part.FullStreet] = found[0];
            found.RemoveAt(0);
        }

        var all = found.SelectMany(columns => columns).Distinct().Except(Used);
        return [.. part == Part.City ? all : all.Take(1)];
    }

    /// <summary>
    /// Headers such as SITE_STREET and SITE_CITY, where only one such set has a street. "source_street" is none.
    /// </summary>
    private void AddOfOneSet()
    {
        var parts = HasStreet ? [] : HeaderPart.Of(Header);
        if (parts.Where(part => part is { Meaning: "street", IsLast: true }).ToList() is not [{ } street]
            || LayoutList.Words.Codes.Contains(HeaderWords.Fold(street.Set)))
        {
            return;
        }

        foreach (var (part, words) in LayoutList.Words.Parts.Where(words => !Has(words.Key) && words.Key != Part.Line))
        {
            _columns[(int)part] = [.. Enumerable.Range(0, parts.Length).Except(Used)
                .Where(column => parts[column] is { IsLast: true } own
                    && own.Set == street.Set && words.Contains($"@{own.Meaning}"))
                .Take(1)];
        }
    }

    /// <summary>A bare "suffix" belongs to the number or to the street, whichever column is the nearer on its side.</summary>
    private void AddByNeighbour(string[] words, int step, Part ofNumber, Part ofStreet)
    {
        foreach (var column in words.SelectMany(Called).Except(Used).ToList())
        {
            var owner = this[Part.Number].Concat(this[Part.Street]).OrderBy(other => Math.Abs(other - column))
                .FirstOrDefault(other => Math.Sign(other - column) == step, -1);
            var part = this[Part.Number].Contains(owner) ? ofNumber : ofStreet;
            var isOff = Flags.Any(flag => flag.Value.Contains(part) && _finder.Flagged(new(flag.Key)) is not null);
            if (owner >= 0 && !isOff)
            {
                _columns[(int)part] = [.. this[part], column];
            }
        }
    }

    private void Prefer(bool isThere, Part[] over) => Array.ForEach(isThere ? over : [], part => _columns[(int)part] = []);
}
