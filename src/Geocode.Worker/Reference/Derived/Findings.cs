using Geocode.Worker.Reference.Derived.Towns;

namespace Geocode.Worker.Reference.Derived;

/// <summary>What a reader has found in a file of roads and addresses.</summary>
/// <param name="File">The name of the file, for messages.</param>
/// <param name="Survey">The roads and addresses.</param>
/// <param name="Towns">Where they belong.</param>
/// <param name="Read">A sentence on how much was read.</param>
/// <param name="Credit">A sentence on what the licence of the data asks for.</param>
internal sealed record Findings(string File, Survey Survey, ITownFinder Towns, string Read, string Credit);
