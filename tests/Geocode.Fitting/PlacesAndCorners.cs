using Geocode.Contracts;
using Geocode.Worker.Evaluation;
using Geocode.Worker.Geometry;

namespace Geocode.Fitting;

/// <summary>Draws questions for the named places and the corners of a reference.</summary>
internal sealed class PlacesAndCorners(HeldReference whole, Random random)
{
    /// <summary>Maps lack many shops, so one in this many is taken out.</summary>
    private const int MissingOneIn = 3;

    private const double OneCornerMetres = 100;

    private static readonly string[] Joints = [" & ", " / ", " and ", " at "], GermanJoints = [" & ", " / ", " Ecke ", " und "];

    private readonly AddressCatalog _catalog = new(whole.Towns, whole.Streets);
    private readonly Misspeller _misspeller = new(new(whole.Streets.Select(street => street.Name)), random);

    /// <summary>Asks for each place by its name and its city, of a reference that lacks some of them.</summary>
    public (HeldReference Reference, List<Question> Questions) Places()
    {
        var questions = whole.Places.Select(place => new Question(
            "place",
            Write(_misspeller.Misspell(place.Name, random.Next(5) / 4), place.TownId),
            LabelledList.Within(GeoPoint.FromDegrees(place.Lat, place.Lon), right: 200, wrong: 500))).ToList();
        return (whole with { Places = [.. whole.Places.Where(_ => random.Next(MissingOneIn) > 0)] }, questions);
    }

    /// <summary>Corners as written and with a typo, and pairs of streets of one city that do not meet.</summary>
    public List<Question> Corners(int count)
    {
        var byNames = whole.Crossings.ToLookup(at => NamesOf(at.StreetId, at.OtherStreetId));
        var questions = new List<Question>();
        foreach (var at in random.GetItems(whole.Crossings, count))
        {
            var (one, other) = random.Next(2) == 0 ? (at.StreetId, at.OtherStreetId) : (at.OtherStreetId, at.StreetId);
            var spot = GeoPoint.FromDegrees(at.Lat, at.Lon);
            var isThere = LabelledList.Within(spot, right: 30, wrong: 100);
            bool? IsRight(Candidate candidate) => candidate.CrossStreet is null ? false : isThere(candidate);
            if (byNames[NamesOf(one, other)].Any(again =>
                GeoPoint.FromDegrees(again.Lat, again.Lon).MetresTo(spot) > OneCornerMetres))
            {
                questions.Add(new("meet twice", Corner(one, other, typos: 0), IsRight));
                continue;
            }

            questions.Add(new("corner", Corner(one, other, typos: 0), IsRight));
            questions.Add(new("corner, one typo", Corner(one, other, typos: 1), IsRight));
            var stranger = random.GetItems(whole.Crossings, 1)[0].StreetId;
            if (!byNames.Contains(NamesOf(one, stranger)) && whole.Piece(one).Name != whole.Piece(stranger).Name
                && _catalog.CityOf(whole.Piece(one).TownId) == _catalog.CityOf(whole.Piece(stranger).TownId))
            {
                questions.Add(new("do not meet", Corner(one, stranger, typos: 0), _ => false) { HasAnswer = false });
            }
        }

        return questions;
    }

    private string NamesOf(long one, long other) =>
        string.Join('|', new[] { whole.Piece(one).Name, whole.Piece(other).Name }.Order(StringComparer.Ordinal));

    private Address Corner(long one, long other, int typos)
    {
        var piece = whole.Piece(one);
        string[] names = [piece.Name, whole.Piece(other).Name];
        var misspelled = random.Next(2);
        names[misspelled] = _misspeller.Misspell(names[misspelled], typos);
        var joints = _catalog.Town(_catalog.CityOf(piece.TownId)).Country == "DE" ? GermanJoints : Joints;
        return Write(string.Join(random.GetItems(joints, 1)[0], names), piece.TownId);
    }

    private Address Write(string street, long town) =>
        _catalog.Town(_catalog.CityOf(town)).Name is var city && random.Next(2) == 0
        ? new() { Street = street, Town = city }
        : new() { Text = $"{street}, {city}" };
}
