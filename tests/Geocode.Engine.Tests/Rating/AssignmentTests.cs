using CsCheck;
using Geocode.Engine.Rating;

namespace Geocode.Engine.Tests.Rating;

public sealed class AssignmentTests
{
    [Theory]
    [InlineData(1, 1f)]
    [InlineData(12, 1f)]
    [InlineData(100_000, 0.01f)]
    public void The_matching_costs_what_the_best_of_all_permutations_costs(int steps, float step) =>
        (from size in Gen.Int[0, 7]
         from costs in Gen.Int[0, steps].Select(cost => cost * step).Array[size * size]
         select (size, costs))
        .ForAll(300, table =>
        {
            int[] rows = [.. Enumerable.Range(0, table.size)];
            var matching = new int[table.size];
            double CostOf(int[] rowOf) => rowOf.Select((row, column) => table.costs[(row * table.size) + column]).Sum();

            Assignment.Solve(table.costs, matching);

            Assert.Equal(rows, matching.Order());
            Assert.Equal(Permutations(rows).Min(CostOf), CostOf(matching), tolerance: step / 2.0);
        });

    private static IEnumerable<int[]> Permutations(int[] items) => items.Length == 0
        ? [[]]
        : items.SelectMany(first => Permutations([.. items.Except([first])]).Select(int[] (rest) => [first, .. rest]));
}
