using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Geocode.Worker.Database;
using Geocode.Worker.Messaging.Broker;
using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Commands;

/// <summary>The <c>geocode</c> command: its subcommands, and how a failure becomes one line and an exit code.</summary>
internal static class CommandLine
{
    private const int Failed = 1;
    private const int Interrupted = 130;

    public static async Task<int> RunAsync(string[] args)
    {
        try
        {
            var (settings, commandArgs) = Settings.Load(args);
            var invocation = new InvocationConfiguration { EnableDefaultExceptionHandler = false };
            var parsed = Root(settings).Parse(commandArgs);

            // The library would answer a mistake with a page of help on standard output, where data is expected.
            return parsed.Action is ParseErrorAction && parsed.Tokens.Count > 0
                ? throw UsageError(parsed)
                : await parsed.InvokeAsync(invocation);
        }
        catch (OperationCanceledException)
        {
            return Interrupted;
        }
        catch (Exception error) when (error is UserErrorException or IOException or UnauthorizedAccessException)
        {
            await Console.Error.WriteLineAsync($"geocode: {error.Message.ReplaceLineEndings(" ")}");
            return Failed;
        }
        catch (OutOfMemoryException)
        {
            await Console.Error.WriteLineAsync("geocode: Out of memory. Allow the process more, or give it less data.");
            return Failed;
        }
        catch (Exception error) when (DatabaseErrors.IsDatabaseError(error))
        {
            await Console.Error.WriteLineAsync($"geocode: {DatabaseErrors.Explain(error).ReplaceLineEndings(" ")}");
            return Failed;
        }
        catch (RabbitMQ.Client.Exceptions.RabbitMQClientException error)
        {
            await Console.Error.WriteLineAsync($"geocode: {BrokerErrors.Explain(error)}");
            return Failed;
        }
    }

    private static UserErrorException UsageError(ParseResult parsed)
    {
        var path = "";
        for (var result = parsed.CommandResult; result.Parent is CommandResult parent; result = parent)
        {
            path = $" {result.Command.Name}{path}";
        }

        var faults = string.Join(' ', parsed.Errors.Select(error => error.Message)).Replace("\t", "", StringComparison.Ordinal);
        return new($"{faults} See geocode{path} --help.");
    }

    private static RootCommand Root(IConfiguration workerSettings)
    {
        var settings = Settings.WithUserCache(workerSettings);
        var root = new RootCommand("An error-correcting geocoder that runs beside PostgreSQL and RabbitMQ.");
        root.Options.Add(Settings.FileOption());
        root.Subcommands.Add(MigrateCommand.Create(settings));
        root.Subcommands.Add(ImportCommand.Create(settings));
        root.Subcommands.Add(RunCommand.Create(workerSettings));
        root.Subcommands.Add(ServeCommand.Create(settings));
        root.Subcommands.Add(InitCommand.Create(settings));
        root.Subcommands.Add(ValidateCommand.Create(settings));
        root.Subcommands.Add(WatchCommand.Create(settings));
        root.Subcommands.Add(UndoCommand.Create(settings));
        root.Subcommands.Add(StatusCommand.Create(settings));
        root.Subcommands.Add(ReindexCommand.Create(settings));
        root.Subcommands.Add(ParkedCommand.Create(settings));
        root.Subcommands.Add(ResolveCommand.Create(settings));
        root.Subcommands.Add(SearchCommand.Create(settings));
        root.Subcommands.Add(SuggestCommand.Create(settings));
        root.Subcommands.Add(ReverseCommand.Create(settings));
        root.Subcommands.Add(EvaluateCommand.Create(settings));
        root.Subcommands.Add(ReportCommand.Create(settings));
        root.Subcommands.Add(ReviewCommand.Create(settings));
        root.Subcommands.Add(DecideCommand.Create(settings));
        root.Subcommands.Add(GapsCommand.Create(settings));
        root.Subcommands.Add(LocalCommand.Create(settings));
        ReferenceOption.AddFlags(root.Subcommands);
        return root;
    }
}
