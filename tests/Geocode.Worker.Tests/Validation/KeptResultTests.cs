using Geocode.Contracts;
using Geocode.Worker.Validation.Rows;

namespace Geocode.Worker.Tests.Validation;

public sealed class KeptResultTests
{
    [Fact]
    public void Alternatives_name_their_place_and_both_streets_of_a_corner()
    {
        var town = new Candidate { Postcode = "50667", City = "Köln", Components = new() };
        var street = town with { Street = "Domplatz" };
        Candidate[] candidates = [street, street with { Place = "Museum" }, street with { CrossStreet = "Am Hof" }, town];

        var kept = KeptResult.Of(new() { Status = MatchStatus.Ambiguous, Reason = "", Candidates = candidates });

        Assert.Equal("Museum, Domplatz, 50667 Köln; Domplatz & Am Hof, 50667 Köln; 50667 Köln", kept.Alternatives);
    }
}
