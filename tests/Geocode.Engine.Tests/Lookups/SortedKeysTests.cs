using Geocode.Engine.Lookups.Prefixes;

namespace Geocode.Engine.Tests.Lookups;

public sealed class SortedKeysTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void The_trie_finds_the_keys_that_a_table_of_edits_finds(int edits)
    {
        var random = new Random(edits);
        byte[] AnyKey() => random.GetItems<byte>([1, 2, 3], random.Next(1, 12));
        byte[][] all = [.. Enumerable.Range(0, 500).Select(_ => AnyKey()).DistinctBy(Convert.ToHexString)];
        var (keys, pattern) = (new SortedKeys(all.Length, key => all[key], out var ids), new PrefixPattern());

        for (var i = 0; i < 100; i++)
        {
            var (typed, found) = (AnyKey(), new List<IdRange>());
            pattern.Load(typed, edits);
            keys.Find(pattern, found);

            Assert.Equal(
                ids.Where((_, key) => EditsToABeginning(typed, all[key]) <= edits).Order(),
                found.SelectMany(range => Enumerable.Range(range.First, range.Count)));
        }
    }

    private static int EditsToABeginning(byte[] typed, byte[] key)
    {
        var edits = new int[typed.Length + 1, key.Length + 1];
        for (var i = 0; i <= typed.Length; i++)
        {
            for (var j = 0; j <= key.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0 ? i + j : Math.Min(
                    edits[i - 1, j - 1] + (typed[i - 1] == key[j - 1] ? 0 : 1), 1 + Math.Min(edits[i - 1, j], edits[i, j - 1]));
                if (i > 1 && j > 1 && typed[i - 1] == key[j - 2] && typed[i - 2] == key[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return Enumerable.Range(0, key.Length + 1).Min(j => edits[typed.Length, j]);
    }
}
