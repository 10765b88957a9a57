using Geocode.Contracts;

namespace Geocode.Engine.Tests.Houses;

public sealed class HouseNumberTests
{
    private static readonly Geocoder WithoutHouses = new Atlas().City("Eschenfurt", "36124").Street("Lindenstraße").Build();

    [Theory]
    [InlineData("12", "12")]
    [InlineData("012", "12")]
    [InlineData("12.0", "12")]
    [InlineData("12a", "12a")]
    [InlineData("12 A", "12a")]
    [InlineData("12-a", "12a")]
    [InlineData("12-14", "12-14")]
    [InlineData("12 - 14", "12-14")]
    [InlineData("12–14", "12-14")]
    [InlineData("12 bis 14", "12-14")]
    [InlineData("12a-c", "12a-c")]
    [InlineData("12a-14b", "12a-14b")]
    [InlineData("12/1", "12/1")]
    [InlineData("12 / 1", "12/1")]
    [InlineData("12 1/2", "12 1/2")]
    [InlineData("12½", "12 1/2")]
    [InlineData("90/3/13", "90/3/13")]
    [InlineData("Nr. 12", "12")]
    [InlineData("Hausnummer 12b", "12b")]
    [InlineData("n° 12", "12")]
    [InlineData("#12", "12")]
    [InlineData("12 bis", "12bis")]
    [InlineData("12ter", "12ter")]
    [InlineData("1204", "1204")]
    [InlineData("998-1002", "998-1002")]
    public void A_number_is_returned_in_normal_form_though_the_reference_has_no_houses(string typed, string normal)
    {
        foreach (var fields in new[] { $"Lindenstraße|{typed}|36124|Eschenfurt", $"Lindenstraße {typed}||36124|Eschenfurt" })
        {
            WithoutHouses.InEveryForm(fields, answer =>
            {
                answer.IsMatched($"Lindenstraße {normal}, 36124 Eschenfurt");
                Assert.Equal(Precision.Street, answer.Best.Precision);
                Assert.Equal(ComponentMatch.Unverified, answer.Best.Components.Number);
                Assert.Null(answer.Best.UnusedText);
            });
        }
    }

    [Theory]
    [InlineData("12 Lindenstraße", "12")]
    [InlineData("12, Lindenstraße", "12")]
    [InlineData("12a Lindenstraße", "12a")]
    [InlineData("12 bis Lindenstraße", "12bis")]
    [InlineData("12-14 Lindenstraße", "12-14")]
    [InlineData("Lindenstraße, 12", "12")]
    [InlineData("Lindenstraße12", "12")]
    [InlineData("Lindenstr.12a", "12a")]
    public void The_number_may_stand_before_or_after_the_street(string street, string number) =>
        WithoutHouses.Matches($"{street}|||Eschenfurt", $"Lindenstraße {number}, 36124 Eschenfurt");

    [Theory]
    [InlineData("12 bus 3", "bus 3")]
    [InlineData("12 bus 0201", "bus 0201")]
    [InlineData("12 bte 3", "bte 3")]
    [InlineData("12 Top 7", "Top 7")]
    public void A_box_is_no_part_of_the_number(string typed, string unused) =>
        WithoutHouses.InEveryForm($"Lindenstraße|{typed}||Eschenfurt", answer =>
        {
            answer.IsMatched("Lindenstraße 12, 36124 Eschenfurt");
            Assert.Equal(unused, answer.Best.UnusedText);
        });

    [Theory]
    [InlineData("")]
    [InlineData("0")]
    [InlineData("-")]
    public void Zero_stands_for_no_number(string typed) =>
        WithoutHouses.InEveryForm($"Lindenstraße|{typed}||Eschenfurt", answer =>
        {
            answer.IsMatched("Lindenstraße, 36124 Eschenfurt");
            Assert.Equal(ComponentMatch.Absent, answer.Best.Components.Number);
        });

    [Theory]
    [InlineData("Lindenstraße 12|12||Eschenfurt", "12")]
    [InlineData("Lindenstraße 12a|12a||Eschenfurt", "12a")]
    [InlineData("Lindenstraße 12|a||Eschenfurt", "12a")]
    [InlineData("Lindenstraße 12|0||Eschenfurt", "12")]
    public void The_street_field_and_the_number_field_may_share_the_number(string fields, string number) =>
        WithoutHouses.AskInFields(fields).IsMatched($"Lindenstraße {number}, 36124 Eschenfurt");

    [Fact]
    public void The_end_of_a_range_is_no_postcode() => new Atlas().City("Eschenfurt").Street("Lindenstraße").Build()
        .Matches("Lindenstraße|978-1010||Eschenfurt", "Lindenstraße 978-1010, Eschenfurt");

    [Fact]
    public void Two_fields_that_name_different_numbers_are_not_matched() =>
        WithoutHouses.AskInFields("Lindenstraße 12|87||Eschenfurt").IsNotMatched();
}
