namespace Geocode.Worker.Messaging;

/// <summary>The bounds on one message. The bounds on one address are in <see cref="Engine.AddressLimits"/>.</summary>
internal static class MessageLimits
{
    public const int Bytes = 4 << 20;
    public const int Nesting = 32;
    public const int BatchItems = 1000;

    /// <summary>Two ids of three-byte characters must fit one entry of a PostgreSQL index, which holds 2,704 bytes.</summary>
    public const int IdLength = 400;

    /// <summary>How much an answer repeats of the names that were ignored in one address.</summary>
    public const int IgnoredNames = 50, IgnoredNameLength = 100;

    /// <summary>The largest message that RabbitMQ 4 takes by default.</summary>
    public const int AnswerBytes = 16 << 20;

    /// <summary>Says what keeps an id from being a key of the results table, or null if nothing does.</summary>
    public static string? ProblemWithId(string? id, string field) => id switch
    {
        { Length: > IdLength } => $"The {field} is longer than the limit of {IdLength} characters.",
        _ when id.AsSpan().ContainsAny('\0', '\uFFFD') => $"The {field} holds a NUL or text that is not valid Unicode.",
        _ => null,
    };

    /// <summary>The beginning of a text, without half a character at its end.</summary>
    public static string Cut(string text, int length) =>
        text.Length <= length ? text : text[..(length - (char.IsHighSurrogate(text[length - 1]) ? 1 : 0))];
}
