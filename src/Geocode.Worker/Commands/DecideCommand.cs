using System.CommandLine;
using Geocode.Engine;
using Geocode.Worker.Database;
using Geocode.Worker.Files;
using Geocode.Worker.Files.Input;
using Geocode.Worker.Reference.Tables;
using Geocode.Worker.Review.Cases;
using Geocode.Worker.Review.Deciding;
using Geocode.Worker.Review.Learning;
using Geocode.Worker.Validation.Sources;
using Geocode.Worker.Validation.Steps;
using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Commands;

/// <summary><c>geocode decide</c>: a person's decision on a row, on its group, or on the rows of a file.</summary>
internal static class DecideCommand
{
    public static Command Create(IConfiguration settings)
    {
        var name = new Argument<string>("SOURCE") { Description = "A source that has been validated." };
        var command = new Command("decide", "Records what a person decides about a row, and writes its coordinates.") { name };
        var flags = new DecideFlags(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            var source = SourceOptions.Read(settings, parsed.GetRequiredValue(name));
            var wish = flags.Read(parsed);
            await using var database = Postgres.CreateDataSource(settings);
            var desk = await Desk.OpenAsync(database, source, wish.By, cancellation);
            await (wish.File is { } path
                ? DecideFileAsync(desk, settings, path, wish.Encoding, cancellation)
                : DecideRowAsync(desk, settings, wish, cancellation));
        });
        return command;
    }

    private static async Task DecideRowAsync(
        Desk desk, IConfiguration settings, DecideFlags.Wish wish, CancellationToken cancellation)
    {
        var (keys, choice) = (await KeysAsync(desk, wish, cancellation), wish.Choice!);
        var geocoder = choice.StreetId is not null || wish.Lessons is not []
            ? await LoadAsync(desk, settings, cancellation)
            : null;
        var teacher = wish.Lessons is []
            ? null
            : new Teacher(geocoder!, await ReferenceTables.FindAsync(desk.Database, settings, cancellation), wish.Lessons);
        var outcomes = await desk.DecideAsync(keys.Select(key => new Order(key, choice)), geocoder, teacher, cancellation);
        if (outcomes is [{ Refusal: not null } refused])
        {
            throw new UserErrorException(refused.Describe());
        }

        outcomes.ForEach(outcome => (outcome.Refusal is null ? Console.Out : Console.Error)
            .WriteLine(Terminal.Harmless(outcome.Describe())));
        teacher?.Learned.ForEach(row => Terminal.WriteLine($"Learned {row.Handle}: {row.Describe()}."));
        FailIfAny(outcomes.Count(outcome => outcome.Refusal is not null));
    }

    /// <summary>The key as the database spells it, and after it the others of its group if they are meant.</summary>
    private static async Task<List<string>> KeysAsync(Desk desk, DecideFlags.Wish wish, CancellationToken cancellation)
    {
        await using var connection = await desk.Database.OpenConnectionAsync(cancellation);
        if (await desk.Table.ReadAsync(connection, [wish.Key!], cancellation) is not [var (row, stored)])
        {
            return [wish.Key!];
        }

        if (!wish.Group || stored is null)
        {
            return [row.Key];
        }

        if (OpenRows.IsScattered(stored) && wish.Choice!.Verb != Verb.Dismiss)
        {
            throw new UserErrorException("The rows of this group lie anywhere, so they can only be dismissed together.");
        }

        var open = await OpenRows.ReadAsync(desk.Database, desk.Source, cancellation);
        return [.. (open.Groups.Find(group => group.Keys.Contains(row.Key))?.Keys ?? []).Prepend(row.Key).Distinct()];
    }

    private static async Task DecideFileAsync(
        Desk desk, IConfiguration settings, string path, string? encoding, CancellationToken cancellation)
    {
        var file = DecisionFile.Read(path, new ReadOptions { Encoding = encoding is null ? null : Encodings.Named(encoding) });
        await file.MatchKeysAsync(desk, cancellation);
        var orders = file.Orders.ConvertAll(one => one.Order);
        var geocoder = orders.Exists(order => order.Choice.StreetId is not null)
            ? await LoadAsync(desk, settings, cancellation)
            : null;
        var outcomes = await desk.DecideAsync(orders, geocoder, null, cancellation);
        var faults = file.Orders.Zip(outcomes).Where(pair => pair.Second is { Refusal: not null, IsRepeat: false })
            .Select(pair => (pair.First.Line, Problem: pair.Second.Describe())).Concat(file.Faults).Order().ToList();
        faults.ForEach(fault => Console.Error.WriteLine(Terminal.Harmless($"Line {fault.Line}: {fault.Problem}")));
        Console.WriteLine(
            $"Decided: {outcomes.Count(outcome => outcome.Refusal is null):N0}. "
            + $"Decided so before: {outcomes.Count(outcome => outcome.IsRepeat):N0}. "
            + $"Without a decision: {file.Undecided:N0}. Refused: {faults.Count:N0}.");
        FailIfAny(faults.Count);
    }

    private static async Task<Geocoder> LoadAsync(Desk desk, IConfiguration settings, CancellationToken cancellation)
    {
        using var progress = new StderrProgress();
        progress.Show("Reading the reference");
        return (await ValidationIndex.LoadAsync(desk.Database, settings, cancellation)).Geocoder;
    }

    private static void FailIfAny(int refused)
    {
        if (refused > 0)
        {
            throw new UserErrorException(
                $"{refused:N0} of the decisions {(refused == 1 ? "was" : "were")} refused, as listed above. Any others stand.");
        }
    }
}
