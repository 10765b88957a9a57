using Geocode.Contracts;
using Geocode.Engine;
using Geocode.Worker.Reindexing;

namespace Geocode.Worker.Lookups;

/// <summary>Checks and answers the two lookups, for whichever door they came through.</summary>
internal static class LookupRequests
{
    public const int DefaultCompletions = 10, DefaultNearest = 1;
    public const double DefaultRadiusMetres = 1000;

    public static string? ProblemWith(CompleteAddress request) =>
        string.IsNullOrWhiteSpace(request.Text) ? "The text is empty."
        : request.Text.Length > AddressLimits.FieldLength
            ? $"The text is longer than the limit of {AddressLimits.FieldLength} characters."
        : ProblemWithLimit(request.Limit) ?? (request.Near is { } near ? ProblemWithPosition(near.Lat, near.Lon) : null);

    public static string? ProblemWith(ReverseGeocode request) =>
        ProblemWithPosition(request.Lat, request.Lon) ?? ProblemWithLimit(request.Limit)
        ?? (request.RadiusMetres is null or >= 0 ? null : "The radius must be a number of 0 or more.");

    public static string? ProblemWithPosition(double? lat, double? lon) =>
        lat is not (>= -90 and <= 90) ? "The latitude, lat, must be a number from -90 to 90."
        : lon is not (>= -180 and <= 180) ? "The longitude, lon, must be a number from -180 to 180."
        : null;

    public static AddressCompleted Answer(CompleteAddress request, string requestId, ServedIndex index)
    {
        var answer = new AddressCompleted { RequestId = requestId, ReferenceVersion = index.ReferenceVersion };
        (double, double)? near = request.Near is { Lat: { } lat, Lon: { } lon } ? (lat, lon) : null;
        return ProblemWith(request) is { } problem
            ? answer with { Status = MatchStatus.Invalid, Reason = problem }
            : answer with { Candidates = index.Geocoder.Complete(request.Text!, near, request.Limit ?? DefaultCompletions) };
    }

    public static PositionResolved Answer(ReverseGeocode request, string requestId, ServedIndex index)
    {
        var answer = new PositionResolved { RequestId = requestId, ReferenceVersion = index.ReferenceVersion };
        var (radius, limit) = (request.RadiusMetres ?? DefaultRadiusMetres, request.Limit ?? DefaultNearest);
        return ProblemWith(request) is { } problem
            ? answer with { Status = MatchStatus.Invalid, Reason = problem }
            : answer with { Candidates = index.Geocoder.Reverse(request.Lat!.Value, request.Lon!.Value, radius, limit) };
    }

    private static string? ProblemWithLimit(int? limit) =>
        limit < 1 || limit > AddressLimits.Candidates ? $"The limit must be from 1 to {AddressLimits.Candidates}." : null;
}
