using System.Runtime.InteropServices;
using Geocode.Engine.Dictionary;
using Geocode.Engine.Reference;
using Geocode.Engine.Text;

namespace Geocode.Engine.Index;

/// <summary>The reference's postcodes: what they look like, where they lie, and which cities they reach into.</summary>
internal sealed class PostcodeIndex
{
    public const int MaxLength = 12;

    /// <summary>Postcodes that share this many first symbols lie in one region.</summary>
    public const int RegionLength = 2;

    private readonly ByteStringSet _codes = new();
    private readonly List<string> _printed = [];
    private readonly bool[] _shapes = new bool[2 << MaxLength];
    private readonly bool[] _usualShapes = new bool[2 << MaxLength];
    private Postings _cities = new([0], []);
    private Position[] _centres = [];

    /// <param name="postcodes">The postcodes as the reference spells them.</param>
    /// <param name="usual">The shapes that the languages know, with A for a letter and 9 for a digit.</param>
    /// <param name="ids">The id of each. Those that differ only in spaces or case share one.</param>
    public PostcodeIndex(IReadOnlyList<string> postcodes, IEnumerable<string> usual, out int[] ids)
    {
        var tokens = new TokenList();
        ids = new int[postcodes.Count];
        for (var i = 0; i < ids.Length; i++)
        {
            var code = CodeOf(postcodes[i], tokens);
            if ((ids[i] = _codes.Add(code)) == _printed.Count)
            {
                _printed.Add(postcodes[i]);
                _shapes[ShapeOf(code)] = true;
            }
        }

        _codes.Trim();
        foreach (var shape in usual)
        {
            _usualShapes[ShapeOf(CodeOf(shape, tokens))] = true;
        }
    }

    public int Count => _printed.Count;

    /// <summary>How many cities share a postcode on average: about one in Germany, and several in France.</summary>
    public float CitiesPerPostcode { get; private set; }

    public long Bytes => _codes.Bytes + (2 * _shapes.Length) + _cities.Bytes + (48L * Count);

    public ReadOnlySpan<byte> this[int postcode] => _codes[postcode];

    public int IndexOf(ReadOnlySpan<byte> code) => _codes.IndexOf(code);

    /// <summary>Whether some postcode has its letters and digits in the same places.</summary>
    public bool HasShapeOf(ReadOnlySpan<byte> code) => code.Length <= MaxLength && _shapes[ShapeOf(code)];

    /// <summary>Whether postcodes look so in the reference's countries, even if it has none of them.</summary>
    public bool IsUsualShape(ReadOnlySpan<byte> code) => code.Length <= MaxLength && _usualShapes[ShapeOf(code)];

    public string? Print(int postcode) => postcode < 0 ? null : _printed[postcode];

    public ReadOnlySpan<int> CitiesOf(int postcode) => postcode < 0 ? [] : _cities[postcode];

    /// <summary>The mean position of the postcode's streets.</summary>
    public Position CentreOf(int postcode) => _centres[postcode];

    /// <summary>The last step of the build: learns where each postcode lies, and tells each town of its postcodes.</summary>
    public void Locate(TownTable towns, StreetTable streets)
    {
        var pairs = new List<(int Postcode, int City)>();
        var uses = new Dictionary<int, int>();
        for (var town = 0; town < towns.Count; town++)
        {
            uses.Clear();
            for (int row = towns[town].FirstRow, most = 0; row < towns[town].EndRow; row++)
            {
                var code = streets[row].Postcode;
                if (code >= 0 && ++CollectionsMarshal.GetValueRefOrAddDefault(uses, code, out _) > most)
                {
                    (towns[town].MainPostcode, most) = (code, most + 1);
                }
            }

            if (towns.IsCity(town))
            {
                towns[town].Postcodes = uses.Count;
                pairs.AddRange(uses.Keys.Select(postcode => (postcode, town)));
            }
        }

        _cities = new Postings(Count, add => pairs.ForEach(pair => add(pair.Postcode, pair.City)));
        _centres = Centres(streets);
        CitiesPerPostcode = Count == 0 ? 1 : (float)pairs.Count / Count;
    }

    private static byte[] CodeOf(string text, TokenList tokens)
    {
        tokens.Load(text);
        return [.. tokens.Form(0, tokens.Count).ToArray().Where(symbol => !Symbol.IsGap(symbol)).Take(MaxLength)];
    }

    // A leading one, then a bit for each symbol that is set for a digit.
    private static int ShapeOf(ReadOnlySpan<byte> code)
    {
        var shape = 1;
        foreach (var symbol in code)
        {
            shape = (2 * shape) + (Symbol.IsDigit(symbol) ? 1 : 0);
        }

        return shape;
    }

    private Position[] Centres(StreetTable streets)
    {
        var sums = new (long Lat, long Lon, int Count)[Count];
        for (var row = 0; row < streets.Count; row++)
        {
            if (streets[row] is { Postcode: >= 0 } street)
            {
                ref var sum = ref sums[street.Postcode];
                sum = (sum.Lat + street.Position.LatSteps, sum.Lon + street.Position.LonSteps, sum.Count + 1);
            }
        }

        return Array.ConvertAll(sums, sum => new Position((int)(sum.Lat / sum.Count), (int)(sum.Lon / sum.Count)));
    }
}
