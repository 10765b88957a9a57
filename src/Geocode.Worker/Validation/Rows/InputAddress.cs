using Geocode.Contracts;
using Geocode.Worker.Database;
using Npgsql;

namespace Geocode.Worker.Validation.Rows;

/// <summary>The address of a row, as it travels in SQL.</summary>
internal static class InputAddress
{
    public const string Columns =
        "input_text, input_street, input_number, input_postcode, input_town, input_street2, input_region, input_country";

    public const int ColumnCount = 8;

    /// <summary>Stands for every address that says nothing, so that no rest of an erased one is copied.</summary>
    public static Address Empty { get; } = new();

    /// <summary>A region or country alone is no address: forms fill them in by default.</summary>
    public static Address Read(NpgsqlDataReader row, int first)
    {
        string? Text(int column) => row.GetOrDefault<string>(first + column);
        var address = new Address
        {
            Text = Text(0),
            Street = Text(1),
            Number = Text(2),
            Postcode = Text(3),
            Town = Text(4),
            Street2 = Text(5),
            Region = Text(6),
            Country = Text(7),
        };
        foreach (var part in (ReadOnlySpan<string?>)
            [address.Text, address.Street, address.Number, address.Postcode, address.Town, address.Street2])
        {
            if (!string.IsNullOrWhiteSpace(part))
            {
                return address;
            }
        }

        return Empty;
    }

    public static void Write(NpgsqlBinaryImporter copy, Address address)
    {
        copy.Write(address.Text);
        copy.Write(address.Street);
        copy.Write(address.Number);
        copy.Write(address.Postcode);
        copy.Write(address.Town);
        copy.Write(address.Street2);
        copy.Write(address.Region);
        copy.Write(address.Country);
    }
}
