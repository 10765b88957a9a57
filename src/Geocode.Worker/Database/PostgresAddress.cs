using System.Security.Cryptography.X509Certificates;
using Npgsql;

namespace Geocode.Worker.Database;

/// <summary>Npgsql's settings, and what libpq can say beyond them.</summary>
internal sealed record PostgresAddress(NpgsqlConnectionStringBuilder Settings)
{
    /// <summary>A certificate must name the host, also where <c>hostaddr</c> has the connection go to an address.</summary>
    public IReadOnlyDictionary<string, string> NamesOfAddresses { get; init; } = new Dictionary<string, string>();

    /// <summary>Left to itself, Npgsql would prefer the file in PGSSLROOTCERT or in the home folder.</summary>
    public bool TrustsSystem { get; init; }

    /// <summary>Does not connect yet.</summary>
    public NpgsqlDataSource CreateDataSource()
    {
        var builder = new NpgsqlDataSourceBuilder(Settings.ConnectionString);
        if (NamesOfAddresses.Count > 0)
        {
            builder.UseSslClientAuthenticationOptionsCallback(
                tls => tls.TargetHost = NamesOfAddresses.GetValueOrDefault(tls.TargetHost!.Trim('[', ']'), tls.TargetHost));
        }

        if (TrustsSystem)
        {
            builder.UseRootCertificatesCallback(() =>
            {
                using var store = new X509Store(StoreName.Root, StoreLocation.LocalMachine, OpenFlags.ReadOnly);
                return store.Certificates;
            });
        }

        try
        {
            return builder.Build();
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException or FormatException)
        {
            var cause = error is FormatException ? "A port is not a number" : error.Message.TrimEnd('.');
            throw new UserErrorException($"{Postgres.SettingKey} cannot be used: {cause}.");
        }
    }
}
