using Geocode.Contracts;

namespace Geocode.Worker.Messaging.Reading;

/// <summary>A name under which a JSON address may give one of its fields.</summary>
/// <param name="Name">The name; its case does not matter.</param>
/// <param name="Field">The property of <see cref="Address"/> that it fills.</param>
/// <param name="MustBeText">
/// Whether a value of another type makes the message unreadable. Version 0.1.0 passed over the names for which this is false, so
/// senders may hold anything in them.
/// </param>
internal sealed record AddressMember(string Name, string Field, bool MustBeText = false)
{
    /// <summary>Of two names that give different values for a field, the earlier one counts.</summary>
    public static AddressMember[] All { get; } =
    [
        new("text", nameof(Address.Text), MustBeText: true),
        new("street", nameof(Address.Street), MustBeText: true),
        new("street2", nameof(Address.Street2)),
        new("number", nameof(Address.Number), MustBeText: true),
        new("houseNumber", nameof(Address.Number)),
        new("postcode", nameof(Address.Postcode), MustBeText: true),
        new("postalCode", nameof(Address.Postcode)),
        new("zip", nameof(Address.Postcode)),
        new("town", nameof(Address.Town), MustBeText: true),
        new("city", nameof(Address.Town)),
        new("region", nameof(Address.Region)),
        new("state", nameof(Address.Region)),
        new("country", nameof(Address.Country)),
    ];
}
