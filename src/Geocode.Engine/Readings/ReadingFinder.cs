using Geocode.Contracts;
using Geocode.Engine.Index;
using Geocode.Engine.Rating;
using Geocode.Engine.Text;

namespace Geocode.Engine.Readings;

/// <summary>
/// Lists the plausible readings of a query. It decides nothing: the search tries them side by side, and the one that
/// explains the address best wins.
/// </summary>
internal sealed class ReadingFinder
{
    private const int MostReadings = 16;
    private const int MostTownTokens = 7;

    /// <summary>A reading whose estimate is this much worse than the best is not tried.</summary>
    private const float BeamWidth = 20;

    private readonly Query _query;
    private readonly Phrases _phrases;
    private readonly PostcodeReader _postcodes;
    private readonly NameSpans _streets, _towns;
    private readonly Reading[] _readings = new Reading[MostReadings];
    private readonly float[] _estimates = new float[MostReadings];
    private readonly NumberChoice[] _choices = new NumberChoice[NumberFinder.MostChoices];
    private int _count;

    // The words of the town's field, if it names a town of the reference.
    private TokenSet _townField;

    public ReadingFinder(SearchIndex index, Query query, Phrases phrases)
    {
        (_query, _phrases) = (query, phrases);
        Clutter = new(query, phrases, index.Postcodes);
        Areas = new(index, query, phrases, Clutter);
        Leftovers = new(query, Clutter, phrases);
        Numbers = new(index, query, Clutter, Leftovers);
        _postcodes = new(index, query, Clutter);
        _streets = new(query, Clutter, phrases, Areas, Field.Street, Phrases.MaxTokens);
        _towns = new(query, Clutter, phrases, Areas, Field.Town, MostTownTokens);
    }

    public Clutter Clutter { get; }

    public AreaMentions Areas { get; }

    public Leftovers Leftovers { get; }

    public NumberFinder Numbers { get; }

    public ReadOnlySpan<TypedPostcode> Postcodes => _postcodes.Options;

    /// <summary>The most promising first.</summary>
    public ReadOnlySpan<Reading> Readings => _readings.AsSpan(0, _count);

    /// <summary>The tokens that a reading must use as a name, unless it drops a word.</summary>
    private TokenSet Words { get; set; }

    private float WorstWanted => _count == 0 ? float.MaxValue
        : MathF.Min(_estimates[0] + BeamWidth, _count == MostReadings ? _estimates[^1] : float.MaxValue);

    /// <summary>Begins with a newly loaded query, and finds the readings in which each word is part of a known name.</summary>
    public void FindPlain(Address address)
    {
        _phrases.Clear();
        Leftovers.Clear();
        Clutter.Mark();
        Areas.Find(address);
        _postcodes.Read();
        Numbers.Find(_postcodes.WithLetters);
        _streets.Find();
        _towns.Find();
        Words = Clutter.Words - Numbers.Covered;
        foreach (var postcode in _postcodes.Options)
        {
            var isSure = postcode.Id >= 0 || postcode.Tokens.Overlaps(_postcodes.WithLetters)
                || _query.Tokens[postcode.Tokens.First].Field == Field.Postcode;
            Words -= isSure ? postcode.Tokens : default;
        }

        (_count, _townField) = (0, default);
        foreach (ref readonly var street in _streets.All)
        {
            if (street.Cost < Costs.Settled && (Words - Areas.Tokens - street.Tokens).Count <= MostTownTokens)
            {
                AddPlain(street);
            }
        }

        AddPlain(default);
    }

    /// <summary>Replaces the readings by the most promising of all, misspelled names and unused words included.</summary>
    public void FindAll()
    {
        _count = 0;
        _streets.KeepPromising(Leftovers);
        _towns.KeepPromising(Leftovers);
        var townField = Words & _query.TokensOf(Field.Town);
        foreach (ref readonly var town in _towns.All)
        {
            _townField = town.Tokens == townField && _towns.IsKnown(_towns.PhraseOf(town)) ? townField : _townField;
        }

        var total = Leftovers.SumOf(Words - Areas.Tokens);
        foreach (ref readonly var street in _streets.All)
        {
            foreach (ref readonly var town in _towns.All)
            {
                if (total - street.Gain - town.Gain > WorstWanted)
                {
                    break;
                }

                if (!street.Tokens.Overlaps(town.Tokens))
                {
                    Complete(street, town);
                }
            }

            CompleteWithoutTown(street);
        }

        foreach (ref readonly var town in _towns.All)
        {
            Complete(default, town);
        }

        Complete(default, default);
    }

    /// <summary>Whether a reading takes its town from another field, though the town's own field names one.</summary>
    public bool IgnoresTownField(in Reading reading) =>
        reading.Town is not null && !_townField.IsEmpty && (_townField - reading.Unused).IsEmpty;

    private void AddPlain(in NameSpan street)
    {
        var rest = Words - Areas.Tokens - street.Tokens;
        foreach (ref readonly var town in _towns.All)
        {
            if ((rest - town.Tokens).IsEmpty && !town.Tokens.Overlaps(street.Tokens) && town.Cost < Costs.Settled
                && IsKnownOrAbsent(street) && _towns.IsKnown(_towns.PhraseOf(town)))
            {
                Complete(street, town);
            }
        }

        if (rest.IsEmpty && !street.Tokens.IsEmpty && IsKnownOrAbsent(street))
        {
            CompleteWithoutTown(street);
        }
    }

    private bool IsKnownOrAbsent(in NameSpan street) => street.Tokens.IsEmpty || _streets.IsKnown(_streets.PhraseOf(street));

    private void CompleteWithoutTown(in NameSpan street)
    {
        Complete(street, default);
        if (!Numbers.Options.IsEmpty && _streets.PhraseOf(street) is { IsTownName: true })
        {
            // Where houses are numbered through the village, its name may stand in the town field alone.
            var isInTownField = _query.Tokens[street.Tokens.First].Field == Field.Town;
            Complete(street, new(street.Tokens, Costs.Hamlet - (isInTownField ? Costs.WrongField : 0)));
        }
    }

    private void Complete(in NameSpan street, in NameSpan town)
    {
        var rest = _query.All - street.Tokens - town.Tokens;
        if (Leftovers.SumOf(rest & (Words - Areas.Tokens)) + street.Estimate + town.Estimate > WorstWanted)
        {
            return;
        }

        foreach (var postcode in _postcodes.Options)
        {
            if ((postcode.Tokens - rest).IsEmpty)
            {
                Complete(street, town, postcode, rest - postcode.Tokens);
            }
        }

        Complete(street, town, null, rest);
    }

    private void Complete(in NameSpan street, in NameSpan town, TypedPostcode? postcode, TokenSet rest)
    {
        var areas = Areas.Take(town.Tokens, postcode?.Tokens ?? default, rest, out var mentions);
        var choice = Numbers.Choices(street.Tokens, rest - areas, postcode is not null, _choices)[0];
        var reading = new Reading(
            street.Tokens.IsEmpty ? null : _streets.PhraseOf(street),
            town.Tokens.IsEmpty ? null : _towns.PhraseOf(town),
            postcode,
            mentions,
            rest - areas,
            choice,
            street.Cost + town.Cost + (postcode?.Cost ?? 0) + choice.Cost + (areas.IsEmpty ? 0 : Costs.DroppedLabel));
        var cost =
            reading.Cost + CostOfGaps(reading) + CostOfOrder(reading) + (IgnoresTownField(reading) ? Costs.TownOverruled : 0);
        if (cost < Costs.Impossible)
        {
            Keep(reading with { Cost = cost }, cost + street.Estimate + town.Estimate);
        }
    }

    private float CostOfOrder(in Reading reading)
    {
        if (reading.Street is not { Tokens: var street })
        {
            return 0;
        }

        // "12345 Main St" has a house number, and "Stadtwerke Kassel Lilienstraße 4 Baunatal" is in Baunatal.
        var takesTheNumber = reading.Postcode is { Tokens.Count: 1 } postcode && (reading.Number.IsEmpty || postcode.Id < 0)
            && postcode.Tokens.End <= street.First && _query.EndOfPart(postcode.Tokens.First) > street.First
            && reading.Town?.Tokens.First != postcode.Tokens.End;
        var cost = takesTheNumber ? Costs.NumberAsPostcode : 0;
        if (reading.Town is { Tokens: var town } && town.End <= street.First
            && (reading.Unused & Words) is { IsEmpty: false } spare)
        {
            cost += spare.Has(town.First - 1) && _query.Continues(town.First) ? Costs.TownInAFirm : 0;
            cost += spare.End > street.End ? Costs.TownInAFirm : 0;
        }

        return cost;
    }

    private float CostOfGaps(in Reading reading)
    {
        var withoutStreet = reading.Street is null ? Costs.NoStreet : 0;
        if (reading.Town is not null || reading.Postcode?.Id >= 0)
        {
            return reading.IsHamlet && reading.Number.IsEmpty ? Costs.Impossible
                : withoutStreet + (reading.Town is null ? Costs.OnlyPostcode : 0);
        }

        // A word to spare is most likely a town that the reference lacks, and a town's name alone is no street.
        var mayBeTown = reading.Unused.Overlaps(Words - Clutter.Addressee)
            || (reading.Street is { IsTownName: true } street && _query.Tokens[street.Tokens.First].Field != Field.Street);
        return reading.Street is null || mayBeTown ? Costs.Impossible : Costs.NoTown;
    }

    private void Keep(in Reading reading, float estimate)
    {
        if (estimate >= WorstWanted)
        {
            return;
        }

        _count = Math.Min(_count + 1, MostReadings);
        var at = _count - 1;
        for (; at > 0 && _estimates[at - 1] > estimate; at--)
        {
            (_readings[at], _estimates[at]) = (_readings[at - 1], _estimates[at - 1]);
        }

        (_readings[at], _estimates[at]) = (reading, estimate);
        while (_estimates[_count - 1] > _estimates[0] + BeamWidth)
        {
            _count--;
        }
    }
}
