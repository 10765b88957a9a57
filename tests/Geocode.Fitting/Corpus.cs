namespace Geocode.Fitting;

/// <summary>A reference, and the questions that are put to it.</summary>
/// <param name="Reference">Its path in the data folder.</param>
/// <param name="Everyday">How many everyday addresses of each kind are drawn from it.</param>
/// <param name="Typos">How many addresses are drawn for each number of the paper's errors.</param>
/// <param name="Lists">The labelled lists that the fit learns from.</param>
/// <param name="HeldOut">Those that it never sees.</param>
/// <param name="Corners">How many of its corners are asked for, to be scored and not learnt from.</param>
internal sealed record Corpus(
    string Reference, int Everyday, int Typos = 0, string[]? Lists = null, string[]? HeldOut = null, int Corners = 0)
{
    public static Corpus[] All { get; } =
    [
        new(
            "germany", 1200, 1500, ["germany-real", "germany-new-streets"],
            ["germany-typos-fields", "germany-typos-text", "germany-cases", "cases/germany"]),
        new("belgium", 900, 600, HeldOut: ["belgium-typos-fields", "belgium-typos-text", "belgium-houses", "cases/belgium"]),
        new("flat/france.csv.gz", 900, 200, ["france-real", "france-gaps"]),
        new("flat/vermont.csv.gz", 600, 100),
        new("flat/us-places.csv.gz", 150, Lists: ["us-namesakes"]),
        new("flat/italy.csv.gz", 300, 100),
        new("essen", 200, 100, HeldOut: ["cases/essen"]),
        new("flat/berkeley.csv.gz", 150, 50, ["berkeley-real"]),
        new("flat/vancouver.csv.gz", 150, 50, ["vancouver-real"]),
        new("osm/queens.osm.pbf", 150, 50, ["queens-real"], Corners: 1000),
        new("osm/newport.osm.pbf", 300, 50, ["newport-real"]),
        new("osm/baltimore.osm.pbf", 150, 50, HeldOut: ["cases/baltimore"]),
        new("osm/heidelberg.osm.pbf", 150, 50, Corners: 1000),
        new("osm/krems.osm.pbf", 100, 50, HeldOut: ["cases/krems"]),
        new("osm/north-bayreuth.osm.pbf", 100, 50, HeldOut: ["cases/north-bayreuth"]),
        new("osm/liechtenstein.osm.pbf", 100, 50, HeldOut: ["liechtenstein", "cases/liechtenstein"]),
    ];
}
