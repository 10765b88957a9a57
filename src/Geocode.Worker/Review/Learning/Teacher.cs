using Geocode.Contracts;
using Geocode.Engine;
using Geocode.Engine.Lookups;
using Geocode.Worker.Database;
using Geocode.Worker.Reference.Local;
using Geocode.Worker.Reference.Tables;
using Geocode.Worker.Review.Cases;
using Geocode.Worker.Validation.Decisions;
using Geocode.Worker.Validation.Rows;
using Npgsql;

namespace Geocode.Worker.Review.Learning;

/// <summary>Turns a decision into rows of the <c>local_</c> tables.</summary>
internal sealed class Teacher(Geocoder geocoder, ReferenceTables tables, IReadOnlyList<Lesson> lessons)
{
    /// <summary>The reach of a very large city. A position further from its town is a slip.</summary>
    private const double TownMetres = 40_000;

    private const double StreetMetres = 5_000;

    private const int Namesakes = 20;

    /// <summary>The rows that were added.</summary>
    public List<LocalRow> Learned { get; } = [];

    /// <summary>Works in the decision's transaction, so that a lesson that fails leaves nothing behind.</summary>
    /// <exception cref="UserErrorException">A lesson does not fit the decision.</exception>
    public async Task LearnAsync(NpgsqlConnection connection, RowResult row, Decision decision, CancellationToken cancellation)
    {
        Require(!decision.Coordinates.IsEmpty, "Nothing can be learned without a street or a position.");
        var written = WrittenAddress.Of(row);
        var onStreet = (decision.StreetId ?? (Wants(LessonKind.House) ? row.KeptResult.StreetId : null)) is { } streetId
            && !Wants(LessonKind.Street) ? geocoder.FindStreet(streetId, null) : null;
        var (street, town) = ((Id: onStreet?.StreetId, Name: onStreet?.Street), onStreet ?? TownAt(row, decision.Coordinates));
        Require(town is not null, "No town of the reference lies near this position.");
        Require(
            onStreet is null || decision.Kind != Decided.Positioned
                || decision.Coordinates.MetresTo(new(onStreet.Lat, onStreet.Lon)) <= StreetMetres,
            $"The position is far from {street.Name} in {town!.City}. Choose the street that it belongs to.");
        foreach (var lesson in lessons.DistinctBy(lesson => lesson.Kind).OrderBy(lesson => lesson.Kind))
        {
            var local = new LocalRow(LocalKind.Name, 0, TextOf(lesson, written, decision))
            {
                Lat = decision.Coordinates.Lat!.Value,
                Lon = decision.Coordinates.Lon!.Value,
                AddedBy = decision.By,
            };
            Require(
                lesson.Kind > LessonKind.House || decision.Kind == Decided.Positioned,
                "Set the position of a new street or house.");
            Require(
                lesson.Kind is not (LessonKind.House or LessonKind.StreetName) || street.Id is not null,
                "Choose the street that it belongs to, or have the street learned as well.");
            var (ofStreet, ofTown) = (
                local with { StreetId = street.Id, ParentName = street.Name },
                local with { TownId = town.TownId, ParentName = town.District ?? town.City });
            local = lesson.Kind switch
            {
                LessonKind.Street => ofTown with { Kind = LocalKind.Street, Postcode = PostcodeOf(row, town) },
                LessonKind.House => ofStreet with { Kind = LocalKind.House },
                LessonKind.StreetName => ofStreet,
                LessonKind.DistrictName => ofTown,
                _ => local with { TownId = await CityOfAsync(connection, town, cancellation), ParentName = town.City },
            };
            var (id, isNew) = await LocalTables.AddAsync(connection, local, cancellation);
            street = lesson.Kind == LessonKind.Street ? (id, local.Text) : street;
            Learned.AddRange(isNew ? [local with { Id = id }] : []);
        }
    }

    private static string TextOf(Lesson lesson, WrittenAddress written, Decision decision)
    {
        var text = (lesson.Text ?? lesson.Kind switch
        {
            LessonKind.Street or LessonKind.StreetName => written.Street,
            LessonKind.House => decision.Number ?? written.Number,
            _ => written.Town,
        })?.Trim() ?? "";
        Require(
            text.Length <= AddressLimits.FieldLength && !text.Any(char.IsControl)
                && text.Any(lesson.Kind == LessonKind.House ? char.IsDigit : char.IsLetter),
            lesson.Kind == LessonKind.House ? "Give the number of the house to learn." : "Give the name to learn, on one line.");
        return text;
    }

    /// <summary>The engine has repaired the postcode, if it knows it.</summary>
    private static string? PostcodeOf(RowResult row, Candidate town) =>
        town.Components.Postcode is ComponentMatch.Exact or ComponentMatch.Corrected ? town.Postcode
        : string.IsNullOrWhiteSpace(row.Input.Postcode) ? null
        : row.Input.Postcode.Trim();

    private static void Require(bool condition, string problem)
    {
        if (!condition)
        {
            throw new UserErrorException($"{problem} Nothing was decided.");
        }
    }

    private bool Wants(LessonKind kind) => lessons.Any(lesson => lesson.Kind == kind);

    /// <summary>The town that the address names, or else the nearest.</summary>
    private Candidate? TownAt(RowResult row, Coordinates position) =>
        geocoder.Resolve(row.Input, Namesakes).Candidates
            .Select(town => (Town: town, Metres: position.MetresTo(new(town.Lat, town.Lon))))
            .Where(near => near.Metres <= TownMetres).OrderBy(near => near.Metres).FirstOrDefault().Town
        ?? (geocoder.Reverse(position.Lat!.Value, position.Lon!.Value, TownMetres, 1, Layers.Town) is [var nearest]
            ? nearest
            : null);

    private async Task<long> CityOfAsync(NpgsqlConnection connection, Candidate town, CancellationToken cancellation) =>
        await connection.ScalarAsync<long?>(
            $"SELECT city_id::int8 FROM {tables.Towns.Relation.Sql} WHERE id::int8 = $1", [town.TownId], cancellation)
        ?? town.TownId;
}
