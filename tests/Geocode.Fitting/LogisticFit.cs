using Geocode.Engine.Verdicts.Signs;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Geocode.Fitting;

/// <summary>Finds the likeliest weights by Newton's method. A doubt never weighs for a match, nor a support against it.</summary>
internal static class LogisticFit
{
    /// <summary>How hard a weight is pulled to where it would be without examples: about as by one of them.</summary>
    private const double Pull = 1;

    private const int MostSteps = 100;
    private const double LongestStep = 1, Converged = 1e-4;

    private static readonly int Count = Sign.All.Count + 1;
    private static readonly double[] Prior = [.. Sign.All.Select(sign => sign.IsDoubt ? Weights.OfUnseenDoubt : 0.0), 0];

    public static double[] Fit(IReadOnlyList<Example> examples, double[]? start = null)
    {
        double[] weights = [.. start ?? new double[Count]];
        for (var step = 0; step < MostSteps; step++)
        {
            var (gradient, curvature) = Derivatives(examples, weights);

            // A weight at its bound stays there for as long as the examples push it outwards.
            int[] free = [.. Enumerable.Range(0, Count).Where(i => weights[i] != 0 || Allowed(i, gradient[i]) != 0)];
            var move = Matrix<double>.Build.Dense(free.Length, free.Length, (i, j) => curvature[free[i], free[j]])
                .Cholesky().Solve(Vector<double>.Build.Dense(free.Length, i => gradient[free[i]]));
            var scale = Math.Min(1, LongestStep / move.InfinityNorm());
            double moved = 0;
            foreach (var (at, i) in free.Index())
            {
                var next = Allowed(i, weights[i] + (scale * move[at]));
                (moved, weights[i]) = (Math.Max(moved, Math.Abs(next - weights[i])), next);
            }

            if (moved < Converged)
            {
                break;
            }
        }

        return weights;
    }

    public static Weights Rounded(double[] weights) =>
        new((float)Math.Round(weights[^1], 2), [.. weights[..^1].Select(weight => (float)Math.Round(weight, 3))]);

    private static double Allowed(int i, double weight) =>
        i == Count - 1 ? weight : Sign.All[i].IsDoubt ? Math.Min(0, weight) : Math.Max(0, weight);

    private static (double[] Gradient, double[,] Curvature) Derivatives(IReadOnlyList<Example> examples, double[] weights)
    {
        var (gradient, curvature) = (new double[Count], new double[Count, Count]);
        for (var i = 0; i < Count; i++)
        {
            (gradient[i], curvature[i, i]) = (Pull * (Prior[i] - weights[i]), Pull);
        }

        foreach (var example in examples)
        {
            var (p, weight) = (SpecialFunctions.Logistic(example.LogOdds(weights)), example.Question.Weight);
            foreach (var (i, a) in example.Signs)
            {
                gradient[i] += weight * ((example.IsRight ? 1 : 0) - p) * a;
                foreach (var (j, b) in example.Signs)
                {
                    curvature[i, j] += weight * p * (1 - p) * a * b;
                }
            }
        }

        return (gradient, curvature);
    }
}
