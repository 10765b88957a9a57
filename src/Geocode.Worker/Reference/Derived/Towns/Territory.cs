namespace Geocode.Worker.Reference.Derived.Towns;

/// <summary>Where a city lies, as far as the data tells. In a name, <c>|</c> parts other names from the first.</summary>
internal sealed record Territory(string? Country = null, string? Region = null, string? County = null)
{
    public static Territory Unknown { get; } = new();

    /// <summary>What most claims say. A city may span counties, so each that a tenth of them name is kept.</summary>
    public static Territory Agreed(IReadOnlyCollection<(Territory Territory, int Count)> claims)
    {
        var counties = Ranked(territory => territory.County);
        var enough = counties.Sum(county => (long)county.Count) / 10;
        return new(
            Ranked(territory => territory.Country).FirstOrDefault().Name,
            Ranked(territory => territory.Region).FirstOrDefault().Name,
            Join(counties.Where((county, rank) => rank == 0 || county.Count >= enough).Select(county => county.Name)));

        List<(string Name, int Count)> Ranked(Func<Territory, string?> part) =>
        [
            .. from claim in claims
               let name = part(claim.Territory)
               where name is not null
               group (Name: name, claim.Count) by Names.Key(name) into spellings
               let count = spellings.Sum(spelling => spelling.Count)
               orderby count descending, spellings.Key
               select (spellings.OrderByDescending(s => s.Count).ThenBy(s => s.Name, StringComparer.Ordinal).First().Name, count),
        ];
    }

    public static string? Join(IEnumerable<string?> names) =>
        string.Join('|', names.OfType<string>().DistinctBy(Names.Key)) is not "" and var joined ? joined : null;

    /// <summary>Fills the gaps from a weaker source.</summary>
    public Territory Or(Territory other) => new(Country ?? other.Country, Region ?? other.Region, County ?? other.County);
}
