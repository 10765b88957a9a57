using CsCheck;
using Geocode.Engine.Dictionary;

namespace Geocode.Engine.Tests.Dictionary;

public sealed class ByteStringSetTests
{
    [Theory]
    [MemberData(nameof(Words.Alphabets), MemberType = typeof(Words))]
    public void The_set_numbers_and_finds_words_as_a_list_does(string alphabet) =>
        Words.Of(alphabet, 0, 20).Array[0, 600].ForAll(20, words =>
        {
            var (set, list) = (new ByteStringSet(), new List<string>());
            foreach (var word in words)
            {
                Assert.Equal(list.IndexOf(word), set.IndexOf(Words.Symbols(word)));
                if (!list.Contains(word))
                {
                    list.Add(word);
                }

                Assert.Equal(list.IndexOf(word), set.Add(Words.Symbols(word)));
            }

            set.Trim();
            Assert.Equal(list.Select(Words.Symbols), Enumerable.Range(0, set.Count).Select(id => set[id].ToArray()));
        });
}
