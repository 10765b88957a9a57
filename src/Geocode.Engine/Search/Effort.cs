namespace Geocode.Engine.Search;

/// <summary>
/// Counts the work of a query, in units of about a nanosecond, so that no text can make a search long. Unlike a clock
/// it stops at the same point on every machine. Exact names are always searched in full; only the hunt for typos stops.
/// </summary>
internal sealed class Effort
{
    public const int Signature = 1, Posting = 2, Group = 15, Town = 60, Distance = 60, Spelling = 700, WordByWord = 2000;

    private const int Most = 1_000_000;

    private long _spent;

    public bool IsSpent => _spent > Most;

    public void Clear() => _spent = 0;

    public void Spend(int units, int times = 1) => _spent += (long)units * times;

    public void Spend(Dictionary.Lookup lookup) =>
        _spent += (Group * lookup.Groups.Length) + (Signature * lookup.Listed) + (Distance * lookup.Compared);
}
