using Geocode.Testing.Servers;

namespace Geocode.Integration.Tests.Validation;

/// <summary>Gives each test a <see cref="Validation.Shop"/> of its own.</summary>
public abstract class ValidationTest : IAsyncLifetime
{
    protected TestDatabase Database { get; private set; } = null!;

    private protected Shop Shop { get; private set; } = null!;

    public async Task InitializeAsync()
    {
        Database = await CreateDatabaseAsync();
        Shop = await Shop.CreateAsync(Database);
    }

    public async Task DisposeAsync() => await Database.DisposeAsync();

    protected virtual Task<TestDatabase> CreateDatabaseAsync() => TestDatabase.CreateAsync();

    /// <summary>Runs statements as the superuser; <c>ROLE</c> in capitals stands for the role of the runs.</summary>
    protected Task SqlAsync(string sql) => Database.ExecuteAsync(sql.Replace("ROLE", Shop.Role, StringComparison.Ordinal));

    protected Task<List<string>> PendingAsync() =>
        Database.RowsAsync("SELECT row_key FROM geocode.validation_pending ORDER BY length(row_key), row_key");

    protected Task AddTriggerAsync(string body) => SqlAsync($"""
        CREATE FUNCTION on_update() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER AS $$ BEGIN {body}; RETURN NEW; END $$;
        CREATE TRIGGER on_update BEFORE UPDATE OF lat ON customers FOR EACH ROW EXECUTE FUNCTION on_update()
        """);
}
