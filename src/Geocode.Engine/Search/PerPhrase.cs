using Geocode.Engine.Readings;

namespace Geocode.Engine.Search;

/// <summary>What has been found for one phrase so far.</summary>
internal sealed class Findings<T>
{
    public List<T> Items { get; } = [];

    /// <summary>The edits within which the phrase has been looked up; -1 before the first lookup.</summary>
    public int Edits { get; set; } = -1;
}

/// <summary>Keeps the findings of each phrase for the length of a query.</summary>
internal sealed class PerPhrase<T>
{
    private readonly List<Findings<T>> _findings = [];
    private int _used;

    public Findings<T> this[Phrase phrase]
    {
        get
        {
            for (; _used <= phrase.Id; _used++)
            {
                if (_used == _findings.Count)
                {
                    _findings.Add(new());
                }

                _findings[_used].Items.Clear();
                _findings[_used].Edits = -1;
            }

            return _findings[phrase.Id];
        }
    }

    public void Clear() => _used = 0;
}
