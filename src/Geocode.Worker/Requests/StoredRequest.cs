using Geocode.Contracts;

namespace Geocode.Worker.Requests;

/// <summary>The rows of <c>geocode.results</c> for one message. They are stored all together or not at all.</summary>
internal sealed record StoredRequest(string RequestId, long ReferenceVersion, IReadOnlyList<StoredItem> Items);

/// <summary>One address and its outcome.</summary>
internal readonly record struct StoredItem(string ItemId, Address? Address, GeocodeResult Result);
