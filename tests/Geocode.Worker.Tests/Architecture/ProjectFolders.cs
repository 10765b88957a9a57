using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using Assembly = System.Reflection.Assembly;

namespace Geocode.Worker.Tests.Architecture;

/// <summary>Reads which folders a project has and which uses which.</summary>
internal sealed class ProjectFolders
{
    private readonly string _rootNamespace;
    private readonly HashSet<string> _named;

    /// <param name="assembly">The compiled project.</param>
    /// <param name="rootNamespace">The namespace of its root folder.</param>
    /// <param name="sources">Its root folder.</param>
    /// <param name="layers">They may name single types of the root folder, which then count as folders.</param>
    public ProjectFolders(Assembly assembly, string rootNamespace, string sources, Layer[] layers)
    {
        (_rootNamespace, _named) = (rootNamespace, [.. layers.SelectMany(layer => layer.Folders)]);
        var types = new ArchLoader().LoadAssembly(assembly).Build().Types.Where(type => FolderOf(type) is not null).ToList();
        All = [.. types.Select(type => FolderOf(type)!).Distinct()];
        Uses = [.. types.SelectMany(UsesOf).Concat(Usings(sources)).Where(use => use.From != use.To).Distinct()];
    }

    public IReadOnlyList<string> All { get; }

    public IReadOnlyList<Use> Uses { get; }

    private static string Outermost(IType type) => type.FullName.Split('+')[0].Split('`')[0].Split('.')[^1];

    private IEnumerable<Use> UsesOf(IType type) =>
        from dependency in type.Dependencies
        from target in dependency.TargetGenericArguments.SelectMany(TypesIn).Prepend(dependency.Target)
        where FolderOf(target) is not null
        select new Use(FolderOf(type)!, FolderOf(target)!, $"{Outermost(type)} uses {Outermost(target)}");

    private static IEnumerable<IType> TypesIn(GenericArgument argument) =>
        argument.GenericArguments.SelectMany(TypesIn).Prepend(argument.Type);

    /// <summary>The compiler copies a constant, so that only the source shows where it came from.</summary>
    private IEnumerable<Use> Usings(string sources) =>
        from file in Directory.EnumerateFiles(sources, "*.cs", SearchOption.AllDirectories)
        let type = Path.GetFileNameWithoutExtension(file)
        let folder = Path.GetRelativePath(sources, Path.GetDirectoryName(file)!).Replace('\\', '/')
        from used in Regex.Matches(File.ReadAllText(file), $@"^using {_rootNamespace}\.([\w.]+)", RegexOptions.Multiline)
        select new Use(folder == "." ? AtRoot(type) : folder, used.Groups[1].Value.Replace('.', '/'), $"{type} has {used}");

    /// <summary>Null for a type of another project, and for one that the compiler made.</summary>
    private string? FolderOf(IType type) => type is GenericParameter ? null : type.Namespace.FullName switch
    {
        "" when _named.Contains(Outermost(type)) => Outermost(type),
        var name when name == _rootNamespace => AtRoot(Outermost(type)),
        var name when name.StartsWith($"{_rootNamespace}.", StringComparison.Ordinal) =>
            name[(_rootNamespace.Length + 1)..].Replace('.', '/'),
        _ => null,
    };

    private string AtRoot(string type) => _named.Contains(type) ? type : Layers.Root;
}
