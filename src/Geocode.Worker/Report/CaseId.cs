using System.Globalization;
using System.IO.Hashing;
using System.Text;
using System.Text.RegularExpressions;
using Geocode.Contracts;
using Geocode.Worker.Database;
using Geocode.Worker.Validation.Rows;
using Npgsql;

namespace Geocode.Worker.Report;

/// <summary>
/// Names a row as a person saw it: its key, and a hash of its address and suggestion. As text it is a word that no
/// spreadsheet takes for a number or a date, so it comes back whole where a key such as 007 or 1-2 does not.
/// </summary>
internal sealed partial record CaseId(string Key, uint Stamp)
{
    public const string Columns = $"row_key, {InputAddress.Columns}, status, street, number, city, lat, lon, far_metres";

    public static CaseId Of(RowResult row) => Of(row.Key, row.Input, row.KeptResult, row.FarMetres);

    public static CaseId Read(NpgsqlDataReader row, int first)
    {
        var next = first + 1 + InputAddress.ColumnCount;
        var verdict = new KeptResult(SqlName.Parse<MatchStatus>(row.GetString(next)), "")
        {
            Street = row.GetOrDefault<string>(next + 1),
            Number = row.GetOrDefault<string>(next + 2),
            City = row.GetOrDefault<string>(next + 3),
            Coordinates = Coordinates.Read(row, next + 4),
        };
        return Of(row.GetString(first), InputAddress.Read(row, first + 1), verdict, row.GetOrDefault<int?>(next + 6));
    }

    public static CaseId? Parse(string text) => Shape().Match(text) is { Success: true, Groups: var parts }
        ? new(
            Encoding.UTF8.GetString(Convert.FromHexString(parts[1].ValueSpan)),
            uint.Parse(parts[2].ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture))
        : null;

    public override string ToString() => $"k{Convert.ToHexStringLower(Encoding.UTF8.GetBytes(Key))}x{Stamp:x8}";

    private static CaseId Of(string key, Address input, KeptResult verdict, int? farMetres)
    {
        object?[] seen =
        [
            key, input.Text, input.Street, input.Street2, input.Number, input.Postcode, input.Town, input.Region, input.Country,
            verdict.Status, verdict.Street, verdict.Number, verdict.City, verdict.Coordinates.Lat, verdict.Coordinates.Lon,
            farMetres,
        ];
        var text = string.Join('\0', seen.Select(part => Convert.ToString(part, CultureInfo.InvariantCulture)));
        return new(key, XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(text)));
    }

    [GeneratedRegex(@"\Ak((?:[0-9a-f]{2})*)x([0-9a-f]{8})\z", RegexOptions.IgnoreCase)]
    private static partial Regex Shape();
}
