using Geocode.Contracts;

namespace Geocode.Engine.Tests.Readings;

public sealed class ClutterTests
{
    private const string Place = "Gerberstraße 12, 36124 Eschenfurt";

    private static readonly Geocoder Country = new Atlas()
        .City("Eschenfurt", "36124").Streets("Gerberstraße", "Poststraße", "Am Tor", "Frau-Holle-Weg", "Scharfe Ecke")
        .OtherStreets(30).City("Halle", "53229").Street("Gerberstraße").OtherStreets(30).Build();

    [Theory]
    [InlineData("Muster GmbH, Gerberstraße 12", "Muster GmbH")]
    [InlineData("Muster GmbH Gerberstraße 12", "Muster GmbH")]
    [InlineData("Muster & Söhne GmbH & Co. KG, Gerberstraße 12", "Muster & Söhne GmbH & Co. KG")]
    [InlineData("Bäckerei Sonnenkorn, Gerberstraße 12", "Bäckerei Sonnenkorn")]
    [InlineData("c/o Mustermann, Gerberstraße 12", "c/o Mustermann")]
    [InlineData("Gerberstraße 12 c/o Mustermann", "c/o Mustermann")]
    [InlineData("z. Hd. Frau Muster, Gerberstraße 12", "z. Hd. Frau Muster")]
    [InlineData("Gerberstraße 12 z.H. Herrn Muster", "z.H. Herrn Muster")]
    [InlineData("Gerberstraße 12 / 2. Stock", "2. Stock")]
    [InlineData("Gerberstraße 12 - 3. Etage", "3. Etage")]
    [InlineData("Gerberstraße 12, 3. OG links", "3. OG links")]
    [InlineData("Gerberstraße 12 Hinterhaus", "Hinterhaus")]
    [InlineData("Gerberstraße 12 EG", "EG")]
    [InlineData("Gerberstraße 12, Whg. 4", "Whg. 4")]
    [InlineData("Gebäude 7, Gerberstraße 12", "Gebäude 7")]
    [InlineData("Gerberstraße 12 Haus B", "Haus B")]
    [InlineData("Gerberstraße 12, Halle 3", "Halle 3")]
    [InlineData("Flat 2, 12 Gerberstraße", "Flat 2")]
    [InlineData("Gerberstraße 12, 2nd floor", "2nd floor")]
    [InlineData("Gerberstraße 12, 2ème étage", "2ème étage")]
    public void Companies_people_and_floors_go_to_the_unused_text(string street, string unused) =>
        Country.InEveryForm($"{street}||36124|Eschenfurt", answer =>
        {
            answer.IsMatched(Place);
            Assert.Equal(unused, answer.Best.UnusedText);
        });

    [Theory]
    [InlineData("Gerberstraße, 36124 Eschenfurt, Tel. 0661 181 0")]
    [InlineData("Gerberstraße, Terminal 1, 36124 Eschenfurt")]
    public void A_number_in_the_clutter_is_no_house_number(string line) => Assert.Null(Country.Ask(line).Best.Number);

    [Fact]
    public void Clutter_does_not_keep_a_typo_from_being_corrected() =>
        Country.Matches("Muster GmbH, Gerbrestraße 12, 3. OG||36124|Eschenfurt", Place);

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\t")]
    [InlineData("; ")]
    [InlineData(" | ")]
    [InlineData(" · ")]
    public void A_whole_letterhead_is_read(string separator) =>
        Country.Ask("Muster AG,Einkauf,Gerberstraße 12,36124 Eschenfurt,Deutschland".Replace(",", separator)).IsMatched(Place);

    // Names have dashes too, so the word before the street may be a part of it.
    [Fact]
    public void A_letterhead_with_dashes_is_no_compound_name() =>
        Country.Ask("Muster AG - Einkauf - Gerberstraße 12 - 36124 Eschenfurt").IsMatched(Place);

    [Theory]
    [InlineData("Am Tor", "Eschenfurt", "36124")]
    [InlineData("Frau-Holle-Weg", "Eschenfurt", "36124")]
    [InlineData("Scharfe Ecke", "Eschenfurt", "36124")]
    [InlineData("Gerberstraße", "Halle", "53229")]
    public void A_word_of_clutter_can_be_part_of_a_name(string street, string town, string postcode) =>
        Country.InEveryForm($"{street}|3||{town}", answer =>
        {
            answer.IsMatched($"{street} 3, {postcode} {town}");
            Assert.Null(answer.Best.UnusedText);
        });

    [Theory]
    [InlineData("Eschenfurt|||Gerberstraße 12")]
    [InlineData("Gerberstraße|12|Eschenfurt|36124")]
    [InlineData("Gerberstraße|36124|12|Eschenfurt")]
    [InlineData("12|Gerberstraße|36124|Eschenfurt")]
    [InlineData("Gerberstraße|12|36124 Eschenfurt|")]
    [InlineData("Gerberstraße 12, 36124 Eschenfurt|||")]
    [InlineData("|||Gerberstraße 12, 36124 Eschenfurt")]
    [InlineData("Muster GmbH|Gerberstraße 12|36124|Eschenfurt")]
    [InlineData("Gerberstraße 12, Eschenfurt||36124|Eschenfurt")]
    public void Values_in_the_wrong_field_are_still_read(string fields) => Country.AskInFields(fields).IsMatched(Place);

    [Theory]
    [InlineData("Postfach 20 31 07", "PO box")]
    [InlineData("Pf. 2031", "PO box")]
    [InlineData("P.O. Box 12", "PO box")]
    [InlineData("BP 12", "PO box")]
    [InlineData("Postbus 12", "PO box")]
    [InlineData("Muster GmbH, Postfach 2031", "PO box")]
    [InlineData("Packstation 112", "parcel locker")]
    [InlineData("87654321 Packstation 112", "parcel locker")]
    [InlineData("Postfiliale 503", "parcel locker")]
    public void A_box_or_locker_gets_no_street_and_the_reason_says_why(string street, string reason) =>
        Country.InEveryForm($"{street}||36124|Eschenfurt", answer =>
        {
            answer.Is(MatchStatus.Partial, "36124 Eschenfurt");
            Assert.Contains(reason, answer.Result.Reason);
        });

    [Fact]
    public void A_street_beside_a_box_is_found() =>
        Country.InEveryForm("Gerberstraße 12, Postfach 2031||36124|Eschenfurt", answer => answer.Finds(Place));

    [Theory]
    [InlineData("unbekannt|||")]
    [InlineData("n/a|||n/a")]
    [InlineData("NULL|NULL|NULL|NULL")]
    [InlineData("xxx|0|00000|k.A.")]
    [InlineData("keine Angabe|||unbekannt")]
    public void Placeholders_alone_are_invalid(string fields) =>
        Assert.All([Country.AskInFields(fields), Country.Ask(fields.Replace('|', ','))], answer =>
        {
            answer.HasNoStreet(MatchStatus.Invalid);
            Assert.Contains("placeholder", answer.Result.Reason);
        });

    [Fact]
    public void A_placeholder_for_the_street_leaves_the_town() =>
        Country.InEveryForm("unbekannt|||Eschenfurt", answer => answer.Is(MatchStatus.Partial, "36124 Eschenfurt"));

    [Fact]
    public void Placeholders_for_other_fields_do_not_spoil_the_match() =>
        Country.Matches("Gerberstraße|12|00000|Eschenfurt", Place);

    [Theory]
    [InlineData("Gerberstraße|12||Halle, Belgien")]
    [InlineData("Gerberstraße|12|1500|Halle Belgium")]
    [InlineData("Poststraße|3|6020|Innsbruck, Österreich")]
    [InlineData("Harbour Road|3||Bristol, United Kingdom")]
    public void An_address_abroad_gets_no_street_and_the_reason_says_why(string fields) => Country.InPostalOrder(fields, answer =>
    {
        answer.HasNoStreet(MatchStatus.Unmatched);
        Assert.Contains("country", answer.Result.Reason);
    });

    [Theory]
    [InlineData("Gerberstraße|12|B-1500|Halle")]
    [InlineData("Gerberstraße|12|CH-3612|Halle")]
    [InlineData("Gerberstraße|12|1500|Halle")]
    [InlineData("Gerberstraße|12|7025 AB|Halle")]
    public void A_foreign_postcode_keeps_a_namesake_at_home_from_being_matched(string fields) =>
        Country.InEveryForm(fields, answer => answer.IsNotMatched());

    [Theory]
    [InlineData("Gerberstraße / Poststraße")]
    [InlineData("Gerberstraße Ecke Poststraße")]
    [InlineData("Gerberstraße 12, Poststraße 3")]
    public void Two_streets_are_left_to_a_person(string street) =>
        Country.InEveryForm($"{street}|||Eschenfurt", answer => answer.IsNotMatched());

    [Theory]
    [InlineData("140 Mill St #2", "2")]
    [InlineData("140 Mill St #2B", "2B")]
    [InlineData("Mill St 140 #2", "2")]
    [InlineData("Mill St #140", null)]
    public void A_hash_sign_marks_a_flat_once_the_house_has_a_number(string street, string? unused)
    {
        var answer = new Atlas().City("Westhaven").Street("Mill Street").Build().Ask($"{street}, Westhaven");
        answer.IsMatched("Mill Street 140, Westhaven");
        Assert.Equal(unused, answer.Best.UnusedText);
    }
}
