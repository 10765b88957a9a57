namespace Geocode.Worker;

internal static class StreetText
{
    /// <summary>A street, or the two of a corner, as every door shows them.</summary>
    public static string? Of(string? street, string? crossStreet) => crossStreet is null ? street : $"{street} & {crossStreet}";
}
