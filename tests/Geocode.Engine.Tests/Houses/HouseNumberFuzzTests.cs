using CsCheck;
using Geocode.Contracts;

namespace Geocode.Engine.Tests.Houses;

public sealed class HouseNumberFuzzTests
{
    private static readonly Geocoder WithoutHouses = new Atlas().City("Eschenfurt").Street("Lindenweg").Build();

    private static readonly Gen<(string Typed, string Normal)> Numbers =
        from value in Gen.Int[1, 959]
        from later in Gen.Int[1, 40]
        from letter in Gen.Char['a', 'z']
        from label in Region.OneOf(["", "", "Nr. ", "Nr"])
        from gap in Region.OneOf(["", " "])
        from shape in Gen.Int[0, 4]
        let tail = new[] { "", $"{gap}{letter}", $"{gap}-{gap}{value + later}", $"{gap}/{gap}{later}", $"/{later}/7" }[shape]
        select ($"{label}{value}{tail}".ToUpperInvariant(), $"{value}{tail}".Replace(" ", ""));

    private static readonly Gen<string> Scraps = Gen.String[Gen.Char["00112799 --//.,+abAbis½²٣"], 0, 14];

    [Fact]
    public void A_well_formed_number_comes_back_in_normal_form() => Numbers.ForAll(
        600,
        number => WithoutHouses.Matches($"Lindenweg|{number.Typed}||Eschenfurt", $"Lindenweg {number.Normal}, Eschenfurt"));

    [Fact]
    public void The_reference_and_the_address_read_numbers_alike() => Numbers.Array[40].ForAll(10, all =>
    {
        var numbers = all.DistinctBy(number => number.Normal).ToList();
        var atlas = new Atlas().City("Eschenfurt").Street("Lindenweg");
        numbers.ForEach(number => atlas.House(number.Typed, numbers.IndexOf(number)));
        var geocoder = atlas.Build();

        Assert.All(numbers, (number, metres) =>
        {
            var best = geocoder.AskInFields($"Lindenweg|{number.Normal}||Eschenfurt").Best;
            Assert.Equal((Precision.House, metres), (best.Precision, Atlas.MetresNorth(best)));
        });
    });

    [Fact]
    public void Whatever_number_is_returned_reads_back_as_itself() => Scraps.ForAll(3000, scrap =>
    {
        static string? NumberOf(string text) => WithoutHouses.AskInFields($"Lindenweg|{text}||Eschenfurt").Best.Number;

        if (NumberOf(scrap) is { } number)
        {
            Assert.Matches("^[1-9][0-9a-z/ -]*$", number);
            Assert.Equal(number, NumberOf(number));
        }
    });

    [Fact]
    public void Scraps_in_the_reference_and_in_the_address_never_lead_off_the_street() => Scraps.Array[60].ForAll(15, scraps =>
    {
        var atlas = new Atlas().City("Eschenfurt").Street("Lindenweg");
        var geocoder = scraps[..30].Index().Aggregate(atlas, (_, house) => atlas.House(house.Item, 10 * house.Index)).Build();

        Assert.All(scraps, scrap =>
            Assert.InRange(Atlas.MetresNorth(geocoder.AskInFields($"Lindenweg|{scrap}||Eschenfurt").Best), 0, 290));
    });
}
