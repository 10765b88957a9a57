using System.Text.Json;
using Geocode.Contracts;

namespace Geocode.Engine.Tests;

/// <summary>A result beside the address it answers, so that a failure shows both.</summary>
internal sealed record Answer(Address Address, GeocodeResult Result)
{
    public MatchStatus Status => Result.Status;

    public Candidate Best => Result.Candidates is [var best, ..] ? best : throw new InvalidOperationException("No candidate.");

    /// <summary>The candidates as on an envelope: "Lindenstraße 12a, 04109 Eschenfurt (Nordend)".</summary>
    public IEnumerable<string> Places => Result.Candidates.Select(Envelope);

    public string Json => JsonSerializer.Serialize(Result);

    public void Is(MatchStatus status, string place) => Assert.Equal((status, place), (Status, Places.FirstOrDefault()));

    public void IsMatched(string place) => Is(MatchStatus.Matched, place);

    /// <summary>The place is the best candidate, whether or not it is safe to use unseen.</summary>
    public void Finds(string place) => Is(Status == MatchStatus.Matched ? MatchStatus.Matched : MatchStatus.Uncertain, place);

    public void IsNotMatched() => Assert.NotEqual(MatchStatus.Matched, Status);

    public void HasNoStreet(MatchStatus status)
    {
        Assert.Equal(status, Status);
        Assert.All(Result.Candidates, candidate => Assert.Null(candidate.StreetId));
    }

    public override string ToString() =>
        $"{Address.Text ?? $"{Address.Street}|{Address.Number}|{Address.Postcode}|{Address.Town}"} => "
        + $"{Status} [{string.Join("; ", Places)}] {Result.Reason}";

    private static string Envelope(Candidate candidate) =>
        (candidate.Street is null ? "" : $"{candidate.Street} {candidate.Number}".TrimEnd() + ", ")
        + $"{candidate.Postcode} {candidate.City}".TrimStart() + (candidate.District is null ? "" : $" ({candidate.District})");
}
