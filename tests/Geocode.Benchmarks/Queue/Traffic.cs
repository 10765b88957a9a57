using System.Diagnostics;
using Geocode.Contracts;
using Geocode.Testing;
using Geocode.Testing.Workers;
using Geocode.Worker.Messaging;
using MassTransit;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;
using static Geocode.Benchmarks.Queue.QueueBenchmark;

namespace Geocode.Benchmarks.Queue;

/// <summary>Sends the same messages to the worker and to the do-nothing consumer.</summary>
internal sealed class Traffic(Sidecar sidecar, IdleConsumer idle, Address[] addresses)
{
    private const int RoundTrips = 1000;

    private static readonly TimeSpan Patience = TimeSpan.FromHours(1);

    private int _sent;
    private int _answered;

    /// <summary>The answers of the round that is under way.</summary>
    public int Answered => Volatile.Read(ref _answered);

    /// <summary>Addresses a second out of a full queue, until the client has the last answer.</summary>
    public Task<double> WorkerRateAsync(int messages, int? batch) => CountAnswersAsync(messages * (batch ?? 1), async replies =>
    {
        await using (await sidecar.HoldAsync("LOCK geocode.results"))
        {
            await FillAsync(batch is null ? Queues.Resolve : Queues.ResolveBatch, messages, batch, replies);
        }

        return await DrainRateAsync(() => Answered, messages, batch);
    });

    /// <summary>Single requests a second from a MassTransit client, which shares the machine, to their answers.</summary>
    public Task<double> WorkerLiveRateAsync(int messages) =>
        CountAnswersAsync(messages, replies => LiveRateAsync(Queues.Resolve, () => Answered, messages, replies));

    public Task<double> IdleLiveRateAsync(int messages)
    {
        idle.CloseGate().SetResult();
        return LiveRateAsync(IdleConsumer.Singles, () => idle.Consumed, messages, replies: "unused");
    }

    public async Task<double> IdleRateAsync(int messages, int? batch)
    {
        var gate = idle.CloseGate();
        await FillAsync(
            batch is null ? IdleConsumer.Singles : IdleConsumer.Batches, messages, batch, sidecar.Client.Replies.Queue);
        gate.SetResult();
        return await DrainRateAsync(() => idle.Consumed, messages, batch);
    }

    public async Task<(double Worker, double Nothing)> MedianRoundTripsAsync()
    {
        var times = new List<(double Worker, double Nothing)>();
        while (times.Count < RoundTrips)
        {
            times.Add((await RoundTripAsync(Queues.Resolve), await RoundTripAsync(IdleConsumer.Echo)));
        }

        return (Median(times.Select(time => time.Worker)), Median(times.Select(time => time.Nothing)));
    }

    /// <summary>The milliseconds that a MassTransit request client waits for one answer.</summary>
    public async Task<double> RoundTripAsync(string queue)
    {
        var clock = Stopwatch.StartNew();
        await idle.Bus.Request<ResolveAddress, AddressResolved>(new Uri($"exchange:{queue}"), NextRequest());
        return clock.Elapsed.TotalMilliseconds;
    }

    private static async Task<double> DrainRateAsync(Func<int> done, int messages, int? batch)
    {
        var clock = Stopwatch.StartNew();
        await Eventually.TrueAsync(() => Task.FromResult(done() >= messages), Patience);
        return messages * (batch ?? 1) / clock.Elapsed.TotalSeconds;
    }

    private async Task<double> CountAnswersAsync(int addresses, Func<string, Task<double>> measure)
    {
        await sidecar.Database.ExecuteAsync("TRUNCATE geocode.results");
        await using var client = await PlainClient.ConnectAsync(sidecar.Broker.Url);
        var replies = await client.Channel.QueueDeclareAsync($"replies.{Guid.NewGuid()}");
        var counter = new AsyncEventingBasicConsumer(client.Channel);
        counter.ReceivedAsync += (_, _) => Task.FromResult(Interlocked.Increment(ref _answered));
        _answered = 0;
        await client.Channel.BasicConsumeAsync(replies, autoAck: true, counter);
        var rate = await measure(replies);
        var rows = await sidecar.Database.ScalarAsync<long>("SELECT count(*) FROM geocode.results");
        return rows == addresses ? rate : throw new InvalidOperationException($"Only {rows} results were stored.");
    }

    private async Task<double> LiveRateAsync(string queue, Func<int> done, int messages, string replies)
    {
        var (endpoint, replyTo) = (await idle.Bus.GetSendEndpoint(new($"exchange:{queue}")), new Uri($"queue:{replies}"));
        var rate = DrainRateAsync(done, messages, batch: null);
        foreach (var burst in Enumerable.Range(0, messages).Chunk(1000))
        {
            await Task.WhenAll(burst.Select(_ => endpoint.Send(NextRequest(), message => message.ResponseAddress = replyTo)));
        }

        return await rate;
    }

    private async Task FillAsync(string queue, int messages, int? batch, string replyTo)
    {
        foreach (var burst in Enumerable.Range(0, messages).Chunk(batch is null ? 1000 : 10))
        {
            await Task.WhenAll(burst.Select(_ => sidecar.Client.SendAsync(
                queue, batch is null ? NextRequest() : NextBatch(batch.Value), new() { ReplyTo = replyTo, Persistent = true })));
        }
    }

    private Address NextAddress() => addresses[_sent++ % addresses.Length];

    private ResolveAddress NextRequest() => new() { RequestId = Guid.NewGuid().ToString(), Address = NextAddress() };

    private ResolveAddresses NextBatch(int size) => new()
    {
        RequestId = Guid.NewGuid().ToString(),
        Items = [.. Enumerable.Range(0, size).Select(i => new AddressItem { Id = $"{i}", Address = NextAddress() })],
    };
}
