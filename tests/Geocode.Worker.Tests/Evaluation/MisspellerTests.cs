using System.Text;
using Geocode.Worker.Evaluation;

namespace Geocode.Worker.Tests.Evaluation;

public sealed class MisspellerTests
{
    [Theory]
    [InlineData("Swapped", "Ulm", "Lum Uml")]
    [InlineData("Missing", "Ulm", "Lm Ul Um")]
    [InlineData("Missing", "ULM", "LM UL UM")]
    [InlineData("Superfluous", "qq", "aqq qaq qqa qqw qwq wqq")]
    [InlineData("WrongKey", "Qy", "Ay Qa Qs Qx Wy")]
    [InlineData("WrongKey", "йй", "йф йц фй цй")]
    [InlineData("Doubled", "Ulm", "Ullm Ulmm Uulm")]
    [InlineData("Undoubled", "Cardiff", "Cardif")]
    [InlineData("LikeSound", "Dom", "Don Tom")]
    [InlineData("Diphthong", "Hoya", "Heua Hoia Häua")]
    public void Each_class_makes_all_its_errors_and_no_others(string kind, string name, string expected)
    {
        var misspeller = For(name);

        var made = Enumerable.Range(0, 300).Select(_ => misspeller.TryMisspell(name, Enum.Parse<ErrorClass>(kind)));

        Assert.Equal(expected, string.Join(' ', made.Distinct().Order(StringComparer.Ordinal)));
    }

    [Theory]
    [InlineData("Römerberg")]
    [InlineData("Тверская улица")]
    [InlineData("Οδός Ερμού")]
    [InlineData("شارع التحرير")]
    [InlineData("महात्मा गांधी मार्ग")]
    [InlineData("𠮷田通り")]
    public void One_error_changes_a_name_in_any_script_and_leaves_it_well_formed(string name)
    {
        var misspeller = For(name);

        Assert.All(Enumerable.Range(0, 200).Select(_ => misspeller.Misspell(name, 1)), misspelled =>
        {
            Assert.NotEqual(name, misspelled);
            Assert.InRange(misspelled.EnumerateRunes().Count() - name.EnumerateRunes().Count(), -1, 1);
            Assert.DoesNotContain(Rune.ReplacementChar, misspelled.EnumerateRunes());
        });
    }

    [Fact]
    public void A_script_without_a_keyboard_gets_wrong_letters_of_its_own() =>
        Assert.Matches("^[אבג]{2}$", For("אבג abc").TryMisspell("אב", ErrorClass.WrongKey));

    [Fact]
    public void Digits_and_lone_letters_stay() => Assert.Equal("B 27", For("B 27").Misspell("B 27", 3));

    private static Misspeller For(string name) => new(new([name]), new(1));
}
