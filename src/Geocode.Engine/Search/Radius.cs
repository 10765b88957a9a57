using Geocode.Engine.Rating;

namespace Geocode.Engine.Search;

/// <summary>How many edits a search allows.</summary>
internal static class Radius
{
    public const int Most = 5;

    /// <summary>The edits that a budget pays for; -1 if it is spent.</summary>
    public static int OfBudget(float budget) => budget < 0 ? -1 : (int)MathF.Min(Most, budget / Costs.TypicalEdit);

    /// <summary>With more edits than this, too little of a key is left to know it by.</summary>
    public static int OfLength(int length) => Math.Min(Most, (length + 1) / 2 - (length > 4 ? length / 8 : 0));
}
