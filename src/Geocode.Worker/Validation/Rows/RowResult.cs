using Geocode.Contracts;
using Geocode.Worker.Database;
using Npgsql;

namespace Geocode.Worker.Validation.Rows;

/// <summary>A row of <c>geocode.validation_results</c>.</summary>
/// <param name="Key">The key of the user's row, as text.</param>
/// <param name="Input">The address that the verdict is about.</param>
/// <param name="KeptResult">What the engine made of it.</param>
/// <param name="WriteBack">How the table's coordinates relate to the verdict.</param>
/// <param name="Written">What the table held after our last write: the proof that its coordinates are ours.</param>
internal sealed record RowResult(string Key, Address Input, KeptResult KeptResult, WriteBack WriteBack, Coordinates Written)
{
    /// <summary>The columns that do not depend on how a write goes.</summary>
    public const string VerdictColumns =
        $"row_key, {InputAddress.Columns}, {KeptResult.Columns}, label, far_metres, decided, revision";

    public const string Columns = $"{VerdictColumns}, write_back, written_lat, written_lon";

    public const int ColumnCount = LabelColumn + 7;

    private const int LabelColumn = 1 + InputAddress.ColumnCount + KeptResult.ColumnCount;

    public string? Label { get; init; }

    /// <summary>How far somebody else's coordinates lie from the match, if that is too far.</summary>
    public int? FarMetres { get; init; }

    public Decided? Decided { get; init; }

    /// <summary>How often a person has decided or reopened the row.</summary>
    public int Revision { get; init; }

    public static RowResult Read(NpgsqlDataReader row, int first) => new(
        row.GetString(first),
        InputAddress.Read(row, first + 1),
        KeptResult.Read(row, first + 1 + InputAddress.ColumnCount),
        SqlName.Parse<WriteBack>(row.GetString(first + LabelColumn + 4)),
        Coordinates.Read(row, first + LabelColumn + 5))
    {
        Label = row.GetOrDefault<string>(first + LabelColumn),
        FarMetres = row.GetOrDefault<int?>(first + LabelColumn + 1),
        Decided = row.GetOrDefault<string>(first + LabelColumn + 2) is { } decided ? SqlName.Parse<Decided>(decided) : null,
        Revision = row.GetInt32(first + LabelColumn + 3),
    };

    public void Write(NpgsqlBinaryImporter copy)
    {
        copy.Write(Key);
        InputAddress.Write(copy, Input);
        KeptResult.Write(copy);
        copy.Write(Label);
        copy.Write(FarMetres);
        copy.Write(Decided?.ToSql());
        copy.Write(Revision);
        copy.Write(WriteBack.ToSql());
        Written.Write(copy);
    }
}
