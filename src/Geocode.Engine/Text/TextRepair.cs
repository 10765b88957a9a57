using System.Buffers;
using System.Net;
using System.Text;

namespace Geocode.Engine.Text;

/// <summary>Undoes what files and transports do to text: wrong code pages, HTML entities, decomposed accents.</summary>
internal static class TextRepair
{
    // What Windows-1252 shows for the bytes 0x80 to 0x9F. All other bytes keep their value.
    private const string HighBytes = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

    // Printable Latin-1, without the characters that begin an entity or a misread UTF-8 sequence.
    private static readonly SearchValues<char> Sound = SearchValues.Create(
        [.. Enumerable.Range(' ', 95).Concat(Enumerable.Range('À', 64)).Select(c => (char)c).Except("&ÂÃÅÐÑâ")]);

    /// <summary>Returns well-formed, composed text without control characters; the same string if it already is.</summary>
    public static string Repair(string text)
    {
        if (!text.AsSpan().ContainsAnyExcept(Sound))
        {
            return text;
        }

        // Twice, because text is often misread once on the way into a database and again on the way out.
        var decoded = DecodeMisreadUtf8(DecodeMisreadUtf8(WebUtility.HtmlDecode(text)));
        var clean = new StringBuilder(decoded.Length);
        foreach (var rune in decoded.EnumerateRunes())
        {
            clean.Append(rune.Value switch
            {
                '\n' or '\r' or '\t' or 0x2028 => ",",
                < ' ' or 0x7F => " ",
                (>= 0x80 and < 0xA0) or 0xFFFE or 0xFFFF => "\uFFFD",
                _ => rune.ToString(),
            });
        }

        return clean.ToString().Normalize(NormalizationForm.FormC);
    }

    private static string DecodeMisreadUtf8(string text)
    {
        var repaired = new StringBuilder(text.Length);
        Span<byte> bytes = stackalloc byte[3];
        for (var i = 0; i < text.Length; i++)
        {
            var count = 0;
            while (count < bytes.Length && i + count < text.Length && ByteOf(text[i + count]) is >= 0x80 and var value)
            {
                bytes[count++] = (byte)value;
            }

            // Only leads of Latin, Greek, Cyrillic and punctuation: "ß“" is honest text, though it is valid UTF-8 too.
            if (text[i] is (>= 'Â' and <= 'Å') or (>= 'Ì' and <= 'Ñ') or 'á' or 'â'
                && Rune.DecodeFromUtf8(bytes[..count], out var rune, out var used) == OperationStatus.Done)
            {
                repaired.Append(rune.ToString());
                i += used - 1;
            }
            else
            {
                repaired.Append(text[i]);
            }
        }

        return repaired.ToString();
    }

    private static int ByteOf(char c) => c <= 0xFF ? c : HighBytes.IndexOf(c) is >= 0 and var index ? 0x80 + index : -1;
}
