using Geocode.Contracts;

namespace Geocode.Worker.Requests;

/// <summary>One row of <c>geocode.results</c>, with the message that it belongs to.</summary>
internal sealed class ResultRow(StoredRequest request, StoredItem item)
{
    public StoredRequest Request => request;

    public StoredItem Item => item;

    public Candidate? Best { get; } = item.Result.Candidates is [var best, ..] ? best : null;
}
