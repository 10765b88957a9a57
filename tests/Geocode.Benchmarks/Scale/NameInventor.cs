using System.Text;
using System.Text.RegularExpressions;

namespace Geocode.Benchmarks.Scale;

/// <summary>
/// Makes new names in the style of given ones. A name's rarest word keeps its ending, which is often the street type, and
/// grows a new beginning letter by letter from a Markov chain over all the words.
/// </summary>
internal sealed partial class NameInventor
{
    /// <summary>Names as frequent as this are generic, like Hauptstraße, and a larger country has more of them.</summary>
    private const int GenericFrom = 10;

    private const int Context = 3;
    private const int LongestEnding = 6;
    private const char WordStart = '^';

    private readonly Dictionary<string, int> _nameCounts;
    private readonly Dictionary<string, int> _wordCounts;
    private readonly Dictionary<string, string>.AlternateLookup<ReadOnlySpan<char>> _lettersBefore;

    public NameInventor(IEnumerable<string> names)
    {
        _nameCounts = names.CountBy(name => name).ToDictionary();
        _wordCounts = _nameCounts.Keys.SelectMany(name => Word().Matches(name)).CountBy(word => word.Value).ToDictionary();
        _lettersBefore = _wordCounts.Keys
            .SelectMany(word => Enumerable.Range(0, word.Length - Context + 1)
                .Select(at => (After: word.Substring(at, Context), Letter: at == 0 ? WordStart : word[at - 1])))
            .GroupBy(step => step.After, step => step.Letter)
            .ToDictionary(letters => letters.Key, letters => string.Concat(letters))
            .GetAlternateLookup<ReadOnlySpan<char>>();
    }

    /// <summary>For each given name, what it is called in a new region.</summary>
    public Dictionary<string, string> Rename(Random random) =>
        _nameCounts.ToDictionary(name => name.Key, name => name.Value >= GenericFrom ? name.Key : Invent(name.Key, random));

    [GeneratedRegex(@"\p{L}{3,}")]
    private static partial Regex Word();

    private string Invent(string name, Random random)
    {
        if (Word().Matches(name).MinBy(word => _wordCounts[word.Value]) is not { } rarest)
        {
            return name;
        }

        var ending = rarest.Value[^Math.Clamp(rarest.Length / 2, Context, LongestEnding)..];

        // Of a few tries, one that is no known word and about as long as the old one.
        var word = Enumerable.Range(0, 4).Select(_ => Grow(ending, random))
            .MinBy(grown => Math.Abs(grown.Length - rarest.Length) + (_wordCounts.ContainsKey(grown) ? 100 : 0));
        return name[..rarest.Index] + word + name[(rarest.Index + rarest.Length)..];
    }

    private string Grow(string ending, Random random)
    {
        var word = new StringBuilder(ending);
        Span<char> context = stackalloc char[Context];
        while (true)
        {
            word.CopyTo(0, context, Context);
            var letters = _lettersBefore[context];
            var letter = letters[random.Next(letters.Length)];
            if (letter == WordStart)
            {
                return word.ToString();
            }

            word.Insert(0, letter);
        }
    }
}
