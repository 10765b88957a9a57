using CsCheck;
using Geocode.Contracts;
using Geocode.Engine.Tests.Dictionary;

namespace Geocode.Engine.Tests;

/// <summary>A reference full of ties, and addresses that range from clean to nonsense, for tests of whole properties.</summary>
internal static class Region
{
    private static readonly string[] Towns = ["Eschenfurt", "Rohrbach", "Rohrbach", "Bad Iburg am Rain", "Mühlfeld", "Nordend"];

    private static readonly string[] Streets =
        ["Hauptstraße", "Haupt-Str.", "Lindenweg", "Lindnerweg", "Straße 42", "Rue de l'Église", "Im Winkel", "Clara-Viebig-Weg"];

    private static readonly string[] Numbers = ["", "2", "4", "6", "8a", "9", "11-15", "42", "3/1"];

    private static readonly string[] Fragments =
    [
        .. Towns, .. Streets, .. Numbers, "04170", "4171", "D-04172", "0", "999999", "99999999999", "1/2", "4109.0", "bei", "OT",
        "Nr.", "bis", "bus", "c/o", "GmbH", "3. OG", "Postfach", "k.A.", "Deutschland", "France", "St.", "str", "a", "II",
        "Ã¶", "?", "\0", "\uD800", "\uDC00", "\u0308", "\u200F", "😀", "ﷺ", "½", "İ", "中", "٣", "'",
        "ß", "é", "\"", "<b>", "%", "\\", "(", ")",
    ];

    private static readonly string[] Gaps = [" ", " ", " ", ", ", "", "-", "/", ".", "\n"];

    public static Geocoder Geocoder { get; } = Atlas().Build();

    /// <summary>Addresses of the region, and of one town outside it, with up to three typos in each name.</summary>
    public static Gen<Address> Addresses { get; } =
        from street in OneOf(Streets).SelectMany(Misspelled)
        from number in OneOf(Numbers)
        from postcode in OneOf(["", "", "04170", "04171", "4175"])
        from town in OneOf([.. Towns, "Quellhausen"]).SelectMany(Misspelled)
        from isLine in Gen.Bool
        select isLine
            ? new Address { Text = $"{street} {number} {postcode} {town}" }
            : new Address { Street = street, Number = number, Postcode = postcode, Town = town };

    /// <summary>Pieces of addresses and odd characters, strung together at random.</summary>
    public static Gen<string> Jumble(int mostPieces) =>
        Gen.Select(OneOf(Fragments), OneOf(Gaps), string.Concat).Array[0, mostPieces].Select(pieces => string.Concat(pieces));

    public static Gen<string> OneOf(string[] texts) => Gen.Int[0, texts.Length - 1].Select(i => texts[i]);

    public static Atlas Atlas()
    {
        var atlas = new Atlas();
        for (var i = 0; i < Towns.Length; i++)
        {
            atlas.City(Towns[i], $"0417{i}").OtherStreets(12);
            foreach (var street in Streets.Where((_, j) => (i + j) % 4 != 0))
            {
                atlas.Street(street).House("2", 20).House("2", 25).House("8", 80).House("8a", 85).House("11-15", 130);
            }

            atlas.District("Nordend", $"0418{i}", km: 2 * i).Street(Streets[i], alias: [Streets[i + 1]]).House("42", 0);
        }

        return atlas;
    }

    private static Gen<string> Misspelled(string name) =>
        Gen.Int[0, 3].SelectMany(edits => Words.Misspelled(name, "aeinrst ", edits));
}
