using Geocode.Testing;

namespace Geocode.Worker.Tests.Architecture;

/// <summary>The architecture test can fail: for each kind of fault, and for each way in which code can use other code.</summary>
public sealed class FolderRuleTests
{
    private static readonly Layer[] TwoLayers = [new("top", "High", "Facade"), new("bottom", "Low", "Base", Layers.Root)];

    [Theory]
    [InlineData("A>B B>A", "A -> B -> A")]
    [InlineData("A>B B>C C>A C>D", "A -> B -> C -> A")]
    [InlineData("A/B/X>A/B/Y A/B/Y>A/B/X", "A/B/X -> A/B/Y -> A/B/X")]
    [InlineData("A>A/X A/X/Deep>A", "A -> A/X -> A")]
    [InlineData("A/X>B B>A/Y", "A -> B -> A")]
    public void A_circle_is_found_once_at_any_depth(string uses, string circle) =>
        Assert.StartsWith($"A circle: {circle}, because", Assert.Single(FolderRules.Circles(Parse(uses))));

    [Fact]
    public void Paths_that_part_and_meet_again_are_no_circle() =>
        Assert.Empty(FolderRules.Circles(Parse("A>B A>C B>D C>D A/X>A A>A/Y A/X>A/Y")));

    [Fact]
    public void Only_an_upward_use_breaks_the_layers() => Assert.Equal(
        ["Low/X (bottom) uses High/Y (top), which lies above it: Low/X>High/Y."],
        FolderRules.Upward(Parse("High>Low Low>Base Low/X>High/Y"), TwoLayers));

    [Fact]
    public void A_new_folder_is_told_where_to_get_a_layer()
    {
        var fault = Assert.Single(FolderRules.WithoutLayer(["High/X", "New", "New/X"], TwoLayers));

        Assert.StartsWith("The folder New has no layer.", fault);
        Assert.True(File.Exists(Repository.PathOf(fault.Split(' ')[^1].TrimEnd('.'))));
    }

    [Fact]
    public void Each_way_of_using_a_type_is_seen()
    {
        var specimen = new ProjectFolders(
            GetType().Assembly,
            $"{GetType().Namespace}.Specimen",
            Repository.PathOf("tests/Geocode.Worker.Tests/Architecture/Specimen"),
            TwoLayers);

        var faults = FolderRules.Upward(specimen.Uses, TwoLayers).Select(fault => fault.Split(": ")[1].TrimEnd('.'));

        Assert.Equal(
            [
                "ByAsyncLambda uses Target", "ByField uses Target", "ByIterator uses Target", "ByNestedType uses Target",
                "ByTypeArgument uses Target", "Data uses Facade", $"Users has using {GetType().Namespace}.Specimen.High",
            ],
            faults.Order(StringComparer.Ordinal));
    }

    private static IEnumerable<Use> Parse(string uses) =>
        uses.Split(' ').Select(use => new Use(use.Split('>')[0], use.Split('>')[1], use));
}
