namespace Geocode.Engine.Reference;

/// <summary>A house number in 16 bytes.</summary>
/// <param name="Value">The leading number.</param>
/// <param name="Compound">If the number is more than digits, its id among the distinct such numbers.</param>
/// <param name="Position">Where the house stands.</param>
internal readonly record struct HouseRow(int Value, int Compound, Position Position)
{
    public const int Plain = -1, Hyphenated = -2;
}
