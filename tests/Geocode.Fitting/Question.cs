using Geocode.Contracts;

namespace Geocode.Fitting;

/// <summary>An address, and how to tell a right answer.</summary>
/// <param name="Group">The kind of address, or the group of its list.</param>
/// <param name="Address">What is asked.</param>
/// <param name="IsRight">Null for a candidate that the label neither confirms nor rules out.</param>
/// <param name="Weight">How much it counts in the fit.</param>
internal sealed record Question(string Group, Address Address, Func<Candidate, bool?> IsRight, double Weight = 1)
{
    /// <summary>False if the reference lacks what is meant. Such a row counts towards <c>wrong</c> alone.</summary>
    public bool HasAnswer { get; init; } = true;

    public override string ToString() => string.Join(
        " | ",
        new[]
        {
            Address.Text, Address.Street, Address.Street2, Address.Number, Address.Postcode, Address.Town, Address.Region,
            Address.Country,
        }.Where(field => !string.IsNullOrEmpty(field)));
}
