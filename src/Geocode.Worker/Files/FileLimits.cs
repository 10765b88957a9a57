namespace Geocode.Worker.Files;

/// <summary>The bounds on a file that is read. They keep memory flat whatever the file holds.</summary>
internal static class FileLimits
{
    public const int Mebibyte = 1 << 20;

    /// <summary>The most bytes in a row or line, and so in one field.</summary>
    public const int RowBytes = Mebibyte;

    /// <summary>The most columns in a table, or distinct keys in a JSON Lines file.</summary>
    public const int Columns = 2_000;

    /// <summary>How many times its packed size a file may unpack to. Address data reaches 5 to 30.</summary>
    public const int Expansion = 200;

    /// <summary>Up to this size any expansion is harmless, and small repetitive files are not refused.</summary>
    public const int FreeExpansionBytes = 32 * Mebibyte;

    public static bool ExpandsTooFar(long packed, long unpacked, int freeBytes = FreeExpansionBytes) =>
        unpacked > freeBytes && unpacked / Expansion > packed;

    public static void CheckExpansion(string file, long packed, long unpacked, int freeBytes = FreeExpansionBytes)
    {
        if (ExpandsTooFar(packed, unpacked, freeBytes))
        {
            throw new UserErrorException(
                $"{file} unpacks to more than {Expansion} times its size, which is the limit. " +
                "If it is real data, give it uncompressed.");
        }
    }

    public static UserErrorException RowTooLong(string file, long line) => new(
        $"{file}, line {line}: a field or row is longer than the limit of {RowBytes / Mebibyte} MiB. " +
        "Shorten it, or look for a quote that is never closed.");

    public static UserErrorException TooManyColumns(string file) =>
        new($"{file} has more columns than the limit of {Columns}. Remove those that are not needed.");
}
