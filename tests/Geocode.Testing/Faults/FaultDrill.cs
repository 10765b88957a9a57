using System.Diagnostics;
using System.Net;
using Geocode.Testing.Processes;
using Geocode.Worker.Messaging;

namespace Geocode.Testing.Faults;

/// <summary>
/// Two real workers under a steady load and a running validation meet one fault after another. Nothing helps them to recover:
/// the drill only starts again what it has ended. A worker that does not recover ends it with a timeout.
/// </summary>
public sealed class FaultDrill
{
    private readonly DrillPlan _plan;
    private readonly Rig _rig;
    private readonly Load _load;
    private readonly ValidationRounds _rounds;
    private readonly WatchedRounds? _watched;
    private readonly CustomerTable _customers;
    private readonly List<Task> _background = [];
    private readonly List<string> _violations = [];
    private volatile bool _faultsAreOver;

    private FaultDrill(DrillPlan plan, Rig rig, KnownAddress[] addresses)
    {
        (_plan, _rig, _load, _rounds) = (plan, rig, new(plan, rig.BrokerUrl, addresses), new(rig.BrokerUrl));
        (_customers, _watched) = (new(rig.Database, addresses), plan.Cluster ? new(rig, addresses) : null);
    }

    public static async Task<DrillReport> RunAsync(DrillPlan plan, Action<Episode> progress)
    {
        var addresses = Task.Run(() => KnownAddress.Draw(plan.Reference, plan.Seed));
        await using var rig = await Rig.CreateAsync(plan);
        var undisturbed = await CustomerTable.UndisturbedAsync(rig.Postgres, await addresses, plan);

        using var ending = new CancellationTokenSource();
        try
        {
            return await new FaultDrill(plan, rig, await addresses).RunAsync(undisturbed, progress, ending.Token);
        }
        finally
        {
            await ending.CancelAsync();
        }
    }

    private async Task<DrillReport> RunAsync(string[] undisturbed, Action<Episode> progress, CancellationToken ending)
    {
        if (!_plan.Cluster)
        {
            // Before the clients connect: a quorum queue whose broker is killed while it is declared can stay unusable.
            await Task.WhenAll(_rig.Nodes[0].Process.KillAsync(), _rig.Postgres.Process.StopAsync());
        }

        bool Enough() => _faultsAreOver && _load.Requests >= _plan.Requests;

        var sending = Task.Run(() => _load.SendUntilAsync(Enough, ending), ending);
        _background.AddRange(sending, _load.Client.StayConnectedAsync(ending), _rounds.Client.StayConnectedAsync(ending));
        List<Episode> episodes = [await StartInTheWorstOrderAsync()];
        progress(episodes[0]);

        var validating = Task.Run(
            () => _rounds.RepeatUntilAsync(Enough, _customers, undisturbed, _plan.PauseBetweenValidations, ending), ending);
        var watching = _watched?.RepeatUntilAsync(Enough, undisturbed, _plan.PauseBetweenValidations, ending);
        _background.AddRange(validating, watching ??= Task.CompletedTask);
        foreach (var (breaks, repairs) in new FaultSchedule(_rig, _plan).Episodes())
        {
            episodes.Add(await SufferAsync(breaks, repairs));
            progress(episodes[^1]);
        }

        _faultsAreOver = true;
        await sending;
        await UntilAnsweredAsync(_load.Confirmed);
        await UntilAsync(() => validating.IsCompletedSuccessfully, () => $"Validation {_rounds.Completed} never ended.");
        await UntilAsync(() => watching.IsCompletedSuccessfully, () => $"The watch missed some of move {_watched!.Completed}.");
        return new(
            episodes,
            _load.Confirmed,
            _load.Requests,
            _load.MalformedIds.Count(),
            _load.RepeatedAnswers,
            _rounds.Completed,
            _watched?.Completed ?? 0,
            [.. _violations, .. _rounds.Violations, .. await Audit.ViolationsAsync(_rig, _load)]);
    }

    private async Task<Episode> StartInTheWorstOrderAsync()
    {
        _rig.StartMissingWorkers();
        if (!_plan.Cluster)
        {
            await ExpectUnreadyAsync("broker", "Cannot connect to RabbitMQ");
            await _rig.Nodes[0].Process.StartAsync();
            await ExpectUnreadyAsync("database", "PostgreSQL does not answer");
            await _rig.Postgres.Process.StartAsync();
        }

        await ExpectUnreadyAsync("database", "geocode migrate");
        await _rig.MigrateAsync();
        await Rig.PersistentlyAsync(() => _customers.CreateAsync(_plan.Customers));
        await (_watched?.InstallAsync(_plan.Customers) ?? Task.CompletedTask);
        await ExpectUnreadyAsync("index", "geocode import");
        (await GeocodeProcess.RunAsync("import", _plan.Reference, _rig.Database.Flag)).EnsureSuccess();
        var servers = _plan.Cluster ? "" : "the servers, ";
        return new($"the workers start before {servers}the schema and the reference", null, await RecoverAsync());
    }

    private async Task ExpectUnreadyAsync(string check, string words)
    {
        await _rig.EachWorkerAsync(worker => worker.UntilCheckSaysAsync(check, words));
        await ExpectUnreadyAsync(words);
    }

    private async Task<Episode> SufferAsync(Fault[] breaks, Fault[] repairs)
    {
        var (name, noticed) = (string.Join(", and ", breaks.Select(fault => fault.Name)), (TimeSpan?)null);
        foreach (var fault in breaks)
        {
            await fault.BreakAsync();
            if (fault.Expectation == Expectation.Unready)
            {
                var clock = Stopwatch.StartNew();
                await _rig.EachWorkerAsync(worker => worker.UntilAsync(async () => !await worker.IsReadyAsync()));
                noticed ??= clock.Elapsed;
            }
        }

        if (breaks.Any(fault => fault.IsLong))
        {
            await _rig.EachWorkerAsync(worker => worker.UntilCheckSaysAsync("consumers", $"{Queues.Resolve},"));
            for (var clock = Stopwatch.StartNew(); clock.Elapsed < _plan.LongOutage; await Task.Delay(200))
            {
                await ExpectUnreadyAsync(name);
            }
        }

        var survivable = breaks.Any(fault => fault.Expectation == Expectation.CarryOn)
            && breaks.All(fault => fault.Expectation == Expectation.CarryOn || fault.Victim is Victim.Worker or Victim.Listener);
        var carriedOn = survivable ? await CarryOnAsync() : (TimeSpan?)null;
        foreach (var fault in repairs)
        {
            await fault.MendAsync();
        }

        return new(name, noticed, await RecoverAsync(), carriedOn);
    }

    private async Task<TimeSpan> CarryOnAsync()
    {
        var clock = Stopwatch.StartNew();
        await UntilAnsweredAsync(_load.Confirmed + _plan.MessagesPerSecond);
        await _rig.EachWorkerAsync(worker => worker.UntilReadyAsync());
        var carriedOn = clock.Elapsed;

        // A worker that has not yet noticed the loss misses the order, and the command says so.
        await Eventually.TrueAsync(
            async () =>
            {
                var command = await GeocodeProcess.RunAsync("reindex", _rig.Database.Flag, _rig.BrokerFlag);
                await Console.Error.WriteAsync(command.Error);
                return command.ExitCode == 0;
            },
            what: "geocode reindex succeeds");
        return carriedOn;
    }

    private async Task ExpectUnreadyAsync(string situation)
    {
        foreach (var worker in _rig.Workers.Values)
        {
            var probes = ((await worker.ProbeAsync("readyz")).Status, (await worker.ProbeAsync("healthz")).Status);
            if (probes != (HttpStatusCode.ServiceUnavailable, HttpStatusCode.OK))
            {
                _violations.Add($"/readyz and /healthz answered {probes} in this situation: {situation}.");
            }
        }
    }

    /// <summary>Readiness counts as true only if new requests are then answered, and all earlier ones too.</summary>
    private async Task<TimeSpan> RecoverAsync()
    {
        var clock = Stopwatch.StartNew();
        var version = await _rig.ScalarAsync<long>("SELECT version FROM geocode.reference_version");
        await _rig.EachWorkerAsync(worker => worker.UntilServingAsync(version));
        await _rig.EachWorkerAsync(worker => worker.UntilReadyAsync());
        var recovered = clock.Elapsed;
        await UntilAnsweredAsync(_load.Confirmed + (_plan.MessagesPerSecond / 2));
        return recovered;
    }

    /// <summary>A backlog may take any time on a busy machine, so only a standstill counts as a loss.</summary>
    private async Task UntilAnsweredAsync(int requests)
    {
        for (int first; (first = _load.FirstUnanswered()) < requests;)
        {
            await UntilAsync(() => _load.FirstUnanswered() > first, () => $"Request {first} of {_load.Confirmed} has no answer.");
        }
    }

    private static bool IsNotable(string line) => !line.Contains("\"EventId\":400,", StringComparison.Ordinal);

    private async Task UntilAsync(Func<bool> condition, Func<string> otherwise)
    {
        try
        {
            await Eventually.TrueAsync(async () =>
            {
                await (_background.Find(task => task.IsFaulted) ?? Task.CompletedTask);
                return condition();
            });
        }
        catch (TimeoutException)
        {
            var ends = _rig.Workers.Values.SelectMany(worker => worker.Log.Split('\n').Where(IsNotable).TakeLast(20));
            var client = $"The client last met: {_load.Client.LastError}";
            throw new TimeoutException(string.Join('\n', [otherwise(), client, .. ends]));
        }
    }
}
