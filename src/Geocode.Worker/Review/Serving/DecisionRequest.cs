using System.Text.Json.Serialization;
using Geocode.Engine;
using Geocode.Worker.Review.Cases;
using Geocode.Worker.Review.Deciding;
using Geocode.Worker.Review.Learning;

namespace Geocode.Worker.Review.Serving;

/// <summary>One choice for the rows of a case, as the page sends it.</summary>
internal sealed record DecisionRequest(Verb Verb, List<Ticket> Rows)
{
    [JsonNumberHandling(JsonNumberHandling.AllowReadingFromString)]
    public long? StreetId { get; init; }

    public string? Number { get; init; }

    public double? Lat { get; init; }

    public double? Lon { get; init; }

    public List<Lesson> Lessons { get; init; } = [];

    /// <summary>The local rows that came of the decision that is being taken back.</summary>
    public List<string> Forget { get; init; } = [];

    /// <exception cref="UserErrorException">Its parts do not go together.</exception>
    public List<Order> ToOrders()
    {
        var choice = new Choice(Verb) { StreetId = StreetId, Number = Number, Position = new(Lat, Lon) };
        var problem =
            Rows.Contains(null!) || Lessons.Contains(null!) || Forget.Contains(null!) ? "A list of the request holds null."
            : Rows.Count is 0 or > Backlog.MostRows || Rows.DistinctBy(row => row.Key).Count() < Rows.Count
                ? $"A decision is for 1 to {Backlog.MostRows:N0} different rows."
            : Verb == Verb.Pick && StreetId is null ? "Choose a street."
            : Verb == Verb.Position && !Choice.IsOnEarth(choice.Position) ? "The position is not on Earth."
            : Number?.Length > AddressLimits.FieldLength ? "The house number is too long."
            : Rows.Count > 1 && (Number is not null || Lessons.Exists(lesson => lesson.Kind == LessonKind.House))
                ? "A house is for one row. Open the row alone."
            : (Verb == Verb.Reopen ? Lessons.Count : Forget.Count) > 0 ? "Only a decision learns, and only reopening forgets."
            : null;
        return problem is null
            ? Rows.ConvertAll(row => new Order(row.Key, choice) { Stamp = row.Stamp, Held = row.Held, Revision = row.Revision })
            : throw new UserErrorException(problem);
    }
}
