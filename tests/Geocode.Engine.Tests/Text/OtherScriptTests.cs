using Geocode.Contracts;

namespace Geocode.Engine.Tests.Text;

public sealed class OtherScriptTests
{
    private static readonly Geocoder World = new Atlas()
        .City("Берёзовка").Streets("Садовая улица", "Вокзальная улица")
        .City("Καλλιθέα").Streets("Οδός Αριστοτέλους", "Οδός Σωκράτους")
        .City("Łąkowo").Streets("Żurawia", "Świętojańska")
        .City("Işıklı").Streets("İnönü Caddesi", "Çiğdem Sokağı")
        .City("Sønderby").Streets("Åboulevarden", "Kærvej")
        .City("כפר ירוק").Streets("רחוב הגפן", "רחוב התאנה")
        .City("الواحة").Streets("شارع النخيل", "شارع الزيتون")
        .City("青山市").Streets("中山路", "人民路")
        .City("한빛시").Streets("세종대로", "은행나무길").Build();

    [Theory]
    [InlineData("Садовая улица", "Берёзовка")]
    [InlineData("Οδός Σωκράτους", "Καλλιθέα")]
    [InlineData("Świętojańska", "Łąkowo")]
    [InlineData("רחוב הגפן", "כפר ירוק")]
    [InlineData("شارع النخيل", "الواحة")]
    [InlineData("人民路", "青山市")]
    [InlineData("세종대로", "한빛시")]
    public void A_name_in_any_script_matches_itself(string street, string town) =>
        World.Matches($"{street}|5||{town}", $"{street} 5, {town}");

    [Theory]
    [InlineData("САДОВАЯ УЛИЦА|5||БЕРЕЗОВКА", "Садовая улица 5, Берёзовка")]
    [InlineData("ΟΔΟΣ ΣΩΚΡΑΤΟΥΣ|5||ΚΑΛΛΙΘΕΑ", "Οδός Σωκράτους 5, Καλλιθέα")]
    [InlineData("Swietojanska|5||Lakowo", "Świętojańska 5, Łąkowo")]
    [InlineData("INONU CADDESI|5||ISIKLI", "İnönü Caddesi 5, Işıklı")]
    [InlineData("Kaervej|5||Sonderby", "Kærvej 5, Sønderby")]
    public void Capitals_and_marks_make_no_difference(string fields, string place) => World.Matches(fields, place);

    [Theory]
    [InlineData("Вокзалная улица|5||Берёзовка", "Вокзальная улица 5, Берёзовка")]
    [InlineData("Сдаовая улица|5||Берёзовка", "Садовая улица 5, Берёзовка")]
    [InlineData("Οδός Αριστοτέλλους|5||Καλιθέα", "Οδός Αριστοτέλους 5, Καλλιθέα")]
    public void A_typo_is_corrected(string fields, string place) => World.InEveryForm(fields, answer => answer.Finds(place));

    [Theory]
    [InlineData("شارع النخيل|١٢||الواحة", "شارع النخيل 12, الواحة")]
    [InlineData("人民路|１２||青山市", "人民路 12, 青山市")]
    public void The_digits_of_other_scripts_are_numbers(string fields, string place) => World.Matches(fields, place);

    [Theory]
    [InlineData("Лесная улица|5||Берёзовка")]
    [InlineData("解放路|5||青山市")]
    public void A_street_that_the_town_lacks_gives_the_town(string fields) =>
        World.InEveryForm(fields, answer => answer.HasNoStreet(MatchStatus.Partial));
}
