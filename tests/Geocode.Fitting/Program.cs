using System.Globalization;
using Geocode.Engine;
using Geocode.Engine.Verdicts.Signs;
using Geocode.Fitting;
using Geocode.Worker.Evaluation;
using Geocode.Worker.Reference;
using Geocode.Worker.Reference.Formats;
using Microsoft.Extensions.Configuration;

const int Seed = 20_412;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
if (args is not [var folder, var weightsFile, ..] || args.Length > 3 || !Directory.Exists(Path.Combine(folder, "queries")))
{
    Console.Error.WriteLine("Usage: FOLDER WEIGHTS.json [MISSES.tsv], where FOLDER holds data/ and queries/.");
    return 2;
}

var studied = Corpus.All.AsParallel().AsOrdered().WithMergeOptions(ParallelMergeOptions.NotBuffered).Select(Study).ToList();
var examples = studied.SelectMany(corpus => corpus.Examples).ToList();
var fitted = LogisticFit.Fit(examples);
var weights = LogisticFit.Rounded(fitted);
var lines = Sign.All.Select((sign, i) => (sign.Reason.Code, Weight: weights.OfSigns[i]))
    .Prepend((Code: Weights.BaseCode, Weight: weights.Base));
File.WriteAllText(weightsFile, $"{{\n{string.Join(",\n", lines.Select(line => $"  \"{line.Code}\": {line.Weight + 0}"))}\n}}\n");

using var misses = args.Length > 2 ? new StreamWriter(args[2]) : TextWriter.Null;
Console.WriteLine($"{examples.Count} examples, {examples.Count(example => !example.IsRight)} of them wrong.");
Console.WriteLine($"Each list is scored by a fit that left it out.\n\n{Exam.Header()}");
foreach (var exam in studied.SelectMany(corpus => corpus.Exams))
{
    var without = exam.IsLearntFrom ? LogisticFit.Fit(examples.FindAll(example => example.Source != exam.Name), fitted) : fitted;
    exam.Score(LogisticFit.Rounded(without), Console.Out, misses);
}

foreach (var example in examples.Where(example => example.LogOdds(fitted) > 3 != example.IsRight))
{
    var signs = example.Signs[..^1].Select(sign => Sign.All[sign.Sign].Reason.Code);
    misses.WriteLine(
        $"fit {example.Source}\t{example.Question.Group}\t{(example.IsRight ? "held" : "WRONG")}\t{example.Question} => "
        + $"{example.LogOdds(fitted):F1} {string.Join(' ', signs)}");
}

return 0;

(List<Example> Examples, List<Exam> Exams) Study(Corpus corpus)
{
    using var source = ReferenceFiles.Open(Path.Combine(folder, "data", corpus.Reference));
    var whole = HeldReference.Read(source);
    var (withGaps, everyday) = Generated.Everyday(whole, Seed, corpus.Everyday);
    var examples = Example.Of(corpus.Reference, Build(withGaps).Index, everyday).ToList();
    var geocoder = Build(whole);
    examples.AddRange(Example.Of(corpus.Reference, geocoder.Index, Generated.Typos(whole, Seed, corpus.Typos)));

    Exam Read(string list, bool isLearntFrom) =>
        new(list, geocoder, LabelledList.Read(Path.Combine(folder, "queries", $"{list}.csv")), isLearntFrom);
    var learnt = (corpus.Lists ?? []).Select(list => Read(list, isLearntFrom: true)).ToList();
    examples.AddRange(learnt.SelectMany(exam => Example.Of(exam.Name, geocoder.Index, exam.Questions)));
    List<Exam> exams = [.. learnt, .. (corpus.HeldOut ?? []).Select(list => Read(list, isLearntFrom: false))];
    var drawn = new PlacesAndCorners(whole, new(Seed));
    if (drawn.Places() is var (withFewerPlaces, places) && withFewerPlaces.Places.Length > 0)
    {
        examples.AddRange(Example.Of(corpus.Reference, Build(withFewerPlaces).Index.Places!.Names, places));
    }

    if (corpus.Corners > 0)
    {
        exams.Add(new(Path.GetFileName(corpus.Reference), geocoder, drawn.Corners(corpus.Corners), IsLearntFrom: false));
    }

    return (examples, exams);
}

static Geocoder Build(HeldReference reference) => IndexFactory.Build(reference, new ConfigurationBuilder().Build(), default);
