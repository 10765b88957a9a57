using Geocode.Testing.Processes;
using Geocode.Worker.Database;

namespace Geocode.Testing.Faults;

/// <summary>The kinds of fault, and the order in which a drill meets them.</summary>
internal sealed class FaultSchedule(Rig rig, DrillPlan plan)
{
    private const string Sessions = "FROM pg_stat_activity WHERE application_name LIKE 'worker%'";
    private const string Listeners = $"{Sessions} AND query LIKE 'LISTEN%'";

    private readonly Random _random = new(plan.Seed);

    /// <summary>Each entry holds the faults that are to be there at once, and the order of their repair.</summary>
    public IEnumerable<(Fault[] Breaks, Fault[] Repairs)> Episodes()
    {
        Fault[] kinds = rig.Pair is { } pair
            ? [.. new ClusterFaults(rig, pair, _random).Kinds(), .. WorkerFaults(), ListenerFault()]
            : [.. WorkerFaults(), .. ServerFaults()];
        foreach (var kind in kinds.Take(plan.Faults))
        {
            yield return ([kind], [kind]);
        }

        for (var count = kinds.Length; count < plan.Faults; count += 2)
        {
            var first = Any(kinds);
            var second = Any(kinds.Where(kind => kind.Victim != first.Victim && !kind.NeedsAllWell));
            yield return ([first, second], _random.Next(2) == 0 ? [first, second] : [second, first]);
        }
    }

    private IEnumerable<Fault> WorkerFaults()
    {
        yield return new("a worker is killed", Victim.Worker, () => Remove(Any(rig.Workers.Keys)).KillAsync(), ReplaceAsync);
        yield return new("a worker is killed in a reindex", Victim.Worker, KillInReindexAsync, ReplaceAsync)
        {
            NeedsAllWell = true,
        };
        yield return new("a worker is killed in a write-back", Victim.Worker, KillInWriteBackAsync, ReplaceAsync)
        {
            NeedsAllWell = true,
        };
        yield return new("a worker is shut down", Victim.Worker, ShutDownAsync, ReplaceAsync);
    }

    private IEnumerable<Fault> ServerFaults()
    {
        var (postgres, rabbit) = (rig.Postgres.Process, rig.Nodes[0].Process);
        yield return new("RabbitMQ restarts", Victim.RabbitMq, rabbit.StopAsync, rabbit.StartAsync);
        yield return new("RabbitMQ is killed", Victim.RabbitMq, rabbit.KillAsync, rabbit.StartAsync);
        yield return new("PostgreSQL restarts", Victim.Postgres, postgres.StopAsync, postgres.StartAsync);
        yield return new("PostgreSQL is killed", Victim.Postgres, postgres.KillAsync, postgres.StartAsync);
        yield return new("PostgreSQL stays down", Victim.Postgres, postgres.StopAsync, postgres.StartAsync) { IsLong = true };
        yield return new("PostgreSQL hangs", Victim.Postgres, postgres.FreezeAsync, postgres.ThawAsync) { IsLong = true };
        yield return ListenerFault();
        if (plan.BrokerHangs)
        {
            yield return new("RabbitMQ hangs", Victim.RabbitMq, rabbit.FreezeAsync, rabbit.ThawAsync) { IsLong = true };
        }
    }

    private Fault ListenerFault() =>
        new("the LISTEN connections drop", Victim.Listener, DropListenersAsync, () => Task.CompletedTask) { NeedsAllWell = true };

    private T Any<T>(IEnumerable<T> choices) => _random.GetItems<T>([.. choices], 1)[0];

    private ChildProcess Remove(string name)
    {
        rig.Workers.Remove(name, out var worker);
        return worker!.Process;
    }

    private Task ReplaceAsync()
    {
        rig.StartMissingWorkers();
        return Task.CompletedTask;
    }

    private async Task ShutDownAsync() => (await Remove(Any(rig.Workers.Keys)).TerminateAsync()).EnsureSuccess();

    private Task KillInReindexAsync() =>
        KillWhenBlockedAsync($"SELECT pg_advisory_xact_lock({Rig.RebuildGate})", "query ~ 'gated'", TouchReferenceAsync);

    /// <summary>A chunk's results are stored after its coordinates, in the same transaction.</summary>
    private Task KillInWriteBackAsync() => KillWhenBlockedAsync(
        "LOCK geocode.validation_results IN SHARE MODE",
        "pid IN (SELECT pid FROM pg_locks WHERE relation = 'customers'::regclass AND mode = 'RowExclusiveLock')",
        () => Task.CompletedTask);

    private async Task KillWhenBlockedAsync(string lockSql, string condition, Func<Task> provoke)
    {
        rig.Database.DataSource.Clear();
        await using var gate = await rig.Database.DataSource.OpenConnectionAsync();
        await using var transaction = await gate.BeginTransactionAsync();
        await gate.ExecuteAsync(lockSql, [], CancellationToken.None);
        await provoke();

        string? blocked = null;
        var sql = $"SELECT application_name {Sessions} AND wait_event_type = 'Lock' AND {condition}";
        await Eventually.TrueAsync(
            async () => rig.Workers.ContainsKey((blocked = await rig.ScalarAsync<string>(sql)) ?? ""), what: sql);
        await Remove(blocked!).KillAsync();
    }

    /// <summary>The change comes while nobody listens, and must be found all the same.</summary>
    private async Task DropListenersAsync()
    {
        await Eventually.TrueAsync(() => rig.ScalarAsync<bool>($"SELECT count(*) = 2 {Listeners}"));
        await rig.ScalarAsync<long>($"SELECT count(pg_terminate_backend(pid)) {Listeners}");
        await TouchReferenceAsync();
    }

    /// <summary>Makes a new version with the same rows, so that the right answers stay the same.</summary>
    private async Task TouchReferenceAsync() => await Rig.PersistentlyAsync(
        () => rig.Database.ExecuteAsync("UPDATE geocode.towns SET name = name WHERE id = (SELECT min(id) FROM geocode.towns)"));
}
