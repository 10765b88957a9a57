using Geocode.Contracts;

namespace Geocode.Worker.Evaluation;

/// <summary>The parts of an everyday address, while it is being made.</summary>
internal sealed record Draft(string Street, string Number, string? Postcode, string? Town)
{
    public string? Unit { get; init; }

    public string? Firm { get; init; }

    public string? Region { get; init; }

    /// <summary>Writes it in the country's order. Commas, capitals and the choice of fields are left to chance.</summary>
    public (Address Fields, Address Line) Write(Customs.Custom custom, Random random)
    {
        var comma = random.Next(3) == 0 ? " " : ", ";
        var capitals = random.Next(6) == 0;
        string? Join(string gap, params string?[] parts) => string.Join(gap, parts.OfType<string>()) is { Length: > 0 } text
            ? capitals ? text.ToUpperInvariant() : text
            : null;

        var house = custom.NumberFirst ? $"{Number} {Street}" : $"{Street} {Number}";
        var town = custom.PostcodeLast
            ? Join(comma, Town, Join(" ", Region, Postcode))
            : Join(comma, Join(" ", Postcode, Town), Region);
        Address lines = random.Next(3) switch
        {
            0 when Firm is null => new() { Street = Join("", Street), Number = Number, Street2 = Join("", Unit) },
            1 when Firm is null => new() { Street = Join("", house), Street2 = Join("", Unit) },
            1 => new() { Street = Join("", Firm), Street2 = Join(comma, house, Unit) },
            _ => new() { Street = Join(comma, Firm, house, Unit) },
        };
        return (
            lines with { Postcode = Postcode, Town = Join("", Town), Region = Join("", Region) },
            new() { Text = Join(comma, Firm, house, Unit, town) });
    }
}
