using Geocode.Contracts;

namespace Geocode.Engine.Tests;

public sealed class AddressLimitsTests
{
    private const string Line = "Gerberstraße 12, Eschenfurt";

    private static readonly Geocoder Eschenfurt = new Atlas().City("Eschenfurt").Street("Gerberstraße").OtherStreets(40).Build();

    [Fact]
    public void A_field_may_be_as_long_as_the_limit() => Eschenfurt.Ask(Line.PadRight(AddressLimits.FieldLength)).IsMatched(Line);

    [Fact]
    public void A_longer_field_is_refused_with_the_limit()
    {
        var text = Line.PadRight(AddressLimits.FieldLength + 1);
        Address[] addresses =
        [
            new() { Text = text }, new() { Street = text }, new() { Number = text }, new() { Postcode = text },
            new() { Town = text },
        ];

        Assert.All(addresses, address => IsRefused(Eschenfurt.Ask(address), $"{AddressLimits.FieldLength} characters"));
    }

    [Fact]
    public void The_words_of_all_fields_count_towards_one_limit()
    {
        var address = new Address { Street = Repeat("am ", AddressLimits.Tokens - 1), Town = "Eschenfurt" };

        Assert.NotEqual(MatchStatus.Invalid, Eschenfurt.Ask(address).Status);
        IsRefused(Eschenfurt.Ask(address with { Number = "1" }), $"{AddressLimits.Tokens} words");
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(0)]
    [InlineData(101)]
    public void A_number_of_candidates_out_of_range_is_refused_with_the_limit(int count)
    {
        IsRefused(Eschenfurt.Ask(Line, count), $"{AddressLimits.Candidates}");
        Assert.Throws<ArgumentOutOfRangeException>(() => Eschenfurt.Suggest("Esch", count));
    }

    [Fact]
    public void More_namesakes_than_the_limit_are_cut_to_it() => Assert.Equal(
        AddressLimits.Candidates,
        Enumerable.Range(0, AddressLimits.Candidates + 20)
            .Aggregate(new Atlas(), (atlas, _) => atlas.City("Rohrbach").Street("Hauptstraße"))
            .Build().Ask("Hauptstraße, Rohrbach").Result.Candidates.Count);

    [Fact]
    public void A_prefix_may_be_as_long_as_the_limit_and_no_longer()
    {
        Assert.Empty(Eschenfurt.Suggest(Repeat("e", AddressLimits.FieldLength)));
        Assert.Throws<ArgumentOutOfRangeException>(() => Eschenfurt.Suggest(Repeat("e", AddressLimits.FieldLength + 1)));
    }

    [Fact]
    public void An_address_without_a_letter_or_digit_is_empty()
    {
        Address?[] addresses = [null, new(), new() { Text = "" }, new() { Street = " ", Town = "\t" }, new() { Text = "-,./\0" }];

        Assert.All(addresses, address => IsRefused(new(address ?? new(), Eschenfurt.Resolve(address)), "empty"));
    }

    [Theory]
    [InlineData("a", 500)]
    [InlineData("ß", 500)]
    [InlineData("9", 500)]
    [InlineData("齉", 500)]
    [InlineData("str", 166)]
    [InlineData("straße ", 48)]
    [InlineData("Str. ", 48)]
    [InlineData("am ", 48)]
    [InlineData("1 ", 48)]
    [InlineData("1-", 48)]
    [InlineData("a, ", 48)]
    [InlineData("bei Eschenfurt ", 24)]
    public void One_thing_repeated_up_to_the_limits_gets_no_street(string part, int times) =>
        Assert.All(
            [Eschenfurt.Ask(Repeat(part, times)), Eschenfurt.AskInFields($"{Repeat(part, times - 1)}|||Eschenfurt")],
            answer => Assert.InRange(answer.Status, MatchStatus.Invalid, MatchStatus.Partial));

    private static string Repeat(string part, int times) => string.Concat(Enumerable.Repeat(part, times));

    private static void IsRefused(Answer answer, string reason)
    {
        Assert.Equal((MatchStatus.Invalid, 0), (answer.Status, answer.Result.Candidates.Count));
        Assert.Contains(reason, answer.Result.Reason);
    }
}
