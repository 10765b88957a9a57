namespace Geocode.Engine.Tests.Text;

public sealed class OddTextTests
{
    private const string Place = "Gerberstraße 12, Eschenfurt";

    private static readonly Geocoder Country =
        new Atlas().City("Eschenfurt").Street("Gerberstraße").OtherStreets(20).City("Tannberg").OtherStreets(20).Build();

    [Theory]
    [InlineData("\u0000")]
    [InlineData("\uFEFF")]
    [InlineData("\u200F")]
    [InlineData("\u202E")]
    [InlineData("\u00A0")]
    [InlineData("\u001B")]
    [InlineData("🏠")]
    [InlineData("👩‍👩‍👧")]
    [InlineData("\"")]
    [InlineData("'")]
    [InlineData("%")]
    public void Odd_characters_around_the_words_are_passed_over(string odd) =>
        Country.Matches($"{odd}Gerberstraße{odd}|{odd}12{odd}||{odd}Eschenfurt{odd}", Place);

    [Theory]
    [InlineData(0xD83D)]
    [InlineData(0xDE00)]
    [InlineData(0xFFFF)]
    public void A_lone_surrogate_or_a_non_character_counts_as_a_lost_letter(int code) =>
        Country.Matches($"Gerberstra{(char)code}e|12||Eschenfurt", Place);

    [Theory]
    [InlineData("Gerber\u00ADstraße|12||Eschen\u00ADfurt")]
    [InlineData("Ger\u200Bberstraße|1\u200E2||Esch\u200Denfurt")]
    [InlineData("Ｇｅｒｂｅｒｓｔｒａßｅ|１２||Ｅｓｃｈｅｎｆｕｒｔ")]
    [InlineData("Gerberſtraße|12||Eſchenfurt")]
    public void Invisible_marks_and_other_shapes_of_letters_change_nothing(string fields) => Country.Matches(fields, Place);

    [Theory]
    [InlineData("'; DROP TABLE streets; --")]
    [InlineData("<script>alert('x')</script>")]
    [InlineData("{0} %s ${name}")]
    public void Code_is_just_unused_text_and_stays_out_of_the_reason(string code)
    {
        var answer = Country.Ask($"{Place}, {code}");

        answer.Finds(Place);
        Assert.Contains(answer.Best.UnusedText!, code);
        Assert.DoesNotMatch("DROP|script|%s", answer.Result.Reason);
    }
}
