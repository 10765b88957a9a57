using Geocode.Worker.Files;

namespace Geocode.Worker.Reference.Layouts;

/// <summary>Watches the columns that look like a part of an address and are not read, to name those that hold anything.</summary>
internal sealed class UnreadColumns(string[] header, IEnumerable<int> columns)
{
    private readonly List<int> _empty = [.. columns];
    private readonly SortedSet<int> _filled = [];

    public void Look(Func<int, string> cell)
    {
        for (var i = _empty.Count - 1; i >= 0; i--)
        {
            if (cell(_empty[i]) is not "")
            {
                _filled.Add(_empty[i]);
                _empty.RemoveAt(i);
            }
        }
    }

    /// <summary>One sentence, or none.</summary>
    public IEnumerable<string> Remark(ReadOptions options) => _filled.Count == 0 ? [] :
    [
        $"Not read: {string.Join(", ", _filled.Select(column => Quoted.Text(header[column])))}. " +
        options.Remedy("If that tells one house from another, join it to the number or the street", "--column"),
    ];
}
