namespace Geocode.Worker.Evaluation;

/// <summary>How often a confidence comes true, over the best candidates that have a street.</summary>
/// <param name="ExpectedCalibrationError">The mean gap between confidence and share right, weighted by the bands' sizes.</param>
/// <param name="Bands">The tenths of confidence that hold any result.</param>
internal sealed record Calibration(double ExpectedCalibrationError, IReadOnlyList<Calibration.Band> Bands)
{
    private const int BandCount = 10;

    public static Calibration Of(IEnumerable<Trial> trials)
    {
        var bands = trials.Where(trial => trial.Offered)
            .GroupBy(trial => Math.Min((int)(trial.Confidence * BandCount), BandCount - 1))
            .OrderBy(band => band.Key)
            .Select(band => new Band(
                From: (double)band.Key / BandCount,
                To: (double)(band.Key + 1) / BandCount,
                band.Count(),
                MeanConfidence: band.Average(trial => trial.Confidence),
                ShareRight: band.Average(trial => trial.Right ? 1 : 0)))
            .ToList();
        var gaps = bands.Sum(band => band.Count * Math.Abs(band.MeanConfidence - band.ShareRight));
        return new(gaps / Math.Max(1, bands.Sum(band => band.Count)), bands);
    }

    internal sealed record Band(double From, double To, int Count, double MeanConfidence, double ShareRight);
}
