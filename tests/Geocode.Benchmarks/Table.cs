namespace Geocode.Benchmarks;

/// <summary>Figures as a Markdown table with aligned columns, which reads in a terminal and pastes into the docs.</summary>
internal sealed class Table(params string[] header)
{
    private readonly List<string[]> _rows = [];

    public void Add(params string[] cells) => _rows.Add(cells);

    public void Print(string title)
    {
        int[] widths = [.. header.Select((name, i) => _rows.Select(row => row[i]).Append(name).Max(cell => cell.Length))];
        void PrintRow(IEnumerable<string> cells) => Console.WriteLine(
            $"| {string.Join(" | ", cells.Select((cell, i) => i == 0 ? cell.PadRight(widths[i]) : cell.PadLeft(widths[i])))} |");

        Console.WriteLine($"\n{title}\n");
        PrintRow(header);
        PrintRow(widths.Select(width => new string('-', width)));
        _rows.ForEach(PrintRow);
    }
}
