using System.Reflection;
using Geocode.Engine;
using Geocode.Testing;

namespace Geocode.Worker.Tests.Architecture;

public sealed class ArchitectureTests
{
    [Fact]
    public void The_folders_of_the_worker_depend_one_way() =>
        AssertOneWay(typeof(UserErrorException).Assembly, "Geocode.Worker", Layers.Worker);

    [Fact]
    public void The_folders_of_the_engine_depend_one_way() =>
        AssertOneWay(typeof(Geocoder).Assembly, "Geocode.Engine", Layers.Engine);

    private static void AssertOneWay(Assembly assembly, string project, Layer[] layers)
    {
        var folders = new ProjectFolders(assembly, project, Repository.PathOf($"src/{project}"), layers);
        string[] faults =
        [
            .. FolderRules.WithoutLayer(folders.All, layers),
            .. FolderRules.Upward(folders.Uses, layers),
            .. FolderRules.Circles(folders.Uses),
        ];

        Assert.True(faults is [], string.Join('\n', faults));
        Assert.Empty(layers.SelectMany(layer => layer.Folders).Except(folders.All.Select(folder => folder.Split('/')[0])));
    }
}
