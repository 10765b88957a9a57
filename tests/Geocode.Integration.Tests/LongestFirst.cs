using Geocode.Integration.Tests.Faults;
using Xunit.Abstractions;

[assembly: TestCollectionOrderer("Geocode.Integration.Tests.LongestFirst", "Geocode.Integration.Tests")]

namespace Geocode.Integration.Tests;

/// <summary>The drill takes a third of all the time, so the other tests must run beside it and not before it.</summary>
public sealed class LongestFirst : ITestCollectionOrderer
{
    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections) =>
        testCollections.OrderByDescending(tests => tests.DisplayName.EndsWith(nameof(FaultDrillTests), StringComparison.Ordinal));
}
