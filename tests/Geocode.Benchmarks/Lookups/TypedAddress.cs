using Geocode.Contracts;

namespace Geocode.Benchmarks.Lookups;

/// <summary>A street of the reference, as somebody would type it.</summary>
internal sealed record TypedAddress(string Street, int Number, string? Postcode, string City, (double Lat, double Lon) Position)
{
    public string Line => $"{Street} {Number}, {$"{Postcode} {City}".TrimStart()}";

    public IEnumerable<string> Keystrokes => Enumerable.Range(1, Line.Length).Select(length => Line[..length]);

    /// <summary>The town, and the street without its last three letters.</summary>
    public string Unfinished => $"{City} {Street[..Math.Max(1, Street.Length - 3)]}";

    /// <summary>The same ones in every run.</summary>
    public static TypedAddress[] Draw(ReferenceRows rows, int count)
    {
        var (random, towns) = (new Random(17), rows.Towns.ToDictionary(town => town.Id));
        return [.. Enumerable.Range(0, count).Select(_ => rows.Streets[random.Next(rows.Streets.Count)]).Select(street =>
            new TypedAddress(
                street.Name, random.Next(1, 100), street.Postcode, towns[towns[street.TownId].CityId ?? street.TownId].Name,
                (street.Lat, street.Lon)))];
    }

    /// <summary>Drops, adds, changes or swaps one character, anywhere in <see cref="Unfinished"/>, spaces included.</summary>
    public string WithTypo(Random random)
    {
        var (text, letter) = (Unfinished, (char)('a' + random.Next(26)));
        var at = random.Next(text.Length - 1);
        return random.Next(4) switch
        {
            0 => text.Remove(at + 1, 1),
            1 => text.Insert(at + 1, $"{letter}"),
            2 => $"{text[..(at + 1)]}{letter}{text[(at + 2)..]}",
            _ => $"{text[..at]}{text[at + 1]}{text[at]}{text[(at + 2)..]}",
        };
    }

    public bool IsAmong(IEnumerable<Candidate> found) => found.Any(one => one.Street == Street && one.City == City);
}
