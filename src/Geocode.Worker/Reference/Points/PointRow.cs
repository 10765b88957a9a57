using Geocode.Engine;
using Geocode.Worker.Files;
using Geocode.Worker.Files.Columns;
using Geocode.Worker.Reference.Layouts;
using Geocode.Worker.Reference.Records;

namespace Geocode.Worker.Reference.Points;

/// <summary>The current row of a file of address points, read as the parts of an address.</summary>
internal sealed class PointRow(string file, IRecords records, PartColumns columns)
{
    private readonly (int Column, string Value)[] _retired =
        [.. columns.Layout.Retired.SelectMany(mark => columns.Called(mark.Key).Select(column => (column, mark.Value)))];

    public PartColumns Columns => columns;

    public bool IsRetired =>
        Array.Exists(_retired, mark => records.Text(mark.Column).Equals(mark.Value, StringComparison.OrdinalIgnoreCase));

    /// <summary>The first of a part's columns that is filled; empty if none is.</summary>
    public string this[Part part]
    {
        get
        {
            foreach (var column in columns[part])
            {
                if (Cell(part, column) is not "" and var text)
                {
                    return text;
                }
            }

            return "";
        }
    }

    public string Street()
    {
        if (columns.Has(Part.Line))
        {
            return Pieces.SplitLine(this[Part.Line]).Street;
        }

        if (this[Part.FullStreet] is not "" and var whole)
        {
            return whole;
        }

        if (Joined(Part.Street) is not { Length: > 0 } name)
        {
            return this[Part.Hamlet];
        }

        for (var part = Part.Street - 1; part > Part.FullStreet; part--)
        {
            name = Pieces.Before(Joined(part), name);
        }

        for (var part = Part.Street + 1; part <= Part.StreetPostmodifier; part++)
        {
            name = Pieces.After(name, Joined(part));
        }

        return name;
    }

    /// <summary>Empty where the row is a street without a house. A number that was turned into a date stays as it is.</summary>
    public string Number()
    {
        var whole = columns.Has(Part.Line) ? Pieces.SplitLine(this[Part.Line]).Number : this[Part.FullNumber];
        var number = NumberCell.House(whole is "" && columns[Part.Number] is [var first, ..] ? Cell(Part.Number, first) : whole);
        if (number is "" or "0" || whole is not "" || NumberCell.IsDate(number))
        {
            return number is "0" ? "" : number;
        }

        number = Suffixed(this[Part.NumberPrefix] + number, Part.Number, skip: 1);
        number = Suffixed(Suffixed(number, Part.Letter), Part.Addition);
        if (NumberCell.House(this[Part.LastNumber]) is "" or "0" || NumberCell.House(this[Part.LastNumber]) == number)
        {
            return number;
        }

        var mark = this[Part.RangeMark] switch { "" => "-", [var sign] => $"{sign}", var word => $" {word} " };
        return Suffixed(number + mark + NumberCell.House(this[Part.LastNumber]), Part.LastLetter);
    }

    /// <summary>Adds the cell of each of a part's columns, filled or not.</summary>
    public void AddNames(Part part, List<string> names)
    {
        foreach (var column in columns[part])
        {
            names.Add(Cell(part, column));
        }
    }

    public UserErrorException Fault(Part part, string fault) => Fault(columns[part][0], fault);

    private string Suffixed(string number, Part part, int skip = 0)
    {
        foreach (var column in columns[part].AsSpan(skip))
        {
            number = Pieces.Suffixed(number, NumberCell.House(Cell(part, column)), columns.Layout.AdditionMark);
        }

        return number;
    }

    /// <summary>Flags may spread a name over several columns.</summary>
    private string Joined(Part part) => columns[part].Length < 2
        ? this[part]
        : string.Join(' ', columns[part].Select(column => Cell(part, column)).Where(text => text is not ""));

    private string Cell(Part part, int column)
    {
        var text = records.Text(column);
        if (text.Contains('\0') || (text.Length > AddressLimits.FieldLength && part != Part.Point))
        {
            throw Fault(column, text.Contains('\0')
                ? "contains a NUL character, which PostgreSQL cannot store. Remove it."
                : $"is longer than the limit of {AddressLimits.FieldLength} characters. Shorten it.");
        }

        return Placeholders.Contains(text) ? "" : columns.Layout.Cut.GetValueOrDefault(part)?.Replace(text, "").Trim() ?? text;
    }

    private UserErrorException Fault(int column, string fault) => new(
        $"{file}, {records.Where}: {Quoted.Text(columns.Header[column])[1..^1]} {Quoted.Text(records.Text(column))} {fault}");
}
