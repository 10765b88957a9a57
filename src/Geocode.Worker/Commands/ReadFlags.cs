using System.CommandLine;
using Geocode.Worker.Files;
using Geocode.Worker.Files.Input;

namespace Geocode.Worker.Commands;

/// <summary>The flags that settle what a file leaves open. Lists and references share them.</summary>
internal sealed class ReadFlags
{
    private readonly IReadOnlyList<string> _fields;
    private readonly string _prefix;
    private readonly Option<string> _encoding;
    private readonly Option<string> _separator;
    private readonly Option<string[]> _columns;

    /// <summary>Adds the flags to a command that reads <paramref name="fields"/>.</summary>
    public ReadFlags(Command command, IReadOnlyList<string> fields, string prefix = "--")
    {
        (_fields, _prefix) = (fields, prefix);
        command.Options.Add(_columns = new($"{prefix}column")
        {
            Description = $"Names a field's column by its header or position; repeatable. Fields: {string.Join(", ", fields)}.",
            HelpName = "FIELD=HEADER",
        });
        command.Options.Add(_encoding = new($"{prefix}encoding")
        {
            Description = "The encoding of a file that is not UTF-8, UTF-16 or Windows-1252, such as windows-1250 or cp850.",
            HelpName = "NAME",
        });
        command.Options.Add(_separator = new($"{prefix}separator")
        {
            Description = "The character between cells, or the word tab. Detected if left out.",
            HelpName = "CHAR",
        });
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
        FlagPrefix = _prefix,
    };

    private (string, string) Column(string flag) =>
        flag.Split('=', 2, StringSplitOptions.TrimEntries) is [var field, var header]
        && _fields.Contains(field.ToLowerInvariant())
            ? (field.ToLowerInvariant(), header)
            : throw new UserErrorException(
                $"{_columns.Name} {flag} is not understood. " +
                $"Write FIELD=HEADER, where FIELD is one of {string.Join(", ", _fields)}.");
}
