using System.CommandLine;
using Geocode.Engine;
using Geocode.Worker.Database;
using Geocode.Worker.Reference;
using Geocode.Worker.Reference.Formats;
using Geocode.Worker.Reference.Own;
using Geocode.Worker.Reference.Tables;
using Geocode.Worker.Reindexing.Caching;
using Microsoft.Extensions.Configuration;

namespace Geocode.Worker.Commands;

/// <summary>The <c>--reference</c> flag: reference data from files, or without it from PostgreSQL.</summary>
internal sealed class ReferenceOption : Option<string[]>
{
    private ReferenceFlags? _flags;

    public ReferenceOption()
        : base("--reference")
    {
        Description = "Reference files, as import takes them; repeatable. Without it the reference comes from PostgreSQL.";
        HelpName = "PATH";
    }

    /// <summary>Adds the reading flags to each command that has this one, after all of the command's own.</summary>
    public static void AddFlags(IEnumerable<Command> commands)
    {
        foreach (var command in commands)
        {
            command.Options.OfType<ReferenceOption>().SingleOrDefault()?._flags = new(command);
        }
    }

    /// <summary>Loads or builds the index, with progress on standard error.</summary>
    public Geocoder LoadIndex(ParseResult parsed, IConfiguration settings, CancellationToken cancellation)
    {
        using var progress = new StderrProgress();
        progress.Show("Reading the reference");
        var cache = new IndexCache(settings, progress.Note);
        if (parsed.GetValue(this) is [_, ..] paths)
        {
            return cache.Load(
                () => _flags!.Content(paths, parsed, cancellation),
                display => OpenFiles(paths, parsed, display, cancellation),
                progress,
                cancellation);
        }

        using var snapshot = OpenDatabase(parsed, settings, cancellation);
        return cache.Load(snapshot, cancellation).Geocoder;
    }

    public IReferenceSource OpenSource(
        ParseResult parsed,
        IConfiguration settings,
        IProgressDisplay? progress = null,
        CancellationToken cancellation = default) => parsed.GetValue(this) is [_, ..] paths
            ? OpenFiles(paths, parsed, progress, cancellation)
            : OpenDatabase(parsed, settings, cancellation);

    private IReferenceSource OpenFiles(
        string[] paths, ParseResult parsed, IProgressDisplay? progress, CancellationToken cancellation)
    {
        var (places, reading) = _flags!.ReadPlaces(parsed, _flags.Read(parsed, progress, cancellation));
        var files = ReferenceFiles.Open(paths, reading);
        return places is null ? files : new WithOwnPlaces(files, new(places));
    }

    private ReferenceSnapshot OpenDatabase(ParseResult parsed, IConfiguration settings, CancellationToken cancellation)
    {
        if (_flags!.Read(parsed, null, cancellation).HasFlags || _flags.HasPlaces(parsed))
        {
            throw new UserErrorException("A flag for reading reference files needs --reference. Add that, or drop the flag.");
        }

        return string.IsNullOrWhiteSpace(settings[Postgres.SettingKey])
            ? throw new UserErrorException(
                $"{Postgres.SettingKey} is not set. Pass --reference with a folder or an .osm.pbf, " +
                "or set ConnectionStrings__Postgres=postgres://user:password@host/database.")
            : ReferenceSnapshot.Open(settings, cancellation);
    }
}
