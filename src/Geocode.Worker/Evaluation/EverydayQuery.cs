using Geocode.Contracts;
using Geocode.Worker.Geometry;

namespace Geocode.Worker.Evaluation;

/// <summary>An address as a customer might give it, and the one that was meant.</summary>
/// <param name="Kind">How it differs from the reference.</param>
/// <param name="Fields">The address in separate fields.</param>
/// <param name="Line">The same in one line.</param>
/// <param name="Expected">The street ids that count as right; none if no street is.</param>
/// <param name="House">Where the house stands, if the reference has it.</param>
internal sealed record EverydayQuery(QueryKind Kind, Address Fields, Address Line, long[] Expected, GeoPoint? House)
{
    private const double HouseMetres = 100;

    public bool IsRight(Candidate candidate) => candidate.StreetId is { } id && Expected.Contains(id)
        && (House is not { } house || house.MetresTo(GeoPoint.FromDegrees(candidate.Lat, candidate.Lon)) <= HouseMetres);
}
