namespace Geocode.Worker.Files.Output;

/// <summary>How a CSV result is written.</summary>
/// <param name="Separator">The character between cells.</param>
/// <param name="DecimalComma">Whether the added numbers have a comma, as a spreadsheet that splits at semicolons expects.</param>
/// <param name="ByteOrderMark">Whether the file starts with the mark without which Excel misreads UTF-8.</param>
/// <param name="Verbatim">Whether cells that a spreadsheet would run as formulas are left as they are.</param>
internal sealed record CsvStyle(char Separator, bool DecimalComma, bool ByteOrderMark, bool Verbatim);
