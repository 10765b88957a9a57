using Geocode.Engine.Rating;
using Geocode.Engine.Search;

namespace Geocode.Engine.Verdicts;

/// <summary>
/// The log odds that an address is not in the reference, given its best match. Costs treat each slip as independent of
/// the others, which overstates how much they tell. This corrects for that, and so calibrates the confidence.
/// </summary>
internal static class Odds
{
    private const float Temper = 0.6f;
    private const float Offset = -0.4f;

    /// <summary>Past some three typos in a street or two in a town, the text is more and more likely another name.</summary>
    private const float UsualInAStreet = 15, UsualInATown = 12, PastTheUsual = 0.45f;

    public static bool HasTypos(in Match match) =>
        (match.Street.Differences | match.Town.Fit.Differences).HasFlag(Differences.Spelling);

    /// <param name="match">The best match.</param>
    /// <param name="lead">By how much its cost is below the rival's.</param>
    /// <param name="dropsWords">Its reading leaves words unused that no language file explains.</param>
    public static float Against(in Match match, float lead, bool dropsWords)
    {
        var excess = MathF.Max(0, match.Street.Cost - UsualInAStreet) + MathF.Max(0, match.Town.Fit.Cost - UsualInATown);
        var departs = dropsWords || match.IsInPeriphery || match.Street.Differences.HasFlag(Differences.Words);
        return Offset - (Temper * (lead - (departs && HasTypos(match) ? Costs.TwoKinds : 0))) + (PastTheUsual * excess);
    }
}
