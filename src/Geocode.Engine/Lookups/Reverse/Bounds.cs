using System.Numerics;

namespace Geocode.Engine.Lookups.Reverse;

/// <summary>A box in space. Its corners are rounded outwards, so it holds its points although it is less precise.</summary>
internal readonly record struct Bounds(Vector3 Min, Vector3 Max)
{
    /// <summary>Infinitely far from everything.</summary>
    public static Bounds Empty => new(Vector3.PositiveInfinity, Vector3.NegativeInfinity);

    public static Bounds Around(in Direction point)
    {
        var (x, y, z) = ((float)point.X, (float)point.Y, (float)point.Z);
        return new(
            new(MathF.BitDecrement(x), MathF.BitDecrement(y), MathF.BitDecrement(z)),
            new(MathF.BitIncrement(x), MathF.BitIncrement(y), MathF.BitIncrement(z)));
    }

    public Bounds With(Bounds other) => new(Vector3.Min(Min, other.Min), Vector3.Max(Max, other.Max));

    public double SquaredGapTo(in Direction point) =>
        SquaredGap(Min.X, Max.X, point.X) + SquaredGap(Min.Y, Max.Y, point.Y) + SquaredGap(Min.Z, Max.Z, point.Z);

    private static double SquaredGap(double min, double max, double value)
    {
        var gap = double.MaxNative(0, double.MaxNative(min - value, value - max));
        return gap * gap;
    }
}
