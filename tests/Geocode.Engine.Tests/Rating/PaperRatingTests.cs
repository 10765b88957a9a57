namespace Geocode.Engine.Tests.Rating;

/// <summary>The paper's formula worked out on a reference whose street names have eight words, three of them "straße".</summary>
public sealed class PaperRatingTests
{
    private static readonly double Rare = Math.Log2(8 / 1.0), Common = Math.Log2(8 / 3.0), Average = ((5 * Rare) + Common) / 6;

    private static readonly Geocoder Eschenfurt = new Atlas().City("Eschenfurt")
        .Streets("Kastanienstraße", "Ahornstraße", "Clara-Viebig-Straße", "Markt").Build();

    [Fact]
    public void An_exact_address_rates_one() => Rates("Kastanienstraße|||Eschenfurt", street: 1, town: 1);

    [Fact]
    public void A_typo_costs_the_square_of_its_words_similarity_by_that_words_weight() => Rates(
        "Kastnaienstraße|||Eschenfurt",
        street: Rating(query: ((Math.Pow(1 - (1 / 9.0), 2) * Rare) + Common) / (Rare + Common), name: 1),
        town: 1);

    [Fact]
    public void A_word_left_out_costs_only_on_the_names_side() => Rates(
        "Viebig-Straße|||Eschenfurt", street: Rating(query: 1, name: (Rare + Common) / ((2 * Rare) + Common)), town: 1);

    [Fact]
    public void A_word_that_matches_nothing_weighs_as_an_average_one() => Rates(
        "Clara-Viebig-Weg|||Eschenfurt",
        street: Rating(query: 2 * Rare / ((2 * Rare) + Average), name: 2 * Rare / ((2 * Rare) + Common)),
        town: 1);

    [Fact]
    public void The_order_of_words_does_not_count() => Rates("Viebig-Clara-Straße|||Eschenfurt", street: 1, town: 1);

    [Fact]
    public void The_town_is_rated_the_same_way() => Rates(
        "Ahornstraße|||Eshcenfurt", street: 1, town: Rating(query: Math.Pow(1 - (1 / 10.0), 2), name: 1));

    private static double Rating(double query, double name) => (0.75 * query) + (0.25 * name);

    private static void Rates(string fields, double street, double town) => Eschenfurt.InEveryForm(fields, answer =>
    {
        Assert.NotNull(answer.Best.StreetId);
        Assert.Equal((street + town) / 2, answer.Best.Rating, tolerance: 1e-4);
    });
}
