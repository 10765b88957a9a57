using System.CommandLine;
using Geocode.Worker.Files;
using Geocode.Worker.Files.Input;

namespace Geocode.Worker.Commands;

/// <summary>The flags that settle what a file leaves open. <c>resolve</c> and <c>import</c> share them.</summary>
internal sealed class ReadFlags
{
    private readonly IReadOnlyList<string> _fields;

    private readonly Option<string> _encoding = new("--encoding")
    {
        Description = "The encoding of a file that is not UTF-8, UTF-16 or Windows-1252, such as windows-1250 or cp850.",
        HelpName = "NAME",
    };

    private readonly Option<string> _separator = new("--separator")
    {
        Description = "The character between cells, or the word tab. Detected if left out.",
        HelpName = "CHAR",
    };

    private readonly Option<string[]> _columns = new("--column") { HelpName = "FIELD=HEADER" };

    /// <summary>Adds the flags to a command that reads <paramref name="fields"/>.</summary>
    public ReadFlags(Command command, IReadOnlyList<string> fields)
    {
        _fields = fields;
        _columns.Description =
            $"Names a field's column by its header or position; repeatable. Fields: {string.Join(", ", fields)}.";
        command.Options.Add(_columns);
        command.Options.Add(_encoding);
        command.Options.Add(_separator);
    }

    public static char? Separator(string? flag) => flag switch
    {
        null => null,
        "tab" or "\\t" or "\t" => '\t',
        [var c] when c is > ' ' and <= '~' and not '"' && !char.IsAsciiLetterOrDigit(c) => c,
        _ => throw new UserErrorException("--separator takes one punctuation character, such as ';', or the word tab."),
    };

    public ReadOptions Read(ParseResult parsed) => new()
    {
        Encoding = parsed.GetValue(_encoding) is { } name ? Encodings.Named(name) : null,
        Separator = Separator(parsed.GetValue(_separator)),
        Columns = [.. (parsed.GetValue(_columns) ?? []).Select(Column)],
    };

    private (string, string) Column(string flag) =>
        flag.Split('=', 2, StringSplitOptions.TrimEntries) is [var field, var header]
        && _fields.Contains(field.ToLowerInvariant())
            ? (field.ToLowerInvariant(), header)
            : throw new UserErrorException(
                $"--column {flag} is not understood. Write FIELD=HEADER, where FIELD is one of {string.Join(", ", _fields)}.");
}
