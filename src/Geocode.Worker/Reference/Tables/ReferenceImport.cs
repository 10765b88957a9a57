using System.Data;
using Geocode.Worker.Database;
using Npgsql;
using NpgsqlTypes;

namespace Geocode.Worker.Reference.Tables;

/// <summary>Replaces the reference tables in one transaction. Until it commits, any failure leaves the old rows.</summary>
internal static class ReferenceImport
{
    /// <summary>In the order in which a snapshot locks them, so that the two cannot deadlock.</summary>
    private const string Tables = "geocode.towns, geocode.streets, geocode.addresses, geocode.places, geocode.crossings";

    private const string ForeignKeysSql = """
        SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname),
               format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid))
        FROM pg_constraint WHERE contype = 'f' AND conrelid = ANY (string_to_array($1, ', ')::regclass[])
        """;

    public static async Task<Imported> RunAsync(
        NpgsqlDataSource database, IReferenceSource source, IProgressDisplay? progress, CancellationToken cancellation)
    {
        // Some sources do most of their reading before they give the first town. Nobody should be locked out meanwhile.
        var towns = source.ReadTowns().ToList();

        progress?.Show("Waiting for the reference tables");
        await using var connection = await database.OpenConnectionAsync(cancellation);
        await using var transaction =
            await ReferenceLock.BeginAsync(connection, IsolationLevel.ReadCommitted, [Tables], "ACCESS EXCLUSIVE", cancellation);

        // Checking a foreign key once for a whole table is many times faster than checking it for each row.
        var foreignKeys = await connection.QueryAsync(
            ForeignKeysSql, [Tables], row => (Drop: row.GetString(0), Add: row.GetString(1)), cancellation);
        await connection.ExecuteAsync(
            $"{string.Concat(foreignKeys.Select(key => $"{key.Drop};"))} TRUNCATE {Tables}", [], cancellation);

        var townCount = Copy("towns (id, name, alt_names, city_id, lat, lon, country, region, county)", towns, (copy, town) =>
        {
            copy.Write(town.Id);
            copy.Write(town.Name);
            WriteNames(copy, town.AltNames);
            copy.Write(town.CityId);
            copy.Write(town.Lat);
            copy.Write(town.Lon);
            copy.Write(town.Country);
            copy.Write(town.Region);
            copy.Write(town.County);
        });
        var streets = source.ReadStreets();
        var streetCount = Copy("streets (id, town_id, name, alt_names, postcode, lat, lon)", streets, (copy, street) =>
        {
            copy.Write(street.Id);
            copy.Write(street.TownId);
            copy.Write(street.Name);
            WriteNames(copy, street.AltNames);
            copy.Write(street.Postcode);
            copy.Write(street.Lat);
            copy.Write(street.Lon);
        });
        const string PlaceColumns = "id, town_id, street_id, number, name, alt_names, lat, lon, is_area";
        var placeCount = Copy($"places ({PlaceColumns})", source.ReadPlaces(), (copy, place) =>
        {
            copy.Write(place.Id);
            copy.Write(place.TownId);
            copy.Write(place.StreetId);
            copy.Write(place.Number);
            copy.Write(place.Name);
            WriteNames(copy, place.AltNames);
            copy.Write(place.Lat);
            copy.Write(place.Lon);
            copy.Write(place.IsArea);
        });
        var crossingCount = Copy("crossings (street_id, other_street_id, lat, lon)", source.ReadCrossings(), (copy, crossing) =>
        {
            copy.Write(crossing.StreetId);
            copy.Write(crossing.OtherStreetId);
            copy.Write(crossing.Lat);
            copy.Write(crossing.Lon);
        });
        var houseCount = Copy("addresses (street_id, number, lat, lon)", source.ReadHouses(), (copy, house) =>
        {
            copy.Write(house.StreetId);
            copy.Write(house.Number);
            copy.Write(house.Lat);
            copy.Write(house.Lon);
        });
        if (streetCount == 0)
        {
            throw new UserErrorException("The reference has no streets, so the old data stays. Check that it is the right file.");
        }

        progress?.Show("Checking the tables");
        await using var finish = connection.Command(
            $"{string.Concat(foreignKeys.Select(key => $"{key.Add};"))} ANALYZE {Tables}", []);
        finish.CommandTimeout = 0;
        await finish.ExecuteNonQueryAsync(cancellation);
        var version = await ReferenceVersion.ReadAsync(connection, cancellation);
        await transaction.CommitAsync(cancellation);
        return new(townCount, streetCount, houseCount, placeCount, crossingCount, version);

        long Copy<T>(string target, IEnumerable<T> rows, Action<NpgsqlBinaryImporter, T> write)
        {
            // FREEZE spares the first reader, a starting worker, from rewriting every page.
            using var copy = connection.BeginBinaryImport($"COPY geocode.{target} FROM STDIN (FORMAT binary, FREEZE)");
            foreach (var row in rows)
            {
                cancellation.ThrowIfCancellationRequested();
                copy.StartRow();
                write(copy, row);
            }

            return (long)copy.Complete();
        }
    }

    private static void WriteNames(NpgsqlBinaryImporter copy, IReadOnlyList<string>? names)
    {
        if (names is null or [])
        {
            copy.WriteNull();
        }
        else
        {
            copy.Write(names.ToArray(), NpgsqlDbType.Array | NpgsqlDbType.Text);
        }
    }

    internal sealed record Imported(long Towns, long Streets, long Houses, long Places, long Crossings, long Version)
    {
        public override string ToString() => Places + Crossings == 0
            ? $"{Towns:N0} towns, {Streets:N0} streets and {Houses:N0} addresses"
            : $"{Towns:N0} towns, {Streets:N0} streets, {Houses:N0} addresses, {Places:N0} places and {Crossings:N0} crossings";
    }
}
