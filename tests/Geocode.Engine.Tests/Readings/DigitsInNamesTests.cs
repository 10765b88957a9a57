using Geocode.Contracts;

namespace Geocode.Engine.Tests.Readings;

public sealed class DigitsInNamesTests
{
    private static readonly Geocoder Eschenfurt = new Atlas().City("Eschenfurt", "36124")
        .Streets("Straße des 13. Januar", "Platz des 9. November", "Rue du 11 Novembre 1918", "5th Avenue", "6th Avenue")
        .Streets("Straße 4", "Straße 42", "Straße 427", "1. Deichweg", "2. Deichweg", "Deichweg")
        .Streets("K3", "K4", "M3", "Hafenring II", "Hafenring III", "Planstraße A", "Planstraße B").OtherStreets(20).Build();

    [Theory]
    [InlineData("Straße des 13. Januar", "135")]
    [InlineData("Straße des 13. Januar", "13")]
    [InlineData("Platz des 9. November", "2a")]
    [InlineData("Rue du 11 Novembre 1918", "7")]
    [InlineData("Straße 42", "7")]
    [InlineData("Straße 4", "27")]
    [InlineData("Straße 427", "4")]
    [InlineData("2. Deichweg", "1")]
    [InlineData("K3", "25")]
    [InlineData("Hafenring III", "2")]
    [InlineData("Planstraße B", "2")]
    public void A_number_in_a_name_is_told_from_the_house_number(string street, string number)
    {
        Eschenfurt.Matches($"{street}|{number}||Eschenfurt", $"{street} {number}, 36124 Eschenfurt");
        Eschenfurt.Matches($"{street} {number}||36124|Eschenfurt", $"{street} {number}, 36124 Eschenfurt");
        Eschenfurt.Matches($"{street}|||Eschenfurt", $"{street}, 36124 Eschenfurt");
    }

    [Theory]
    [InlineData("Str. des 13 Januar 8", "Straße des 13. Januar 8")]
    [InlineData("Strasse d. 13.Januar 8", "Straße des 13. Januar 8")]
    [InlineData("Straße des 13. Janaur 8", "Straße des 13. Januar 8")]
    [InlineData("7 rue du 11 novembre 1918", "Rue du 11 Novembre 1918 7")]
    [InlineData("350 5th Ave", "5th Avenue 350")]
    [InlineData("Str. 42 Nr. 7", "Straße 42 7")]
    [InlineData("K 3, 25", "K3 25")]
    [InlineData("k3 25", "K3 25")]
    [InlineData("Deichweg 2", "Deichweg 2")]
    public void Such_a_name_may_be_written_in_other_ways(string typed, string street) =>
        Eschenfurt.Matches($"{typed}|||Eschenfurt", $"{street}, 36124 Eschenfurt");

    [Theory]
    [InlineData("Straße des 18. Januar")]
    [InlineData("Straße 43")]
    [InlineData("3. Deichweg")]
    [InlineData("7th Avenue")]
    [InlineData("K5")]
    [InlineData("L3")]
    [InlineData("Hafenring IV")]
    [InlineData("Hafenring I")]
    [InlineData("Planstraße C")]
    public void Another_digit_or_lone_letter_is_no_typo(string street) =>
        Eschenfurt.InEveryForm($"{street}|8||Eschenfurt", answer => answer.IsNotMatched());

    [Fact]
    public void A_doubled_Roman_numeral_is_no_doubled_letter() =>
        new Atlas().City("Eschenfurt").Street("I. Färberstraße").OtherStreets(20).Build()
            .InEveryForm("II. Färberstraße|8||Eschenfurt", answer => answer.IsNotMatched());

    [Theory]
    [InlineData("Avenue Baudouin 1er", "Avenue Baudouin Ier")]
    [InlineData("Avenue Baudouin 1er", "Avenue Baudouin I")]
    [InlineData("Willem II-laan", "Willem 2 laan")]
    public void A_rulers_number_may_be_Roman_or_Arabic(string name, string typed) =>
        new Atlas().City("Eschenfurt").Street(name).OtherStreets(20).Build()
            .InEveryForm($"{typed}|8||Eschenfurt", answer => answer.Finds($"{name} 8, Eschenfurt"));

    [Theory]
    [InlineData("Oberried|7||Eschenfurt")]
    [InlineData("Oberried|7|36124|")]
    [InlineData("Oberried|7||")]
    [InlineData("|7|36124|Oberried")]
    [InlineData("Haus Nr.|7||Oberried")]
    public void A_hamlet_numbers_its_houses_without_a_street(string fields) => new Atlas()
        .City("Eschenfurt", "36124").OtherStreets(20).District("Oberried").Street("Oberried").House("7", 70)
        .City("Tannberg", "53229").OtherStreets(20).Build()
        .InEveryForm(fields, answer =>
        {
            answer.Finds("Oberried 7, 36124 Eschenfurt (Oberried)");
            Assert.Equal(Precision.House, answer.Best.Precision);
        });

    [Theory]
    [InlineData("First Avenue", "1st Ave")]
    [InlineData("1st Avenue", "First Ave")]
    [InlineData("Third Street", "3rd St")]
    [InlineData("Boulevard Albert 1er", "Bd Albert Ier")]
    [InlineData("Rue du Premier Mai", "Rue du 1er Mai")]
    [InlineData("Tweede Molenstraat", "2e Molenstraat")]
    public void An_ordinal_matches_in_digits_and_in_words(string stored, string typed) => new Atlas()
        .City("Westhaven").Streets(stored, "2nd Avenue", "Eerste Molenstraat").OtherStreets(30).Build()
        .Matches($"{typed}|15||Westhaven", $"{stored} 15, Westhaven");
}
