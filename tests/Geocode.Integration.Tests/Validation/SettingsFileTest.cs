using System.Text;
using Geocode.Worker.Commands;
using Geocode.Worker.Database;
using Geocode.Worker.Validation.Runs;
using Geocode.Worker.Validation.Sources;
using Microsoft.Extensions.Configuration;

namespace Geocode.Integration.Tests.Validation;

/// <summary>For tests that validate as a settings file says, with the grants that come with it.</summary>
public abstract class SettingsFileTest : ValidationTest
{
    private protected async Task<RunCounts> ValidateAsync(string json, string grants)
    {
        await Database.ExecuteAsync(grants.Replace("geocode_worker", Shop.Role, StringComparison.Ordinal));
        var settings = new ConfigurationBuilder().AddJsonStream(new MemoryStream(Encoding.UTF8.GetBytes(json))).Build();
        await using var pool = Postgres.CreateDataSource(Shop.Url);
        var run = await ValidateCommand.RunAsync(
            pool, settings, SourceOptions.ReadAll(settings).Single(), new(StartedBy.Command), default);
        Assert.Equal((RunState.Completed, null), (run.State, run.Reason));
        return run.Counts;
    }
}
