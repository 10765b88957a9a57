using System.Text.Json;
using Geocode.Contracts;
using Geocode.Engine;
using Geocode.Engine.Countries;
using Geocode.Worker.Reference;
using Geocode.Worker.Reference.Formats;
using Geocode.Worker.Reindexing.Caching;
using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Tests.Caching;

public sealed class CachedIndexTests : IDisposable
{
    private static readonly string[] Texts =
    [
        "Hauptstr. 12a, 76131 Karlsruhe", "Haupstrase 14 Karlsruhe-Durlach", "D-76131 Karlsruhe, Kaiserstr 7, Baden-Württemberg",
        "Kaiserstraße 7, Karlsruhe, Frankreich", "Main St & Oak Ave, Springfield, IL", "12 Main Street Apt 4, Springfield, MA",
        "Main St, Springfield", "214-57 Jamaica Ave, Springfield, Illinois, USA", "21457 jamaica avenue springfield il",
        "Union Station, Springfield", "Schlosspark, Karlsruhe", "r. de l'Eglise 3, Liege, BE", "Kerkstraat 3, Luik",
        "ul. Kaiser 7, Karlsruhe, Niemcy", "Postfach 12, Karlsruhe", "Nowhere Lane 1, Sangamon County", "76131", "Springf",
    ];

    private readonly ScratchFolder _reference = new(), _cache = new();

    public CachedIndexTests()
    {
        _reference.Write("towns.csv", """
            id,name,alt_names,city_id,lat,lon,country,region,county
            1,Karlsruhe,,,49.01,8.40,DE,Baden-Württemberg,Stadtkreis Karlsruhe
            2,Durlach,,1,49.00,8.47,,,
            3,Springfield,,,39.80,-89.65,US,IL,Sangamon
            4,Springfield,,,42.10,-72.59,US,MA,Hampden
            5,Liège,Luik|Lüttich,,50.63,5.57,BE,Wallonie,
            """);
        _reference.Write("streets.csv", """
            id,town_id,name,alt_names,postcode,lat,lon
            1,2,Hauptstraße,,76227,49.001,8.471
            2,1,Kaiserstr.,B 10,76131,49.009,8.401
            3,1,Kaiserstr.,,76133,49.010,8.395
            4,3,Main Street,,62701,39.801,-89.651
            5,3,Oak Avenue,,62701,39.802,-89.652
            6,4,Main Street,,01103,42.101,-72.591
            7,3,Jamaica Avenue,,62702,39.81,-89.66
            9000000000,5,Rue de l'Église,Kerkstraat,4000,50.631,5.571
            """);
        _reference.Write("addresses.csv", """
            street_id,number,lat,lon
            1,12a,49.0011,8.4711
            1,16,49.0013,8.4713
            3,7,49.0101,8.3951
            6,12,42.1011,-72.5911
            7,214-57,39.8101,-89.6601
            7,214-12,39.8102,-89.6602
            9000000000,3,50.6311,5.5711
            """);
        _reference.Write("places.csv", """
            id,town_id,street_id,number,name,lat,lon,is_area
            1,3,4,500,Union Station,39.8012,-89.6512,
            2,1,,,Schlosspark,49.015,8.405,true
            """);
        _reference.Write("crossings.csv", "street_id,other_street_id,lat,lon\n4,5,39.8015,-89.6515");
        _reference.Write("pl.json", """{ "streetTypes": ["ulica ul"], "countries": { "DE": ["niemcy"] } }""");
    }

    [Fact]
    public void A_kept_index_answers_everything_as_a_built_one_does()
    {
        var languages = $"Geocode:LanguageFiles={_reference.PathOf("pl.json")}";
        var (built, kept) = (Load(expectHit: false, languages), Load(expectHit: true, languages));

        Assert.Equal(Answers(built), Answers(kept));
        Assert.Equal((built.Version, built.Statistics), (kept.Version, kept.Statistics));
        Assert.Equal("Oak Avenue", kept.Resolve(new() { Text = Texts[4] }).Candidates[0].CrossStreet);
        Assert.Equal("Union Station", kept.Resolve(new() { Text = Texts[9] }).Candidates[0].Place);
    }

    [Fact]
    public void It_has_every_field_of_the_built_one() =>
        Assert.Equal(Image(Load(expectHit: false)).Bytes, Image(Load(expectHit: true)).Bytes);

    /// <summary>A kept index has copies of such objects, so nothing in it may know them by their identity.</summary>
    [Fact]
    public void Two_indexes_share_no_objects_but_texts_and_the_list_of_countries()
    {
        var (first, second) = (Image(Build()).Objects, Image(Build()).Objects);
        var countries = Image((object)CountryList.All).Objects;

        Assert.DoesNotContain(
            first.Intersect(second, ReferenceEqualityComparer.Instance).Except(countries, ReferenceEqualityComparer.Instance),
            shared => shared is not (string or Array { Length: 0 }));
    }

    [Fact]
    public void The_matching_settings_apply_to_a_kept_index()
    {
        Address missing = new() { Text = "Hauptstraße 14, 76227 Karlsruhe" };
        var (usual, strict) = (Load(expectHit: false), Load(expectHit: true, "Geocode:Matching:CompleteHouses=true"));

        Assert.Equal(MatchStatus.Matched, usual.Resolve(missing).Status);
        Assert.Equal(MatchStatus.Uncertain, strict.Resolve(missing).Status);
        Assert.NotEqual(usual.Version, strict.Version);
    }

    [Fact]
    public void A_changed_language_file_needs_a_new_index()
    {
        var languages = $"Geocode:LanguageFiles={_reference.PathOf("pl.json")}";
        var before = Load(expectHit: false, languages);
        _reference.Write("pl.json", """{ "streetTypes": ["aleja al"] }""");

        Assert.NotEqual(before.Version, Load(expectHit: false, languages).Version);
    }

    [Fact]
    public void A_file_that_changes_while_it_is_read_leaves_no_index_behind()
    {
        new IndexCache(Settings(), Assert.Fail).Load(Content, Open, new Silence(), default);

        Assert.Empty(_cache.FileNames);

        IReferenceSource Open(IProgressDisplay display)
        {
            File.AppendAllText(_reference.PathOf("streets.csv"), "\n10,1,Neuer Weg,,,49,8.4");
            return ReferenceFiles.Open(_reference.Path);
        }
    }

    [Fact]
    public void What_a_copy_would_break_is_refused()
    {
        Assert.Throws<NotSupportedException>(() => Image(new object[] { () => 1 }));
        Assert.Throws<NotSupportedException>(() => Image(new HashSet<string>()));
        Assert.Throws<NotSupportedException>(() => Image(new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase)));
    }

    public void Dispose()
    {
        _reference.Dispose();
        _cache.Dispose();
    }

    private static (byte[] Bytes, List<object> Objects) Image(object value)
    {
        using var bytes = new MemoryStream();
        using var writer = new ImageWriter(bytes);
        writer.WriteObject(value is Geocoder geocoder ? geocoder.Index : value);
        return (bytes.ToArray(), [.. writer.Objects]);
    }

    private static List<string> Answers(Geocoder geocoder) =>
    [
        .. Texts.Select(text => geocoder.Explain(new() { Text = text })),
        .. Texts.SelectMany(text => (object[])
            [
                geocoder.Resolve(new() { Text = text }),
                geocoder.Resolve(new() { Street = text.Split(',')[0], Town = "Springfield", Region = "IL", Country = "US" }),
                geocoder.Complete(text[..^2]),
                geocoder.Suggest(text[^4..]),
            ])
            .Append(geocoder.Reverse(39.8, -89.65, 5000, 10)).Select(answer => JsonSerializer.Serialize(answer)),
    ];

    private IConfiguration Settings(params string[] more) =>
        new ConfigurationBuilder().AddCommandLine([$"{IndexCache.SettingKey}={_cache.Path}", .. more]).Build();

    private string? Content() => ReferenceContent.Hash([_reference.Path], default);

    private Geocoder Build()
    {
        using var source = ReferenceFiles.Open(_reference.Path);
        return IndexFactory.Build(source, Settings(), default);
    }

    private Geocoder Load(bool expectHit, params string[] settings)
    {
        var cache = new IndexCache(Settings(settings), Assert.Fail);
        var geocoder = cache.Load(Content, _ => ReferenceFiles.Open(_reference.Path), new Silence(), default);
        Assert.Equal(expectHit, cache.WasHit);
        return geocoder;
    }

    private sealed class Silence : IProgressDisplay
    {
        public void Show(string step, double? fraction = null)
        {
        }

        public void Note(string line) => Assert.Fail(line);
    }
}
