using System.Buffers;
using System.Text.Json;
using Geocode.Contracts;
using Geocode.Worker.Http.Serving;
using Geocode.Worker.Lookups;
using Geocode.Worker.Messaging;
using Geocode.Worker.Messaging.Answering;
using Geocode.Worker.Messaging.Reading;
using Geocode.Worker.Reindexing;
using Geocode.Worker.Requests;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Geocode.Worker.Http;

/// <summary>The queues' messages under <c>/v1</c>, read and answered by the queues' code. Nothing is stored.</summary>
internal static class MessageRoutes
{
    public static void MapMessages(this IEndpointRouteBuilder routes)
    {
        routes.Map<ResolveAddress, AddressResolved>(
            "resolve", "Resolves one address.",
            (index, request) => RequestResolver.Answer(request, IdFor(request.RequestId), index));
        routes.Map<ResolveAddresses, AddressesResolved>(
            "resolve-batch", "Resolves several addresses. A bad one fails alone.",
            (index, request) => RequestResolver.Answer(request, IdFor(request.RequestId), index), answer => answer.Reason);
        routes.Map<CompleteAddress, AddressCompleted>(
            "complete", "Completes an unfinished address.",
            (index, request) => LookupRequests.Answer(request, IdFor(request.RequestId), index), answer => answer.Reason);
        routes.Map<ReverseGeocode, PositionResolved>(
            "reverse", "Finds the address of a position.",
            (index, request) => LookupRequests.Answer(request, IdFor(request.RequestId), index), answer => answer.Reason);
    }

    private static string IdFor(string? given) => string.IsNullOrEmpty(given) ? Guid.CreateVersion7().ToString() : given;

    private static void Map<TRequest, TAnswer>(
        this IEndpointRouteBuilder routes,
        string name,
        string summary,
        Func<ServedIndex, TRequest, TAnswer> respond,
        Func<TAnswer, string?>? refusalIn = null)
        where TRequest : class
        where TAnswer : class => routes
        .MapPost($"/v1/{name}", async (HttpContext http, IndexGate gate) =>
        {
            var body = await ReadBodyAsync(http);
            var json = await gate.RunAsync(http, index =>
            {
                var answer = respond(index, Read<TRequest>(body));
                return refusalIn?.Invoke(answer) is { } refusal ? throw new BadHttpRequestException(refusal) : Write(answer);
            });
            return Results.Bytes(json, "application/json; charset=utf-8");
        })
        .WithSummary(summary)
        .Accepts<TRequest>("application/json", "*/*")
        .Produces<TAnswer>();

    private static async Task<ReadOnlyMemory<byte>> ReadBodyAsync(HttpContext http)
    {
        var body = new ArrayBufferWriter<byte>();
        while (http.Request.ContentLength is null or <= MessageLimits.Bytes && body.WrittenCount <= MessageLimits.Bytes)
        {
            var read = await http.Request.Body.ReadAsync(body.GetMemory(), http.RequestAborted);
            if (read == 0)
            {
                return body.WrittenMemory;
            }

            body.Advance(read);
        }

        throw new BadHttpRequestException(
            $"The message is larger than the limit of {MessageLimits.Bytes >> 20} MiB.", StatusCodes.Status413PayloadTooLarge);
    }

    private static T Read<T>(ReadOnlyMemory<byte> body)
        where T : class
    {
        try
        {
            return new MessageReader(body, contentType: null).Read<T>();
        }
        catch (BadMessageException problem)
        {
            throw new BadHttpRequestException(problem.Message);
        }
    }

    private static ReadOnlyMemory<byte> Write(object answer)
    {
        var json = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(json, ContractJson.WriterOptions))
        {
            ContractJson.Write(writer, answer);
        }

        return json.WrittenCount <= MessageLimits.AnswerBytes ? json.WrittenMemory : throw new BadHttpRequestException(
            $"The answer would be larger than the limit of {MessageLimits.AnswerBytes >> 20} MiB. Ask for fewer candidates.");
    }
}
