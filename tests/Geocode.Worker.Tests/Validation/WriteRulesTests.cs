using Geocode.Contracts;
using Geocode.Worker.Validation.Rows;
using Geocode.Worker.Validation.Sources;
using Geocode.Worker.Validation.Steps;

namespace Geocode.Worker.Tests.Validation;

public class WriteRulesTests
{
    /// <summary>One row through many nights. The test knows who wrote the coordinates; the rules have only records.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Whatever_happens_between_runs_only_matches_are_written_and_only_ours_are_cleared(bool overwrite)
    {
        var rules = new WriteRules(new SourceOptions { Lat = "lat", Lon = "lon", OverwriteCoordinates = overwrite }, 0, false);
        var random = new Random(1);
        var statuses = Enum.GetValues<MatchStatus>();
        var (row, verdict, ours) = (new SourceRow("1", new(), Coordinates.Empty), new KeptResult(MatchStatus.Invalid, ""), false);
        RowResult? stored = null;
        for (var night = 0; night < 20_000; night++)
        {
            if (random.Next(3) == 0)
            {
                verdict = new(random.Next(2) == 0 ? MatchStatus.Matched : statuses[random.Next(statuses.Length)], "")
                {
                    Coordinates = new(random.Next(3), 1),
                    Precision = random.Next(5) == 0 ? Precision.Postcode : Precision.Street,
                };
            }

            if (random.Next(8) == 0)
            {
                var foreign = random.Next(2) == 0 ? Coordinates.Empty : new(random.NextDouble(), 9);
                (row, ours) = (row with { Coordinates = foreign }, false);
            }

            var usable = verdict is { Status: MatchStatus.Matched, Precision: Precision.Street };
            var expected = usable && (ours || overwrite || row.Coordinates == Coordinates.Empty) ? verdict.Coordinates
                : ours ? Coordinates.Empty
                : row.Coordinates;

            var change = rules.Decide(row, stored, verdict);

            Assert.Equal(expected, change.New);
            stored = change.Result;
            if (change.Action != TableAction.None && random.Next(4) == 0)
            {
                stored = stored with { WriteBack = WriteBack.Locked, Written = change.WasOurs ? change.Old : Coordinates.Empty };
            }
            else if (change.Action != TableAction.None)
            {
                (row, ours) = (row with { Coordinates = change.New }, change.Action == TableAction.Write);
                Assert.Equal(TableAction.None, rules.Decide(row, stored, verdict).Action);
            }
        }
    }
}
