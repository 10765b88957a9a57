using System.IO.Compression;
using System.Xml.Linq;

namespace Geocode.Worker.Tests.Files;

/// <summary>Writes a small workbook, with shared strings as Excel does.</summary>
internal sealed class Xlsx
{
    private const string Schemas = "http://schemas.openxmlformats.org";

    private static readonly XNamespace Main = $"{Schemas}/spreadsheetml/2006/main";
    private static readonly XNamespace Links = $"{Schemas}/officeDocument/2006/relationships";
    private static readonly XNamespace Package = $"{Schemas}/package/2006/relationships";

    private readonly List<(string Name, bool IsHidden, XElement Data)> _sheets = [];
    private readonly List<string> _strings = [];

    /// <summary>A cell is a string, a number, a date, a <see cref="Padded"/> number, a <see cref="Formula"/> or null.</summary>
    public Xlsx Sheet(string name, object?[][] rows, bool isHidden = false)
    {
        var data = rows.Select((cells, row) => Element(
            "row", new XAttribute("r", row + 1), cells.Select((value, at) => Cell($"{(char)('A' + at)}{row + 1}", value))));
        _sheets.Add((name, isHidden, Element("worksheet", Element("sheetData", data))));
        return this;
    }

    public static byte[] Zip(IEnumerable<(string Name, byte[] Content)> entries)
    {
        var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in entries)
            {
                var entry = archive.CreateEntry(name);
                entry.LastWriteTime = new DateTime(2020, 1, 1);
                using var stream = entry.Open();
                stream.Write(content);
            }
        }

        return bytes.ToArray();
    }

    public byte[] ToBytes() => Zip(Parts());

    public List<(string Name, byte[] Content)> Parts()
    {
        List<(string Kind, string Name, XElement Xml)> parts =
        [
            .. _sheets.Select((sheet, i) => ("worksheet", $"worksheets/sheet{i + 1}.xml", sheet.Data)),
            ("sharedStrings", "sharedStrings.xml", Element("sst", _strings.Select(text => Element("si", Element("t", text))))),
            ("styles", "styles.xml", XElement.Parse($"""
                <styleSheet xmlns="{Main}"><numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts>
                <cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="14"/></cellXfs></styleSheet>
                """)),
        ];
        var links = new XElement(Package + "Relationships", parts.Select((part, i) => Link(i + 1, part.Kind, part.Name)));
        var sheets = _sheets.Select((sheet, i) => Element(
            "sheet",
            new XAttribute("name", sheet.Name),
            new XAttribute("sheetId", i + 1),
            sheet.IsHidden ? new XAttribute("state", "hidden") : null,
            new XAttribute(Links + "id", $"rId{i + 1}")));
        return
        [
            Part("_rels/.rels", new(Package + "Relationships", Link(1, "officeDocument", "xl/workbook.xml"))),
            Part("xl/_rels/workbook.xml.rels", links),
            Part("xl/workbook.xml", Element("workbook", Element("sheets", sheets))),
            .. parts.Select(part => Part($"xl/{part.Name}", part.Xml)),
        ];
    }

    private static (string, byte[]) Part(string name, XElement xml) =>
        (name, SavedAs.Utf8(xml.ToString(SaveOptions.DisableFormatting)));

    private static XElement Element(string name, params object?[] content) => new(Main + name, content);

    private static XElement Link(int id, string kind, string target) => new(
        Package + "Relationship",
        new XAttribute("Id", $"rId{id}"),
        new XAttribute("Type", $"{Links}/{kind}"),
        new XAttribute("Target", target));

    private XElement? Cell(string at, object? value) => value is null ? null : Element("c", new XAttribute("r", at), value switch
    {
        string text => [new XAttribute("t", "s"), Element("v", Share(text))],
        Padded padded => [new XAttribute("s", 1), Element("v", padded.Number)],
        DateTime date => [new XAttribute("s", 2), Element("v", date.ToOADate())],
        Formula formula => [new XAttribute("t", "str"), Element("f", formula.Text), Element("v", formula.Result)],
        _ => new XObject[] { Element("v", value) },
    });

    private int Share(string text)
    {
        _strings.Add(text);
        return _strings.Count - 1;
    }

    /// <summary>A number with the format <c>00000</c>.</summary>
    public sealed record Padded(int Number);

    public sealed record Formula(string Text, string Result);
}
