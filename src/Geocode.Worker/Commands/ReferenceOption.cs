using System.CommandLine;
using Geocode.Engine;
using Geocode.Worker.Database;
using Geocode.Worker.Reference;
using Geocode.Worker.Reference.Formats;
using Geocode.Worker.Reference.Own;
using Geocode.Worker.Reference.Tables;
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

    /// <summary>Builds the index, with progress on standard error.</summary>
    public Geocoder LoadIndex(ParseResult parsed, IConfiguration settings, CancellationToken cancellation)
    {
        using var progress = new StderrProgress();
        progress.Show("Reading the reference");
        using var source = OpenSource(parsed, settings, progress, cancellation);
        return IndexFactory.Build(source, settings, cancellation);
    }

    public IReferenceSource OpenSource(
        ParseResult parsed,
        IConfiguration settings,
        IProgressDisplay? progress = null,
        CancellationToken cancellation = default)
    {
        if (parsed.GetValue(this) is [_, ..] paths)
        {
            var (places, reading) = _flags!.ReadPlaces(parsed, _flags.Read(parsed, progress, cancellation));
            var files = ReferenceFiles.Open(paths, reading);
            return places is null ? files : new WithOwnPlaces(files, new(places));
        }

        if (_flags!.Read(parsed, progress, cancellation).HasFlags || _flags.HasPlaces(parsed))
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
