using Geocode.Testing;
using Geocode.Testing.Servers;
using Geocode.Worker;
using Geocode.Worker.Commands;
using Geocode.Worker.Validation.Runs;
using static Geocode.Integration.Tests.Validation.Shop;

namespace Geocode.Integration.Tests.Validation;

public sealed class PostGisTests : SettingsFileTest
{
    [Fact]
    public async Task The_recipe_and_what_init_prints_write_a_point()
    {
        await SqlAsync("""
            CREATE EXTENSION postgis;
            CREATE TABLE stores (id int PRIMARY KEY, address text, location geometry(Point, 25832));
            INSERT INTO stores VALUES (1, 'Domplatz 4, Köln')
            """);
        var (json, grants) = RecipeTests.Recipe("stores");

        await ValidateAsync(json, grants);

        // East and north in UTM zone 32, two degrees west of its meridian.
        Assert.Equal(["25832|356|5645"], await Database.RowsAsync(
            "SELECT ST_SRID(location), round(ST_X(location) / 1000), round(ST_Y(location) / 1000) FROM stores"));
        await SqlAsync("UPDATE stores SET address = 'Severinswall 1, Köln'");
        var guess = await InitCommand.GuessAsync(Database.DataSource, "stores", new(), default);
        Assert.Equal(1, (await ValidateAsync(guess, "SELECT"))[Count.RowsWritten]);
    }

    [Fact]
    public async Task Each_kind_of_column_is_written_in_its_own_system_followed_cleared_and_undone()
    {
        await SqlAsync("CREATE SCHEMA gis; CREATE EXTENSION postgis SCHEMA gis; GRANT USAGE ON SCHEMA gis TO ROLE");
        (string Type, int Srid)[] columns =
        [
            ("gis.geography", 4326),
            ("gis.geography(Point, 4258)", 4258),
            ("gis.geometry", 4326),
            ("gis.geometry CHECK (gis.ST_SRID(spot) = 3857)", 3857),
            ("gis.geometry(PointZ, 31467)", 31467),
            ("gis.geometry(Point, 25832) NOT NULL DEFAULT 'SRID=25832;POINT(0 0)'", 25832),
        ];
        string[] settings = ["Lat=", "Lon=", "Point=spot"];
        foreach (var (type, srid) in columns)
        {
            await SqlAsync($"""
                TRUNCATE customers, geocode.validation_results;
                ALTER TABLE customers DROP IF EXISTS spot; ALTER TABLE customers ADD spot {type};
                GRANT SELECT (spot), UPDATE (spot) ON customers TO ROLE
                """);
            await Shop.AddAsync("Domplatz", 2);
            await Shop.ValidateAsync(settings);
            Assert.Equal(0, (await Shop.ValidateAsync(settings))[Count.RowsChanged]);

            await SqlAsync("UPDATE customers SET street = CASE id WHEN 1 THEN 'Severinswall' ELSE 'Zzyzx' END");
            var run = await Shop.RunAsync(new(StartedBy.Command), settings);
            Assert.Equal([$"{srid}|{Wall}"], await SpotsAsync());

            await Shop.UndoAsync(run.Id, settings);
            Assert.Equal([$"{srid}|{Dom}", $"{srid}|{Dom}"], await SpotsAsync());
        }

        await SqlAsync("ALTER TABLE customers ADD area gis.geometry(Polygon, 4326)");
        var error = await Assert.ThrowsAsync<UserErrorException>(() => Shop.ValidateAsync([.. settings, "Point=area"]));
        Assert.Contains("Point names area, whose type is", error.Message, StringComparison.Ordinal);
    }

    protected override async Task<TestDatabase> CreateDatabaseAsync()
    {
        await DebianPackages.InstallAsync();
        var major = new DirectoryInfo("/usr/lib/postgresql").GetDirectories().Max(folder => folder.Name);
        await DebianPackages.InstallAsync($"postgresql-{major}-postgis-3", $"postgresql-{major}-postgis-3-scripts");
        return await base.CreateDatabaseAsync();
    }

    private Task<List<string>> SpotsAsync() => Database.RowsAsync("""
        SELECT gis.ST_SRID(spot), round(gis.ST_Y(degrees)::numeric, 6)::float8, round(gis.ST_X(degrees)::numeric, 6)::float8
        FROM customers, gis.ST_Transform(spot::gis.geometry, 4326) degrees WHERE NOT gis.ST_IsEmpty(degrees) ORDER BY id
        """);
}
