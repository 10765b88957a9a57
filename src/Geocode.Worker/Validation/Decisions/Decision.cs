using Geocode.Contracts;
using Geocode.Engine;
using Geocode.Worker.Database;
using Geocode.Worker.Validation.Rows;
using Npgsql;

namespace Geocode.Worker.Validation.Decisions;

/// <summary>A row of <c>geocode.decisions</c>. It stands for as long as the user's row has this address.</summary>
internal sealed record Decision(string Key, Decided Kind, string By, Address Input)
{
    public const string Columns = $"""
        row_key, decision, decided_by, street_id, street, number, postcode, district, city, lat, lon,
        old_lat, old_lon, old_write_back, was_ours, {InputAddress.Columns}
        """;

    private const int InputColumn = 15;

    /// <summary>A namesake further away is another street.</summary>
    private const double SameStreetMetres = 2_000;

    private const int Namesakes = 20;

    public DateTime At { get; init; }

    public long? StreetId { get; init; }

    public string? Street { get; init; }

    public string? Number { get; init; }

    public string? Postcode { get; init; }

    public string? District { get; init; }

    public string? City { get; init; }

    /// <summary>Empty for a dismissal.</summary>
    public Coordinates Coordinates { get; init; }

    /// <summary>What the table held before, to which reopening goes back.</summary>
    public Coordinates Old { get; init; }

    public WriteBack OldWriteBack { get; init; }

    public bool WasOurs { get; init; }

    /// <summary>Reads <see cref="Columns"/>, and after them the time.</summary>
    public static Decision Read(NpgsqlDataReader row) =>
        new(row.GetString(0), SqlName.Parse<Decided>(row.GetString(1)), row.GetString(2), InputAddress.Read(row, InputColumn))
        {
            StreetId = row.GetOrDefault<long?>(3),
            Street = row.GetOrDefault<string>(4),
            Number = row.GetOrDefault<string>(5),
            Postcode = row.GetOrDefault<string>(6),
            District = row.GetOrDefault<string>(7),
            City = row.GetOrDefault<string>(8),
            Coordinates = Coordinates.Read(row, 9),
            Old = Coordinates.Read(row, 11),
            OldWriteBack = SqlName.Parse<WriteBack>(row.GetString(13)),
            WasOurs = row.GetBoolean(14),
            At = row.GetDateTime(InputColumn + InputAddress.ColumnCount),
        };

    public void Write(NpgsqlBinaryImporter copy)
    {
        copy.Write(Key);
        copy.Write(Kind.ToSql());
        copy.Write(By);
        copy.Write(StreetId);
        copy.Write(Street);
        copy.Write(Number);
        copy.Write(Postcode);
        copy.Write(District);
        copy.Write(City);
        Coordinates.Write(copy);
        Old.Write(copy);
        copy.Write(OldWriteBack.ToSql());
        copy.Write(WasOurs);
        InputAddress.Write(copy, Input);
    }

    /// <summary>Such as "picked as Marktplatz 5, Bonn".</summary>
    public string Describe() => Kind.ToSql() + (Street is null ? "" : $" as {$"{Street} {Number}".Trim()}, {City}");

    /// <summary>As it stands for a row today: null if the address is another, lapsed if its street has gone.</summary>
    public Decision? For(SourceRow row, Geocoder geocoder) =>
        row.Address != Input ? null : HasStreetIn(geocoder) ? this : this with { Kind = Decided.Lapsed };

    /// <summary>An import may renumber the streets, so the id is only the first place to look.</summary>
    private bool HasStreetIn(Geocoder geocoder) =>
        StreetId is not { } id
        || (geocoder.FindStreet(id, Number) is { } same && IsMine(same))
        || geocoder.Resolve(new() { Street = Street, Number = Number, Postcode = Postcode, Town = City }, Namesakes)
            .Candidates.Any(IsMine);

    private bool IsMine(Candidate street) => street.Street == Street && (
        (street.City, street.District, street.Postcode) == (City, District, Postcode)
        || Coordinates.MetresTo(new(street.Lat, street.Lon)) <= SameStreetMetres);
}
