using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using Geocode.Worker.Files.Input;

namespace Geocode.Worker.Tests.Files;

/// <summary>The ways in which people and their programs save a clean CSV text. None changes what it says.</summary>
public static class SavedAs
{
    private const string Cell = "(\"[^\"]*\"|[^,\n]+)";

    private static readonly Dictionary<string, Func<string, byte[]>> Ways = new()
    {
        ["UTF-8 with a mark"] = text => Utf8('\uFEFF' + text),
        ["UTF-16 LE"] = text => Encoding.Unicode.GetBytes('\uFEFF' + text),
        ["UTF-16 BE"] = text => Encoding.BigEndianUnicode.GetBytes('\uFEFF' + text),
        ["UTF-16 without a mark"] = Encoding.Unicode.GetBytes,
        ["Windows-1252"] = Encodings.Windows1252.GetBytes,
        ["semicolons"] = text => Utf8(Separated(text, ";")),
        ["tabs"] = text => Utf8(Separated(text, "\t")),
        ["spaces after commas"] = text => Utf8(Separated(text, ", ")),
        ["a sep= line"] = text => Utf8("sep=;\r\n" + Separated(text, ";")),
        ["quoted decimal commas"] = text => Utf8(Regex.Replace(text, @"(-?\d+)\.(\d+)", "\"$1,$2\"")),
        ["all cells quoted"] = text => Utf8(Regex.Replace(text, Cell, cell => $"\"{cell.Value.Trim('"')}\"")),
        ["CRLF"] = text => Utf8(text.ReplaceLineEndings("\r\n")),
        ["CR"] = text => Utf8(text.ReplaceLineEndings("\r")),
        ["CRCRLF"] = text => Utf8(text.ReplaceLineEndings("\r\r\n")),
        ["no last line end"] = text => Utf8(text.TrimEnd('\n')),
        ["empty rows"] = text => Utf8("\n" + text.ReplaceLineEndings("\n\n,,,\n \n")),
        ["empty columns at the end"] = text => Utf8(text.ReplaceLineEndings(",,\n")),
        ["a title"] = text => Utf8("Kunden, Stand März\nExportiert:,2024-03-01\n\n" + text),
        ["headers in capitals"] = text => Utf8(Regex.Replace(text, @"\A.*", header => header.Value.ToUpperInvariant())),
        ["gzip"] = text => Gzip(Utf8(text)),
        ["gzip in two members"] = text => [.. Gzip(Utf8(text[..20])), .. Gzip(Utf8(text[20..]))],
        ["German Excel"] = text => Encodings.Windows1252.GetBytes(
            ("Übersicht;;;\n;;;\n" + Regex.Replace(Separated(text, ";"), @"(\d)\.(\d)", "$1,$2")).ReplaceLineEndings("\r\n")),
        ["Excel's Unicode text"] = text => Encoding.Unicode.GetBytes('\uFEFF' + Separated(text, "\t").ReplaceLineEndings("\r\n")),
    };

    public static TheoryData<string> Names => [.. Ways.Keys];

    public static byte[] Apply(string way, string text) => Ways[way](text);

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    private static string Separated(string text, string separator) =>
        Regex.Replace(text, "\"[^\"]*\"|,", match => match.Value == "," ? separator : match.Value);
}
