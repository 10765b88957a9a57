using Geocode.Contracts;
using Geocode.Worker.Reference;
using Geocode.Worker.Reference.Formats;
using Microsoft.Extensions.Configuration;

namespace Geocode.Testing.Faults;

/// <summary>An address, and what the engine makes of it with no server in between, as <c>status|street id</c>.</summary>
internal sealed record KnownAddress(Address Address, string Outcome)
{
    /// <summary>A prime, so that no stride through the list repeats itself early.</summary>
    private const int Count = 997;

    public static string OutcomeOf(GeocodeResult result) =>
        $"{result.Status.ToString().ToLowerInvariant()}|{(result.Candidates is [var best, ..] ? best.StreetId : null)}";

    /// <summary>Streets of the reference: most as they are spelled, some with a letter missing, some that do not exist.</summary>
    public static KnownAddress[] Draw(string reference, int seed)
    {
        using var rows = ReferenceFiles.Open(reference);
        using var again = ReferenceFiles.Open(reference);
        var geocoder = IndexFactory.Build(again, new ConfigurationBuilder().Build(), CancellationToken.None);
        var towns = rows.ReadTowns().ToDictionary(town => town.Id, town => town.Name);
        return
        [
            .. new Random(seed).GetItems([.. rows.ReadStreets()], Count)
                .Select((street, i) => new Address
                {
                    Street = i % 10 == 0 ? "Qxqxweg" : i % 3 == 0 ? street.Name.Remove(street.Name.Length / 2, 1) : street.Name,
                    Town = towns[street.TownId],
                })
                .Select(address => new KnownAddress(address, OutcomeOf(geocoder.Resolve(address)))),
        ];
    }
}
