using Geocode.Engine.Verdicts.Signs;

namespace Geocode.Engine.Verdicts;

/// <summary>What a match must meet to be <c>matched</c>.</summary>
/// <param name="MinConfidence">The confidence that it needs.</param>
/// <param name="CompleteHouses">The reference has every house, so it must have this one.</param>
/// <param name="Weights">What the signs weigh.</param>
internal sealed record Standard(double MinConfidence, bool CompleteHouses, Weights Weights)
{
    public const double UsualMinConfidence = 0.95;
}
