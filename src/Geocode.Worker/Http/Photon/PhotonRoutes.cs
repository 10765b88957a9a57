using Geocode.Contracts;
using Geocode.Engine;
using Geocode.Worker.Health;
using Geocode.Worker.Http.Serving;
using Geocode.Worker.Lookups;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.OpenApi;

namespace Geocode.Worker.Http.Photon;

/// <summary>The routes of the geocoder Photon, so that its clients work unchanged.</summary>
internal static class PhotonRoutes
{
    private const int DefaultLimit = 15;

    public static void MapPhoton(this IEndpointRouteBuilder routes)
    {
        routes.Map("/api", "Finds or completes an address.", PhotonParameters.Search, query =>
        {
            var (search, text) = (SearchOf(query), query.Text("q") ?? throw PhotonQuery.Refusal("q", "is missing"));
            return geocoder => search.In(geocoder).Find(geocoder, text);
        });
        routes.Map("/structured", "Finds an address that is given in parts.", PhotonParameters.Structured, query =>
        {
            var search = SearchOf(query);
            var address = AddressOf(query) with { Country = search.Scope.Countries is [var only] ? only : null };
            return geocoder => search.In(geocoder).Find(geocoder, address);
        });
        routes.Map("/reverse", "Finds the address of a position.", PhotonParameters.Reverse, query =>
        {
            var ((lat, lon), radius, layers) = (query.Position(), query.RadiusMetres(), query.Scope().Layers);
            var limit = query.Limit(LookupRequests.DefaultNearest);
            return geocoder => new([.. geocoder.Reverse(lat, lon, radius, limit, layers).Select(near => Feature.Of(near, null))]);
        });
        routes.MapGet("/status", (IndexGate gate) => new ServerStatus(gate.Index.ReferenceVersion))
            .WithSummary("Says that the index is ready, and which it is.");
    }

    private static PhotonSearch SearchOf(PhotonQuery query) => new(query.Near(), query.Limit(DefaultLimit), query.Scope());

    /// <summary>A town is a path from small to large, so a county that the region has no room for goes there.</summary>
    private static Address AddressOf(PhotonQuery query)
    {
        var (county, state) = (query.Text("county"), query.Text("state"));
        string?[] path = [query.Text("district"), query.Text("city"), state is null ? null : county];
        return new()
        {
            Street = query.Text("street"),
            Number = query.Text("housenumber"),
            Postcode = query.Text("postcode"),
            Town = string.Join(", ", path.OfType<string>()),
            Region = state ?? county,
        };
    }

    /// <summary>A request is read, and perhaps refused, before it waits for its turn.</summary>
    private static void Map(
        this IEndpointRouteBuilder routes,
        string path,
        string summary,
        IReadOnlyDictionary<string, string> parameters,
        Func<PhotonQuery, Func<Geocoder, FeatureCollection>> read) => routes
        .MapGet(path, (HttpContext http, IndexGate gate) =>
        {
            var find = read(new(http.Request, parameters));
            return gate.RunAsync(http, index => find(index.Geocoder));
        })
        .WithSummary(summary)
        .AddOpenApiOperationTransformer((operation, _, _) =>
        {
            operation.Parameters = [.. parameters.Select(parameter => new OpenApiParameter
            {
                Name = parameter.Key,
                Description = parameter.Value,
                In = ParameterLocation.Query,
                Schema = new OpenApiSchema { Type = JsonSchemaType.String },
            })];
            return Task.CompletedTask;
        });

    private sealed record ServerStatus(long ReferenceVersion)
    {
        public string Status { get; } = "Ok";

        public string Version { get; } = WorkerIdentity.ProgramVersion;
    }
}
