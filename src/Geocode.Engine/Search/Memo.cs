using Geocode.Engine.Readings;

namespace Geocode.Engine.Search;

/// <summary>
/// What has been worked out for a phrase and a form during one query. Readings share their phrases, and the pieces of a street
/// their form, so the same pair comes up again and again. Of two pairs with one slot, the later is kept.
/// </summary>
internal sealed class Memo<T>
    where T : struct
{
    private const int SlotBits = 9;

    private readonly (long Query, int Phrase, int Form, T? Value)[] _slots = new (long, int, int, T?)[1 << SlotBits];
    private long _query = 1;

    /// <summary>Null until the caller has filled it in.</summary>
    public ref T? this[Phrase phrase, int form]
    {
        get
        {
            ref var slot = ref _slots[((uint)(form + (phrase.Id << 22)) * 0x9E3779B1) >> (32 - SlotBits)];
            if ((slot.Query, slot.Phrase, slot.Form) != (_query, phrase.Id, form))
            {
                slot = (_query, phrase.Id, form, null);
            }

            return ref slot.Value;
        }
    }

    public void Clear() => _query++;
}
