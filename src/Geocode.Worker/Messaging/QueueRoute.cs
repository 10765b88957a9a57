namespace Geocode.Worker.Messaging;

/// <summary>A queue that a feature has registered, with the messages that go in and come out.</summary>
/// <param name="Name">The name of the queue, and of the exchange in front of it.</param>
/// <param name="Request">What clients send.</param>
/// <param name="Answer">What they get.</param>
/// <param name="IsBroadcast">Whether every worker gets each message, through a queue of its own.</param>
internal sealed record QueueRoute(string Name, Type Request, Type Answer, bool IsBroadcast);
