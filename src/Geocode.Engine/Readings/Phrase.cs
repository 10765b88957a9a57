using Geocode.Engine.Index;
using Geocode.Engine.Names;
using Geocode.Engine.Text;

namespace Geocode.Engine.Readings;

/// <summary>Tokens in a row that may be a name. All readings share it, so it is looked up once.</summary>
internal sealed class Phrase(SearchIndex index, int id)
{
    private readonly Variant[] _variants = [new(index), new(index)];
    private int _count;
    private float _asNewStreet, _asNewTown;

    /// <summary>Numbers the phrases of one query from zero.</summary>
    public int Id => id;

    public TokenSet Tokens { get; private set; }

    /// <summary>With its abbreviations in full, if it has any, and then as written.</summary>
    public ReadOnlySpan<Variant> Variants => new(_variants, 0, _count);

    public bool IsStreetName => _variants[0].StreetKey >= 0 || _variants[_count - 1].StreetKey >= 0;

    public bool IsTownName => _variants[0].TownKey >= 0 || _variants[_count - 1].TownKey >= 0;

    /// <summary>What its letters cost as those of a street that the reference lacks.</summary>
    public float AsNewStreet => _asNewStreet == 0 ? _asNewStreet = CostIn(index.StreetLetters) : _asNewStreet;

    public float AsNewTown => _asNewTown == 0 ? _asNewTown = CostIn(index.TownNames.Letters) : _asNewTown;

    public void Load(TokenSet tokens, ReadOnlySpan<byte> form)
    {
        (Tokens, _count, _asNewStreet, _asNewTown) = (tokens, 0, 0, 0);
        if (index.Dialect.Expand(form, stackalloc byte[Key.MaxLength]) is { IsEmpty: false } expanded)
        {
            _variants[_count++].Load(expanded);
        }

        _variants[_count++].Load(form);
    }

    private float CostIn(LetterModel model)
    {
        var first = model.CostOf(_variants[0].Form);
        return _count == 1 ? first : MathF.Min(first, model.CostOf(_variants[1].Form));
    }
}
