using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using Geocode.Contracts;
using Geocode.Testing.Workers;
using Geocode.Worker.Messaging;

namespace Geocode.Testing.Faults;

/// <summary>
/// A steady stream of numbered requests. The number decides what a request holds, and so what its answer and rows must be.
/// Among the single requests are a few batches, and a few messages that are cut short.
/// </summary>
internal sealed class Load
{
    private const int BatchPosition = 7;
    private const int MostUnconfirmed = 500;

    private readonly DrillPlan _plan;
    private readonly KnownAddress[] _addresses;
    private readonly ConcurrentDictionary<int, int> _answers = new();
    private readonly ConcurrentBag<string> _wrongAnswers = [];
    private volatile int _confirmed;
    private int _firstUnanswered;

    public Load(DrillPlan plan, string brokerUrl, KnownAddress[] addresses) =>
        (_plan, _addresses, Client) = (plan, addresses, new(brokerUrl, "drill.answers", Note));

    public DurableClient Client { get; }

    /// <summary>All messages with a lower number have been confirmed.</summary>
    public int Confirmed => _confirmed;

    /// <summary>The confirmed single requests, and the items of the confirmed batches.</summary>
    public int Requests =>
        Confirmed + ((Confirmed + _plan.BatchEvery - 1 - BatchPosition) / _plan.BatchEvery * (_plan.BatchItems - 1));

    public int RepeatedAnswers => _answers.Values.Sum() - _answers.Count;

    public IEnumerable<string> WrongAnswers => _wrongAnswers;

    public IEnumerable<string> MalformedIds => Enumerable.Range(0, Confirmed).Where(IsMalformed).Select(number => $"{number}");

    /// <summary>As <c>request id|item id|status|street id</c>.</summary>
    public IEnumerable<string> ExpectedRows => Enumerable.Range(0, Confirmed).Where(number => !IsMalformed(number)).SelectMany(
        number => Items(number).Select((item, i) => $"{number}|{(IsBatch(number) ? i : null)}|{item.Outcome}"));

    public async Task SendUntilAsync(Func<bool> enough, CancellationToken cancellation)
    {
        for (var clock = Stopwatch.StartNew(); !enough(); await Task.Delay(20, cancellation))
        {
            var due = Math.Min(MostUnconfirmed, (int)(clock.Elapsed.TotalSeconds * _plan.MessagesPerSecond) - _confirmed);
            await Task.WhenAll(Enumerable.Range(_confirmed, due).Select(number => Client.SendAsync(
                IsBatch(number) ? Queues.ResolveBatch : Queues.Resolve, Request(number), $"{number}", cancellation)));
            _confirmed += due;
        }
    }

    /// <summary>The lowest number that has no answer yet.</summary>
    public int FirstUnanswered()
    {
        while (_answers.ContainsKey(_firstUnanswered))
        {
            _firstUnanswered++;
        }

        return _firstUnanswered;
    }

    private bool IsBatch(int number) => number % _plan.BatchEvery == BatchPosition;

    private static bool IsMalformed(int number) => number % 500 == 13;

    private IEnumerable<KnownAddress> Items(int number) =>
        Enumerable.Range(number, IsBatch(number) ? _plan.BatchItems : 1).Select(i => _addresses[i % _addresses.Length]);

    private object Request(int number) =>
        IsMalformed(number) ? $$"""{"requestId":"{{number}}","address":"""
        : IsBatch(number) ? new { requestId = $"{number}", items = Items(number).Select(item => new { item.Address }) }
        : new ResolveAddress { RequestId = $"{number}", Address = Items(number).Single().Address };

    private void Note(Received answer)
    {
        var number = int.Parse(answer.Properties.CorrelationId!, CultureInfo.InvariantCulture);
        var results = IsBatch(number)
            ? answer.As<AddressesResolved>().Items.Select(item => item.Result)
            : [answer.As<AddressResolved>().Result];
        var expected = IsMalformed(number) ? ["invalid|"] : Items(number).Select(item => item.Outcome);
        if ((string?)answer.Json["requestId"] != $"{number}" || !results.Select(KnownAddress.OutcomeOf).SequenceEqual(expected))
        {
            _wrongAnswers.Add($"{number}: {answer.Text}");
        }

        _answers.AddOrUpdate(number, 1, (_, count) => count + 1);
    }
}
