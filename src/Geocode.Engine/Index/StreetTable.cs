using Geocode.Engine.Dictionary;
using Geocode.Engine.Names;
using Geocode.Engine.Reference;

namespace Geocode.Engine.Index;

/// <summary>One form of one name of a street piece. The rows of a piece follow each other, its own name first.</summary>
internal readonly struct StreetRow(StreetTable table, int row)
{
    public int Town => table.TownOf(row);

    /// <summary>An id in the <see cref="PostcodeIndex"/>, or -1.</summary>
    public int Postcode => table.PostcodeOf(row);

    /// <summary>The first row of the middle piece among those that make up one street.</summary>
    public int Middle => table.MiddleOf(row);

    public Position Position => table.PositionOf(row);
}

/// <summary>All street pieces, ordered by town, so that a town or a whole city is one range of rows.</summary>
internal sealed class StreetTable
{
    /// <summary>How many streets ahead the build asks for what it will read and write.</summary>
    private const int Lookahead = 8;

    private readonly PackedRows _rows;
    private readonly PackedColumn _town, _postcode, _lat, _lon, _idLow, _idHigh, _toMiddle, _continuesPiece;

    // What a search reads of many rows has arrays of its own. A form is doubled, and odd if it is of an alternative name.
    private readonly ulong[] _signatures;
    private readonly PackedInts _forms;
    private readonly PrintedNames _names;

    /// <param name="reference">Sorted rows.</param>
    /// <param name="towns">Receives the range of rows of each town.</param>
    /// <param name="forms">The forms of the reference's street names.</param>
    /// <param name="firstForms">What <see cref="NameForms.AddNames"/> returned for them.</param>
    /// <param name="postcodeIds">For each of the reference's postcodes, its id in the index.</param>
    /// <param name="rowOfStreet">For each of the reference's streets, its first row.</param>
    public StreetTable(
        ReferenceRows reference, TownTable towns, NameForms forms, int[] firstForms, int[] postcodeIds, out int[] rowOfStreet)
    {
        var townOf = FindTowns(reference, towns);
        rowOfStreet = ReserveRows(reference, townOf, towns, firstForms);
        (Pieces, Count) = (reference.Streets.Count, towns.Count == 0 ? 0 : towns[towns.Count - 1].EndRow);
        _rows = new(Count, Ranges(reference, towns), out var columns);
        (_town, _postcode, _lat, _lon) = (columns[0], columns[1], columns[2], columns[3]);
        (_idLow, _idHigh, _toMiddle, _continuesPiece) = (columns[4], columns[5], columns[6], columns[7]);
        _forms = new(Count, bound: 2 * forms.Count);
        for (var i = 0; i < Pieces; i++)
        {
            var ahead = Math.Min(i + Lookahead, Pieces - 1);
            Prefetch(rowOfStreet[ahead]);
            Cache.Prefetch(townOf, reference.Streets[ahead].Town);
            Cache.Prefetch(firstForms, reference.NamesOf(reference.Streets[ahead])[0]);
            var (street, row) = (reference.Streets[i], rowOfStreet[i]);
            var postcode = street.Postcode < 0 ? -1 : postcodeIds[street.Postcode];
            var names = reference.NamesOf(street);
            for (var name = 0; name < names.Length; name++)
            {
                for (var form = firstForms[names[name]]; form < firstForms[names[name] + 1]; form++, row++)
                {
                    _forms[row] = (2 * form) + Math.Min(name, 1);
                    Fill(row, rowOfStreet[i], street, townOf[street.Town], postcode);
                }
            }
        }

        ulong[] signatures = [.. Enumerable.Range(0, forms.Count).Select(forms.SignatureOf)];
        _signatures = new ulong[Count];
        for (var row = 0; row < Count; row++)
        {
            _signatures[row] = signatures[FormOf(row)];
        }

        _names = new(reference.StreetNames, forms, firstForms);
    }

    public int Count { get; }

    public int Pieces { get; }

    public long Bytes => _rows.Bytes + (8L * _signatures.Length) + _forms.Bytes + _names.Bytes;

    public ReadOnlySpan<ulong> Signatures => _signatures;

    public StreetRow this[int row] => new(this, row);

    public int TownOf(int row) => _rows.Get(row, _town);

    public int PostcodeOf(int row) => _rows.Get(row, _postcode);

    public Position PositionOf(int row) => new(_rows.Get(row, _lat), _rows.Get(row, _lon));

    public int MiddleOf(int row) => row + _rows.Get(row, _toMiddle);

    /// <summary>Only while the index is built, and only to a row of the same city.</summary>
    public void SetMiddle(int row, int middle) => _rows.Set(row, _toMiddle, middle - row);

    public long IdOf(int row) => (uint)_rows.Get(row, _idLow) | ((long)_rows.Get(row, _idHigh) << 32);

    public int FormOf(int row) => _forms[row] >> 1;

    public bool IsAltName(int row) => (_forms[row] & 1) != 0;

    public string NameOf(int row) => _names.Of(FormOf(row));

    public void Prefetch(int row)
    {
        _rows.Prefetch(row);
        _forms.Prefetch(row);
    }

    public void PrefetchSignatures(int firstRow, int endRow) => Cache.Prefetch(_signatures, firstRow, endRow);

    /// <summary>The next row of a range whose form has its bit set, or the end of the range.</summary>
    public int NextWith(ReadOnlySpan<ulong> formBits, int row, int endRow)
    {
        var forms = _forms;
        while (row < endRow && forms[row] >> 1 is var form && (formBits[form >> 6] >> form & 1) == 0)
        {
            row++;
        }

        return row;
    }

    /// <summary>The first row of each piece.</summary>
    public int[] PieceRows() => [.. Enumerable.Range(0, Count).Where(row => PieceOf(row) == row)];

    /// <summary>The first row of the piece that a row belongs to.</summary>
    public int PieceOf(int row)
    {
        while (_rows.Get(row, _continuesPiece) != 0)
        {
            row--;
        }

        return row;
    }

    private static int[] FindTowns(ReferenceRows reference, TownTable towns)
    {
        var byId = Enumerable.Range(0, towns.Count).ToDictionary(town => towns[town].Id);
        int[] townOf = [.. reference.TownIds.Select(id => byId.GetValueOrDefault(id, -1))];
        for (var i = townOf.Contains(-1) ? 0 : reference.Streets.Count; i < reference.Streets.Count; i++)
        {
            if (reference.Streets[i] is var street && townOf[street.Town] < 0)
            {
                throw new InvalidDataException(
                    $"Street {street.Id} lies in the town {reference.TownIds[street.Town]}, which does not exist.");
            }
        }

        return townOf;
    }

    /// <summary>Gives each town its range. Returns the first row of each street.</summary>
    private static int[] ReserveRows(ReferenceRows reference, int[] townOf, TownTable towns, int[] firstForms)
    {
        var (streets, starts) = (reference.Streets, new int[towns.Count + 1]);
        var rows = new int[streets.Count];
        for (var i = 0; i < rows.Length; i++)
        {
            ref var size = ref starts[townOf[streets[i].Town] + 1];
            rows[i] = size;
            foreach (var name in reference.NamesOf(streets[i]))
            {
                size += firstForms[name + 1] - firstForms[name];
            }
        }

        for (var town = 0; town < towns.Count; town++)
        {
            towns[town].FirstRow = starts[town];
            towns[town].EndRow = towns[towns[town].City].EndRow = starts[town + 1] += starts[town];
        }

        for (var i = 0; i < rows.Length; i++)
        {
            rows[i] += starts[townOf[streets[i].Town]];
        }

        return rows;
    }

    private static ValueRange[] Ranges(ReferenceRows reference, TownTable towns)
    {
        ValueRange lat = new(), lon = new(), idLow = new(), idHigh = new();
        for (var i = 0; i < reference.Streets.Count; i++)
        {
            var street = reference.Streets[i];
            lat.Include(street.Position.LatSteps);
            lon.Include(street.Position.LonSteps);
            idLow.Include((int)street.Id);
            idHigh.Include((int)(street.Id >> 32));
        }

        var largest = Enumerable.Range(0, towns.Count).Select(town => towns[town].Size).DefaultIfEmpty().Max();
        return
        [
            ValueRange.Of(0, towns.Count - 1), ValueRange.Of(-1, reference.Postcodes.Count - 1), lat, lon,
            idLow, idHigh, ValueRange.Of(-largest, largest), ValueRange.Of(0, 1),
        ];
    }

    private void Fill(int row, int piece, in PendingStreet street, int town, int postcode)
    {
        _rows.Set(row, _town, town);
        _rows.Set(row, _postcode, postcode);
        _rows.Set(row, _lat, street.Position.LatSteps);
        _rows.Set(row, _lon, street.Position.LonSteps);
        _rows.Set(row, _idLow, (int)street.Id);
        _rows.Set(row, _idHigh, (int)(street.Id >> 32));
        _rows.Set(row, _continuesPiece, row == piece ? 0 : 1);
        SetMiddle(row, piece);
    }
}
