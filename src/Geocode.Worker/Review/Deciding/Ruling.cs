using System.Globalization;
using Geocode.Contracts;
using Geocode.Engine;
using Geocode.Worker.Database;
using Geocode.Worker.Files;
using Geocode.Worker.Report;
using Geocode.Worker.Review.Cases;
using Geocode.Worker.Validation.Decisions;
using Geocode.Worker.Validation.Rows;
using Geocode.Worker.Validation.Sources;
using Geocode.Worker.Validation.Steps;

namespace Geocode.Worker.Review.Deciding;

/// <summary>Works out what an order means for one row as it stands, or why it must be refused. It changes nothing.</summary>
/// <param name="table">The source.</param>
/// <param name="row">The user's row.</param>
/// <param name="stored">Its result.</param>
/// <param name="earlier">Its decision, if it has one.</param>
/// <param name="isOpen">Whether it is up for review.</param>
internal sealed class Ruling(SourceTable table, SourceRow row, RowResult stored, Decision? earlier, bool isOpen)
{
    public const string Changed = "has changed since it was shown. Look at it again.";

    public static bool IsFineEnough(SourceOptions source, Precision? precision) => precision >= source.MinPrecision;

    /// <summary>A named place or a corner, which lies elsewhere than its street and number say.</summary>
    public static bool IsSpot(KeptResult place) => (place.Place ?? place.CrossStreet) is not null;

    public Outcome On(Order order, string by, Geocoder? geocoder)
    {
        if (row.Address != stored.Input)
        {
            return Refuse($"has changed since it was validated. Run `geocode validate {table.Options.Name}` first.");
        }

        var hasMoved = order.Stamp is { } stamp && stamp != CaseId.Of(stored).Stamp;
        var isStale = hasMoved || (order.Held ?? row.Coordinates) != row.Coordinates
            || (order.Revision ?? stored.Revision) != stored.Revision;
        if (order.Choice.Verb == Verb.Reopen)
        {
            return earlier is null ? Refuse("has no decision to reopen.") : isStale ? Refuse(Changed) : Reopen(earlier);
        }

        var (decision, problem) = Make(order.Choice, new(row.Key, Decided.Dismissed, by, row.Address), geocoder);
        if (earlier is not null && !isOpen)
        {
            var at = earlier.At.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);
            return Refuse($"was already {earlier.Kind.ToSql()} by {Quoted.Text(earlier.By)} at {at} UTC.") with
            {
                IsRepeat = (decision?.Kind, by, decision?.Coordinates) == (earlier.Kind, earlier.By, earlier.Coordinates),
            };
        }

        return isStale ? Refuse(Changed)
            : row.Address == InputAddress.Empty ? Refuse("has no address to decide on.")
            : decision is null ? Refuse(problem!)
            : Apply(decision);
    }

    private Outcome Refuse(string why) => new(row.Key, why);

    private WriteRules Rules(SourceOptions source) => new(source, table.Target?.Rounding ?? 0, full: false);

    private (Decision?, string? Problem) Make(Choice choice, Decision blank, Geocoder? geocoder)
    {
        var verdict = stored.KeptResult;
        var street = choice.StreetId is { } id
            ? geocoder!.FindStreet(id, choice.Number ?? WrittenAddress.Of(stored).Number)
            : null;
        if (choice.StreetId is not null && street is null)
        {
            return (null, $"cannot get the street {choice.StreetId}, which the reference does not have.");
        }

        var isSuggestion = choice.Verb == Verb.Accept || (choice is { Verb: Verb.Pick, Number: null } && !IsSpot(verdict)
            && (street!.StreetId, street.Street) == (verdict.StreetId, verdict.Street));
        var meant = isSuggestion ? verdict
            : KeptResult.Of(new() { Reason = "", Candidates = street is null ? [] : [street] });
        var decision = blank with
        {
            Kind = isSuggestion ? Decided.Accepted : Decided.Picked,
            StreetId = meant.StreetId,
            Street = meant.Street,
            Number = meant.Number,
            Postcode = meant.Postcode,
            District = meant.District,
            City = meant.City,
            Coordinates = meant.Coordinates,
        };
        return choice.Verb switch
        {
            Verb.Dismiss => (blank, null),
            Verb.Position =>
                (decision with { Kind = Decided.Positioned, Coordinates = choice.Position, Number = choice.Number }, null),
            _ when meant.Precision is null =>
                (null, "has no suggestion to accept. Pick a street, set a position, or dismiss it."),
            _ when !IsFineEnough(table.Options, meant.Precision) => (null,
                $"would be located only to its {meant.Precision.Value.ToSql()}, and MinPrecision asks for "
                + $"{table.Options.MinPrecision.ToSql()}. Pick a street or house, set a position, or dismiss it."),
            _ => (decision, null),
        };
    }

    /// <summary>A person who has seen the row may replace anybody's coordinates, and what was undone.</summary>
    private Outcome Apply(Decision decision)
    {
        var before = decision.Kind == Decided.Dismissed ? stored : stored with { WriteBack = WriteBack.None };
        var change = Rules(table.Options with { OverwriteCoordinates = true }).Decide(row, before, stored.KeptResult, decision);
        return Done(change, decision with { Old = row.Coordinates, OldWriteBack = stored.WriteBack, WasOurs = change.WasOurs });
    }

    /// <summary>Puts back what the decision replaced, unless somebody wrote since, and lets the verdict rule.</summary>
    private Outcome Reopen(Decision ended)
    {
        var isAsLeft = !row.Coordinates.IsEmpty && row.Coordinates == stored.Written && ended.Kind != Decided.Dismissed;
        var before = stored with
        {
            WriteBack = ended.OldWriteBack,
            Written = !isAsLeft ? stored.Written : ended.WasOurs ? ended.Old : Coordinates.Empty,
        };
        var restored = isAsLeft ? row with { Coordinates = ended.Old } : row;
        var change = Rules(table.Options).Decide(restored, before, stored.KeptResult);
        return Done(change with { Old = row.Coordinates, WasOurs = isAsLeft || change.WasOurs }, null);
    }

    private Outcome Done(RowChange change, Decision? decision) => new(row.Key)
    {
        Decision = decision,
        Change = change with { Result = change.Result with { Revision = stored.Revision + 1 } },
    };
}
