using System.Globalization;
using System.Runtime.InteropServices;
using CsCheck;
using Geocode.Contracts;

namespace Geocode.Engine.Tests;

public sealed class DeterminismTests
{
    private static readonly Address[] Addresses = Region.Addresses.Array[400].Generate(new PCG(1, 1), null, out _);
    private static readonly string[] Expected = Resolve(Region.Atlas().Build(), Addresses);

    [Fact]
    public void The_addresses_of_these_tests_reach_every_verdict_on_a_valid_address() => Assert.Equal(
        Enum.GetValues<MatchStatus>().Except([MatchStatus.Invalid]),
        Addresses.Select(address => Region.Geocoder.Resolve(address).Status).Distinct().Order());

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Results_do_not_depend_on_the_order_of_the_reference_rows(int seed)
    {
        var (atlas, random) = (Region.Atlas(), new Random(seed));
        random.Shuffle(CollectionsMarshal.AsSpan(atlas.TownRows));
        random.Shuffle(CollectionsMarshal.AsSpan(atlas.StreetRows));
        random.Shuffle(CollectionsMarshal.AsSpan(atlas.HouseRows));
        var geocoder = atlas.Build();

        Assert.Equal(Expected, Resolve(geocoder, Addresses));
        Assert.Equal(Region.Geocoder.Suggest("Nord"), geocoder.Suggest("Nord"));
    }

    [Fact]
    public void A_result_does_not_depend_on_the_addresses_before_it()
    {
        var jumbles = Region.Jumble(20).Array[Addresses.Length].Generate(new PCG(1, 2), null, out _);
        for (var i = Addresses.Length - 1; i >= 0; i--)
        {
            Region.Geocoder.Ask(jumbles[i]);

            Assert.Equal(Expected[i], Region.Geocoder.Ask(Addresses[i]).Json);
        }
    }

    [Fact]
    public async Task Threads_that_share_a_geocoder_get_what_one_thread_gets()
    {
        // More threads than the geocoder keeps scratch space for.
        var threads = (2 * Environment.ProcessorCount) + 4;
        using var start = new Barrier(threads);
        string[] Run()
        {
            start.SignalAndWait();
            return Resolve(Region.Geocoder, Addresses);
        }

        var results = await Task.WhenAll(Enumerable.Range(0, threads).Select(_ =>
            Task.Factory.StartNew(Run, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));

        Assert.All(results, result => Assert.Equal(Expected, result));
    }

    [Theory]
    [InlineData("tr-TR")]
    [InlineData("de-DE")]
    [InlineData("ar-SA")]
    [InlineData("sv-SE")]
    public void Results_and_explanations_do_not_depend_on_the_culture(string culture)
    {
        var capitals = new Address { Text = "IM WINKEL 8A, BAD IBURG" };
        string[] Run(Geocoder geocoder) => [.. Resolve(geocoder, [capitals, .. Addresses]), geocoder.Explain(capitals)];

        Assert.Equal(
            In(CultureInfo.InvariantCulture, () => Run(Region.Geocoder)), In(new(culture), () => Run(Region.Atlas().Build())));
    }

    private static string[] Resolve(Geocoder geocoder, Address[] addresses) =>
        [.. addresses.Select(address => geocoder.Ask(address).Json)];

    private static T In<T>(CultureInfo culture, Func<T> run)
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = culture;
        try
        {
            return run();
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
