namespace Geocode.Engine.Rating;

/// <summary>The cost of picking one of so many, which a search needs for every town that it looks at.</summary>
internal static class Nats
{
    private static readonly float[] OfSmallCounts = [.. Enumerable.Range(0, 1024).Select(count => MathF.Log(Math.Max(1, count)))];

    /// <summary>The natural logarithm of a count; none costs as little as one.</summary>
    public static float OfOneIn(int count) => (uint)count < OfSmallCounts.Length ? OfSmallCounts[count] : MathF.Log(count);
}
