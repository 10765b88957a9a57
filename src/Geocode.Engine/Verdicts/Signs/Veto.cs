using Geocode.Engine.Areas;
using Geocode.Engine.Search;
using Geocode.Engine.Text;

namespace Geocode.Engine.Verdicts.Signs;

/// <summary>A contradiction within the address, or between it and the match. No weight makes up for one.</summary>
internal sealed record Veto(Reason Reason, Func<Evidence, bool> Applies)
{
    public static IReadOnlyList<Veto> All { get; } =
    [
        new(
            new("other-region", "The town lies in another region, county or country than the one given."),
            e => e.Search.Finder.Areas.FitOf(e.Reading.Areas, e.City) == AreaFit.Contradicts),
        new(
            new("town-against-postcode", "The postcode has this street, but it belongs to another town than the one given."),
            e => e.Match.Town.Evidence == TownEvidence.Overruling || (e.Reading.Town is null && NamesATown(e))),
        new(
            new("town-field-unused", "The street was found elsewhere than in the town that the town's field names."),
            e => e.Search.Finder.IgnoresTownField(e.Reading)),
        new(
            new("odd-postcode", "The postcode has a form that the reference lacks, so a namesake abroad may be meant."),
            e => e.OtherPostcode?.LooksForeign(e.Postcode) == true),
        new(
            new("postcode-elsewhere", "The reference lacks the postcode, and it is nothing like the town's."),
            e => e.OtherPostcode is { Id: < 0 } typed && !typed.BeginsLike(e.Postcode) && !typed.IsCloseTo(e.Postcode)),
        new(
            new("other-number-or-letter", "The nearest street differs in a number or a single letter."),
            e => e.Street.HasOtherMarker),
        new(
            new("other-contrast", "The nearest street is a sister of the one given, such as its northern or its old one."),
            e => e.Street.HasOtherContrast),
        new(new("two-streets", "The address names two streets of the town."), NamesASecondStreet),
        new(new("two-numbers", "The street's field and the number's field give different house numbers."), GivesASecondNumber),
    ];

    private static bool NamesATown(Evidence e)
    {
        foreach (ref readonly var reading in e.Search.Finder.Readings)
        {
            if (reading.Town is { } town && (town.Tokens - e.Unexplained).IsEmpty
                && town.Tokens.First >= e.Reading.Street!.Tokens.End
                && e.IsWholeTownName(town))
            {
                return true;
            }
        }

        return false;
    }

    private static bool GivesASecondNumber(Evidence e) => e.Unexplained.Overlaps(e.Query.Numbers) && !e.Reading.Number.IsEmpty
        && e.Query.TokensOf(Field.Number) is var field && (e.Reading.Number.Overlaps(field)
            ? e.HasWordAfter(e.Reading.Street) && e.Query.Numbers.Has(e.Reading.Street!.Tokens.End)
            : e.Unexplained.Overlaps(e.Query.Numbers & field));

    private static bool NamesASecondStreet(Evidence e)
    {
        foreach (ref readonly var other in e.Unexplained.IsEmpty ? [] : e.Search.Matches.All)
        {
            var tokens = other.Reading.Street!.Tokens;
            if ((tokens - e.Reading.Unused).IsEmpty && other.Street.IsExact && e.Index.Towns[other.Town.Town].City == e.City
                && e.Query.EndsInStreetType(tokens.End - 1) && !tokens.Overlaps(e.Search.Finder.Clutter.Addressee))
            {
                return true;
            }
        }

        return false;
    }
}
