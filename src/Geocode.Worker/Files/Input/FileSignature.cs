using System.Text.RegularExpressions;

namespace Geocode.Worker.Files.Input;

/// <summary>Recognises files that are not text by their first bytes, so that a refusal can say what they are.</summary>
internal static partial class FileSignature
{
    // One stray control character is odd text; a file full of them is not text.
    private const int CharactersPerControl = 20;
    private const int FewestControls = 8;

    /// <summary>A zip archive, as .xlsx is, or the compound file of .xls and of encrypted workbooks.</summary>
    public static bool IsWorkbook(InputFile file) =>
        file.Content.Head is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static bool IsOsmPbf(InputFile file) =>
        file.Content.Head is [0, 0, _, _, .. var rest] && rest[..Math.Min(rest.Length, 32)].IndexOf("OSMHeader"u8) >= 0;

    /// <summary>Opens a file as text, or says what it is instead.</summary>
    public static InputText OpenText(InputFile file, ReadOptions options)
    {
        var head = file.Content.Head;
        var isWide = (Encodings.FromMark(head) ?? options.Encoding ?? Encodings.UnmarkedUtf16(head))?.GetByteCount("a") > 1;
        var fault = head switch
        {
            _ when IsWorkbook(file) => "is a workbook or a zip archive. Unpack it, or save it as CSV.",
            _ when IsOsmPbf(file) => "is an OpenStreetMap extract. Give it to --reference or to geocode import.",
            [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, ..] or [0xFD, 0x37, 0x7A, 0x58, ..] or [0x28, 0xB5, 0x2F, 0xFD, ..]
                or [0x37, 0x7A, 0xBC, 0xAF, ..] or [0x1F, 0x8B, ..] => "is compressed, and not with one gzip. Unpack it.",
            _ when head.StartsWith("%PDF-"u8) => "is a PDF document. Save the addresses as CSV.",
            _ when head.TrimStart("\uFEFF \r\n"u8).StartsWith("<?xml"u8) =>
                "is XML. Convert it to CSV or, if it is OpenStreetMap data, to .osm.pbf.",
            _ when !isWide && IsBinary(head) => "is not a text file. Save it as CSV.",
            _ => null,
        };
        var text = fault is null ? new InputText(file, options) : throw new UserErrorException($"{file.Name} {fault}");
        return !Html().IsMatch(text.Head) ? text : throw new UserErrorException(
            $"{file.Name} is an HTML page, whatever its name says. Open it as a spreadsheet, and save it as .xlsx or CSV.");
    }

    [GeneratedRegex(@"\A\s*(<(!doctype html|html|head|meta|style|body|div|table)\b|MIME-Version:)", RegexOptions.IgnoreCase)]
    private static partial Regex Html();

    private static bool IsBinary(ReadOnlySpan<byte> head)
    {
        var controls = 0;
        foreach (var b in head)
        {
            controls += b is < 9 or (> 13 and < 32) ? 1 : 0;
        }

        return controls >= Math.Max(FewestControls, head.Length / CharactersPerControl);
    }
}
