using System.CommandLine;
using Geocode.Worker.Files;
using Geocode.Worker.Review.Deciding;
using Geocode.Worker.Review.Learning;

namespace Geocode.Worker.Commands;

/// <summary>The arguments of <c>geocode decide</c>, and which of them go together.</summary>
internal sealed class DecideFlags
{
    private static readonly OrderedDictionary<string, LessonKind> Lessons = new()
    {
        ["street-name"] = LessonKind.StreetName,
        ["town-name"] = LessonKind.TownName,
        ["district-name"] = LessonKind.DistrictName,
        ["street"] = LessonKind.Street,
        ["house"] = LessonKind.House,
    };

    private readonly Argument<string> _key = new("KEY") { Description = "The key of a row.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<bool> _accept = new("--accept") { Description = "The suggestion is right." };
    private readonly Option<long?> _street = new("--street-id") { Description = "This street is meant.", HelpName = "ID" };
    private readonly Option<string> _number = new("--number") { Description = "A house other than the row's.", HelpName = "N" };
    private readonly Option<string> _at = new("--at") { Description = "The row lies here.", HelpName = "LAT,LON" };
    private readonly Option<bool> _dismiss = new("--dismiss") { Description = "Leave the row as it is." };
    private readonly Option<bool> _reopen = new("--reopen") { Description = "Take a decision back." };
    private readonly Option<bool> _group = new("--group") { Description = "Decide all open rows with the same cause." };
    private readonly Option<string> _by = By();
    private readonly Option<string> _encoding = new("--encoding") { Description = "That of the file.", HelpName = "NAME" };

    private readonly Option<string[]> _learn = new("--learn")
    {
        Description = $"Add it to the reference; repeatable. WHAT is one of {string.Join(", ", Lessons.Keys)}.",
        HelpName = "WHAT[=TEXT]",
    };

    private readonly Option<string> _file = new("--file")
    {
        Description = "In place of KEY: the report's CSV, with its column decision filled in.",
        HelpName = "FILE",
    };

    public DecideFlags(Command command)
    {
        command.Arguments.Add(_key);
        Array.ForEach<Option>(
            [_accept, _street, _number, _at, _dismiss, _reopen, _group, _learn, _file, _encoding, _by], command.Options.Add);
    }

    public static Option<string> By() => new("--by")
    {
        Description = "Who decides. By default the user who runs the command.",
        HelpName = "NAME",
    };

    public Wish Read(ParseResult parsed)
    {
        var (key, file, street, number) =
            (parsed.GetValue(_key), parsed.GetValue(_file), parsed.GetValue(_street), parsed.GetValue(_number));
        var (lessons, group) = ((parsed.GetValue(_learn) ?? []).Select(Lesson).ToList(), parsed.GetValue(_group));
        var isHouse = lessons.Exists(lesson => lesson.Kind == LessonKind.House);
        Choice?[] choices =
        [
            parsed.GetValue(_accept) ? new(Verb.Accept) : null,
            parsed.GetValue(_dismiss) ? new(Verb.Dismiss) : null,
            parsed.GetValue(_reopen) ? new(Verb.Reopen) : null,
            parsed.GetValue(_at) is { } at ? Position(at) : null,

            // A house that is learned has both a street and a position.
            street is null || (isHouse && parsed.GetValue(_at) is not null) ? null : new(Verb.Pick),
        ];
        var given = choices.OfType<Choice>().Select(choice => choice with { StreetId = street, Number = number }).ToList();
        var problem =
            file is not null ? (key is null && given is [] && lessons is [] && !group && number is null
                ? null
                : "The file says which rows are decided, and how. Leave out the key and the other flags.")
            : key is null ? "Name the KEY of a row, or a file with --file."
            : given is not [var only] ? "Give one of --accept, --street-id, --at, --dismiss and --reopen."
            : number is not null && street is null && !isHouse ? "--number goes with --street-id."
            : number is not null && !number.Any(char.IsAsciiDigit) ? "--number takes a house number, such as 12a."
            : group && (number is not null || isHouse || only.Verb == Verb.Reopen)
                ? "--number, --reopen and --learn house are for one row. Leave out --group."
            : lessons is not [] && only.Verb is Verb.Dismiss or Verb.Reopen ? "--learn needs --accept, --street-id or --at."
            : null;
        return problem is null
            ? new(key, given.FirstOrDefault(), group, lessons, file, parsed.GetValue(_encoding), By(parsed, _by))
            : throw new UserErrorException(problem);
    }

    public static string By(ParseResult parsed, Option<string> by) => parsed.GetValue(by) ?? Environment.UserName;

    private static Choice Position(string text) => (text.Split(',') is [var lat, var lon] ? Choice.At(lat, lon) : null)
        ?? throw new UserErrorException($"--at {Quoted.Text(text)} is no position. Write LAT,LON in degrees, as in 50.11,8.68.");

    private static Lesson Lesson(string flag) =>
        flag.Split('=', 2) is var parts && Lessons.TryGetValue(parts[0], out var kind)
            ? new(kind, parts.ElementAtOrDefault(1))
            : throw new UserErrorException($"--learn takes one of {string.Join(", ", Lessons.Keys)}.");

    /// <summary>Either a key and a choice, or a file.</summary>
    internal sealed record Wish(
        string? Key, Choice? Choice, bool Group, List<Lesson> Lessons, string? File, string? Encoding, string By);
}
