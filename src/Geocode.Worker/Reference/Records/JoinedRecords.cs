namespace Geocode.Worker.Reference.Records;

/// <summary>Rows that give a code in place of a name, with the columns of the table that explains the code.</summary>
internal sealed class JoinedRecords : IRecords
{
    private readonly IRecords _rows;
    private readonly Dictionary<string, string[]> _byKey = [];
    private readonly int _key;
    private readonly int _width;
    private string[]? _joined;

    /// <summary>Takes over <paramref name="rows"/>, and reads <paramref name="lookup"/> to its end. Both have the key.</summary>
    public JoinedRecords(IRecords rows, IRecords lookup, string key)
    {
        (_rows, _key, _width) = (rows, IndexOf(rows, key), rows.Header.Length);
        int[] added = [.. Enumerable.Range(0, lookup.Header.Length).Where(column => IndexOf(rows, lookup.Header[column]) < 0)];
        Header = [.. rows.Header, .. added.Select(column => lookup.Header[column])];
        var lookupKey = IndexOf(lookup, key);
        while (lookup.Read())
        {
            _byKey[Code(lookup, lookupKey)] = Array.ConvertAll(added, lookup.Text);
        }
    }

    public string[] Header { get; }

    public string Where => _rows.Where;

    public static int IndexOf(IRecords records, string column) =>
        Array.FindIndex(records.Header, name => name.Equals(column, StringComparison.OrdinalIgnoreCase));

    public bool Read()
    {
        var more = _rows.Read();
        _joined = more ? _byKey.GetValueOrDefault(Code(_rows, _key)) : null;
        return more;
    }

    public string Text(int column) => column < _width ? _rows.Text(column) : _joined?[column - _width] ?? "";

    public void Dispose() => _rows.Dispose();

    /// <summary>A spreadsheet may have taken the leading zeros from one of the two files.</summary>
    private static string Code(IRecords records, int column) => records.Text(column).TrimStart('0');
}
