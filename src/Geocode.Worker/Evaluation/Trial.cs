using Geocode.Contracts;

namespace Geocode.Worker.Evaluation;

/// <summary>What the engine made of one query.</summary>
/// <param name="Query">The query and its right answer.</param>
/// <param name="StreetId">The street of the best candidate, if one was offered.</param>
/// <param name="Matched">Whether the status was <c>matched</c>.</param>
/// <param name="Confidence">The confidence of the best candidate.</param>
/// <param name="Milliseconds">The time that the query took.</param>
internal sealed record Trial(LabelledQuery Query, long? StreetId, bool Matched, double Confidence, double Milliseconds)
{
    public bool Offered => StreetId is not null;

    public bool Right => StreetId is { } id && Query.Expected.Contains(id);

    public static Trial Of(LabelledQuery query, GeocodeResult result, double milliseconds)
    {
        var best = result.Candidates is [var first, ..] ? first : null;
        return new(query, best?.StreetId, result.Status == MatchStatus.Matched, best?.Confidence ?? 0, milliseconds);
    }
}
