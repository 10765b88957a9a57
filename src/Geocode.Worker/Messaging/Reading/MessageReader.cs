using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Geocode.Contracts;

namespace Geocode.Worker.Messaging.Reading;

/// <summary>Turns the bytes of a message, plain or in a MassTransit envelope, into its record or into a reason why not.</summary>
internal sealed class MessageReader
{
    public const string EnvelopeContentType = "application/vnd.masstransit+json";

    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        AllowTrailingCommas = Syntax.AllowTrailingCommas,
        ReadCommentHandling = Syntax.CommentHandling,
        MaxDepth = Syntax.MaxDepth,
        NumberHandling = JsonNumberHandling.AllowReadingFromString,
        Converters = { new LenientTextConverter(), new AddressConverter(), new BatchItemsConverter() },
    };

    private readonly int _length;
    private readonly ReadOnlyMemory<byte> _body;
    private readonly ReadOnlyMemory<byte> _payload;

    public MessageReader(ReadOnlyMemory<byte> body, string? contentType)
    {
        _length = body.Length;
        _body = body[..Math.Min(body.Length, MessageLimits.Bytes)];
        if (_body.Span.StartsWith(Encoding.UTF8.Preamble))
        {
            _body = _body[Encoding.UTF8.Preamble.Length..];
        }

        var enveloped = contentType?.StartsWith(EnvelopeContentType, StringComparison.OrdinalIgnoreCase) == true;
        Envelope = enveloped ? new JsonFields(_body) : null;
        _payload = Envelope?["message"] ?? _body;
    }

    /// <summary>As lenient as MassTransit's own reader.</summary>
    public static JsonReaderOptions Syntax => new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = MessageLimits.Nesting,
    };

    /// <summary>The fields of the envelope; null for a plain message.</summary>
    public JsonFields? Envelope { get; }

    /// <exception cref="BadMessageException">The message is malformed or past a limit.</exception>
    public T Read<T>()
        where T : class
    {
        if (_length > MessageLimits.Bytes)
        {
            throw new BadMessageException($"The message is larger than the limit of {MessageLimits.Bytes >> 20} MiB.");
        }

        if (Envelope is { IsWhole: false } || (Envelope is not null && _payload.IsEmpty))
        {
            throw new BadMessageException(
                SyntaxProblem() ?? "The message is no MassTransit envelope, though its content type says so.");
        }

        var message = Deserialize<T>();
        var requestId = message switch
        {
            ResolveAddress single => single.RequestId,
            ResolveAddresses batch => batch.RequestId,
            SuggestTowns suggest => suggest.RequestId,
            CompleteAddress complete => complete.RequestId,
            ReverseGeocode reverse => reverse.RequestId,
            _ => null,
        };
        return MessageLimits.ProblemWithId(requestId, "requestId") is { } problem
            ? throw new BadMessageException(problem)
            : message;
    }

    /// <summary>A text field of a message that could not be read, if the field comes before the fault.</summary>
    public string? Salvage(string field) =>
        new JsonFields(_payload).Text(field) is { Length: > 0 and <= 16 * MessageLimits.IdLength } text ? text : null;

    private T Deserialize<T>()
    {
        const string NoObject = "The message is not a JSON object.";
        try
        {
            return JsonSerializer.Deserialize<T>(_payload.Span, Options) ?? throw new BadMessageException(NoObject);
        }
        catch (JsonException error)
        {
            // In valid JSON only a field of the contract can fail, so the path quotes nothing of the sender's.
            throw new BadMessageException(SyntaxProblem() ?? error.Path switch
            {
                ['$', '.', .. var field] => $"The field {field} has the wrong type.",
                "$" => NoObject,
                _ => "A field's name is not valid Unicode.",
            });
        }
    }

    private string? SyntaxProblem()
    {
        if (_body.Span.Trim(" \t\r\n"u8).IsEmpty)
        {
            return "The message is empty.";
        }

        var reader = new Utf8JsonReader(_body.Span, Syntax with { MaxDepth = MessageLimits.Nesting + 1 });
        try
        {
            while (reader.Read())
            {
                if (reader.CurrentDepth == MessageLimits.Nesting
                    && reader.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject)
                {
                    return $"The message is nested deeper than the limit of {MessageLimits.Nesting} levels.";
                }
            }

            return null;
        }
        catch (JsonException error)
        {
            return $"The message is not valid JSON (line {error.LineNumber + 1}, byte {error.BytePositionInLine + 1}).";
        }
    }
}
