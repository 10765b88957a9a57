using System.ComponentModel.DataAnnotations;
using System.Text.RegularExpressions;

namespace Geocode.Worker.Review.Serving;

/// <summary>The settings under <c>Geocode:Review</c>.</summary>
internal sealed partial class ReviewOptions : IValidatableObject
{
    public const string Section = "Geocode:Review";

    /// <summary>The URL of map tiles. None by default, since their server learns where customers live.</summary>
    public string Tiles { get; set; } = "";

    /// <summary>The credit that the tiles' licence asks for.</summary>
    public string TileCredit { get; set; } = "";

    /// <summary>The one other server that the page may load from, or an empty string.</summary>
    public string TileOrigin() => TileUrl().Match(Tiles).Groups[1].Value;

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        Tiles == "" || (TileOrigin() != "" && "zxy".All(part => Tiles.Contains($"{{{part}}}", StringComparison.Ordinal)))
            ? []
            : [new($"{Section}:Tiles must be a URL such as https://tiles.example/{{z}}/{{x}}/{{y}}.png, with a fixed host.")];

    [GeneratedRegex(@"\A(https?://[A-Za-z0-9.-]+(?::[0-9]{1,5})?)/\S+\z")]
    private static partial Regex TileUrl();
}
