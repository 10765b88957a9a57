namespace Geocode.Engine;

/// <summary>A row of the reference: the position of a house number.</summary>
/// <param name="StreetId">The piece of street that the house stands on.</param>
/// <param name="Number">The number as text: <c>12</c>, <c>12a</c> or a range such as <c>12-14</c>.</param>
/// <param name="Lat">The WGS84 latitude.</param>
/// <param name="Lon">The WGS84 longitude.</param>
public readonly record struct House(long StreetId, string Number, double Lat, double Lon);
