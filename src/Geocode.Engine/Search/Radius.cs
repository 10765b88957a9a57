using Geocode.Engine.Rating;
using Geocode.Engine.Readings;

namespace Geocode.Engine.Search;

/// <summary>How many edits a search allows.</summary>
internal static class Radius
{
    public const int Most = 5;

    /// <summary>The edits that a budget pays for; -1 if it is spent.</summary>
    public static int OfBudget(float budget) => budget < 0 ? -1 : (int)MathF.Min(Most, budget / Costs.TypicalEdit);

    /// <summary>With more edits than this, too little of a name is left to know it by. A form ends in a gap.</summary>
    public static int Of(Variant name) => (name.Form.Length - 1) switch
    {
        <= 2 => 1,
        <= 5 => 2,
        <= 8 => 3,
        <= 11 => 4,
        _ => Most,
    };
}
