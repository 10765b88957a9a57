using Geocode.Engine.Rating;

namespace Geocode.Engine.Verdicts.Signs;

/// <summary>How the match stands to the explanation that the address is not in the reference.</summary>
internal static class RivalSigns
{
    /// <summary>From this lead on, a rival is no longer a serious one; past the next, one more nat tells nothing.</summary>
    private const float SafeLead = 6, WidestLead = 26;

    private const float WorstLag = 20;

    public static Sign[] All { get; } =
    [
        Sign.Doubt(
            "may-be-missing",
            "A similar street exists, but the address may well be one that the reference lacks.",
            e => Math.Clamp(SafeLead - e.Lead, 0, WorstLag)),
        Sign.Support(
            "no-rival",
            "The address reads like no street or town that the reference might lack.",
            e => SharesOnlyAStem(e) ? 0 : Math.Clamp(e.Lead, SafeLead, WidestLead) - SafeLead),
        Sign.Doubt("low-rating", "The words of the address and of the names cover each other badly.", e => 1 - e.Rating),
        Sign.Doubt(
            "too-vague",
            "The address is misspelled and can be read in too many ways to try them all.",
            e => e.Search.Effort.IsSpent && e.HasTypos),
        Sign.Doubt(
            "typos-and-more",
            "The address has typos, and differs from the nearest street in another way too.",
            e => e.HasTypos && (!e.UnexplainedWords.IsEmpty || e.Match.IsInPeriphery || e.Match.Street.Has(Differences.Words))),
    ];

    /// <summary>A new street is often named like its neighbour, but the rival pays for its name letter by letter.</summary>
    private static bool SharesOnlyAStem(Evidence e) => !e.Match.House.IsStored
        && (e.Match.Street.Has(~Differences.Spelling) || e.HasWordAfter(e.Reading.Street)
            || (e.HasWordBefore(e.Reading.Street) && e.UnexplainedWords.Count == 1));
}
