using CsCheck;

namespace Geocode.Engine.Tests;

internal static class Seeded
{
    /// <summary>Checks the same cases on every run. CsCheck's own seed fixes only the first case of a sample.</summary>
    public static void ForAll<T>(this Gen<T> cases, int count, Action<T> assert)
    {
        var seeds = new PCG(1, 1);
        for (var i = 0; i < count; i++)
        {
            cases.Sample(assert, seed: new PCG(1, seeds.Next64()).ToString(), iter: 1, threads: 1);
        }
    }
}
