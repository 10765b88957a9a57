using System.Text;
using Geocode.Engine;
using Geocode.Testing;
using Geocode.Worker.Files.Addresses;
using Geocode.Worker.Files.Output;
using Geocode.Worker.Files.Resolving;
using Geocode.Worker.Reference;
using Geocode.Worker.Reference.Formats;
using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Tests.Files;

/// <summary>Resolves a file against the sample reference, in this process.</summary>
internal static class SampleResolver
{
    public static readonly string Folder = Repository.PathOf("db/sample");

    private static readonly Lazy<Geocoder> Index = new(() =>
    {
        using var source = ReferenceFiles.Open(Folder);
        return IndexFactory.Build(source, new ConfigurationBuilder().Build(), default);
    });

    public static Geocoder Geocoder => Index.Value;

    public static string Resolve(string text, OutputFormat format = OutputFormat.Csv, bool verbatim = false) =>
        Resolve(SavedAs.Utf8(text), format, verbatim);

    public static string Resolve(byte[] bytes, OutputFormat format = OutputFormat.Csv, bool verbatim = false)
    {
        using var file = new AddressFile(new(new MemoryStream(bytes), "list"), new(), new());
        var columns = new ResultColumns(file.Table.Header);
        var output = new MemoryStream();
        IResultFormat results = format == OutputFormat.Csv
            ? new CsvResults(columns, new(file.Table.Separator, DecimalComma: false, ByteOrderMark: false, verbatim))
            : new JsonResults(columns, asGeoJson: format == OutputFormat.GeoJson);
        new RowResolver(Index.Value, results).Run(file.Table, output, _ => { }, default);
        return new UTF8Encoding(false, throwOnInvalidBytes: true).GetString(output.ToArray());
    }
}
