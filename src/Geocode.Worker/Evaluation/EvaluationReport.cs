using System.Text.Json;

namespace Geocode.Worker.Evaluation;

/// <summary>What <c>geocode evaluate</c> prints. The property names are those of its JSON.</summary>
internal sealed record EvaluationReport(
    int Seed, int Towns, int Streets, Experiment Fields, Experiment Text, IReadOnlyList<KindTally> Kinds)
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web) { WriteIndented = true };

    public void WriteJson(TextWriter output) => output.WriteLine(JsonSerializer.Serialize(this, Json));

    public void WriteTables(TextWriter output)
    {
        output.WriteLine($"{Towns:N0} towns, {Streets:N0} streets, seed {Seed}");
        Write(output, "Separate fields", Fields);
        Write(output, "One line", Text);
        output.WriteLine("""

            Existing addresses: TP the right street, FN no street, II another street. Non-existing: TN no street, FP a street.
            found: TP, of the existing. accepted: right and matched, of the existing. invented: FP, of the non-existing.
            wrong: matched but not right, of all.
            """);
        if (Fields.Levels.All(level => level.TrueNegatives + level.FalsePositives == 0))
        {
            output.WriteLine("No non-existing address could be drawn: each street of this reference lies in each of its cities.");
        }

        WriteKinds(output);
    }

    private void WriteKinds(TextWriter output)
    {
        output.WriteLine("""

            Everyday addresses              separate fields                    one line
            kind            count     found accepted    wrong     found accepted    wrong
            """);
        foreach (var row in Kinds)
        {
            var existing = row.Exists ? row.Count : 0;
            string Shares(KindTally.Outcomes form) =>
                $"{Share(form.Found, existing),10}{Share(form.Accepted, existing),9}{Share(form.Wrong, row.Count),9}";
            output.WriteLine($"{row.Kind,-14}{row.Count,7}{Shares(row.Fields)}{Shares(row.Text)}");
        }

        var none = Enum.GetValues<QueryKind>().Select(kind => kind.Label()).Except(Kinds.Select(row => row.Kind)).ToList();
        if (none.Count > 0)
        {
            output.WriteLine($"This reference allows no address of these kinds: {string.Join(", ", none)}.");
        }
    }

    private static void Write(TextWriter output, string title, Experiment experiment)
    {
        output.WriteLine($"""

            {title}
            errors     TP     FN     II     TN     FP    found accepted invented    wrong  mean ms   p50 ms   p99 ms
            """);
        foreach (var row in experiment.Levels)
        {
            var existing = row.TruePositives + row.FalseNegatives + row.IncorrectlyIdentified;
            var nonExisting = row.TrueNegatives + row.FalsePositives;
            output.WriteLine(
                $"{row.Errors,6}{row.TruePositives,7}{row.FalseNegatives,7}{row.IncorrectlyIdentified,7}"
                + $"{row.TrueNegatives,7}{row.FalsePositives,7}{Share(row.TruePositives, existing),9}"
                + $"{Share(row.Accepted, existing),9}{Share(row.FalsePositives, nonExisting),9}"
                + $"{Share(row.Wrong, existing + nonExisting),9}"
                + $"{row.Milliseconds.Mean,9:F3}{row.Milliseconds.P50,9:F3}{row.Milliseconds.P99,9:F3}");
        }

        var time = experiment.Milliseconds;
        output.WriteLine($"time in ms: mean {time.Mean:F3}, p50 {time.P50:F3}, p90 {time.P90:F3}, p99 {time.P99:F3}, "
            + $"p99.9 {time.P999:F3}, max {time.Max:F3}");
        output.WriteLine();
        output.WriteLine("confidence  results  says  is right");
        foreach (var band in experiment.Calibration.Bands)
        {
            output.WriteLine($"{band.From:F1} to {band.To:F1}{band.Count,9}{band.MeanConfidence,6:F2}{band.ShareRight,10:F2}");
        }

        output.WriteLine($"expected calibration error {experiment.Calibration.ExpectedCalibrationError:F3}");
    }

    private static string Share(int part, int whole) => whole == 0 ? "-" : $"{100.0 * part / whole:F1}%";
}
