using Geocode.Engine.Index;
using Geocode.Engine.Text;

namespace Geocode.Engine.Readings;

/// <summary>The phrases of the current query. Their objects are kept for the next.</summary>
internal sealed class Phrases(SearchIndex index, Query query)
{
    public const int MaxTokens = 12;

    private readonly List<Phrase> _pool = [];

    // By first token and length. An entry counts only if that phrase is in use and has those tokens.
    private readonly int[] _ids = new int[AddressLimits.Tokens * MaxTokens];
    private int _used;

    public void Clear() => _used = 0;

    /// <summary>Null if the tokens are too long for a name.</summary>
    public Phrase? Get(int first, int end)
    {
        var tokens = TokenSet.Range(first, end);
        ref var id = ref _ids[(first * MaxTokens) + end - first - 1];
        if (id < _used && _pool[id].Tokens == tokens)
        {
            return _pool[id];
        }

        var form = query.Tokens.Form(first, end);
        if (form.Length > Key.MaxLength)
        {
            return null;
        }

        if ((id = _used++) == _pool.Count)
        {
            _pool.Add(new(index, id));
        }

        _pool[id].Load(tokens, form);
        return _pool[id];
    }
}
