using Geocode.Engine.Index;
using Geocode.Engine.Rating;
using Geocode.Engine.Readings;
using Geocode.Engine.Search;
using Geocode.Engine.Text;

namespace Geocode.Engine.Verdicts;

/// <summary>
/// The signs that a person would stop at, however well a match wins. Costs are averages over many addresses; these
/// rules keep the cases where an average is not enough from being <c>matched</c>.
/// </summary>
internal sealed class Doubts(SearchIndex index, Pipeline search)
{
    private readonly StreetDoubts _street = new(index, search);
    private readonly TownDoubts _town = new(index, search);

    private Clutter Clutter => search.Finder.Clutter;

    /// <summary>The first doubt about a match, as a reason; null if there is none.</summary>
    public string? About(in Match match) =>
        match.Town.Evidence == TownEvidence.None ? Reasons.NoTown
        : match.Town.Evidence == TownEvidence.Overruling ? Reasons.TownAgainstPostcode
        : AboutUnusedWords(match) ?? _street.About(match) ?? _town.About(match)
            ?? (search.Effort.IsSpent && Odds.HasTypos(match) ? Reasons.TooVague : null);

    public static bool IsAboutWords(string? doubt) =>
        doubt is Reasons.OtherWords or Reasons.OtherNumberOrLetter or Reasons.WordBesideStreet or Reasons.WordBesideTown
            or Reasons.TwoStreets or Reasons.TownFieldUnused or Reasons.TownAgainstPostcode or Reasons.WordInPlaceOfTown
            or Reasons.StreetTypeUnused or Reasons.PostcodeElsewhere;

    private string? AboutUnusedWords(in Match match)
    {
        var reading = match.Reading;
        var unexplained = reading.Unused - Clutter.Labels - Clutter.Known - Clutter.Addressee - Clutter.MaybeAddressee;
        if (unexplained.IsEmpty)
        {
            return null;
        }

        var besideStreet = search.Finder.Leftovers.Touching(unexplained, reading.Street!.Tokens);
        return !besideStreet.IsEmpty && !RepeatsTheNumber(besideStreet, reading) ? Reasons.WordBesideStreet
            : GivesASecondNumber(unexplained, reading) ? Reasons.TwoNumbers
            : NamesASecondStreet(match) ? Reasons.TwoStreets
            : LeavesOutAStreetType(unexplained, match) ? Reasons.StreetTypeUnused
            : _town.AboutUnusedWords(match, unexplained);
    }

    // Forms often have the number in the street field and once more in its own.
    private bool RepeatsTheNumber(TokenSet tokens, in Reading reading) => tokens.Count == 1 && !reading.Number.IsEmpty
        && search.Query.Tokens.Symbols(tokens.First).SequenceEqual(search.Query.Tokens.Symbols(reading.Number.First));

    private bool GivesASecondNumber(TokenSet unexplained, in Reading reading)
    {
        var inItsField = unexplained & search.Query.Numbers & search.Query.TokensOf(Field.Number);
        return !inItsField.IsEmpty && !reading.Number.IsEmpty && !reading.Number.Overlaps(search.Query.TokensOf(Field.Number))
            && !RepeatsTheNumber(TokenSet.Of(inItsField.First), reading);
    }

    private bool NamesASecondStreet(in Match match)
    {
        var city = index.Towns[match.Town.Town].City;
        foreach (ref readonly var other in search.Matches.All)
        {
            var tokens = other.Reading.Street!.Tokens;
            if ((tokens - match.Reading.Unused).IsEmpty && other.Street.Cost <= SpellingCost.Same
                && index.Towns[other.Town.Town].City == city
                && search.Query.EndsInStreetType(tokens.End - 1) && !tokens.Overlaps(Clutter.Addressee))
            {
                return true;
            }
        }

        return false;
    }

    // "Rue de Namur, Charleroi" is not the Chaussée de Charleroi in Namur.
    private bool LeavesOutAStreetType(TokenSet unexplained, in Match match) =>
        HasAStreetType(unexplained) && !HasAStreetType(match.Reading.Street!.Tokens)
        && (match.Street.Cost > Costs.Settled || match.Reading.Street.IsTownName);

    private bool HasAStreetType(TokenSet tokens)
    {
        foreach (var token in tokens - search.Query.Numbers)
        {
            if (search.Query.EndsInStreetType(token))
            {
                return true;
            }
        }

        return false;
    }
}
