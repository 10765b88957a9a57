namespace Geocode.Engine.Verdicts.Signs;

/// <summary>Why a result is what it is. It never quotes the input, so it can be logged, counted and translated.</summary>
/// <param name="Code">For programs. Once released, it keeps its meaning.</param>
/// <param name="Sentence">For a clerk.</param>
internal sealed record Reason(string Code, string Sentence);
