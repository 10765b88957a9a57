using Geocode.Worker.Database;
using Geocode.Worker.Files;
using Geocode.Worker.Files.Input;
using Geocode.Worker.Report;

namespace Geocode.Worker.Review.Deciding;

/// <summary>The report's CSV as it comes back from a spreadsheet, or any file with the columns row_key and decision.</summary>
internal sealed class DecisionFile
{
    private const string KeyColumn = "row_key";

    private DecisionFile()
    {
    }

    public List<(long Line, Order Order)> Orders { get; private set; } = [];

    /// <summary>The lines that give no order although their decision is filled in.</summary>
    public List<(long Line, string Problem)> Faults { get; } = [];

    /// <summary>How many rows have no decision.</summary>
    public int Undecided { get; private set; }

    /// <exception cref="UserErrorException">The file as a whole is unusable.</exception>
    public static DecisionFile Read(string path, ReadOptions options)
    {
        using var input = InputFile.Open(path);
        if (FileSignature.IsWorkbook(input))
        {
            throw new UserErrorException($"{input.Name} is a workbook. Save it as CSV.");
        }

        using var text = FileSignature.OpenText(input, options);
        string[] known = [CsvReport.DecisionColumn, CsvReport.CaseColumn, KeyColumn];
        var layout = CsvLayout.Detect(text, options, cell => known.Contains(cell.Trim(), StringComparer.OrdinalIgnoreCase));
        using var table = new CsvTable(text, layout);
        int Find(string name) => table.Header.Index().Where(cell => cell.Item.Equals(name, StringComparison.OrdinalIgnoreCase))
            .Select(cell => cell.Index).ToList() switch
        {
            [] => -1,
            [var only] => only,
            _ => throw new UserErrorException($"{input.Name} has the column {name} twice. Keep one."),
        };

        var (decision, caseId, key) = (Find(known[0]), Find(known[1]), Find(known[2]));
        if (decision < 0 || (caseId < 0 && key < 0))
        {
            throw new UserErrorException(
                $"{input.Name} needs the column {known[0]}, and {known[1]} or {known[2]}, as `geocode report` writes them. "
                + (table.Header is [] ? "It is empty." : $"It has {Quoted.List(table.Header)}."));
        }

        var file = new DecisionFile();
        while (table.Read())
        {
            var problem = table.FilledCells > table.Header.Length
                ? "It has more cells than the header. Put quotes around a cell with a comma."
                : file.Add(table.Line, table.Text(decision), table.Text(caseId), table.Text(key));
            file.Faults.AddRange(problem is null ? [] : [(table.Line, problem)]);
        }

        return file;
    }

    /// <summary>Gives bare keys back the leading zeros that a spreadsheet took, and leaves each row at most one order.</summary>
    public async Task MatchKeysAsync(Desk desk, CancellationToken cancellation)
    {
        static bool IsBare(Order order) => order.Stamp is null && order.Key.All(char.IsAsciiDigit);

        string[] bare = [.. Orders.Where(one => IsBare(one.Order)).Select(one => one.Order.Key.TrimStart('0'))];
        await using var connection = await desk.Database.OpenConnectionAsync(cancellation);
        var stored = (bare is [] ? [] : await connection.QueryAsync(
            "SELECT row_key FROM geocode.validation_results WHERE source = $1 AND ltrim(row_key, '0') IN (SELECT unnest($2))",
            [desk.Source, bare],
            row => row.GetString(0),
            cancellation)).ToLookup(key => key.TrimStart('0'));
        var matched = new List<(long Line, Order Order)>();
        foreach (var (line, order) in Orders)
        {
            // A key that still has a zero in front has lost none.
            List<string> keys = IsBare(order) && order.Key is not ['0', _, ..] ? [.. stored[order.Key.TrimStart('0')]] : [];
            if (keys.Count > 1)
            {
                Faults.Add((line, $"The key may be any of {Quoted.List(keys)}. Keep the column {CsvReport.CaseColumn}."));
            }
            else
            {
                matched.Add((line, keys is [var key] ? order with { Key = key } : order));
            }
        }

        var byRow = matched.GroupBy(one => one.Order.Key).ToLookup(row => row.DistinctBy(one => one.Order.Choice).Count() == 1);
        Faults.AddRange(
            byRow[false].SelectMany(row => row).Select(one => (one.Line, "Another line decides this row otherwise.")));
        Orders = [.. byRow[true].Select(row => row.First())];
    }

    private string? Add(long line, string cell, string caseCell, string key)
    {
        if (cell == "")
        {
            Undecided++;
            return null;
        }

        if (Choice.Parse(cell) is not { } choice)
        {
            return $"{Quoted.Text(cell)} is no decision. Write accept, dismiss, reopen, street ID [NUMBER] or at LAT LON.";
        }

        var id = CaseId.Parse(caseCell);
        if (id is null && (caseCell != "" || key == ""))
        {
            return $"Its {CsvReport.CaseColumn} is not as the report wrote it.";
        }

        Orders.Add((line, new(id?.Key ?? key, choice) { Stamp = id?.Stamp }));
        return null;
    }
}
