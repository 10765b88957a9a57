using Geocode.Engine.Text;

namespace Geocode.Engine.Readings;

/// <summary>One way to tell which tokens are the street, the town, the postcode and the house number.</summary>
/// <param name="Street">Null if the address is read as a town or a postcode alone.</param>
/// <param name="Town">Null if the address is read as having no town. In a hamlet it is the same as the street.</param>
/// <param name="Postcode">Null if there is none.</param>
/// <param name="Number">Empty if there is none.</param>
/// <param name="Unused">The tokens that play no part.</param>
/// <param name="Cost">How unusual it is to write an address so, the unused tokens included.</param>
internal readonly record struct Reading(
    Phrase? Street, Phrase? Town, TypedPostcode? Postcode, TokenSet Number, TokenSet Unused, float Cost)
{
    public bool IsHamlet => Street is not null && Street == Town;
}
