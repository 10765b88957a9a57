using System.Net.Http.Json;
using System.Text.Json.Serialization;
using Geocode.Testing.Servers;
using Geocode.Worker.Messaging;

namespace Geocode.Testing.Faults;

/// <summary>What goes wrong with three broker nodes, and with a primary and its standby.</summary>
internal sealed class ClusterFaults(Rig rig, ReplicatedPostgres pair, Random random)
{
    private IServer? _lost;

    /// <summary>The first two make the short form.</summary>
    public IEnumerable<Fault> Kinds()
    {
        yield return NodeFault("the queues' leader is killed", LeaderAsync, node => node.KillAsync());
        yield return Failover("the primary is killed, and its standby promoted", primary => primary.KillAsync());
        yield return NodeFault("a worker's node is killed", WorkersNodeAsync, node => node.KillAsync());
        yield return NodeFault("a node is shut down", AnyNodeAsync, node => node.StopAsync());
        yield return NodeFault("the queues' leader hangs", LeaderAsync, node => node.FreezeAsync());
        yield return Failover("the primary is shut down, and its standby promoted", primary => primary.StopAsync());
        yield return Failover("the primary hangs, and its standby is promoted", primary => primary.FreezeAsync());
        yield return new("the standby is killed", Victim.Postgres, () => pair.Standby.KillAsync(), RestartStandbyAsync)
        {
            Expectation = Expectation.None,
        };
        yield return new(
            "all nodes are killed",
            Victim.RabbitMq,
            () => rig.EachNodeAsync(node => node.KillAsync()),
            () => rig.EachNodeAsync(node => node.StartAsync()));
    }

    /// <summary>A node that hung is restarted, as one whose machine has died would be.</summary>
    private Fault NodeFault(string name, Func<Task<IServer>> choose, Func<IServer, Task> strike) => new(
        name,
        Victim.RabbitMq,
        async () => await strike(_lost = await choose()),
        async () =>
        {
            await _lost!.KillAsync();
            await _lost.StartAsync();
        })
    {
        Expectation = Expectation.CarryOn,
    };

    private Fault Failover(string name, Func<IServer, Task> strike) => new(
        name,
        Victim.Postgres,
        async () =>
        {
            await strike(pair.Primary);
            await pair.PromoteAsync();
        },
        pair.ReplaceStandbyAsync)
    {
        Expectation = Expectation.CarryOn,
    };

    private async Task RestartStandbyAsync()
    {
        await pair.Standby.StartAsync();
        await pair.UntilInSyncAsync();
    }

    private Task<IServer> AnyNodeAsync() => Task.FromResult(rig.Nodes[random.Next(rig.Nodes.Count)].Process);

    private async Task<IServer> LeaderAsync()
    {
        string? leader = null;
        var queue = $"queues/{rig.VirtualHost}/{Queues.Resolve}";
        await Eventually.TrueAsync(async () => (leader = (await AskAsync<Item>(rig.Nodes[0], queue)).Leader) is not null);
        return await NodeNamedAsync(leader!);
    }

    private async Task<IServer> WorkersNodeAsync()
    {
        Item? connection = null;
        await Eventually.TrueAsync(async () =>
        {
            var all = await AskAsync<List<Item>>(rig.Nodes[0], $"vhosts/{rig.VirtualHost}/connections");
            connection = all.Find(one => one.ClientName?.EndsWith(" answers", StringComparison.Ordinal) == true);
            return connection is not null;
        });
        return await NodeNamedAsync(connection!.Node!);
    }

    private async Task<IServer> NodeNamedAsync(string name)
    {
        foreach (var node in rig.Nodes)
        {
            if ((await AskAsync<Item>(node, "overview?columns=node")).Node == name)
            {
                return node.Process;
            }
        }

        throw new InvalidOperationException($"No node is called {name}.");
    }

    private static async Task<T> AskAsync<T>(RabbitMqServer node, string path) =>
        (await node.Management.GetFromJsonAsync<T>(path))!;

    /// <summary>What the drill needs of a queue, a connection or a node.</summary>
    private sealed record Item(
        string? Node, string? Leader, [property: JsonPropertyName("user_provided_name")] string? ClientName);
}
