using Geocode.Worker.Reference.Derived.Towns;

namespace Geocode.Worker.Reference.Derived;

/// <summary>What has been found in files of roads and addresses.</summary>
/// <param name="File">What messages call the files.</param>
/// <param name="Survey">The roads and addresses.</param>
/// <param name="Towns">Where they belong.</param>
/// <param name="Account">Sentences on what was read, and how.</param>
/// <param name="Credits">Sentences on what the licences of the data ask for.</param>
internal sealed record Findings(string File, Survey Survey, ITownFinder Towns, List<string> Account, List<string> Credits);
