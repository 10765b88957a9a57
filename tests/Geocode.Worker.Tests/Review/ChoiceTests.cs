using Geocode.Testing.Processes;
using Geocode.Worker.Review.Deciding;

namespace Geocode.Worker.Tests.Review;

public sealed class ChoiceTests
{
    [Theory]
    [InlineData(" Accept ", "Accept||||")]
    [InlineData("'--dismiss", "Dismiss||||")]
    [InlineData("street 4001", "Pick|4001|||")]
    [InlineData("street -1 12 a", "Pick|-1|12 a||")]
    [InlineData("--street-id 4001 --number 7", "Pick|4001|7||")]
    [InlineData("at 50.1,8.6", "Position|||50.1|8.6")]
    [InlineData("'-33,9; 151,2", "Position|||-33.9|151.2")]
    [InlineData("50,8", "||||")]
    [InlineData("91.0 8.0", "||||")]
    [InlineData("0.0 0.0", "||||")]
    [InlineData("1", "||||")]
    [InlineData("accept?", "||||")]
    public void A_cell_is_understood_exactly_or_not_at_all(string cell, string meaning)
    {
        var choice = Choice.Parse(cell);

        Assert.Equal(
            meaning,
            FormattableString.Invariant(
                $"{choice?.Verb}|{choice?.StreetId}|{choice?.Number}|{choice?.Position.Lat}|{choice?.Position.Lon}"));
    }

    [Theory]
    [InlineData("1 --accept --dismiss", "Give one of")]
    [InlineData("1 --at 50,1,8,6", "is no position")]
    [InlineData("1 --accept --file a.csv", "Leave out the key")]
    public async Task Flags_that_contradict_each_other_are_refused_before_anything_is_read(string flags, string problem)
    {
        string[] source = ["Table=t", "Key=id", "Text=a"];

        var run = await GeocodeProcess.RunAsync(
            ["decide", "s", .. flags.Split(' '), .. source.Select(setting => $"--Geocode:Sources:s:{setting}")]);

        Assert.Equal(1, run.ExitCode);
        Assert.Contains(problem, run.Error, StringComparison.Ordinal);
    }
}
