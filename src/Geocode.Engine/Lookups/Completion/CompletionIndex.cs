using System.Runtime.CompilerServices;
using Geocode.Engine.Dictionary;
using Geocode.Engine.Index;
using Geocode.Engine.Languages;
using Geocode.Engine.Lookups.Prefixes;

namespace Geocode.Engine.Lookups.Completion;

/// <summary>What completion needs beside the search index. Nothing in it changes once the constructor has returned.</summary>
internal sealed class CompletionIndex
{
    /// <summary>Looking at a name is as much work as looking at this many rows.</summary>
    public const int WorkOfName = 4;

    private readonly int[] _rankOfPostcode, _postcodesInOrder;

    public CompletionIndex(SearchIndex index)
    {
        (Search, Places) = (index, index.Places is null ? null : new CompletionIndex(index.Places.Names));
        var (towns, streets) = (index.Towns, index.Streets);
        RowsOfForm = new(index.StreetForms.Count, add =>
        {
            for (var row = 0; row < streets.Count; row++)
            {
                add(streets.FormOf(row), row);
            }
        });
        StreetTails = new(index.StreetForms, index.Dialect, Splitting.StreetTypes);
        StreetForms = new(
            StreetTails, Enumerable.Range(0, index.StreetForms.Count).Select(form => (form, form)),
            form => WorkOfName + RowsOfForm[form].Length);

        (int Town, int Form)[] townNames = [.. Enumerable.Range(0, towns.Count).SelectMany(town =>
            index.TownNames.Of(town).ToArray().Where(name => !name.IsShortForm).Select(name => (town, name.Form)))];
        FormsOfTown = new(towns.Count, add => Array.ForEach(townNames, name => add(name.Town, name.Form)));
        TownTails = new(index.TownNames.Forms, index.Dialect, Splitting.None);
        Towns = new(TownTails, townNames, town => 1 + towns[town].Size);

        Postcodes = new(index.Postcodes.Count, postcode => index.Postcodes[postcode], out _rankOfPostcode);
        _postcodesInOrder = [.. Enumerable.Range(0, Postcodes.Count).OrderBy(postcode => _rankOfPostcode[postcode])];
        Cities = [.. Enumerable.Range(0, towns.Count).Where(towns.IsCity).OrderByDescending(city => towns[city].Size)
            .Select(city => (city, ExtentOf(city)))];
        Facts = [.. Enumerable.Range(0, towns.Count)
            .Select(town => (towns[town].City, MathF.Log(1 + towns[town].Size), MathF.Log(1 + towns.CityOf(town).Size)))];
    }

    public SearchIndex Search { get; }

    /// <summary>The same for the names of places; null if the reference has none.</summary>
    public CompletionIndex? Places { get; }

    public NameTails StreetTails { get; }

    public NameTails TownTails { get; }

    public TailOwners StreetForms { get; }

    public TailOwners Towns { get; }

    public Postings RowsOfForm { get; }

    public Postings FormsOfTown { get; }

    public SortedKeys Postcodes { get; }

    /// <summary>The largest first, each with the box around its streets.</summary>
    public (int City, Extent Extent)[] Cities { get; }

    /// <summary>What is asked of the town of every row, close together.</summary>
    public (int City, float LogSize, float LogCitySize)[] Facts { get; }

    public long Bytes => StreetTails.Bytes + TownTails.Bytes + StreetForms.Bytes + Towns.Bytes + RowsOfForm.Bytes
        + FormsOfTown.Bytes + Postcodes.Bytes + (8L * Postcodes.Count) + (12L * Facts.Length)
        + ((long)Cities.Length * Unsafe.SizeOf<(int, Extent)>()) + (Places?.Bytes ?? 0);

    /// <summary>The ids that the search index has for a range of <see cref="Postcodes"/>.</summary>
    public ReadOnlySpan<int> PostcodesIn(IdRange range) => _postcodesInOrder.AsSpan(range.First, range.Count);

    public bool IsIn(int postcode, IdRange range) => postcode >= 0 && range.Has(_rankOfPostcode[postcode]);

    private Extent ExtentOf(int city)
    {
        var extent = Extent.At(Search.Towns[city].Position);
        for (var row = Search.Towns[city].FirstRow; row < Search.Towns[city].EndRow; row++)
        {
            extent = extent.With(Search.Streets[row].Position);
        }

        return extent;
    }
}
