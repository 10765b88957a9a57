using Geocode.Contracts;
using Geocode.Engine;
using Geocode.Worker.Reference.Tables;
using Geocode.Worker.Reindexing;
using Geocode.Worker.Review.Cases;
using Geocode.Worker.Review.Deciding;
using Geocode.Worker.Review.Learning;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace Geocode.Worker.Review.Serving;

/// <summary>What the page asks of its server. All are posted as JSON, so that no address gets into a URL.</summary>
internal sealed class ReviewRoutes(Desk desk, Backlog backlog, CurrentIndex index, ReferenceTables tables, ReviewOptions options)
{
    private const int MostCompletions = 8;
    private const int MostRefusals = 3;

    private Geocoder Geocoder => index.Required.Geocoder;

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapPost("/about", () => new { desk.Source, desk.By, options.Tiles, options.TileCredit });
        routes.MapPost("/case", CaseAsync);
        routes.MapPost("/decide", DecideAsync);
        routes.MapPost("/search", Search);
        routes.MapPost("/map", Draw);
        routes.MapPost("/history", (HistoryRequest request, CancellationToken cancellation) =>
            History.ReadAsync(desk, tables, request.Text.Trim(), cancellation));
        routes.MapPost("/forget", (ForgetRequest request) =>
            LocalTables.RemoveAsync(desk.Database, [request.Handle], CancellationToken.None));
    }

    private static bool IsOnEarth(double? lat, double? lon) => lat is >= -90 and <= 90 && lon is >= -180 and <= 180;

    private async Task<object> CaseAsync(CaseRequest request, CancellationToken cancellation)
    {
        var turn = await backlog.FindAsync(request.Key, request.Move, cancellation);
        var shown = turn.Case is null ? null : new CaseView(turn.Case, Geocoder, desk.Table.Options);
        return new { Case = shown, turn.OpenRows, turn.OpenCases, turn.IsFromTop };
    }

    /// <summary>It is not cut short when the browser goes, so a decision is never left half learned or half forgotten.</summary>
    private async Task<object> DecideAsync(DecisionRequest request)
    {
        var geocoder = Geocoder;
        var teacher = request.Lessons is [] ? null : new Teacher(geocoder, tables, request.Lessons);
        var outcomes = (await desk.DecideAsync(request.ToOrders(), geocoder, teacher, CancellationToken.None))
            .ToLookup(outcome => outcome.Refusal is null);
        if (request.Forget is not [] && outcomes[true].Any())
        {
            await LocalTables.RemoveAsync(desk.Database, request.Forget, CancellationToken.None);
        }

        return new
        {
            Done = outcomes[true].Select(outcome => new Ticket(outcome.Key, outcome.Change!.Result.Revision)),
            Refused = outcomes[false].Count(),
            Refusals = outcomes[false].Take(MostRefusals).Select(outcome => outcome.Describe()),
            Learned = (teacher?.Learned ?? []).Select(row => new { row.Handle, Words = row.Describe() }),
        };
    }

    private List<Offer> Search(SearchRequest request)
    {
        if (request.Text.Length > AddressLimits.FieldLength)
        {
            throw new UserErrorException($"Search for at most {AddressLimits.FieldLength} characters.");
        }

        var geocoder = Geocoder;
        (double, double)? near = IsOnEarth(request.Lat, request.Lon) ? (request.Lat!.Value, request.Lon!.Value) : null;
        var found = geocoder.Complete(request.Text, near, MostCompletions)
            .Select(one => (Found: one, Number: request.IsGroup ? null : one.Number))
            .Select(one => (Place: Offer.PlaceOf(one.Found, one.Number ?? request.Number, geocoder), one.Number, one.Found.Near));
        return [.. found.DistinctBy(one => one.Place with { Confidence = null })
            .Select(one => new Offer(one.Place, request.Address, desk.Table.Options)
            {
                OtherNumber = one.Number,
                Near = one.Near,
            })];
    }

    private Surroundings Draw(MapRequest request) => IsOnEarth(request.Lat, request.Lon) && request.RadiusMetres >= 0
        ? Surroundings.Of(Geocoder, request.Lat, request.Lon, request.RadiusMetres)
        : throw new UserErrorException("The map is not on Earth.");

    internal sealed record CaseRequest(string? Key = null, Move Move = Move.Stay);

    /// <param name="Text">What has been typed.</param>
    /// <param name="Address">The address under review.</param>
    /// <param name="Number">Its house number.</param>
    /// <param name="IsGroup">Rows of a group keep their own numbers, whatever is typed.</param>
    /// <param name="Lat">With <paramref name="Lon"/>, where the map is.</param>
    /// <param name="Lon">Places near there come first.</param>
    internal sealed record SearchRequest(
        string Text, Address Address, string? Number = null, bool IsGroup = false, double? Lat = null, double? Lon = null);

    internal sealed record MapRequest(double Lat, double Lon, double RadiusMetres);

    internal sealed record HistoryRequest(string Text);

    internal sealed record ForgetRequest(string Handle);
}
