using System.CommandLine;
using Geocode.Engine;
using Geocode.Worker.Evaluation;
using Geocode.Worker.Reference;
using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Commands;

/// <summary><c>geocode evaluate</c>: the paper's experiment on the user's own reference data.</summary>
internal sealed class EvaluateCommand : Command
{
    private const int MostAddresses = 100_000;

    private readonly ReferenceOption _reference = new();
    private readonly Option<bool> _json = new("--json") { Description = "Print JSON in place of tables." };

    private readonly Option<int> _seed = new("--seed")
    {
        Description = "The same seed draws the same queries.",
        DefaultValueFactory = _ => 1,
    };

    private readonly Option<int> _count = new("--count")
    {
        Description = "Existing addresses for each number of errors, with half as many others; and everyday ones of each kind.",
        DefaultValueFactory = _ => 1000,
    };

    private readonly Option<DirectoryInfo> _saveQueries = new("--save-queries")
    {
        Description = "Also write the queries and their answers to typos-*.csv and everyday-*.csv in this folder.",
        HelpName = "FOLDER",
    };

    private EvaluateCommand()
        : base("evaluate", "Measures accuracy and speed on misspelled and everyday addresses drawn from the reference.")
    {
    }

    public static Command Create(IConfiguration settings)
    {
        var command = new EvaluateCommand();
        Option[] options = [command._reference, command._seed, command._count, command._json, command._saveQueries];
        Array.ForEach(options, command.Options.Add);
        command.SetAction((parsed, cancellation) => Task.Run(() => command.Run(parsed, settings, cancellation), cancellation));
        return command;
    }

    private void Run(ParseResult parsed, IConfiguration settings, CancellationToken cancellation)
    {
        if (parsed.GetValue(_count) is < 1 or > MostAddresses)
        {
            throw new UserErrorException($"--count is out of range. Give a number from 1 to {MostAddresses}.");
        }

        var report = Evaluate(parsed, settings, cancellation);
        if (parsed.GetValue(_json))
        {
            report.WriteJson(Console.Out);
        }
        else
        {
            report.WriteTables(Console.Out);
        }
    }

    private EvaluationReport Evaluate(ParseResult parsed, IConfiguration settings, CancellationToken cancellation)
    {
        using var progress = new StderrProgress();
        var (seed, count, folder) = (parsed.GetValue(_seed), parsed.GetValue(_count), parsed.GetValue(_saveQueries)?.FullName);
        var reference = ReadReference(parsed, settings, progress, cancellation);
        var (fields, text, statistics) = AskTypos();
        return new(seed, statistics.Towns, statistics.Streets, fields, text, AskEveryday());

        (Experiment, Experiment, IndexStatistics) AskTypos()
        {
            var geocoder = IndexFactory.Build(reference, settings, cancellation);
            progress.Show("Drawing addresses");
            var queries = QueryGenerator.Generate(new(reference.Towns, reference.Streets), seed, count);
            if (folder is not null)
            {
                QueryFiles.Save(folder, queries);
            }

            progress.Show("Searching for misspelled addresses");
            return (
                Experiment.Run(geocoder, queries, query => query.AsFields(), TimeProvider.System, cancellation),
                Experiment.Run(geocoder, queries, query => query.AsText(), TimeProvider.System, cancellation),
                geocoder.Statistics);
        }

        List<KindTally> AskEveryday()
        {
            progress.Show("Searching for everyday addresses");
            var languages = IndexFactory.LanguagePaths(settings).Select(File.ReadAllText);
            var (thinned, queries) = EverydayQueries.Draw(reference, seed, count, languages);
            if (folder is not null)
            {
                QueryFiles.Save(folder, queries);
            }

            var geocoder = IndexFactory.Build(thinned, settings, cancellation);
            return KindTally.Of(queries, address =>
            {
                cancellation.ThrowIfCancellationRequested();
                return geocoder.Resolve(address);
            });
        }
    }

    private HeldReference ReadReference(
        ParseResult parsed, IConfiguration settings, StderrProgress progress, CancellationToken cancellation)
    {
        progress.Show("Reading the reference");
        using var source = _reference.OpenSource(parsed, settings, progress, cancellation);
        return HeldReference.Read(source, cancellation);
    }
}
