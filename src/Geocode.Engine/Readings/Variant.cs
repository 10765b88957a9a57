using Geocode.Engine.Dictionary;
using Geocode.Engine.Index;

namespace Geocode.Engine.Readings;

/// <summary>One way to spell out a phrase. All that is derived from it is computed when it is first asked for.</summary>
internal sealed class Variant(SearchIndex index)
{
    private const int NotLookedUp = -2;

    private readonly byte[] _form = new byte[Text.Key.MaxLength];
    private readonly byte[] _key = new byte[Text.Key.MaxLength];
    private EditPattern? _pattern;
    private bool _hasPattern;
    private ulong _signature;
    private int _formLength, _keyLength, _streetKey, _townKey;

    public ReadOnlySpan<byte> Form => _form.AsSpan(0, _formLength);

    public ReadOnlySpan<byte> Key => _key.AsSpan(0, _keyLength);

    /// <summary>The id of the key among those of the street names, or -1.</summary>
    public int StreetKey => _streetKey == NotLookedUp ? _streetKey = index.StreetForms.Keys.IndexOf(Key) : _streetKey;

    /// <summary>The id of the key among those of the town names, or -1.</summary>
    public int TownKey => _townKey == NotLookedUp ? _townKey = index.TownNames.Forms.Keys.IndexOf(Key) : _townKey;

    public ulong Signature => _signature == 0 ? _signature = Dictionary.Signature.Of(Key) : _signature;

    public EditPattern Pattern
    {
        get
        {
            _pattern ??= new();
            if (!_hasPattern)
            {
                _pattern.Load(Key);
                _hasPattern = true;
            }

            return _pattern;
        }
    }

    public void Load(ReadOnlySpan<byte> form)
    {
        form.CopyTo(_form);
        (_formLength, _keyLength) = (form.Length, Text.Key.Of(form, _key).Length);
        (_streetKey, _townKey, _signature, _hasPattern) = (NotLookedUp, NotLookedUp, 0, false);
    }
}
