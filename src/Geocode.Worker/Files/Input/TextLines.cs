using System.Text;

namespace Geocode.Worker.Files.Input;

/// <summary>Splits text at any kind of line end, and never holds more than <see cref="FileLimits.RowBytes"/>.</summary>
internal static class TextLines
{
    /// <summary>The lines that are not blank.</summary>
    public static IEnumerable<string> Read(InputText text)
    {
        var line = new StringBuilder();
        long number = 1;
        var previousEnd = '\0';
        while (!text.Pending().IsEmpty)
        {
            var end = ReadLine(text, line, number);
            if (line.Length > 0 || previousEnd != '\r' || end != '\n')
            {
                number++;
            }

            previousEnd = end;

            // Files that were joined with cat have a byte-order mark at each seam.
            var content = line.ToString().TrimStart('\uFEFF');
            if (!string.IsNullOrWhiteSpace(content))
            {
                yield return content;
            }
        }
    }

    /// <summary>Returns the character that ended the line.</summary>
    private static char ReadLine(InputText text, StringBuilder line, long number)
    {
        line.Clear();
        var bytes = 0;
        for (var pending = text.Pending(); !pending.IsEmpty; pending = text.Pending())
        {
            var end = pending.IndexOfAny('\r', '\n');
            var part = end < 0 ? pending : pending[..end];
            bytes += Encoding.UTF8.GetByteCount(part);
            if (bytes > FileLimits.RowBytes)
            {
                throw FileLimits.RowTooLong(text.Name, number);
            }

            line.Append(part);
            text.Advance(end < 0 ? part.Length : end + 1);
            if (end >= 0)
            {
                return pending[end];
            }
        }

        return '\n';
    }
}
