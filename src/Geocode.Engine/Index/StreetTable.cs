using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Geocode.Engine.Dictionary;
using Geocode.Engine.Names;
using Geocode.Engine.Reference;

namespace Geocode.Engine.Index;

/// <summary>One form of one name of a street piece. The rows of a piece follow each other, its own name first.</summary>
internal struct StreetRow
{
    /// <summary>The low half of the reference id.</summary>
    public uint IdBits;

    public int Town;

    /// <summary>An id in the <see cref="PostcodeIndex"/>, or -1.</summary>
    public int Postcode;

    /// <summary>The first row of the middle piece among those that make up one street.</summary>
    public int Middle;

    public Position Position;
}

/// <summary>All street pieces, ordered by town, so that a town or a whole city is one range of rows.</summary>
internal sealed class StreetTable
{
    private readonly StreetRow[] _rows;

    // What a search reads of many rows has arrays of its own. The form of an alternative name is stored as its complement.
    private readonly ulong[] _signatures;
    private readonly int[] _forms;
    private readonly int[] _nameOfForm;
    private readonly ByteStrings _names = new();

    // Empty as long as all ids fit the low half.
    private readonly int[] _highIdBits;

    /// <param name="reference">Sorted rows.</param>
    /// <param name="towns">Receives the range of rows of each town.</param>
    /// <param name="forms">The forms of the reference's street names.</param>
    /// <param name="firstForms">What <see cref="NameForms.AddNames"/> returned for them.</param>
    /// <param name="postcodeIds">For each of the reference's postcodes, its id in the index.</param>
    /// <param name="rowOfStreet">For each of the reference's streets, its first row.</param>
    public StreetTable(
        ReferenceRows reference, TownTable towns, NameForms forms, int[] firstForms, int[] postcodeIds, out int[] rowOfStreet)
    {
        var streets = CollectionsMarshal.AsSpan(reference.Streets);
        Pieces = streets.Length;
        var townOfStreet = TownsOf(streets, towns);
        var next = ReserveRows(streets, townOfStreet, towns, firstForms);
        _rows = new StreetRow[next[^1]];
        _signatures = new ulong[_rows.Length];
        _forms = new int[_rows.Length];
        _nameOfForm = new int[forms.Count];
        ulong[] signatures = [.. Enumerable.Range(0, forms.Count).Select(forms.SignatureOf)];
        _highIdBits = streets.IsEmpty || (streets[0].Id >= 0 && streets[^1].Id <= uint.MaxValue) ? [] : new int[_rows.Length];
        rowOfStreet = new int[streets.Length];
        for (var i = 0; i < streets.Length; i++)
        {
            var street = streets[i];
            ref var at = ref next[townOfStreet[i]];
            var row = new StreetRow
            {
                IdBits = (uint)street.Id,
                Town = townOfStreet[i],
                Postcode = street.Postcode < 0 ? -1 : postcodeIds[street.Postcode],
                Middle = rowOfStreet[i] = at,
                Position = street.Position,
            };
            for (var alt = -1; alt < (street.AltNames?.Length ?? 0); alt++)
            {
                var name = alt < 0 ? street.Name : street.AltNames![alt];
                for (var form = firstForms[name]; form < firstForms[name + 1]; form++, at++)
                {
                    (_rows[at], _signatures[at], _forms[at]) = (row, signatures[form], alt < 0 ? form : ~form);
                    _nameOfForm[form] = name;
                    if (_highIdBits.Length > 0)
                    {
                        _highIdBits[at] = (int)(street.Id >> 32);
                    }
                }
            }
        }

        StoreNames(reference.StreetNames);
    }

    public int Count => _rows.Length;

    public int Pieces { get; }

    public long Bytes => ((long)_rows.Length * (Unsafe.SizeOf<StreetRow>() + sizeof(ulong) + sizeof(int))) + _names.Bytes
        + (4L * (_nameOfForm.Length + _highIdBits.Length));

    public ReadOnlySpan<ulong> Signatures => _signatures;

    /// <summary>Written to only while the index is built.</summary>
    public ref StreetRow this[int row] => ref _rows[row];

    public long IdOf(int row) => _rows[row].IdBits | (_highIdBits.Length == 0 ? 0 : (long)_highIdBits[row] << 32);

    public int FormOf(int row) => _forms[row] ^ (_forms[row] >> 31);

    public bool IsAltName(int row) => _forms[row] < 0;

    public string NameOf(int row) => Encoding.UTF8.GetString(_names[_nameOfForm[FormOf(row)]]);

    public void Prefetch(int row) => Cache.Prefetch(_rows, row);

    public void PrefetchSignatures(int firstRow, int endRow) => Cache.Prefetch(_signatures, firstRow, endRow);

    /// <summary>The first row of the piece that a row belongs to.</summary>
    public int PieceOf(int row)
    {
        while (row > 0 && IdOf(row - 1) == IdOf(row))
        {
            row--;
        }

        return row;
    }

    private static int[] TownsOf(ReadOnlySpan<PendingStreet> streets, TownTable towns)
    {
        var byId = Enumerable.Range(0, towns.Count).ToDictionary(town => towns[town].Id);
        var townOfStreet = new int[streets.Length];
        for (var i = 0; i < streets.Length; i++)
        {
            if (!byId.TryGetValue(streets[i].TownId, out townOfStreet[i]))
            {
                throw new InvalidDataException(
                    $"Street {streets[i].Id} lies in the town {streets[i].TownId}, which does not exist.");
            }
        }

        return townOfStreet;
    }

    /// <summary>Gives each town its range. Returns the first row of each, and last the number of all rows.</summary>
    private static int[] ReserveRows(ReadOnlySpan<PendingStreet> streets, int[] townOfStreet, TownTable towns, int[] firstForms)
    {
        var starts = new int[towns.Count + 1];
        for (var i = 0; i < streets.Length; i++)
        {
            starts[townOfStreet[i] + 1] += firstForms[streets[i].Name + 1] - firstForms[streets[i].Name];
            foreach (var name in streets[i].AltNames ?? [])
            {
                starts[townOfStreet[i] + 1] += firstForms[name + 1] - firstForms[name];
            }
        }

        for (var town = 0; town < towns.Count; town++)
        {
            towns[town].FirstRow = starts[town];
            towns[town].EndRow = towns[towns[town].City].EndRow = starts[town + 1] += starts[town];
        }

        return starts;
    }

    private void StoreNames(List<string> names)
    {
        var buffer = new byte[Encoding.UTF8.GetMaxByteCount(names.Select(name => name.Length).DefaultIfEmpty().Max())];
        foreach (var name in names)
        {
            _names.Add(buffer.AsSpan(0, Encoding.UTF8.GetBytes(name, buffer)));
        }

        _names.Trim();
    }
}
