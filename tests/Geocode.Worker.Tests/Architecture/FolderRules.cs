namespace Geocode.Worker.Tests.Architecture;

/// <summary>What keeps folders from depending one way. Each fault is a sentence that names the types to look at.</summary>
internal static class FolderRules
{
    private const string LayersFile = "tests/Geocode.Worker.Tests/Architecture/Layers.cs";

    public static IEnumerable<string> WithoutLayer(IEnumerable<string> folders, Layer[] layers) =>
        folders.Select(TopOf).Distinct().Where(folder => DepthOf(folder, layers) < 0)
            .Select(folder => $"The folder {folder} has no layer. Add it to one in {LayersFile}.");

    public static IEnumerable<string> Upward(IEnumerable<Use> uses, Layer[] layers) =>
        from use in uses
        let user = DepthOf(TopOf(use.From), layers)
        let used = DepthOf(TopOf(use.To), layers)
        where used >= 0 && used < user
        select $"{use.From} ({layers[user].Name}) uses {use.To} ({layers[used].Name}), which lies above it: {use.Example}.";

    /// <summary>
    /// Within each folder, every subfolder counts as a whole and the folder's own files as one more. So A/X may not use B if B
    /// uses A/Y, though no two namespaces form a circle there.
    /// </summary>
    public static IEnumerable<string> Circles(IEnumerable<Use> uses)
    {
        foreach (var siblings in uses.Select(BetweenSiblings).GroupBy(found => found.Parent, found => found.Use))
        {
            var steps = siblings.DistinctBy(use => (use.From, use.To)).ToLookup(use => use.From);
            var circles = steps.Select(start => ShortestCircle(start.Key, steps)).OfType<Use[]>()
                .DistinctBy(circle => string.Join(' ', circle.Select(step => step.From).Order(StringComparer.Ordinal)));
            foreach (var circle in circles)
            {
                yield return $"A circle: {string.Concat(circle.Select(step => $"{step.From} -> "))}{circle[0].From}, "
                    + $"because {string.Join(", and ", circle.Select(step => step.Example))}";
            }
        }
    }

    private static string TopOf(string folder) => folder.Split('/')[0];

    private static int DepthOf(string folder, Layer[] layers) => Array.FindIndex(layers, layer => layer.Folders.Contains(folder));

    private static (string Parent, Use Use) BetweenSiblings(Use use)
    {
        var (from, to) = (use.From.Split('/'), use.To.Split('/'));
        var shared = from.AsSpan().CommonPrefixLength(to);
        return (Join(from, shared), use with { From = Join(from, shared + 1), To = Join(to, shared + 1) });

        static string Join(string[] path, int depth) => string.Join('/', path.Take(depth));
    }

    private static Use[]? ShortestCircle(string start, ILookup<string, Use> steps)
    {
        var paths = new Queue<Use[]>(steps[start].Select(step => new[] { step }));
        var reached = new HashSet<string>();
        while (paths.TryDequeue(out var path))
        {
            if (path[^1].To == start)
            {
                return path;
            }

            foreach (var step in reached.Add(path[^1].To) ? steps[path[^1].To] : [])
            {
                paths.Enqueue([.. path, step]);
            }
        }

        return null;
    }
}
