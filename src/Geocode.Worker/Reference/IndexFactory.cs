using Geocode.Engine;
using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Reference;

/// <summary>Builds an index from reference rows and the user's language files.</summary>
internal static class IndexFactory
{
    private const string LanguageFilesKey = "Geocode:LanguageFiles";

    public static Geocoder Build(IReferenceSource source, IConfiguration settings, CancellationToken cancellation) =>
        Build(source, CreateBuilder(settings), cancellation);

    /// <summary>One that has the settings and the languages, and no rows yet.</summary>
    public static GeocoderBuilder CreateBuilder(IConfiguration settings)
    {
        var matching = MatchingOptions.From(settings);
        var builder = new GeocoderBuilder { MinConfidence = matching.MinConfidence, CompleteHouses = matching.CompleteHouses };
        AddLanguages(builder, settings);
        return builder;
    }

    public static Geocoder Build(IReferenceSource source, GeocoderBuilder builder, CancellationToken cancellation)
    {
        try
        {
            AddAll(source.ReadTowns(), builder.Add, cancellation);
            AddAll(source.ReadStreets(), builder.Add, cancellation);
            AddAll(source.ReadPlaces(), builder.Add, cancellation);
            AddAll(source.ReadCrossings(), builder.Add, cancellation);
            AddAll(source.ReadHouses(), builder.Add, cancellation);
            var geocoder = builder.Build();
            geocoder.TaughtTowns = new(source.TaughtTowns);
            return geocoder;
        }
        catch (InvalidDataException error)
        {
            throw new UserErrorException($"The reference data is broken: {error.Message}", error);
        }
    }

    public static IEnumerable<string> LanguagePaths(IConfiguration settings)
    {
        var section = settings.GetSection(LanguageFilesKey);
        return section.GetChildren().Select(child => child.Value).Prepend(section.Value)
            .OfType<string>().Where(path => path != "");
    }

    private static void AddAll<T>(IEnumerable<T> rows, Action<T> add, CancellationToken cancellation)
    {
        foreach (var row in rows)
        {
            cancellation.ThrowIfCancellationRequested();
            add(row);
        }
    }

    private static void AddLanguages(GeocoderBuilder builder, IConfiguration settings)
    {
        foreach (var path in LanguagePaths(settings))
        {
            try
            {
                builder.AddLanguage(File.ReadAllText(path));
            }
            catch (Exception error) when (error is FormatException or IOException or UnauthorizedAccessException)
            {
                throw new UserErrorException(
                    $"The language file {path} ({LanguageFilesKey}) is unusable: {error.Message}", error);
            }
        }
    }
}
