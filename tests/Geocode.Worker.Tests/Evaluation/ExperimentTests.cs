using Geocode.Worker.Evaluation;

namespace Geocode.Worker.Tests.Evaluation;

public sealed class ExperimentTests
{
    private static readonly LabelledQuery Existing = new("Zeil", "Frankfurt", false, 0, [1, 2]);
    private static readonly LabelledQuery NonExisting = Existing with { Expected = [] };

    [Fact]
    public void Each_outcome_is_counted_in_its_column()
    {
        Trial[] trials =
        [
            .. Times(1, Existing, street: 1, matched: true),
            .. Times(2, Existing, street: 2, matched: false),
            .. Times(4, Existing, street: null, matched: false),
            .. Times(8, Existing, street: 3, matched: true),
            .. Times(16, NonExisting, street: null, matched: false),
            .. Times(32, NonExisting, street: 1, matched: false),
            .. Times(64, NonExisting, street: 1, matched: true),
        ];

        var row = Assert.Single(Experiment.Of(trials).Levels);

        Assert.Equal((3, 4, 8), (row.TruePositives, row.FalseNegatives, row.IncorrectlyIdentified));
        Assert.Equal((16, 96), (row.TrueNegatives, row.FalsePositives));
        Assert.Equal((1, 72), (row.Accepted, row.Wrong));
    }

    [Fact]
    public void The_calibration_error_weighs_each_band_by_its_results_that_have_a_street()
    {
        Trial[] trials =
        [
            .. Times(6, Existing, street: 1, confidence: 1),
            .. Times(2, NonExisting, street: 1, confidence: 1),
            .. Times(2, Existing, street: 1, confidence: 0.25),
            .. Times(50, Existing, street: null, confidence: 0.55),
        ];

        var calibration = Calibration.Of(trials);

        Assert.Equal([new(0.2, 0.3, 2, 0.25, 1), new Calibration.Band(0.9, 1, 8, 1, 0.75)], calibration.Bands);
        Assert.Equal(((8 * 0.25) + (2 * 0.75)) / 10, calibration.ExpectedCalibrationError, 12);
    }

    [Fact]
    public void Percentiles_are_by_nearest_rank()
    {
        var times = Enumerable.Range(1, 1000).Reverse().Select(i => (double)i);

        Assert.Equal(new(500.5, 500, 900, 990, 999, 1000), Latency.Of(times));
        Assert.Equal(new(7, 7, 7, 7, 7, 7), Latency.Of([7]));
    }

    private static IEnumerable<Trial> Times(
        int count, LabelledQuery query, long? street, bool matched = false, double confidence = 0) =>
        Enumerable.Repeat(new Trial(query, street, matched, confidence, 1), count);
}
