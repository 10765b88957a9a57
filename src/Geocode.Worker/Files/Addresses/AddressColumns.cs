using Geocode.Contracts;
using Geocode.Worker.Files.Columns;

namespace Geocode.Worker.Files.Addresses;

/// <summary>Which columns of a table hold the parts of the address. A part may be joined from several.</summary>
internal sealed class AddressColumns
{
    private readonly IReadOnlyList<string> _header;
    private readonly AddressSets _sets;
    private readonly int[] _text, _street, _street2, _number, _postcode, _town, _region, _country;
    private readonly int[] _unread;
    private readonly bool[] _isFilled;
    private readonly string _set;
    private readonly string _textGap = " ";
    private long _datesForNumbers;

    /// <param name="file">The name of the file, for messages.</param>
    /// <param name="header">The names of the columns.</param>
    /// <param name="sample">The first rows, which tell which set is filled, and a house number from a running number.</param>
    /// <param name="options">The user's flags.</param>
    public AddressColumns(string file, IReadOnlyList<string> header, IEnumerable<string[]> sample, ReadOptions options)
    {
        List<string[]> rows = [.. sample];
        var finder = new ColumnFinder(file, header, options);
        var flags = Fields.ToDictionary(field => field, field => finder.Flagged(new(field)));
        (_header, _isFilled) = (header, new bool[header.Count]);
        _sets = new(header, column => SetColumns.Values(rows, column).Count > 0);
        _set = options.AddressSet is null && (flags["street"] ?? flags["text"]) is [var named, ..]
            ? _sets.Parts[named]?.Set ?? ""
            : _sets.Choose(file, options.AddressSet);
        var free = _sets.ColumnsOf(_set).Except(flags.Values.SelectMany(columns => columns ?? []))
            .ToDictionary(column => column, column => _sets.Parts[column]!);
        var set = new SetColumns(file, header, free, rows, options);

        _postcode = flags["postcode"] ?? set.Postcode();
        _town = flags["town"] ?? set.One("town", "town", "postcode_town", "municipality");
        _region = flags["region"] ?? set.Region();
        _country = flags["country"] ?? set.Country();
        _number = flags["number"] ?? set.One("number", "number");
        _text = flags["text"] ?? set.One("text", "text");
        _street = flags["street"] ?? set.One("street", "street");

        // "Address" is the street line where a town or postcode stands beside it, and otherwise the whole address.
        var hasParts = _postcode.Length + _town.Length + _number.Length > 0;
        var line = _street is [] && (_text is [] || (hasParts && flags["text"] is null)) ? set.One("address", "address") : [];
        var isLine = line is [_];
        _street = isLine ? line : _street;
        _street = flags["street"] is null && _street is [_] ? [.. _street.Concat(set.All("street_part")).Order()] : _street;
        if (flags["number"] is null && _street is [.., var last] && (hasParts || !isLine))
        {
            _number = _number is [] ? set.BareNumber(last) : _number;
            (_street, _number) = _number is []
                ? ([.. _street, .. set.Suffixes([])], _number)
                : (_street, (int[])[.. _number, .. set.Suffixes(_number)]);
        }

        _street2 = flags["street2"] ?? (_street is [] ? [] : set.FurtherLines(_street, _number));

        // Without a column of its own, the town stands in one of the lines.
        if (isLine && _town is [] && _number is [] && (_postcode is [] || _street2 is [_, ..]) && flags["street2"] is null)
        {
            (_text, _street, _street2, _textGap) = ([.. _street, .. _street2], [], [], ", ");
        }

        RefuseWithoutStreet(finder, townsAreMeant: flags["street"] is not null);
        _unread = [.. _sets.Likely().Except(Fields.SelectMany(Of))];
    }

    /// <summary>The fields that <c>--column</c> can name.</summary>
    public static IReadOnlyList<string> Fields { get; } =
        ["text", "street", "street2", "number", "postcode", "town", "region", "country"];

    public static Func<string, bool> Recognizer(ReadOptions options)
    {
        var isFlagged = ColumnFinder.Recognizer([], options);
        return cell => isFlagged(cell) || AddressSets.IsHeader(cell);
    }

    /// <summary>The columns of one of <see cref="Fields"/>.</summary>
    public int[] Of(string field) => field switch
    {
        "text" => _text,
        "street" => _street,
        "street2" => _street2,
        "number" => _number,
        "postcode" => _postcode,
        "town" => _town,
        "region" => _region,
        "country" => _country,
        _ => throw new ArgumentOutOfRangeException(nameof(field)),
    };

    public Address Read(string[] cells)
    {
        foreach (var column in _unread)
        {
            if (!_isFilled[column] && !string.IsNullOrWhiteSpace(cells[column]))
            {
                _isFilled[column] = true;
            }
        }

        var (street, street2) = (Join(cells, _street), Join(cells, _street2, gap: ", "));
        return new()
        {
            // Beside a street, a column called "text" is a remark or says the same again.
            Text = street is null ? Join(cells, _text, gap: _textGap) : null,
            Street = street,

            // Some shops export both lines in one column, and each in its own as well.
            Street2 = street2 is not null && street?.EndsWith($", {street2}", StringComparison.Ordinal) == true ? null : street2,
            Number = Join(cells, _number, HouseNumber),
            Postcode = Join(cells, _postcode, NumberCell.Postcode),
            Town = Join(cells, _town),
            Region = Join(cells, _region),
            Country = Join(cells, _country),
        };
    }

    /// <summary>What <see cref="Read"/> has left out so far.</summary>
    public IEnumerable<string> Notes()
    {
        if (Interlocked.Read(ref _datesForNumbers) is > 0 and var dates)
        {
            yield return $"House numbers that a spreadsheet has turned into dates were not used: {dates:N0}. " +
                "Format that column as text, and enter them again.";
        }

        if (Array.FindAll(_unread, column => _isFilled[column]) is [_, ..] unread)
        {
            var hasOtherSet = unread.Select(column => _sets.Parts[column]!.Set).Intersect(_sets.Names).Any(set => set != _set);
            yield return $"Not read, though named like a part of an address: {Quoted.List(unread.Select(i => _header[i]))}. " +
                $"To use one, pass --column FIELD=HEADER{(hasOtherSet ? ", or --address for another set" : "")}.";
        }
    }

    /// <summary>Says which column is read as what, such as <c>street from "Straße", town from "Ort"</c>.</summary>
    public override string ToString() => string.Join(", ", Fields.Where(field => Of(field).Length > 0)
        .Select(field => $"{field} from {string.Join(" and ", Of(field).Select(column => Quoted.Text(_header[column])))}"));

    private static string? Join(string[] cells, int[] columns, Func<string, string>? mend = null, string gap = " ")
    {
        var value = "";
        foreach (var column in columns)
        {
            var cell = mend is null ? cells[column].Trim() : mend(cells[column].Trim());
            value = value == "" || cell == "" ? value + cell : $"{value}{gap}{cell}";
        }

        return value == "" ? null : value;
    }

    /// <summary>A list of towns is fine, but more likely the street column went unrecognised.</summary>
    private void RefuseWithoutStreet(ColumnFinder finder, bool townsAreMeant)
    {
        var used = _postcode.Length + _town.Length;
        var others = _header.Count - used - _region.Length - _country.Length;
        if (_text is [] && _street is [] && (used == 0 || (!townsAreMeant && others > 1)))
        {
            throw new UserErrorException(finder.Missing("street or address column", new("street")).Message + (used == 0
                ? " For a column of whole addresses pass --column text=HEADER, and --no-header if the first row is data."
                : " To resolve towns alone, pass --column street= with no header."));
        }
    }

    private string HouseNumber(string cell)
    {
        if (!NumberCell.IsDate(cell))
        {
            return NumberCell.House(cell);
        }

        Interlocked.Increment(ref _datesForNumbers);
        return "";
    }
}
