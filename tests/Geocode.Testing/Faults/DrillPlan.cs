namespace Geocode.Testing.Faults;

/// <summary>The size of a <see cref="FaultDrill"/>. The defaults are the long form, on a worker's default settings.</summary>
public sealed record DrillPlan
{
    /// <summary>The short form. Its workers give up sooner, so that an outage outlasts their patience within seconds.</summary>
    public static DrillPlan Quick { get; } = new()
    {
        Requests = 2000,
        MessagesPerSecond = 100,
        Customers = 1000,
        Faults = 15,
        LongOutage = TimeSpan.FromSeconds(1),
        BrokerHangs = false,
        WorkerFlags =
        [
            "--Geocode:Worker:PauseAfter=00:00:01",
            "--Geocode:Worker:ShutdownTimeout=00:00:00.5",
            "--Geocode:Reindex:QuietPeriod=00:00:00.05",
            "--Geocode:Sources:customers:ChunkSize=200",
        ],
    };

    /// <summary>One of the four parts, by seed, that make a million requests and a hundred faults.</summary>
    public static DrillPlan OnCluster { get; } = new()
    {
        Cluster = true,
        Requests = 250_000,
        MessagesPerSecond = 25,
        BatchEvery = 10,
        BatchItems = 200,
        Customers = 1000,
        Faults = 25,
        PauseBetweenValidations = TimeSpan.FromSeconds(2),
        WorkerFlags = ["--Geocode:Sources:customers:ChunkSize=200"],
    };

    /// <summary>The loss of the queues' leader, and one promotion.</summary>
    public static DrillPlan QuickOnCluster { get; } = OnCluster with { Requests = 5000, Faults = 2 };

    public string Reference { get; init; } = Repository.PathOf("db/sample");

    /// <summary>The least number of requests, each item of a batch being one. The load goes on while there are faults.</summary>
    public int Requests { get; init; } = 200_000;

    public int MessagesPerSecond { get; init; } = 250;

    /// <summary>One message in so many is a batch.</summary>
    public int BatchEvery { get; init; } = 100;

    public int BatchItems { get; init; } = 20;

    /// <summary>Whether there are three broker nodes, a primary with a synchronous standby, and a watched source.</summary>
    public bool Cluster { get; init; }

    public TimeSpan PauseBetweenValidations { get; init; }

    public int Customers { get; init; } = 20_000;

    /// <summary>Each kind comes once in turn; the rest come two at a time, as the seed decides.</summary>
    public int Faults { get; init; } = 30;

    public int Seed { get; init; } = 1;

    /// <summary>How long a server stays away after the workers have stopped consuming.</summary>
    public TimeSpan LongOutage { get; init; } = TimeSpan.FromSeconds(45);

    /// <summary>Only heartbeats reveal this fault, and short ones would also fail on a busy machine.</summary>
    public bool BrokerHangs { get; init; } = true;

    public IReadOnlyList<string> WorkerFlags { get; init; } = [];
}
