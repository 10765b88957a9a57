using Geocode.Contracts;

namespace Geocode.Worker.Evaluation;

/// <summary>A street and a town as somebody might type them, and the right answer.</summary>
/// <param name="Street">The street, misspelled.</param>
/// <param name="Town">The town, misspelled.</param>
/// <param name="TownFirst">The order of the two in one line.</param>
/// <param name="Errors">How many errors were put in.</param>
/// <param name="Expected">The street ids that count as right; none if the address does not exist.</param>
internal sealed record LabelledQuery(string Street, string Town, bool TownFirst, int Errors, long[] Expected)
{
    public bool Exists => Expected.Length > 0;

    public string Line => TownFirst ? $"{Town} {Street}" : $"{Street} {Town}";

    public Address AsFields() => new() { Street = Street, Town = Town };

    public Address AsText() => new() { Text = Line };
}
