using Geocode.Contracts;

namespace Geocode.Engine.Tests.Text;

public sealed class SpellingTests
{
    [Theory]
    [InlineData("Tannberger Straße", "Tannbergerstraße")]
    [InlineData("Tannberger Straße", "Tannberger-Straße")]
    [InlineData("Lindenstraße", "Linden Straße")]
    [InlineData("Lindenstraße", "Linden-Str.")]
    [InlineData("Clara-Viebig-Straße", "Clara Viebig Straße")]
    [InlineData("Clara-Viebig-Straße", "Claraviebigstrasse")]
    [InlineData("Am Alten Hafen", "Am AltenHafen")]
    [InlineData("Rue de l'Église", "Rue de l’Eglise")]
    [InlineData("Rue de l'Église", "rue de l eglise")]
    [InlineData("St John's Road", "St Johns Road")]
    public void Compounds_may_be_joined_split_or_hyphenated(string name, string typed) => IsExact(name, typed);

    [Theory]
    [InlineData("Gärtnerstraße", "Gaertnerstrasse")]
    [InlineData("Gärtnerstraße", "Gartnerstraße")]
    [InlineData("Gärtnerstraße", "GÄRTNERSTRAẞE")]
    [InlineData("Gärtnerstraße", "GAERTNERSTRASSE")]
    [InlineData("Gärtnerstraße", "Ga\u0308rtnerstraße")]
    [InlineData("Ga\u0308rtnerstraße", "Gärtnerstraße")]
    [InlineData("Gaertnerstrasse", "Gärtnerstraße")]
    [InlineData("Schloßhöfe", "schlosshoefe")]
    [InlineData("Allée des Châtaigniers", "ALLEE DES CHATAIGNIERS")]
    [InlineData("Allée des Châtaigniers", "Alle\u0301e des Cha\u0302taigniers")]
    [InlineData("Rue du Bœuf", "Rue du Boeuf")]
    [InlineData("IJzerstraat", "Ĳzerstraat")]
    public void Umlauts_accents_and_capitals_make_no_difference(string name, string typed) => IsExact(name, typed);

    [Theory]
    [InlineData("Lindenstraße", "Lindenstr.")]
    [InlineData("Lindenstraße", "Lindenstr")]
    [InlineData("Lindenstr.", "Lindenstraße")]
    [InlineData("Austraße", "Austr.")]
    [InlineData("Rue des Tanneurs", "R. des Tanneurs")]
    [InlineData("Chaussée de Valmont", "Ch. de Valmont")]
    [InlineData("Tannberger Str.", "Tannberger Strasse")]
    [InlineData("Clara-Viebig-Platz", "Clara Viebig Pl.")]
    [InlineData("Sankt-Georg-Straße", "St.-Georg-Str.")]
    [InlineData("St.-Georg-Straße", "Sankt Georg Straße")]
    [InlineData("Doktor-Eisenbarth-Weg", "Dr.-Eisenbarth-Weg")]
    [InlineData("Bgm.-Lechner-Straße", "Bürgermeister-Lechner-Str.")]
    [InlineData("Avenue du Général Leman", "Av. du Gén. Leman")]
    [InlineData("Boulevard Saint-Michel", "Bd St Michel")]
    [InlineData("Sint-Jansstraat", "St.-Jansstr.")]
    [InlineData("North Harbour Street", "N Harbour St")]
    public void Types_and_titles_may_be_abbreviated_on_either_side(string name, string typed) => IsExact(name, typed);

    [Theory]
    [InlineData("Clara-Viebig-Straße", "C.-Viebig-Str.")]
    [InlineData("Friedrich-Hebbel-Straße", "Friedr.-Hebbel-Str.")]
    [InlineData("Johann-Peter-Hebel-Weg", "J.-P.-Hebel-Weg")]
    [InlineData("Bettina-von-Arnim-Weg", "Bettina-v.-Arnim-Weg")]
    [InlineData("C.-Viebig-Straße", "Clara-Viebig-Straße")]
    [InlineData("An der Ziegelei", "A. d. Ziegelei")]
    [InlineData("Große Fischergasse", "Gr. Fischergasse")]
    public void Given_names_and_small_words_may_be_cut_short(string name, string typed) =>
        TownWith(name).Matches($"{typed}|5||Eschenfurt", $"{name} 5, Eschenfurt");

    [Fact]
    public void An_initial_that_fits_two_streets_is_ambiguous() => TownWith("Heinrich-Mann-Straße", "Hedwig-Mann-Straße")
        .InEveryForm("H.-Mann-Str.|5||Eschenfurt", answer => Assert.Equal(MatchStatus.Ambiguous, answer.Status));

    [Theory]
    [InlineData("Heinrich-Mann-Straße", "T.-Mann-Straße")]
    [InlineData("Heinrich-Mann-Straße", "Thomas-Mann-Straße")]
    [InlineData("Große Fischergasse", "Kleine Fischergasse")]
    [InlineData("Obere Bachstraße", "Untere Bachstraße")]
    [InlineData("Tannberger Straße", "Alte Tannberger Straße")]
    [InlineData("Alte Tannberger Straße", "Tannberger Straße")]
    [InlineData("North Harbour Street", "South Harbour Street")]
    [InlineData("North Harbour Street", "S Harbour St")]
    public void Another_word_makes_another_street(string name, string typed) =>
        TownWith(name).InEveryForm($"{typed}|5||Eschenfurt", answer => answer.IsNotMatched());

    [Theory]
    [InlineData("MÃ¼hlenstraÃŸe", "KÃ¶nigsfurt")]
    [InlineData("MÃ¼hlenstraÃ\u009Fe", "KÃ¶nigsfurt")]
    [InlineData("M?hlenstra?e", "K?nigsfurt")]
    [InlineData("M\uFFFDhlenstra\uFFFDe", "K\uFFFDnigsfurt")]
    [InlineData("M??hlenstra??e", "K??nigsfurt")]
    public void Text_decoded_with_the_wrong_code_page_is_read(string street, string town) =>
        new Atlas().City("Königsfurt").Street("Mühlenstraße").OtherStreets(20).Build()
            .Matches($"{street}|5||{town}", "Mühlenstraße 5, Königsfurt");

    [Theory]
    [InlineData("Clara-Viebig-Straße", "Clara Viebig")]
    [InlineData("Tannberger Straße", "Tannberger")]
    [InlineData("Rue des Tanneurs", "Tanneurs")]
    [InlineData("Am Ziegelteich", "Ziegelteich")]
    public void A_street_is_found_without_its_type(string name, string typed) =>
        TownWith(name).InEveryForm($"{typed}|5||Eschenfurt", answer => answer.Finds($"{name} 5, Eschenfurt"));

    [Theory]
    [InlineData("Clara-Viebig-Straße", "Clara-Viebig-Weg")]
    [InlineData("Kastanienallee", "Kastanienstraße")]
    [InlineData("Rue des Tanneurs", "Avenue des Tanneurs")]
    public void A_street_of_another_type_is_offered_to_a_person(string name, string typed) => TownWith(name)
        .InEveryForm($"{typed}|5||Eschenfurt", answer => answer.Is(MatchStatus.Uncertain, $"{name} 5, Eschenfurt"));

    [Theory]
    [InlineData("Kastanienallee")]
    [InlineData("Kastanienweg")]
    public void The_type_tells_two_streets_apart(string name) =>
        TownWith("Kastanienallee", "Kastanienweg").Matches($"{name}|5||Eschenfurt", $"{name} 5, Eschenfurt");

    [Theory]
    [InlineData("Kastnaienallee", "Eschenfurt")]
    [InlineData("Kastanienalle", "Eschenfurt")]
    [InlineData("Kastanuenallee", "Eschenfurt")]
    [InlineData("Kastanienallee", "Eschenfurth")]
    [InlineData("Kasstanienallee", "Eshcenfurt")]
    public void A_slip_of_the_fingers_is_corrected(string street, string town) =>
        TownWith("Kastanienallee").Matches($"{street}|5||{town}", "Kastanienallee 5, Eschenfurt");

    [Theory]
    [InlineData("Gerbersrt.")]
    [InlineData("Gerberstarße")]
    [InlineData("Gerber Strase")]
    public void A_misspelled_street_type_is_corrected(string typed) =>
        TownWith("Gerberstraße").InEveryForm($"{typed}|5||Eschenfurt", answer => answer.Finds("Gerberstraße 5, Eschenfurt"));

    [Theory]
    [InlineData("Rue des Tanneurs|5||Valmont")]
    [InlineData("Huidevettersstraat|5||Dalberg")]
    [InlineData("Huidevettersstr.|5||Valmont")]
    [InlineData("Huidevetterstraat|5||Dalberg")]
    public void Other_names_match_as_well_and_the_result_has_the_main_one(string fields) => new Atlas()
        .City("Valmont", alias: ["Dalberg"]).Street("Rue des Tanneurs", alias: ["Huidevettersstraat"]).OtherStreets(20).Build()
        .Matches(fields, "Rue des Tanneurs 5, Valmont");

    private static Geocoder TownWith(params string[] streets) =>
        new Atlas().City("Eschenfurt").Streets(streets).OtherStreets(40).City("Tannberg").OtherStreets(40).Build();

    private static void IsExact(string name, string typed) => TownWith(name).InEveryForm($"{typed}|5||Eschenfurt", answer =>
    {
        answer.IsMatched($"{name} 5, Eschenfurt");
        Assert.Equal(ComponentMatch.Exact, answer.Best.Components.Street);
    });
}
