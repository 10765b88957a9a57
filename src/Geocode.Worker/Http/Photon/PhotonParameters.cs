namespace Geocode.Worker.Http.Photon;

/// <summary>The parameters that each of Photon's routes takes, and what they mean here. Any other is refused.</summary>
internal static class PhotonParameters
{
    private const string Ignored = "Accepted and ignored.";

    /// <summary>Photon's filters by what the reference does not hold. Ignoring one would widen the answer.</summary>
    public static IReadOnlyList<string> Unsupported { get; } = ["osm_tag", "include", "exclude", "query_string_filter"];

    public static IReadOnlyDictionary<string, string> Search { get; } = Forward(("q", "An address, finished or not."));

    public static IReadOnlyDictionary<string, string> Structured { get; } = Forward(
        ("street", "The street."),
        ("housenumber", "The house number."),
        ("postcode", "The postcode."),
        ("district", "The district of the city."),
        ("city", "The city."),
        ("county", "The county."),
        ("state", "The state or province."));

    public static IReadOnlyDictionary<string, string> Reverse { get; } = Common(
        ("lat", "The latitude."),
        ("lon", "The longitude."),
        ("radius", "How far to look, in kilometres, up to 5000. By default 1."),
        ("distance_sort", Ignored));

    private static Dictionary<string, string> Forward(params (string, string)[] own) => Common(
    [
        .. own,
        ("lat", "With lon: of results that fit equally, the nearer comes first."),
        ("lon", "See lat."),
        ("bbox", "Only results within minLon,minLat,maxLon,maxLat."),
        ("countrycode", "Only results in this country, as an ISO 3166 alpha-2 code. May be repeated."),
        ("zoom", Ignored),
        ("location_bias_scale", Ignored),
        ("suggest_addresses", Ignored),
    ]);

    private static Dictionary<string, string> Common(params (string, string)[] own) => own.Concat(
    [
        ("limit", "How many results at most. More than 100 counts as 100."),
        ("layer", "Only results of this type: house, street, district or city. May be repeated."),
        ("api_key", "The key, unless it is sent as a bearer token."),
        ("lang", Ignored),
        ("dedupe", Ignored),
        ("debug", Ignored),
        ("geometry", Ignored),
    ]).ToDictionary();
}
