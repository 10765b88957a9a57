using Geocode.Contracts;

namespace Geocode.Engine.Tests;

internal static class Asking
{
    public static Answer Ask(this Geocoder geocoder, Address address, int? maxCandidates = null) =>
        new(address, geocoder.Resolve(address, maxCandidates));

    public static Answer Ask(this Geocoder geocoder, string line, int? maxCandidates = null) =>
        geocoder.Ask(new Address { Text = line }, maxCandidates);

    /// <summary>Asks for "street|number|postcode|town" in separate fields.</summary>
    public static Answer AskInFields(this Geocoder geocoder, string fields) => fields.Split('|') is [var a, var b, var c, var d]
        ? geocoder.Ask(new Address { Street = a, Number = b, Postcode = c, Town = d })
        : throw new ArgumentException("An address has four fields.", nameof(fields));

    /// <summary>Asks in fields, and in one line: with a comma, without one, and with the town first.</summary>
    public static void InEveryForm(this Geocoder geocoder, string fields, Action<Answer> assert) =>
        Assert.All(geocoder.AskInEveryForm(fields), assert);

    /// <summary>Leaves out the line with the town first, for an address that ends in something that must stand last.</summary>
    public static void InPostalOrder(this Geocoder geocoder, string fields, Action<Answer> assert) =>
        Assert.All(geocoder.AskInEveryForm(fields)[..^1], assert);

    public static void Matches(this Geocoder geocoder, string fields, string place) =>
        geocoder.InEveryForm(fields, answer => answer.IsMatched(place));

    private static Answer[] AskInEveryForm(this Geocoder geocoder, string fields)
    {
        var inFields = geocoder.AskInFields(fields);
        var address = inFields.Address;
        var (street, town) = (Join(" ", address.Street, address.Number), Join(" ", address.Postcode, address.Town));
        string[] lines = [Join(", ", street, town), Join(" ", street, town), Join(", ", town, street)];
        return [inFields, .. lines.Select(line => geocoder.Ask(line))];
    }

    private static string Join(string separator, params string?[] parts) =>
        string.Join(separator, parts.Where(part => !string.IsNullOrEmpty(part)));
}
