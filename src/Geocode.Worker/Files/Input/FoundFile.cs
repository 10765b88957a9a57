namespace Geocode.Worker.Files.Input;

/// <summary>A file on disk or in a zip archive, not yet opened.</summary>
/// <param name="Name">Its path; within an archive, that of the archive and then its own.</param>
/// <param name="Open">Opens it. A pipe can be opened once only.</param>
/// <param name="IsNamed">Whether the user named this very file, and not a folder or archive that holds it.</param>
internal sealed record FoundFile(string Name, Func<InputFile> Open, bool IsNamed)
{
    /// <summary>The name without folder and extensions, in lower case: <c>towns</c> for <c>a/Towns.csv.gz</c>.</summary>
    public string Stem => Path.GetFileName(Name).Split('.')[0].ToLowerInvariant();

    public string Folder => Path.GetDirectoryName(Name) ?? "";

    public string Extension => InputFile.Extension(Name);
}
