namespace Geocode.Engine.Verdicts.Signs;

/// <summary>A small test of the best match, which speaks for it or against it by a fitted weight.</summary>
/// <param name="Reason">Its code, and what it tells a clerk.</param>
/// <param name="IsDoubt">It speaks against the match. The fit cannot turn a doubt into a support, or the reverse.</param>
/// <param name="Strength">Zero if it does not apply, and otherwise 1 or a measure such as nats. It is never negative.</param>
internal sealed record Sign(Reason Reason, bool IsDoubt, Func<Evidence, float> Strength)
{
    public static IReadOnlyList<Sign> All { get; } =
        [.. RivalSigns.All, .. StreetSigns.All, .. TownSigns.All, .. NumberSigns.All, .. WordSigns.All];

    public static Sign Doubt(string code, string sentence, Func<Evidence, float> strength) =>
        new(new(code, sentence), true, strength);

    public static Sign Doubt(string code, string sentence, Func<Evidence, bool> applies) =>
        Doubt(code, sentence, evidence => applies(evidence) ? 1 : 0);

    public static Sign Support(string code, string sentence, Func<Evidence, float> strength) =>
        new(new(code, sentence), false, strength);

    public static Sign Support(string code, string sentence, Func<Evidence, bool> applies) =>
        Support(code, sentence, evidence => applies(evidence) ? 1 : 0);
}
