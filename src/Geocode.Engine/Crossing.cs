namespace Geocode.Engine;

/// <summary>A row of the reference: a spot where two streets meet. The order of the two does not matter.</summary>
/// <param name="StreetId">The piece of one street.</param>
/// <param name="OtherStreetId">The piece of the other.</param>
/// <param name="Lat">The WGS84 latitude.</param>
/// <param name="Lon">The WGS84 longitude.</param>
public readonly record struct Crossing(long StreetId, long OtherStreetId, double Lat, double Lon);
