using System.ComponentModel.DataAnnotations;
using Geocode.Engine;
using Geocode.Worker.Configuration;
using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Reference;

/// <summary>The settings under <c>Geocode:Matching</c>.</summary>
internal sealed class MatchingOptions
{
    /// <summary>The confidence that <c>matched</c> needs.</summary>
    [Range(0.5, 1.0)]
    public double MinConfidence { get; set; } = new GeocoderBuilder().MinConfidence;

    /// <summary>The reference has every house, so a number that it lacks is <c>uncertain</c>.</summary>
    public bool CompleteHouses { get; set; }

    public static MatchingOptions From(IConfiguration settings) =>
        settings.GetSection("Geocode:Matching").GetChecked<MatchingOptions>();
}
