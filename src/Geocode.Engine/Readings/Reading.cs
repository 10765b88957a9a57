using Geocode.Engine.Text;

namespace Geocode.Engine.Readings;

/// <summary>One way to tell which tokens are the street, the town, the postcode and the house number.</summary>
/// <param name="Street">Null if the address is read as a town or a postcode alone.</param>
/// <param name="Town">Null if the address is read as having no town. In a hamlet it is the same as the street.</param>
/// <param name="Postcode">Null if there is none.</param>
/// <param name="Areas">The regions, counties and countries, as a set of <see cref="AreaMentions"/>.</param>
/// <param name="Rest">The other tokens, among which the house number is chosen.</param>
/// <param name="Choice">The likeliest number by its shape and position. A stored house may show that another is meant.</param>
/// <param name="Cost">How unusual it is to write an address so, the unused tokens included.</param>
internal readonly record struct Reading(
    Phrase? Street, Phrase? Town, TypedPostcode? Postcode, uint Areas, TokenSet Rest, NumberChoice Choice, float Cost)
{
    public bool IsHamlet => Street is not null && Street == Town;

    /// <summary>Empty if there is none.</summary>
    public TokenSet Number => Choice.Number;

    /// <summary>The tokens that play no part.</summary>
    public TokenSet Unused => Rest - Choice.Number;

    public Reading With(NumberChoice choice) => this with { Choice = choice, Cost = Cost + choice.Cost - Choice.Cost };
}

/// <summary>One way to find the house number among the tokens that are no names.</summary>
/// <param name="Number">Empty if there is none.</param>
/// <param name="BareUnit">A flat that no word announces, such as the 4 of "4-120 Main St".</param>
/// <param name="Cost">The cost of the two, and of the tokens that are left.</param>
internal readonly record struct NumberChoice(TokenSet Number, TokenSet BareUnit, float Cost);
