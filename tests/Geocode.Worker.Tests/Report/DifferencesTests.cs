using Geocode.Worker.Report;

namespace Geocode.Worker.Tests.Report;

public sealed class DifferencesTests
{
    [Theory]
    [InlineData("Frankfurt", "Franfurt", "Fran[k]furt")]
    [InlineData("Frankdurt", "Frankfurt", "Frank[d]urt")]
    [InlineData("BERLIN Zeil 5", "Zeil 5, Berlin", "BERLIN Zeil 5")]
    [InlineData("Hauptstraße 12a", "Hauptstr. 12", "Hauptstr[aße] 12[a]")]
    [InlineData("60311 Frankfurt", "60313 Frankfurt", "[60311] Frankfurt")]
    [InlineData("Mondweg, Köln", "Köln", "[Mondweg], Köln")]
    [InlineData("Ring 🏠", "", "[Ring] 🏠")]
    [InlineData("", "Ring", "")]
    public void Only_what_differs_is_marked(string text, string other, string expected) =>
        Assert.Equal(expected, string.Concat(Differences.Mark(text, other).Select((part, i) => i % 2 == 1 ? $"[{part}]" : part)));
}
