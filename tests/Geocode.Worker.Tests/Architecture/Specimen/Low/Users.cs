using Geocode.Worker.Tests.Architecture.Specimen.High;

namespace Geocode.Worker.Tests.Architecture.Specimen.Low;

internal static class ByField
{
    public static readonly Target[] Targets = [];
}

internal static class ByAsyncLambda
{
    public static async Task<int> RunAsync(int captured) => await Task.Run(async () =>
    {
        await Task.Yield();
        return captured + Target.Value();
    });
}

internal static class ByIterator
{
    public static IEnumerable<int> Values()
    {
        yield return Target.Value();
    }
}

internal static class ByTypeArgument
{
    public static int Count() => Enumerable.Empty<List<Target>>().Count();
}

internal static class ByNestedType
{
    internal static class Inner
    {
        public static int Value() => Target.Value();
    }
}
