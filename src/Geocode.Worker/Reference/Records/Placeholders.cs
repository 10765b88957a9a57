namespace Geocode.Worker.Reference.Records;

/// <summary>What databases, R, pandas and spreadsheets write for nothing.</summary>
internal static class Placeholders
{
    public const int Longest = 6;

    /// <summary>Case counts: Nan and Na are names.</summary>
    public static bool Contains(string cell) =>
        cell is "\\N" or "NULL" or "null" or "<Null>" or "NA" or "NaN" or "nan" or "N/A" or "n/a" or "#N/A" or "#NV";
}
