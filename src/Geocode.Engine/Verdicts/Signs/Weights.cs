using System.Text.Json;

namespace Geocode.Engine.Verdicts.Signs;

/// <summary>
/// A logistic model: the log odds that a match is right are a base, and each sign's strength times its weight. The command in
/// tests/Geocode.Fitting makes weights.json.
/// </summary>
/// <param name="Base">The log odds where no sign applies.</param>
/// <param name="OfSigns">In the order of <see cref="Sign.All"/>.</param>
internal sealed record Weights(float Base, IReadOnlyList<float> OfSigns)
{
    public const string BaseCode = "base";

    /// <summary>What a doubt weighs until examples show otherwise.</summary>
    public const float OfUnseenDoubt = -3;

    public static Weights Fitted { get; } = Read();

    public float LogOdds(ReadOnlySpan<float> strengths)
    {
        var sum = Base;
        for (var i = 0; i < strengths.Length; i++)
        {
            sum += strengths[i] == 0 ? 0 : strengths[i] * OfSigns[i];
        }

        return sum;
    }

    private static Weights Read()
    {
        using var json = JsonDocument.Parse(typeof(Weights).Assembly.GetManifestResourceStream("Signs/weights.json")!);
        var file = json.RootElement;
        return new(
            file.GetProperty(BaseCode).GetSingle(),
            [.. Sign.All.Select(sign => file.TryGetProperty(sign.Reason.Code, out var weight) ? weight.GetSingle()
                : sign.IsDoubt ? OfUnseenDoubt
                : 0)]);
    }
}
