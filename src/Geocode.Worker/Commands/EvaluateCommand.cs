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
        Description = "Existing addresses for each number of errors, 0 to 5. Half as many non-existing ones are added.",
        DefaultValueFactory = _ => 1000,
    };

    private readonly Option<DirectoryInfo> _saveQueries = new("--save-queries")
    {
        Description = "Also write the queries and their answers to typos-fields.csv and typos-text.csv in this folder.",
        HelpName = "FOLDER",
    };

    private EvaluateCommand()
        : base("evaluate", "Measures accuracy and speed on misspelled addresses drawn from the reference.")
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
        var (geocoder, queries) = Prepare(parsed, settings, progress, cancellation);
        if (parsed.GetValue(_saveQueries) is { } folder)
        {
            QueryFiles.Save(folder.FullName, queries);
        }

        progress.Show("Searching in separate fields");
        var fields = Experiment.Run(geocoder, queries, query => query.AsFields(), TimeProvider.System, cancellation);
        progress.Show("Searching in one line");
        var text = Experiment.Run(geocoder, queries, query => query.AsText(), TimeProvider.System, cancellation);
        return new(parsed.GetValue(_seed), geocoder.Statistics.Towns, geocoder.Statistics.Streets, fields, text);
    }

    private (Geocoder, List<LabelledQuery>) Prepare(
        ParseResult parsed, IConfiguration settings, StderrProgress progress, CancellationToken cancellation)
    {
        progress.Show("Reading the reference");
        using var source = new RecordingSource(_reference.OpenSource(parsed, settings, progress, cancellation));
        var geocoder = IndexFactory.Build(source, settings, cancellation);
        progress.Show("Drawing addresses");
        var catalog = new AddressCatalog(source.Towns, source.Streets);
        return (geocoder, QueryGenerator.Generate(catalog, parsed.GetValue(_seed), parsed.GetValue(_count)));
    }
}
