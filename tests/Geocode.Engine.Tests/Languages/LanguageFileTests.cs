using Geocode.Contracts;

namespace Geocode.Engine.Tests.Languages;

public sealed class LanguageFileTests
{
    [Theory]
    [InlineData("""{ "streetTypes": ["ulica ul"] }""", "ul. Ogrodowa|5||Borowo", "Ulica Ogrodowa 5, Borowo")]
    [InlineData("""{ "streetTypes": ["gatan g"], "suffixes": ["gatan", "g."] }""", "Kvarng.|5||Borowo", "Kvarngatan 5, Borowo")]
    [InlineData("""{ "titles": ["księdza ks"] }""", "Ks. Skargi|5||Borowo", "Księdza Skargi 5, Borowo")]
    [InlineData("""{ "abbreviations": ["północna pn"] }""", "Brama Pn|5||Borowo", "Brama Północna 5, Borowo")]
    [InlineData("""{ "townMarkers": ["gmina"] }""", "Kvarngatan|5||gmina Borowo", "Kvarngatan 5, Borowo")]
    [InlineData("""{ "numberMarkers": ["numer domu"] }""", "Kvarngatan numer domu 5|||Borowo", "Kvarngatan 5, Borowo")]
    [InlineData("""{ "numberSuffixes": ["uppe"] }""", "Kvarngatan|5 uppe||Borowo", "Kvarngatan 5uppe, Borowo")]
    [InlineData("""{ "numberRanges": ["till"] }""", "Kvarngatan|5 till 9||Borowo", "Kvarngatan 5-9, Borowo")]
    [InlineData("""{ "countries": { "DE": ["niemcy"] } }""", "Kvarngatan|5||Borowo, Niemcy", "Kvarngatan 5, Borowo")]
    public void With_a_users_file_an_address_is_understood_word_for_word(string language, string fields, string place)
    {
        static bool IsWordForWord(Answer answer) =>
            answer is { Status: MatchStatus.Matched, Best: { UnusedText: null, Components.Street: ComponentMatch.Exact } };

        Assert.False(IsWordForWord(Borowo().Build().AskInFields(fields)));
        Borowo().Language(language).Build().InPostalOrder(fields, answer =>
        {
            answer.IsMatched(place);
            Assert.True(IsWordForWord(answer));
        });
    }

    [Theory]
    [InlineData("""{ "units": ["lokal"] }""", "lokal 3 Kvarngatan 5")]
    [InlineData("""{ "clutter": ["oficyna"] }""", "oficyna Kvarngatan 5")]
    [InlineData("""{ "companies": ["sp z o o"] }""", "Wzór sp. z o.o. Kvarngatan 5")]
    [InlineData("""{ "careOf": ["pani"] }""", "Pani Wzorowa Kvarngatan 5")]
    public void With_a_users_file_its_clutter_no_longer_casts_doubt(string language, string street)
    {
        var (without, with) = (Borowo().Build(), Borowo().Language(language).Build());

        with.Matches($"{street}|||Borowo", "Kvarngatan 5, Borowo");
        Assert.Contains("words-unused", without.Explain(new() { Street = street, Town = "Borowo" }));
        Assert.DoesNotContain("words-unused", with.Explain(new() { Street = street, Town = "Borowo" }));
    }

    [Theory]
    [InlineData("""{ "postBoxes": ["skrytka pocztowa"] }""", "Skrytka pocztowa|5||Borowo", "PO box")]
    [InlineData("""{ "lockers": ["paczkomat"] }""", "Paczkomat|5||Borowo", "parcel locker")]
    [InlineData("""{ "placeholders": ["brak danych"] }""", "brak danych|||", "placeholder")]
    [InlineData("""{ "countries": { "PL": ["lengyelország"] } }""", "Kvarngatan|5||Borowo, Lengyelország", "country")]
    public void With_a_users_file_the_reason_says_why_there_is_no_street(string language, string fields, string reason)
    {
        Assert.DoesNotContain(reason, Borowo().Build().AskInFields(fields).Result.Reason);
        Borowo().Language(language).Build().InPostalOrder(fields, answer => Assert.Contains(reason, answer.Result.Reason));
    }

    [Theory]
    [InlineData("""{ "sounds": ["a o"] }""", "Kvornhatan")]
    [InlineData("""{ "keyboard": ["pyfgcrl", "aoeuidhtns"] }""", "Kvalngatas")]
    public void A_users_sounds_and_keyboard_make_their_slips_likelier(string language, string street)
    {
        double Confidence(Atlas atlas) => atlas.Build().AskInFields($"{street}|||Borowo").Best.Confidence;

        Assert.True(Confidence(Borowo().Language(language)) > Confidence(Borowo()));
    }

    [Fact]
    public void The_built_in_languages_stay_active_beside_a_users_file() => Borowo().Street("Lindenstraße")
        .Language("""{ "streetTypes": ["ulica ul"], /* a comment */ }""").Build()
        .Matches("Lindenstr.|5||Borowo", "Lindenstraße 5, Borowo");

    [Fact]
    public void The_version_changes_with_the_language_files()
    {
        Assert.Equal(Borowo().Build().Version, Borowo().Build().Version);
        Assert.NotEqual(Borowo().Build().Version, Borowo().Language("""{ "links": ["nad"] }""").Build().Version);
    }

    [Theory]
    [InlineData("", "Not a language file")]
    [InlineData("null", "Not a language file")]
    [InlineData("[]", "Not a language file")]
    [InlineData("""{ "streetType": ["ulica"] }""", "streetType")]
    [InlineData("""{ "links": "nad" }""", "links")]
    [InlineData("""{ "links": null }""", "links")]
    [InlineData("""{ "links": [null] }""", "empty entry")]
    [InlineData("""{ "links": [" "] }""", "empty entry")]
    [InlineData("""{ "countries": { "PL": null } }""", "empty entry")]
    [InlineData("""{ "clutter": ["..."] }""", "\"...\"")]
    [InlineData("""{ "clutter": ["a b c d e"] }""", "\"a b c d e\"")]
    [InlineData("""{ "sounds": ["szcz sz"] }""", "szcz")]
    public void A_broken_file_is_refused_at_once_with_the_cause(string language, string cause) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => new GeocoderBuilder().AddLanguage(language)).Message);

    private static Atlas Borowo() => new Atlas().City("Tannberg").OtherStreets(20)
        .City("Borowo").Streets("Ulica Ogrodowa", "Kvarngatan", "Księdza Skargi", "Brama Północna").OtherStreets(20);
}
