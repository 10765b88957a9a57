using System.Runtime.CompilerServices;
using Geocode.Contracts;

namespace Geocode.Worker.Messaging.Reading;

/// <summary>What the JSON of an address held that is not in its record.</summary>
/// <param name="Names">The filled members that played no part.</param>
/// <param name="Otherwise">The address by the names that lost, if two names of a field gave different values.</param>
internal sealed record PassedOver(IReadOnlyList<string> Names, Address? Otherwise)
{
    /// <summary>Kept beside the record, because that is the clients' contract and this is nothing that they send.</summary>
    private static readonly ConditionalWeakTable<Address, PassedOver> ByAddress = [];

    /// <summary>Null if everything was used. It goes by the very instance that was read, so a copy has none.</summary>
    public static PassedOver? In(Address? address) =>
        address is not null && ByAddress.TryGetValue(address, out var passedOver) ? passedOver : null;

    public void AttachTo(Address address) => ByAddress.Add(address, this);
}
